import { LIMITS } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { showCount } from "../values";
import { type Cell, quote, toCell } from "./cell";
import { CellRefusal } from "./cell-refusal";
import { looksLikeDates } from "./date-line";
import { isNumeric } from "./numbers";
import type { Layout } from "./series";

/** A range as parallel lines of cells, whichever way it lies in the sheet. */
export interface Lines {
  readonly orientation: Layout["orientation"];
  readonly values: readonly Cell[];
  readonly dates?: readonly Cell[];
  /** Their offsets across the range. */
  readonly valueLine?: number;
  readonly dateLine?: number;
}

/** Offsets along a range, from `start` up to but not including `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Room for titles and notes around a series of the greatest length. */
export const LONGEST_RANGE = LIMITS.observations + 1000;
/** Empty lines beside the data are passed over, up to this many lines in all. */
const WIDEST_RANGE = 4;

export function tooLong(count: number, things: string): Refusal {
  return new Refusal(
    `The data has ${showCount(count)} ${things}, and the limit is ${showCount(LIMITS.observations)} observations. ` +
      "Select a shorter range.",
  );
}

/** The numbers of a range that is one column of finite numbers and nothing else. */
export function cleanColumn(data: unknown): Float64Array | undefined {
  if (!Array.isArray(data) || data.length > LONGEST_RANGE) return undefined;
  const values = new Float64Array(data.length);
  for (let i = 0; i < values.length; i++) {
    const row: unknown = data[i];
    if (!Array.isArray(row) || row.length !== 1) return undefined;
    const value: unknown = row[0];
    if (typeof value !== "number" || !Number.isFinite(value)) return undefined;
    values[i] = value;
  }
  return values;
}

const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || value instanceof Float64Array;

/** A cell that a short row lacks is blank, and a value in place of a row is a row of one. */
function cellAt(rows: ArrayLike<unknown>, row: number, column: number): Cell {
  const cells = rows[row];
  return toCell(isList(cells) ? cells[column] : column === 0 ? cells : "");
}

function isPlainRow(row: unknown, length: number): row is readonly Cell[] {
  if (!Array.isArray(row) || row.length !== length) return false;
  for (let i = 0; i < length; i++) if (toCell(row[i]) !== row[i]) return false;
  return true;
}

/** A column or a row of the range. A row that needs no tidying, as a file's does not, is not copied. */
function lineOf(rows: ArrayLike<unknown>, across: number, orientation: Lines["orientation"], length: number) {
  const row = rows[across];
  if (orientation === "row" && isPlainRow(row, length)) return row;
  const line = new Array<Cell>(length);
  for (let i = 0; i < length; i++) line[i] = orientation === "row" ? cellAt(rows, across, i) : cellAt(rows, i, across);
  return line;
}

function widthOf(rows: ArrayLike<unknown>): number {
  let width = 1;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (isList(row) && row.length > width) width = row.length;
  }
  return width;
}

function measure(data: unknown) {
  const rows = isList(data) ? data : [data];
  if (rows.length > LONGEST_RANGE) throw tooLong(rows.length, "rows");
  const width = widthOf(rows);
  if (width > LONGEST_RANGE) throw tooLong(width, "columns");
  return { rows, width };
}

/** A copy of a range, column by column. `check` sees its size first. */
export function columnsOf(data: unknown, check: (rows: number, columns: number) => void): Cell[][] {
  const { rows, width } = measure(data);
  check(rows.length, width);
  return Array.from({ length: width }, (_, column) =>
    Array.from({ length: rows.length }, (_, row) => cellAt(rows, row, column)),
  );
}

/** A range as lines that lie one way. A line is copied, up to `end`, only when it is asked for. */
export function linesOf(data: unknown, orientation: Lines["orientation"]) {
  const { rows, width } = measure(data);
  const [length, count] = orientation === "column" ? [rows.length, width] : [width, rows.length];
  return { length, count, line: (across: number, end = length) => lineOf(rows, across, orientation, end) };
}

/** Finds the values and, if there are any, the dates. Sizes are checked before anything is copied. `advice`
 * says what to do with a range that is too wide. */
export function splitRange(
  data: unknown,
  zerosAreReal: boolean,
  advice: () => string | undefined = () => undefined,
): Lines {
  const { rows, width } = measure(data);
  const orientation = rows.length >= width || rows.length === 0 ? "column" : "row";
  const [length, breadth] = orientation === "column" ? [rows.length, width] : [width, rows.length];
  const wrongShape = () =>
    new Refusal(
      `The data has ${showCount(rows.length)} rows and ${showCount(width)} columns. ` +
        `Select one column or one row of values, or two columns of dates and values. ${advice() ?? ""}`.trim(),
    );
  if (breadth > WIDEST_RANGE) throw wrongShape();

  const lines: (readonly Cell[])[] = [];
  const offsets: number[] = [];
  for (let across = 0; across < breadth; across++) {
    const line = lineOf(rows, across, orientation, length);
    if (breadth === 1 || line.some((cell) => cell !== "" && (cell !== 0 || zerosAreReal))) {
      lines.push(line);
      offsets.push(across);
    }
    if (lines.length > 2) throw wrongShape();
  }

  const [first = [], second] = lines;
  if (lines.length < 2) return { orientation, values: first, valueLine: offsets[0] };
  const [near, far] = offsets;
  if (looksLikeDates(first)) return { orientation, dates: first, values: second, dateLine: near, valueLine: far };
  if (looksLikeDates(second)) return { orientation, dates: second, values: first, dateLine: far, valueLine: near };
  const example = Math.max(
    0,
    first.findIndex((cell, i) => i >= length >> 1 && cell !== ""),
  );
  const more = lines.every((line) => isNumeric(line[example])) && advice();
  throw new CellRefusal(
    orientation,
    (place) =>
      `Two columns or rows must be dates and values, but neither holds dates: the first has ${quote(first[example])} ` +
      `in ${place(example)}. Give the values alone, or with dates such as 2003-01-31.${more ? ` ${more}` : ""}`,
  );
}
