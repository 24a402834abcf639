// Runs in the page. Carries out the batches of actions that office.js sends for each `context.sync()`.
(() => {
  const { standIn } = window;
  const PATH = { global: 1, newObject: 2, method: 3, property: 4, indexer: 5 };
  const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };

  /** What office.js tells Excel for its own purposes, which needs no answer. */
  const BOOKKEEPING = ["_KeepReference", "NotifyActionHandlerReady", "_SetOsfControlContainerReadyForCustomFunctions"];

  /** Top-level objects other than the workbook, by the name that office.js creates them under. */
  standIn.services = {};

  function nameIn(object, name) {
    const member = name[0].toUpperCase() + name.slice(1);
    if (object && member in object) return member;
    throw standIn.failure("ApiNotFound", `The stand-in's ${object?.constructor.name} has no ${member}.`);
  }

  const identity = (object) => object && (object.Id === undefined ? {} : { Id: object.Id });

  function load(object, paths) {
    if (!object) return null;
    if (object.items) return { _Items: object.items.map((item) => load(item, paths)) };
    const loaded = identity(object);
    for (const path of paths) {
      const [head, ...rest] = path.split(/[/.]/);
      const name = nameIn(object, head);
      loaded[name] = rest.length > 0 ? { ...loaded[name], ...load(object[name], [rest.join("/")]) } : object[name];
    }
    return loaded;
  }

  /** Each request context numbers its objects from 1, so within a batch an object is found by following its path. */
  function runBatch({ Actions, ObjectPaths }) {
    const objects = new Map();
    const argumentsOf = ({ ArgumentInfo: { Arguments = [], ReferencedObjectPathIds = [] } = {} }) =>
      Arguments.map((value, index) =>
        ReferencedObjectPathIds[index] ? resolve(ReferencedObjectPathIds[index]) : value,
      );
    const invoke = (object, name, call) => object[nameIn(object, name)](...argumentsOf(call));

    function follow(path) {
      if (path.ObjectPathType === PATH.global) return standIn.workbook;
      if (path.ObjectPathType === PATH.newObject) return standIn.services[path.Name] ?? {};
      const parent = resolve(path.ParentObjectPathId);
      if (path.ObjectPathType === PATH.property) return parent[nameIn(parent, path.Name)];
      return invoke(parent, path.ObjectPathType === PATH.indexer ? "GetItem" : path.Name, path);
    }

    function resolve(id) {
      if (!objects.has(id)) objects.set(id, follow(ObjectPaths[id]));
      return objects.get(id);
    }

    function perform(action) {
      if (action.ActionType === ACTION.trace) return null;
      if (BOOKKEEPING.includes(action.Name)) return undefined;
      const object = resolve(action.ObjectPathId);
      switch (action.ActionType) {
        case ACTION.instantiate:
          return identity(object);
        case ACTION.query:
          return load(object, action.QueryInfo.Select ?? []);
        case ACTION.method:
          return invoke(object, action.Name, action);
        case ACTION.set:
          return void (object[nameIn(object, action.Name)] = argumentsOf(action)[0]);
        default:
          throw standIn.failure("ApiNotFound", `The stand-in has no action of type ${action.ActionType}.`);
      }
    }

    const Results = [];
    for (const [ActionIndex, action] of Actions.entries()) {
      try {
        const Value = perform(action);
        if (Value !== undefined) Results.push({ ActionId: action.Id, Value });
      } catch (error) {
        if (!error.code || error.code === "ApiNotFound") reportError(error);
        const Error = { Code: error.code ?? "GeneralException", Message: error.message, ActionIndex };
        return { Error, ProcessedResults: { Results } };
      }
    }
    // office.js adds an event handler only once the trace marker after it has come back.
    return { Results, TraceIds: Actions.filter((action) => action.ActionType === ACTION.trace).map(({ Id }) => Id) };
  }

  const MOST_BYTES = 5 * 2 ** 20;
  const isTooLarge = (text) => text.length > MOST_BYTES / 3 && new Blob([text]).size > MOST_BYTES;
  const refusal = (Code) => JSON.stringify({ Error: { Code, Message: Code } });

  async function untilNot(state) {
    while (standIn.options.workbook === state) await new Promise((resolve) => setTimeout(resolve, 20));
  }

  /** The reply to a batch, both as JSON. `waitsForEdit` is office.js's delayForCellEdit. */
  standIn.answer = async (body, waitsForEdit) => {
    const { options } = standIn;
    const batch = JSON.parse(body);
    // Every batch names the workbook, a function's result included. Only a request goes further into it.
    const paths = batch.ObjectPaths;
    const isRequest = Object.values(paths).some(
      (path) => paths[path.ParentObjectPathId]?.ObjectPathType === PATH.global,
    );
    if (isRequest) {
      standIn.workbookRequests++;
      await untilNot("silent");
      if (waitsForEdit) await untilNot("editing");
      if (options.workbook === "editing") return refusal("InvalidOperationInCellEditMode");
    }
    const isLimited = isRequest || options.platform === "web";
    if (isLimited && isTooLarge(body)) return refusal("RequestPayloadSizeLimitExceeded");
    const reply = JSON.stringify(runBatch(batch));
    return isTooLarge(reply) ? refusal("ResponsePayloadSizeLimitExceeded") : reply;
  };
  standIn.workbookRequests = 0;
})();
