// A file's table as a sheet of the playground.
import { type Column, heightOf, rowOf } from "../../../formulas/files/sheet";
import type { Cell } from "../../../formulas/reading/cell";
import { FIELD_ORDERS, parseDate, serialOf } from "../../../formulas/reading/dates";
import { Canvas, cellsAt, FORMATS } from "../../../taskpane/sheets/canvas";
import type { SheetPlan } from "../../../taskpane/workbook";

/** Before 1 March 1900, Excel's serial numbers are a day out or do not exist. */
const FIRST_SERIAL = 61;
const PIXELS = { least: 96, most: 240, character: 8, padding: 12 };
const ROWS_TO_MEASURE = 200;

/** A day and a month, and a year with its century. */
const isWrittenInFull = (text: string) =>
  /(?:^|\D)(?:19|20)\d\d(?:\D|$)/.test(text) && (text.match(/\d+|\p{L}{3,}/gu) ?? []).length >= 3;

/**
 * The column with its dates as serial numbers, if that loses nothing. They stay text, for the functions to read or to
 * refuse, where the century or the order of day and month is open, there is a time zone, or a date comes twice.
 */
function withSerials(cells: Column): { cells: Cell[]; format: string } | undefined {
  const written = cells.map((cell) => (typeof cell === "string" && /\d/.test(cell) ? parseDate(cell) : undefined));
  const dates = written.filter((date) => date !== undefined);
  const isDoubtful = (cell: Cell, i: number) =>
    typeof cell === "number" || (written[i] && (written[i].zone !== 0 || !isWrittenInFull(String(cell))));
  if (dates.length <= cells.filter((cell) => cell !== "").length / 2 || cells.some(isDoubtful)) return undefined;

  const readings = FIELD_ORDERS.map((order) => dates.map((date) => serialOf(date, order)));
  const [serials, ...others] = readings.filter((reading) => reading.every((serial) => serial >= FIRST_SERIAL));
  if (!serials || new Set(serials).size < serials.length) return undefined;
  if (others.some((other) => other.some((serial, i) => serial !== serials[i]))) return undefined;

  const hasSeconds = dates.some(({ time }) => Math.round(time * 86_400) % 60 !== 0);
  const clock = hasSeconds ? " hh:mm:ss" : dates.some(({ time }) => time > 0) ? " hh:mm" : "";
  let next = 0;
  return { cells: cells.map((cell, i) => (written[i] ? serials[next++] : cell)), format: FORMATS.date + clock };
}

/** Titles and notes stand alone in their rows and can run on, so only text with something on its right counts. */
function longestText(cells: Column, right: Column = []): number {
  const measured = cells.slice(0, ROWS_TO_MEASURE).filter((cell, i) => typeof cell === "string" && right[i] !== "");
  return Math.max(0, ...measured.map((cell) => String(cell).length));
}

export function dataSheet(name: string, columns: readonly Column[]): SheetPlan {
  const canvas = new Canvas(name);
  const rows = heightOf(columns);
  const typed = columns.map((cells, column) => {
    const dates = withSerials(cells);
    if (dates) canvas.style(cellsAt(0, column, rows), { numberFormat: dates.format });
    const characters = Math.max(dates?.format.length ?? 0, longestText(dates?.cells ?? cells, columns[column + 1]));
    const pixels = PIXELS.padding + PIXELS.character * characters;
    canvas.setWidth(column, Math.min(PIXELS.most, Math.max(PIXELS.least, pixels)));
    return dates?.cells ?? cells;
  });
  canvas.fill(cellsAt(0, 0, rows, columns.length), (i) => rowOf(typed, i));
  return canvas.plan();
}
