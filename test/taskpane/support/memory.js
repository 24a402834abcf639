// The pane's state over a workbook in memory.
import { callFunction } from "../../../src/formulas/call";
import { inlineEngine } from "../../../src/formulas/inline-engine";
import { parseAddress } from "../../../src/taskpane/address";
import { describeCells } from "../../../src/taskpane/state/description";
import { createPane } from "../../../src/taskpane/state/pane";

const cellsOf = (rows, area) =>
  Array.from({ length: area.rows }, (_, i) =>
    Array.from({ length: area.columns }, (_, j) => rows[area.row + i]?.[area.column + j] ?? null),
  );

function put(rows, row, column, entries) {
  entries.forEach((line, i) =>
    line.forEach((entry, j) => {
      if (rows[row + i]?.[column + j] !== undefined) throw new Error(`Written twice: ${row + i}, ${column + j}`);
      (rows[row + i] ??= [])[column + j] = entry;
    }),
  );
}

/**
 * Opens the pane on `sheets`, which holds rows of cells by sheet name. The pane's workbook also has `emit(event, sheet)`,
 * `select(address)` and `saved`, for a test to play the host with.
 */
export async function openPane(sheets, selected, saved) {
  const listeners = [];
  const on = (event) => (listener) => (listeners.push({ event, listener }), () => undefined);
  const workbook = {
    drawsCharts: true,
    saved,
    selection: async () => parseAddress(selected, Object.keys(sheets)[0]),
    onSelectionChange: on("selection"),
    onDataChange: on("change"),
    onDataAdded: on("added"),
    emit: (event, sheet) => listeners.forEach((each) => each.event === event && each.listener(sheet)),
    select(address) {
      selected = address;
      workbook.emit("selection");
    },
    sheetNames: async () => Object.keys(sheets),
    async usedCells(name) {
      const rows = sheets[name];
      return rows.length ? { row: 0, column: 0, rows: rows.length, columns: rows[0].length } : undefined;
    },
    read: async (area) => cellsOf(sheets[area.sheet], area),
    loadSettings: () => workbook.saved,
    saveSettings: async (text) => void (workbook.saved = text),
  };
  const pane = createPane(workbook, inlineEngine, async (cells, options) => describeCells(cells, options));
  await pane.setup.start();
  return pane;
}

/** Resolves with a store's state once it passes the test. */
export const once = (store, isReady) =>
  new Promise((resolve) => {
    const look = () => isReady(store.get()) && resolve(store.get());
    store.subscribe(look);
    look();
  });

export async function estimate({ setup, estimation }, change = (form) => form) {
  setup.setForm(change(setup.get().form));
  await estimation.estimate(setup.basis());
  const { result, problem } = estimation.get();
  if (problem) throw new Error(problem);
  return result;
}

/**
 * The values of a planned sheet, with our functions calculated and spilled in the order of writing. Blanks are passed
 * as `blank`: 0, as Excel may pass them. Excel's own functions are left as they are.
 */
export async function calculate(plan, sheets, blank = 0) {
  const rows = [];
  const valueOf = (text) => {
    if (text.includes('"&')) return text.split("&").map(valueOf).join("");
    if (text.startsWith('"')) return text.slice(1, -1);
    if (/^[\d.]+$/.test(text)) return Number(text);
    const area = parseAddress(text, "");
    return cellsOf(area.sheet ? sheets[area.sheet] : rows, area).map((line) => line.map((cell) => cell ?? blank));
  };
  for (const { row, column, entries } of plan.blocks()) {
    const [, turned, name, list] = /^=(TRANSPOSE\()?(\w*GARCH\.\w+)\((.*?)\)+$/.exec(entries[0][0]?.formula) ?? [];
    let values = entries.map((line) => line.map((entry) => (entry?.formula === '=""' ? "" : entry)));
    if (name) values = await callFunction(name, list.split(",").map(valueOf), { engine: inlineEngine });
    put(rows, row, column, turned ? values[0].map((value) => [value]) : values);
  }
  return Array.from(rows, (line = []) => line);
}
