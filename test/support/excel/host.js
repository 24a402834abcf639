// Runs in the page. The `window.external` through which office.js talks to Excel for Windows.
(() => {
  const { standIn } = window;
  const { options } = standIn;
  const EVENT = { selectionChanged: 2, message: 33 };
  const EXECUTE_BATCH = 93;
  const SUCCESS = 0;
  const VISIBILITY_CHANGED = { category: 65536, type: 65539 };
  const DELAY_FOR_CELL_EDIT = 64;

  /** Excel passes lists as COM safe arrays. */
  const safeArray = (...items) => ({ toArray: () => items, dimensions: () => 1 });
  const listeners = new Map();

  const requirementSets = {
    excelapi: "1.12",
    customfunctions: "1.7",
    customfunctionsruntime: "1.3",
    delayforcelledit: "1.1",
    sharedruntime: "1.1",
    settings: "1.1",
    ...options.requirementSets,
  };

  /** What the workbook holds, which changes only when the add-in saves. */
  standIn.settings = options.settings;
  const settingsStore = {
    Read(keys, values) {
      keys.push(...Object.keys(standIn.settings));
      values.push(...Object.values(standIn.settings).map((value) => JSON.stringify(value)));
    },
    Write(keys, values) {
      standIn.settings = Object.fromEntries(keys.map((key, index) => [key, JSON.parse(values[index])]));
    },
  };

  const [background, text] = options.theme === "dark" ? [0x262626, 0xffffff] : [0xffffff, 0x262626];
  const context = {
    GetActivationMode: () => 1,
    GetAppCapabilities: () => 0,
    GetAppDataLocale: () => "en-US",
    GetAppType: () => 1,
    GetAppUILocale: () => "en-US",
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetControlIntegrationLevel: () => 1,
    GetDocUrl: () => "",
    GetHostFullVersion: () => "16.0.17000.1000",
    GetInitialDisplayMode: () => ["unknown", "hidden", "shown"].indexOf(options.pane),
    GetOfficeThemeInfo: () => JSON.stringify({ bodyBackgroundColor: background, bodyForegroundColor: text }),
    GetSettings: () => settingsStore,
    GetSolutionRef: () => "garch-excel",
    GetSolutionToken: () => "",
    GetSupportedMatrix: () => JSON.stringify(requirementSets),
  };

  window.external = {
    // The last field's flags say that this is a shared runtime with custom functions.
    GetHostInfo: () => ["Excel", "Win32", "16.01", "en-US", "", "", "disableLogging", 3].join("$"),
    GetLoggingAllowed: () => false,
    GetContext: () => context,
    RegisterEvent(id, _target, listener, done) {
      listeners.set(id, listener);
      setTimeout(done, 0, safeArray(SUCCESS));
    },
    UnregisterEvent(id, _target, done) {
      listeners.delete(id);
      setTimeout(done, 0, safeArray(SUCCESS));
    },
    Execute(id, parameters, done) {
      setTimeout(async () => {
        if (id !== EXECUTE_BATCH) return done(safeArray(SUCCESS));
        const [, , , , body, , flags] = parameters[0];
        const reply = await standIn.answer(body, Boolean(flags & DELAY_FOR_CELL_EDIT));
        done(safeArray(SUCCESS, safeArray(200, [], reply)));
      });
    },
  };

  standIn.isListening = () => listeners.has(EVENT.message);

  /** Delivers messages of one kind to office.js, all in one event. */
  standIn.send = ({ category, type, target = "" }, messages) => {
    // office.js speaks another protocol on the web, so there only the platform's name differs.
    if (options.platform === "web") {
      const context = Object.create(window.Office.context, { platform: { value: "OfficeOnline" } });
      window.Office = Object.create(window.Office, { context: { value: context } });
    }
    const entries = messages.map((message) => safeArray(category, type, target, JSON.stringify(message), "", false));
    listeners.get(EVENT.message)(EVENT.message, safeArray(...entries));
  };

  standIn.showPane = () => standIn.send(VISIBILITY_CHANGED, [{ visibility: "Visible" }]);

  for (const [event, type] of Object.entries({ DataChanged: 10, Deleted: 15, Calculated: 16 })) {
    standIn.Worksheets.prototype[`_Register${event}Event`] = () => {
      standIn.announce[event] = ({ Id }) =>
        setTimeout(standIn.send, 0, { category: 65536, type, target: "Workbook" }, [{ worksheetId: Id }]);
    };
  }

  // The add-in's long waits pass sooner.
  if (options.hurry) {
    const wait = window.setTimeout;
    window.setTimeout = (run, delay, ...args) =>
      wait(run, delay >= 500 && standIn.isListening() ? delay / options.hurry : delay, ...args);
  }

  standIn.select = (address) => {
    standIn.workbook.selection = standIn.workbook.range(address);
    listeners.get(EVENT.selectionChanged)?.(EVENT.selectionChanged, safeArray());
  };
})();
