import { Refusal } from "../../../core/refusal";
import { parseAddress } from "../../../taskpane/address";
import { CELL_BEING_EDITED, SETTINGS_KEY, WORKBOOK_PROTECTED } from "../../../taskpane/workbook";
import type { Entry, Look, SheetPlan, Workbook } from "../../../taskpane/workbook";
import { rangeOf, readCells, writeCells } from "./cells";
import { onDataChange } from "./changes";
import { addChart } from "./chart";

const POINTS_PER_PIXEL = 0.75;

const EXPLANATIONS: Partial<Record<string, string>> = {
  InvalidOperationInCellEditMode: CELL_BEING_EDITED,
  AccessDenied: "The workbook or sheet is protected or read-only. Unprotect it or enable editing, then try again.",
  InvalidSelection: "Select one block of cells: a column of values, with or without dates beside it.",
};

export async function run<Result>(batch: (context: Excel.RequestContext) => Promise<Result>): Promise<Result> {
  try {
    return await Excel.run(batch);
  } catch (error) {
    const explanation = error instanceof OfficeExtension.Error && EXPLANATIONS[error.code];
    throw explanation ? new Refusal(explanation) : error;
  }
}

/** Text that Excel would leave as it is: it starts with a letter, and is neither a truth value nor a date. */
const PLAIN_TEXT = /^(?!(true|false)\s*$|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec).*\d)\p{L}/iu;

/** Excel parses what it is given as if it had been typed, so other text takes a leading apostrophe. */
function asTyped(entry: Entry): string | number | boolean {
  if (entry === null || entry === "") return "";
  if (typeof entry === "object") return entry.formula;
  return typeof entry === "string" && !PLAIN_TEXT.test(entry) ? `'${entry}` : entry;
}

function applyLook(range: Excel.Range, look: Look): void {
  if (look.bold) range.format.font.bold = true;
  if (look.size) range.format.font.size = look.size;
  if (look.color) range.format.font.color = look.color;
  if (look.fill) range.format.fill.color = look.fill;
  if (look.align) range.format.horizontalAlignment = look.align === "left" ? "Left" : "Right";
  // A 1×1 array is applied to every cell of the range.
  if (look.numberFormat) range.numberFormat = [[look.numberFormat]];
}

async function fillSheet(sheet: Excel.Worksheet, plan: SheetPlan): Promise<void> {
  plan.widths.forEach((width, column) => {
    rangeOf(sheet, { row: 0, column, rows: 1, columns: 1 }).format.columnWidth = width * POINTS_PER_PIXEL;
  });
  for (const { cells, look } of plan.looks) applyLook(rangeOf(sheet, cells), look);
  for (const { row, column, entries } of plan.blocks()) {
    const typed = entries.map((cells) => cells.map(asTyped));
    await writeCells(sheet, row, column, typed);
  }
  if (plan.chart) addChart(sheet, plan.chart);
  sheet.activate();
  await sheet.context.sync();
}

export async function addEmptySheet(context: Excel.RequestContext, name: string): Promise<Excel.Worksheet> {
  const protection = context.workbook.protection.load("protected");
  await context.sync();
  if (protection.protected) throw new Refusal(WORKBOOK_PROTECTED);
  const sheet = context.workbook.worksheets.add(name);
  await context.sync();
  return sheet;
}

/** If the user has begun to edit a cell, this waits until they have finished. */
export const removeSheet = (name: string): Promise<void> =>
  Excel.run({ delayForCellEdit: true }, async (context) => {
    context.workbook.worksheets.getItem(name).delete();
    await context.sync();
  });

async function addSheet(context: Excel.RequestContext, plan: SheetPlan): Promise<void> {
  const sheet = await addEmptySheet(context, plan.name);
  try {
    await fillSheet(sheet, plan);
  } catch (error) {
    void removeSheet(plan.name).catch(console.error);
    throw error;
  }
}

/** The open workbook, through Office.js. It needs ExcelApi 1.7, which every Excel with a shared runtime has. */
export function excelWorkbook(): Workbook {
  const { document, requirements } = Office.context;
  return {
    drawsCharts: requirements.isSetSupported("ExcelApi", "1.8"),
    // `garch-excel deploy --namespace` fills this in.
    functionPrefix: window.document.querySelector<HTMLMetaElement>('meta[name="function-prefix"]')?.content,
    onDataChange,

    selection: () =>
      run(async (context) => {
        const range = context.workbook.getSelectedRange().load("address");
        await context.sync();
        return parseAddress(range.address, "");
      }),

    onSelectionChange(handler) {
      document.addHandlerAsync(Office.EventType.DocumentSelectionChanged, handler);
      return () => document.removeHandlerAsync(Office.EventType.DocumentSelectionChanged, { handler });
    },

    sheetNames: () =>
      run(async (context) => {
        const sheets = context.workbook.worksheets.load("items/name");
        await context.sync();
        return sheets.items.map(({ name }) => name);
      }),

    usedCells: (sheet) =>
      run(async (context) => {
        const range = context.workbook.worksheets.getItem(sheet).getUsedRangeOrNullObject(true).load("address");
        await context.sync();
        return range.isNullObject ? undefined : parseAddress(range.address, sheet);
      }),

    read: (area) =>
      run(async (context) => {
        const rows = await readCells(context.workbook.worksheets.getItem(area.sheet), area);
        return rows.map((row) => row.map((value) => (value === "" ? null : value)));
      }),

    addSheet: (plan) => run((context) => addSheet(context, plan)),

    loadSettings: (): unknown => document.settings.get(SETTINGS_KEY) ?? undefined,

    saveSettings: (text) =>
      new Promise((resolve, reject) => {
        document.settings.set(SETTINGS_KEY, text);
        document.settings.saveAsync(({ status, error }) =>
          status === Office.AsyncResultStatus.Succeeded ? resolve() : reject(new Error(error.message)),
        );
      }),
  };
}
