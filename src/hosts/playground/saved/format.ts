// A workbook as the browser keeps it. docs/playground.md states the format, which every later version must read.
import type { IWorkbookData } from "@univerjs/presets";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../../taskpane/address";

const VERSION = 1;

export interface Work {
  readonly workbook: Partial<IWorkbookData>;
  /** The id of the sheet on show. */
  readonly activeSheet?: string;
}

export type Unusable = "unreadable" | "newer";

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const isTable = (value: unknown, isItem: (item: unknown) => boolean) =>
  isRecord(value) && Object.values(value).every((item) => item === null || isItem(item));

const isCount = (value: unknown, most: number) => Number.isInteger(value) && Number(value) > 0 && Number(value) <= most;

const isCell = (cell: unknown) => isRecord(cell) && typeof (cell.f ?? "") === "string";

const isSheet = (sheet: unknown) =>
  isRecord(sheet) &&
  typeof sheet.name === "string" &&
  isCount(sheet.rowCount, 2 * SHEET_ROWS) &&
  isCount(sheet.columnCount, 2 * SHEET_COLUMNS) &&
  isTable(sheet.cellData, (row) => isTable(row, isCell));

function isWorkbook(workbook: unknown): workbook is IWorkbookData {
  if (!isRecord(workbook)) return false;
  const { sheetOrder, sheets } = workbook;
  return (
    Array.isArray(sheetOrder) &&
    sheetOrder.length > 0 &&
    isRecord(sheets) &&
    sheetOrder.every((id) => isSheet(sheets[id]))
  );
}

/** A formula's stored result may be from before the last edit, so it is not shown. */
function forgetResults({ sheetOrder, sheets }: IWorkbookData): void {
  for (const id of sheetOrder) {
    const rows: Record<string, { f?: string; si?: string; v?: unknown } | null>[] = Object.values(
      sheets[id].cellData ?? {},
    );
    for (const row of rows) for (const cell of Object.values(row ?? {})) if (cell?.f || cell?.si) delete cell.v;
  }
}

export function readWork(stored: unknown): Work | Unusable {
  let json: unknown;
  try {
    json = JSON.parse(String(stored));
  } catch {
    return "unreadable";
  }
  if (!isRecord(json) || typeof json.version !== "number") return "unreadable";
  if (json.version > VERSION) return "newer";
  const { version, workbook, activeSheet } = json;
  if (version !== 1 || !isWorkbook(workbook)) return "unreadable";
  forgetResults(workbook);
  return { workbook, activeSheet: typeof activeSheet === "string" ? activeSheet : undefined };
}

export const writeWork = (work: Work): string => JSON.stringify({ version: VERSION, ...work });
