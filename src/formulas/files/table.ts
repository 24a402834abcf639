import { MINIMUM_OBSERVATIONS } from "../../core/limits";
import { type Cell, isLabel, isMissing } from "../reading/cell";
import type { Place } from "../reading/cell-refusal";
import { looksLikeDates, marksTime, sampleOf } from "../reading/date-line";
import { parseNumber } from "../reading/numbers";
import { datesByColumn } from "./date-column";
import { namesOf } from "./headings";
import { type Column, heightOf, isBlankRow, rowOf, type Sheet, transposed } from "./sheet";

/** A column of a file that holds a series. */
export interface ValueColumn {
  /** Its heading, or "column 2" if it has none. */
  readonly name: string;
  /** Its place in the file, from 1. */
  readonly number: number;
  /** Every cell above its values, since a heading may take several rows. */
  readonly headings: readonly string[];
  /** False for one number repeated, such as a security's code. */
  readonly varies: boolean;
  /** The column as a data argument: a row of values, below a row of dates if there are any. */
  range(): Column[];
}

/** The series in a sheet. */
export interface FileTable {
  readonly sheet?: string;
  readonly columns: readonly ValueColumn[];
  /** The headings of the columns that hold neither dates nor a series. */
  readonly others: readonly string[];
  /** The numbers in its longest series. */
  readonly length: number;
  /** Names the file's own line for an offset along a column's range. */
  readonly place: Place;
}

const FOOTER =
  /^(?:grand )?(?:totals?|sum|summe|gesamt|mean|average|median|count|min|max|st(?:d|dev)?\.?(?: ?dev)?):?$/i;
/** Totals are looked for in this many last rows. */
const FOOT = 20;

const isNumber = (cell: Cell) => typeof cell === "number" || (cell !== "" && parseNumber(cell) !== undefined);
const isWording = (cell: Cell) => isLabel(cell) && !isNumber(cell);
const countNumbers = (cells: Column) => cells.reduce<number>((count, cell) => count + Number(isNumber(cell)), 0);

/** A row number, as R and pandas write one. */
function counts(cells: Column): boolean {
  let [seen, previous, step] = [0, 0, 0];
  for (const cell of cells) {
    if (typeof cell !== "number") continue;
    if (seen === 1) step = cell - previous;
    if (seen++ > 0 && (Math.abs(step) !== 1 || cell !== previous + step)) return false;
    previous = cell;
  }
  return seen > 5;
}

function holdsSeries(cells: Column): boolean {
  const sample = sampleOf(cells, (cell) => typeof cell === "number" || !isMissing(cell));
  const numbers = sample.filter(isNumber).length;
  return numbers > 1 && numbers >= sample.filter(isWording).length && !counts(cells);
}

/** Whether the series run along the rows. */
function liesAcross(columns: readonly Column[]): boolean {
  const height = heightOf(columns);
  if (columns.length < Math.max(height, MINIMUM_OBSERVATIONS) || looksLikeDates(columns[0])) return false;
  return height < MINIMUM_OBSERVATIONS || [...Array(10).keys()].some((row) => looksLikeDates(rowOf(columns, row)));
}

/** The rows that hold anything, down to any totals. In a file of one column, an empty line is a missing value. */
function usedRows(columns: readonly Column[]): Int32Array {
  const all = new Int32Array(heightOf(columns));
  let count = 0;
  for (let row = 0; row < all.length; row++) if (columns.length === 1 || !isBlankRow(columns, row)) all[count++] = row;
  const rows = all.subarray(0, count);
  if (columns.length === 1 || count <= FOOT) return rows;

  // A row with a date is an observation, and a word that stands in the rows before too is a ticker such as MAX.
  const isDate = (cell: Cell) => typeof cell === "string" && !isNumber(cell) && marksTime(cell);
  const isTotal = (k: number) =>
    columns.some((cells) => FOOTER.test(String(cells[rows[k]])) && cells.indexOf(cells[rows[k]]) === rows[k]) &&
    !rowOf(columns, rows[k]).some(isDate);
  for (let k = Math.max(FOOT, count - FOOT); k < count; k++) if (isTotal(k)) return rows.subarray(0, k);
  return rows;
}

/** The row on which the values begin, which may be before the first number if that row has a date. */
function firstValueRow(series: readonly Column[], dates: Column | undefined): number {
  const isDated = (row: number) => dates !== undefined && row >= 0 && marksTime(dates[row]);
  const isData = (row: number) => {
    const cells = rowOf(series, row);
    if (!cells.some(isNumber)) return false;
    if (dates) return isDated(row) || /^\d.*\d$/.test(String(dates[row]));
    return cells.filter(isNumber).length > cells.filter(isWording).length;
  };
  let start = series[0]?.findIndex((_, row) => isData(row)) ?? -1;
  if (start < 0) return 1;
  while (isDated(start - 1) && start > 1) start--;
  return start;
}

/** Finds the dates, the series and their headings, below any titles and above any totals. */
export function tableOf(sheet: Sheet): FileTable {
  const across = liesAcross(sheet.columns);
  const all = across ? transposed(sheet.columns) : sheet.columns;
  const rows = usedRows(all);
  const columns = rows.length === heightOf(all) ? all : all.map((cells) => Array.from(rows, (row) => cells[row]));

  const dates = datesByColumn(columns);
  const rest = [...columns.keys()].filter((index) => !dates[index]?.sources.includes(index));
  const series = rest.filter((index) => holdsSeries(columns[index]));
  const start = firstValueRow(
    series.map((index) => columns[index]),
    dates.at(0)?.cells,
  );

  const headingsOf = (index: number) => columns[index].slice(0, start).map((c) => (isMissing(c) ? "" : String(c)));
  const names = namesOf(series.map(headingsOf));
  // The row above the values goes along, so that the reader can report it if it holds a mistyped value.
  const from = Math.max(0, start - 1);
  const rangeOf = (index: number): Column[] => {
    const tail = (cells: Column) => (from === 0 ? cells : cells.slice(from));
    const cells = tail(columns[index]);
    const values = start > 0 && isNumber(cells[0]) ? cells.with(0, "") : cells;
    return dates[index] ? [tail(dates[index].cells), values] : [values];
  };
  const varies = (cells: Column) => {
    const last = cells.findLast(isNumber);
    return cells.some((cell, row) => row >= start && cell !== last && isNumber(cell));
  };
  const unit = across ? "column" : sheet.name === undefined ? "line" : "row";
  const isSeries = new Set(series);
  return {
    sheet: sheet.name,
    columns: series.map((index, k) => ({
      name: names[k] || `${across ? "row" : "column"} ${index + 1}`,
      number: index + 1,
      headings: headingsOf(index).filter(Boolean),
      varies: varies(columns[index]),
      range: () => rangeOf(index),
    })),
    others: rest
      .filter((index) => !isSeries.has(index) && !counts(columns[index]))
      .flatMap((index) => headingsOf(index).findLast(Boolean) ?? []),
    length: series.reduce((most, index) => Math.max(most, countNumbers(columns[index])), 0),
    place: (offset) => `${unit} ${(!across && sheet.lines?.[rows[from + offset]]) || rows[from + offset] + 1}`,
  };
}
