// Runs in the page. A small workbook, with as much of Excel's object model as the add-in uses.
//
// A member has the name by which office.js asks for it: `range.values` is `Values`, and `getRange()` is `GetRange()`.
// Asking for one that is missing is an error. A test adds members with a script of its own, through
// `standIn.Range.prototype` and the like.
(() => {
  const [ROWS, COLUMNS] = [1_048_576, 16_384];
  const ERROR = /^#(N\/A|[A-Z/0]+[!?])$/;

  /** Reaches the add-in as an OfficeExtension.Error with this code. */
  const failure = (code, message = code) => Object.assign(new Error(message), { code });

  /** By event, what tells those who have asked for it. */
  const announce = {};

  const letters = (column) =>
    (column < 26 ? "" : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
  const columnOf = (text) => [...text].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;

  /** What Excel makes of an entry, which it reads as if it had been typed. */
  function typed(entry) {
    if (entry === "") return undefined;
    if (typeof entry !== "string") return { value: entry };
    if (entry.startsWith("'")) return { value: entry.slice(1) };
    if (entry.trim() !== "" && Number.isFinite(Number(entry))) return { value: Number(entry) };
    if (/^(true|false)$/i.test(entry)) return { value: /true/i.test(entry) };
    if (entry === '=""') return { value: "", formula: entry };
    if (entry.startsWith("=") && ERROR.test(entry.slice(1))) return { value: entry.slice(1), formula: entry };
    return /^[=+-]./.test(entry) ? { value: "#BUSY!", formula: entry } : { value: entry };
  }

  function typeOf(cell) {
    if (!cell) return "Empty";
    if (typeof cell.value === "string") return ERROR.test(cell.value) ? "Error" : "String";
    return typeof cell.value === "number" ? "Double" : "Boolean";
  }

  class Range {
    constructor(sheet, RowIndex, ColumnIndex, RowCount, ColumnCount) {
      const inside =
        RowIndex >= 0 && ColumnIndex >= 0 && RowIndex + RowCount <= ROWS && ColumnIndex + ColumnCount <= COLUMNS;
      if (!(inside && RowCount > 0 && ColumnCount > 0)) throw failure("InvalidArgument", "No such range.");
      Object.assign(this, { Worksheet: sheet, RowIndex, ColumnIndex, RowCount, ColumnCount });
    }

    /** Rows of `visit(cell, key, i, j)`, where a blank's cell is undefined. */
    map(visit) {
      return Array.from({ length: this.RowCount }, (_, i) =>
        Array.from({ length: this.ColumnCount }, (_, j) => {
          const key = (this.RowIndex + i) * COLUMNS + this.ColumnIndex + j;
          return visit(this.Worksheet.cells.get(key), key, i, j);
        }),
      );
    }

    /** Stores `toCell(entry)` for each entry but null. A single entry fills the range. */
    write(entries, toCell) {
      const single = !Array.isArray(entries) || (entries.length === 1 && entries[0].length === 1);
      if (!single && (entries.length !== this.RowCount || entries.some((row) => row.length !== this.ColumnCount))) {
        throw failure("InvalidArgument", "The array does not have the range's size.");
      }
      const { cells } = this.Worksheet;
      this.map((_, key, i, j) => {
        const entry = single ? [entries].flat(2)[0] : entries[i][j];
        if (entry === null) return;
        const cell = toCell(entry);
        if (cell) cells.set(key, cell);
        else cells.delete(key);
      });
    }

    get Address() {
      const { Name } = this.Worksheet;
      const sheet = /^[A-Za-z]\w*$/.test(Name) ? Name : `'${Name.replaceAll("'", "''")}'`;
      const [left, right] = [this.ColumnIndex, this.ColumnIndex + this.ColumnCount - 1].map(letters);
      if (this.RowCount === ROWS) return `${sheet}!${left}:${right}`;
      const [first, last] = [left + (this.RowIndex + 1), right + (this.RowIndex + this.RowCount)];
      return `${sheet}!${first === last ? first : `${first}:${last}`}`;
    }
    get Values() {
      return this.map((cell) => cell?.value ?? "");
    }
    set Values(entries) {
      if (this.Worksheet.Protection.Protected) throw failure("AccessDenied");
      this.write(entries, typed);
      announce.DataChanged?.(this.Worksheet);
      announce.entered?.(this);
    }
    get Formulas() {
      return this.map((cell) => cell?.formula ?? cell?.value ?? "");
    }
    set Formulas(entries) {
      this.Values = entries;
    }
    get ValueTypes() {
      return this.map(typeOf);
    }
    GetCell(row, column) {
      return new Range(this.Worksheet, this.RowIndex + row, this.ColumnIndex + column, 1, 1);
    }
    // office.js writes a large array in pieces, by means of these three.
    _ValidateArraySize(rows, columns) {
      if (rows !== this.RowCount || columns !== this.ColumnCount) throw failure("InvalidArgument", "The sizes differ.");
    }
    GetRow(row) {
      return new Range(this.Worksheet, this.RowIndex + row, this.ColumnIndex, 1, this.ColumnCount);
    }
    GetBoundingRect(below) {
      const rows = below.RowIndex + below.RowCount - this.RowIndex;
      return new Range(this.Worksheet, this.RowIndex, this.ColumnIndex, rows, this.ColumnCount);
    }
    GetUsedRangeOrNullObject() {
      let [top, left, bottom, right] = [ROWS, COLUMNS, -1, -1];
      for (const key of this.Worksheet.cells.keys()) {
        const [row, column] = [Math.floor(key / COLUMNS), key % COLUMNS];
        const [i, j] = [row - this.RowIndex, column - this.ColumnIndex];
        if (i < 0 || j < 0 || i >= this.RowCount || j >= this.ColumnCount) continue;
        [top, left, bottom, right] = [
          Math.min(top, row),
          Math.min(left, column),
          Math.max(bottom, row),
          Math.max(right, column),
        ];
      }
      return bottom < 0 ? null : new Range(this.Worksheet, top, left, bottom - top + 1, right - left + 1);
    }
  }

  class Worksheet {
    cells = new Map();
    Protection = { Protected: false };

    constructor(workbook, name) {
      Object.assign(this, { workbook, Name: name, Id: `{${name}}` });
    }

    GetRange(address) {
      if (!address) return new Range(this, 0, 0, ROWS, COLUMNS);
      const [first, last = first] = address
        .replaceAll("$", "")
        .split(":")
        .map((corner) => /^([A-Z]*)(\d*)$/.exec(corner));
      if (!first || !last) throw failure("InvalidArgument", `${address} is not an address.`);
      const [top, bottom] = first[2] ? [first[2] - 1, last[2] - 1] : [0, ROWS - 1];
      const [left, right] = first[1] ? [columnOf(first[1]), columnOf(last[1])] : [0, COLUMNS - 1];
      return new Range(this, top, left, bottom - top + 1, right - left + 1);
    }
    GetRangeByIndexes(...indexes) {
      return new Range(this, ...indexes);
    }
    GetUsedRangeOrNullObject() {
      return this.GetRange().GetUsedRangeOrNullObject();
    }
    Activate() {
      this.workbook.selection = this.GetRange("A1");
    }
    Delete() {
      const { Worksheets, selection } = this.workbook;
      Worksheets.items = Worksheets.items.filter((sheet) => sheet !== this);
      if (selection.Worksheet === this) Worksheets.items[0].Activate();
      announce.Deleted?.(this);
    }
  }

  class Worksheets {
    items = [];

    constructor(workbook) {
      this.workbook = workbook;
    }

    GetItemOrNullObject(key) {
      return this.items.find(({ Name, Id }) => Id === key || Name.toLowerCase() === key.toLowerCase()) ?? null;
    }
    GetItem(key) {
      const sheet = this.GetItemOrNullObject(key);
      if (!sheet) throw failure("ItemNotFound", `There is no sheet ${key}.`);
      return sheet;
    }
    GetActiveWorksheet() {
      return this.workbook.selection.Worksheet;
    }
    Add(name) {
      name ??= `Sheet${this.items.length + 1}`;
      if (this.workbook.Protection.Protected) throw failure("AccessDenied");
      if (this.GetItemOrNullObject(name)) throw failure("ItemAlreadyExists");
      if (!/^(?!')[^\\/?*[\]:]{1,31}(?<!')$/.test(name))
        throw failure("InvalidArgument", `No sheet can be named ${name}.`);
      this.items.push(new Worksheet(this.workbook, name));
      return this.items.at(-1);
    }
  }

  class Workbook {
    Worksheets = new Worksheets(this);
    Protection = { Protected: false };

    /** `sheets` holds rows of cells by sheet name. They are stored as they are, and null is a blank. */
    constructor(sheets) {
      for (const [name, rows] of Object.entries(sheets)) {
        const sheet = this.Worksheets.Add(name);
        rows.forEach((row, i) =>
          row.forEach((value, j) => value === null || sheet.cells.set(i * COLUMNS + j, { value })),
        );
      }
      this.Worksheets.items[0].Activate();
    }

    /** The range at an address such as `A1:B9` or `'My data'!A:A`. */
    range(address, home = this.selection.Worksheet) {
      const [, quoted, bare, cells] = /^(?:(?:'(.+)'|(.+))!)?(.+)$/.exec(address);
      const name = quoted?.replaceAll("''", "'") ?? bare;
      return (name ? this.Worksheets.GetItem(name) : home).GetRange(cells);
    }

    GetSelectedRange() {
      return this.selection;
    }
  }

  const { options } = window.standIn;
  Object.assign(window.standIn, { Range, Worksheet, Worksheets, Workbook, announce, failure, typeOf });
  window.standIn.workbook = new Workbook(options.sheets);
  if (options.selection) window.standIn.workbook.selection = window.standIn.workbook.range(options.selection);
})();
