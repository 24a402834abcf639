// Runs in the page. Calls a cell's custom function as functions.json describes it, and spills the result.
(() => {
  const { standIn } = window;
  const { workbook, options } = standIn;
  const CALL = { category: 1, type: 1000 };
  const CANCEL = { category: 1, type: 1001 };
  const FLAG = { cancelable: 1, allowErrors: 4 };
  const ERROR_CODES = { 1: "#N/A", 7: "#VALUE!" };

  /** Each call by its number: the cell that made it, and what settles it. */
  const calls = [];

  standIn.services["Microsoft.ExcelServices.CustomFunctions"] = {
    SetInvocationArrayResults(results) {
      for (const [id, succeeded, value, code] of results) {
        // Excel spills on a thread of its own, so that work is kept out of the add-in's task.
        setTimeout(
          calls[id].settle,
          0,
          succeeded ? { table: value } : { error: ERROR_CODES[code] ?? code, message: value },
        );
      }
    },
  };

  /** A cell as Excel passes it to a function. */
  standIn.pass = (cell) => {
    if (!cell) return options.blanks;
    return standIn.typeOf(cell) === "Error" ? { type: "CustomFunctionError", code: cell.value } : cell.value;
  };

  /** An argument as Excel passes it to a matrix of any type, and its address if it is a reference. */
  function evaluate(text, sheet) {
    if (text === "") return { value: null, address: "" };
    const [, words, cell] = /^(".*")&([^"]+)$/.exec(text) ?? [];
    if (cell)
      return { value: [[[words, cell].map((part) => evaluate(part, sheet).value[0][0]).join("")]], address: "" };
    if (text.startsWith('"')) return { value: [[text.slice(1, -1).replaceAll('""', '"')]], address: "" };
    if (text.startsWith("{"))
      return { value: JSON.parse(`[[${text.slice(1, -1).replaceAll(";", "],[")}]]`), address: "" };
    if (Number.isFinite(Number(text))) return { value: [[Number(text)]], address: "" };
    const reference = workbook.range(text.replace(/#$/, ""), sheet);
    const range = text.endsWith("#") ? reference.map((cell) => cell.spill)[0][0] : reference;
    return { value: range.map(standIn.pass), address: range.Address };
  }

  /** To a parameter of the type string, Excel passes one cell as text. */
  function convert({ value, address }, { type }) {
    return { value: type === "string" && value !== null ? String(value[0][0] ?? "") : value, address };
  }

  /** Puts a function's outcome in the sheet. */
  standIn.spill = (anchor, formula, { table, error }) => {
    const rows = table ?? [[error]];
    const range = new standIn.Range(anchor.Worksheet, anchor.RowIndex, anchor.ColumnIndex, rows.length, rows[0].length);
    anchor.map((cell) => cell.spill?.write("", () => undefined));
    const blocked = range
      .map((cell, _key, i, j) => cell && i + j > 0)
      .flat()
      .includes(true);
    if (!blocked) range.write(rows, (value) => ({ value }));
    anchor.write(formula, () =>
      blocked ? { value: "#SPILL!", formula } : { value: rows[0][0], formula, spill: range },
    );
    standIn.announce.Calculated?.(anchor.Worksheet);
  };

  function callFrom(address) {
    const anchor = workbook.range(address);
    const [[formula]] = anchor.Formulas;
    const [, name, list] = /^=([A-Z\d.]+)\((.*)\)$/s.exec(formula);
    const { metadata, prefix } = options;
    const shown = (result) => (standIn.spill(anchor, formula, result), result);
    const registered = metadata.functions.find((entry) => prefix + entry.name === name);
    if (!registered) return { outcome: shown({ error: "#NAME?" }) };
    const { id, parameters, options: wants } = registered;
    const texts = Array.from(`${list},`.matchAll(/((?:"[^"]*"|'[^']*'|\{[^}]*\}|[^,])*),/g), ([, text]) => text.trim());
    const args = parameters.map((parameter, index) =>
      convert(evaluate(texts[index] ?? "", anchor.Worksheet), parameter),
    );
    const flags = (wants.cancelable ? FLAG.cancelable : 0) | (metadata.allowErrorForDataTypeAny ? FLAG.allowErrors : 0);
    const addresses = wants.requiresParameterAddresses && options.addresses ? args.map((arg) => arg.address) : null;
    const message = [calls.length, id, args.map((arg) => arg.value), anchor.Address, flags, addresses];
    const outcome = new Promise((settle) => calls.push({ address: anchor.Address, settle }));
    return { message, outcome: outcome.then(shown) };
  }

  /** Calculates the cells together. Each resolves as `{ table }` or as `{ error, message }`. */
  standIn.calculate = (addresses) => {
    const made = addresses.map(callFrom);
    standIn.send(
      CALL,
      made.flatMap(({ message }) => (message ? [message] : [])),
    );
    return Promise.all(made.map(({ outcome }) => outcome));
  };

  standIn.announce.entered = (range) => {
    if (!options.automatic) return;
    const addresses = range.map(
      (cell, _key, i, j) => /^=[\w.]*GARCH\./.test(cell?.formula) && range.GetCell(i, j).Address,
    );
    setTimeout(standIn.calculate, 0, addresses.flat().filter(Boolean));
  };

  /** The office.js of these tests is older than previews, so the flag is put on its invocations here. */
  standIn.preview = async (address) => {
    Object.defineProperty(Object.prototype, "isInValuePreview", { value: true, configurable: true });
    const [outcome] = await standIn.calculate([address]);
    delete Object.prototype.isInValuePreview;
    return outcome;
  };

  standIn.cancel = (address) => {
    const invocationId = calls.findLastIndex((call) => call.address === workbook.range(address).Address);
    standIn.send(CANCEL, [{ invocationId }]);
  };
})();
