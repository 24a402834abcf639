// A block of cells as its assets' columns, with their names and any dates.
import { checkCells, MOST_ASSETS } from "../../core/portfolio/limits";
import { Refusal } from "../../core/refusal";
import type { Task } from "../../core/task";
import { type Cell, isError, isLabel, toCell } from "../reading/cell";
import { asNumber, looksLikeDates, marksTime } from "../reading/date-line";
import { couldBeHeading, namesDates } from "../reading/ends";
import { isNumeric } from "../reading/numbers";
import { readTimeline } from "../reading/timeline";
import { isBlank, isBlankOrZero, type Rows, showCount } from "../values";
import { keyOf } from "./assets";

export interface Block {
  readonly names: readonly string[];
  readonly dates?: readonly Cell[];
  /** The dates' offset across the block. */
  readonly dateLine?: number;
  /** An asset's cells, blank down to its heading. They are copied when asked for, so that one column is held at a time. */
  column(asset: number): Cell[];
}

const EXPECTED = "Select a column for each asset, after the dates if there are any.";

const WIDEST_LONG_PANEL = 16;
const EARLIEST_SERIAL = 20_000;

/** The rows down to the last that holds anything, and the columns that do. */
export interface UsedPart {
  readonly rows: Rows;
  readonly used: readonly number[];
}

/** Sizes are checked before any cell is copied. */
export function usedPart(data: unknown, zerosAreReal: boolean | undefined): UsedPart {
  const all: readonly unknown[] = Array.isArray(data) ? data : [data];
  const cellsOf = (row: unknown): readonly unknown[] => (Array.isArray(row) ? row : [row]);
  const isEmpty = zerosAreReal ? isBlank : isBlankOrZero;
  let height = all.length;
  while (height > 0 && cellsOf(all[height - 1]).every(isEmpty)) height--;
  const rows = Array.from({ length: height }, (_, t) => cellsOf(all[t]));
  const isUsed: boolean[] = [];
  let count = 0;
  for (const row of rows) {
    for (let j = 0; j < row.length; j++) if (!isUsed[j] && !isEmpty(row[j])) [isUsed[j], count] = [true, count + 1];
    if (count > MOST_ASSETS + 1) throw tooMany(count);
    checkCells(count * height);
  }
  return { rows, used: isUsed.flatMap((_, j) => j) };
}

const tooMany = (columns: number): Refusal =>
  new Refusal(
    `The data has ${showCount(columns)} columns, and a portfolio's limit is ${MOST_ASSETS} assets. ${EXPECTED}`,
  );

const isWording = (cell: Cell) => isLabel(cell) && !isNumeric(cell);

/** Whole prices, such as an index's, can pass for serial numbers. Dates are in order, or else headed as dates. */
function holdsDates(line: readonly Cell[]): boolean {
  if (!looksLikeDates(line)) return false;
  const headings = line.slice(0, line.findIndex(marksTime)).filter(isWording);
  const numbers = line.map(asNumber).filter((value) => value > 0);
  const rises = numbers.filter((value, t) => value > numbers[t - 1]).length;
  const isWandering = Math.min(rises, numbers.length - rises) > 0.1 * numbers.length + 1;
  return !isWandering || headings.length === 0 || headings.some(namesDates);
}

/** Rows that are searched for the headings, which nothing but titles may precede. */
const HEAD = 1000;

/**
 * The last row above the values that has a heading for some asset, or −1. Tickers may be numbers, such as 7203: those
 * stand beside words, or beside a heading where a date would be.
 */
function headingRow(cellsIn: (row: number) => Cell[], height: number, dates: readonly Cell[] | undefined): number {
  let found = -1;
  for (let row = 0; row < Math.min(height, HEAD); row++) {
    const cells = cellsIn(row);
    const numbers = cells.filter((cell) => cell !== 0 && isNumeric(cell));
    const isDated = dates !== undefined && Boolean(dates[row]) && marksTime(dates[row]);
    const areTickers = found < 0 && numbers.every((cell) => couldBeHeading(asNumber(cell)) || typeof cell === "string");
    const hasWords = cells.some(isWording);
    if (numbers.length === 0) found = hasWords && !isDated ? row : found;
    else return (dates ? !isDated && namesDates(dates[row]) : areTickers && hasWords) ? row : found;
  }
  return found;
}

export function checkNames(names: readonly string[]): void {
  if (names.length > MOST_ASSETS) throw tooMany(names.length);
  if (names.length < 2) {
    const found = names.length === 0 ? "The data is empty" : `The data has one asset, ${names[0]}`;
    throw new Refusal(`${found}, and a portfolio needs two or more. ${EXPECTED}`);
  }
  const keys = names.map(keyOf);
  const again = keys.findIndex((key, i) => keys.indexOf(key) < i);
  if (again < 0) return;
  throw new Refusal(
    `Assets ${keys.indexOf(keys[again]) + 1} and ${again + 1} are both named ${names[again]}. ` +
      "Rename one, or leave it out.",
  );
}

/** Text dates as serial numbers, so that they are not taken apart again for every asset. Any with a fault stay as they are. */
function asSerials(dates: readonly Cell[]): readonly Cell[] {
  const rows = Int32Array.from(dates.keys()).filter((row) => typeof dates[row] === "string" && marksTime(dates[row]));
  if (rows.length === 0 || dates.some((cell) => typeof cell === "number")) return dates;
  try {
    const { serials, newestFirst } = readTimeline(dates, rows, "column");
    // Local times repeat when the clocks go back, and small serial numbers would be taken for a count of rows.
    const isPlain = (serial: number, t: number, all: Float64Array) =>
      serial > EARLIEST_SERIAL && (t === 0 || (newestFirst ? serial < all[t - 1] : serial > all[t - 1]));
    const converted = dates.slice();
    if (serials?.every(isPlain)) rows.forEach((row, t) => (converted[row] = serials[t]));
    return converted;
  } catch (error) {
    if (error instanceof Refusal) return dates;
    throw error;
  }
}

const lineIn = (rows: Rows, j: number): Cell[] => rows.map((row) => toCell(row[j]));

/** A long panel has few columns. Its first holds tickers or dates that come again, or else its dates stand further on. */
export function mayBeLong({ rows, used }: UsedPart): boolean {
  if (used.length < 3 || used.length > WIDEST_LONG_PANEL) return false;
  const first = lineIn(rows, used[0]).filter(Boolean);
  return new Set(first).size < 0.6 * first.length || used.slice(1).some((j) => looksLikeDates(lineIn(rows, j)));
}

export function* blockOf({ rows, used }: UsedPart): Task<Block> {
  const lineOf = (j: number) => lineIn(rows, j);
  const first = lineOf(used[0]);
  const dates = used.length > 1 && holdsDates(first) ? first : undefined;
  yield;
  const columns = dates ? used.slice(1) : used;
  const cellsIn = (row: number) => columns.map((j) => toCell(rows[row]?.[j]));
  const top = headingRow(cellsIn, rows.length, dates);
  const names = cellsIn(top).map((cell, i) =>
    cell && !isError(cell) ? String(cell).replace(/\s+/g, " ") : `asset${i + 1}`,
  );
  checkNames(names);
  const dated = dates && { dates: asSerials(dates), dateLine: used[0] };
  return { names, ...dated, column: (asset) => lineOf(columns[asset]).fill("", 0, top + 1) };
}
