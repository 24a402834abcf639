import { MINIMUM_OBSERVATIONS } from "../../core/limits";
import { type Cell, isLabel, isMissing } from "../reading/cell";
import type { Place } from "../reading/cell-refusal";
import { looksLikeDates, marksTime, sampleOf } from "../reading/date-line";
import type { Excerpt } from "../reading/excerpt";
import { isLetterCode } from "../reading/missing-codes";
import { isNumeric } from "../reading/numbers";
import { datesByColumn } from "./date-column";
import { namesOf } from "./headings";
import { panelOf } from "./panel";
import { endOfFirstTable, repeatedHeadings } from "./second-table";
import { type Column, heightOf, isBlankRow, rowOf, type Sheet, transposed } from "./sheet";

/** A column of a file, or one ticker's part of it. */
export interface FileColumn {
  /** Its heading, or "column 2" if it has none. */
  readonly name: string;
  /** Its place in the file, from 1. */
  readonly number: number;
  /** The places of the columns that make up its dates; none if it has no dates. */
  readonly dateNumbers: readonly number[];
  /** In a long panel, the label of its rows. */
  readonly ticker?: string;
  /** What else that label's rows are called, such as a firm's name beside its code. */
  readonly aliases?: readonly string[];
  /** Every cell above its values, since a heading may take several rows. */
  readonly headings: readonly string[];
  /** False for one number repeated, such as a security's code. */
  readonly varies: boolean;
  /** The column as a data argument: a row of values, below a row of dates if there are any. */
  range(): Excerpt;
}

/** A column that holds a series. */
export interface ValueColumn extends FileColumn {
  /** Every column on the same rows, by its heading alone. One that is no series, such as a trend, may be a regressor. */
  neighbours(): FileColumn[];
}

/** The series in a sheet. */
export interface FileTable {
  readonly sheet?: string;
  readonly columns: readonly ValueColumn[];
  /** The headings of the columns that hold neither dates nor a series. */
  readonly others: readonly string[];
  /** The numbers in its longest series. */
  readonly length: number;
  /** Whether the series run along the rows. */
  readonly across: boolean;
  /** The cells along the sheet, down to the last that holds anything. */
  readonly extent: number;
  /** Names the file's own line for an offset along a column's range. In a long panel, each range has its own. */
  readonly place: Place;
}

const FOOTER =
  /^(?:grand )?(?:totals?|sum|summe|gesamt|mean|average|median|count|min|max|st(?:d|dev)?\.?(?: ?dev)?):?$/i;
/** Totals are looked for in this many last rows. */
const FOOT = 20;

const isWording = (cell: Cell) => isLabel(cell) && !isNumeric(cell);
const countNumbers = (cells: Column) => cells.reduce<number>((count, cell) => count + Number(isNumeric(cell)), 0);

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
  const numbers = sample.filter(isNumeric).length;
  return (
    numbers > 1 && numbers >= sample.filter((cell) => isWording(cell) && !isLetterCode(cell)).length && !counts(cells)
  );
}

/** Whether the series run along the rows. */
function liesAcross(columns: readonly Column[]): boolean {
  const height = heightOf(columns);
  if (columns.length < Math.max(height, MINIMUM_OBSERVATIONS) || looksLikeDates(columns[0])) return false;
  return height < MINIMUM_OBSERVATIONS || [...Array(10).keys()].some((row) => looksLikeDates(rowOf(columns, row)));
}

/** The rows that hold anything, down to any totals. In a range, or a file of one column, a blank row is a missing value. */
function usedRows(columns: readonly Column[], extent: number, keepsBlanks: boolean): Int32Array {
  const all = new Int32Array(extent);
  let count = 0;
  for (let row = 0; row < extent; row++) if (keepsBlanks || !isBlankRow(columns, row)) all[count++] = row;
  const rows = all.subarray(0, count);
  if (columns.length === 1 || count <= FOOT) return rows;

  // A row with a date is an observation, and a word that stands in the rows before too is a ticker such as MAX.
  const isDate = (cell: Cell) => typeof cell === "string" && !isNumeric(cell) && marksTime(cell);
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
    if (!cells.some(isNumeric)) return false;
    if (dates) return isDated(row) || /^\d.*\d$/.test(String(dates[row]));
    return cells.filter(isNumeric).length > cells.filter(isWording).length;
  };
  let start = series[0]?.findIndex((_, row) => isData(row)) ?? -1;
  if (start < 0) return 1;
  while (isDated(start - 1) && start > 1) start--;
  return start;
}

const rowsAt = (columns: readonly Column[], rows: Int32Array) =>
  rows.length === heightOf(columns) ? columns : columns.map((cells) => Array.from(rows, (row) => cells[row]));

/** Some rows of a sheet, with their dates told from their other columns. */
function outline(all: readonly Column[], rows: Int32Array) {
  const columns = rowsAt(all, rows);
  const dates = datesByColumn(columns);
  return { rows, columns, dates, rest: [...columns.keys()].filter((index) => !dates[index]?.sources.includes(index)) };
}

/** Finds the dates, the series and their headings, below any titles and above any totals or second table. */
export function tableOf(sheet: Sheet): FileTable {
  const across = liesAcross(sheet.columns);
  const all = across ? transposed(sheet.columns) : sheet.columns;
  let extent = heightOf(all);
  while (extent > 0 && isBlankRow(all, extent - 1)) extent--;
  const unit = across ? "column" : sheet.name === undefined ? "line" : "row";
  const placeOf = (row: number) => `${unit} ${(!across && sheet.lines?.[row]) || row + 1}`;

  const whole = outline(all, usedRows(all, extent, all.length === 1 || Boolean(sheet.isRange)));
  const panel = panelOf(whole.columns, whole.dates.at(0)?.cells, whole.rest);
  const end = panel ? undefined : endOfFirstTable(whole.columns, whole.rows);
  const repeated = new Set(panel ? [] : repeatedHeadings(whole.columns, end));
  const firstTable = whole.rows.subarray(0, end).filter((_, row) => !repeated.has(row));
  const { rows, columns, dates, rest } = firstTable.length === whole.rows.length ? whole : outline(all, firstTable);
  const warnings = [
    ...[...repeated]
      .slice(0, 1)
      .map((row) => `Headings that come again were passed over, first in ${placeOf(whole.rows[row])}.`),
    ...(end ? [`The table ends at ${placeOf(whole.rows[end - 1])}. A second table after it was left out.`] : []),
  ];

  const series = rest.filter((index) => index !== panel?.index && holdsSeries(columns[index]));
  const start = firstValueRow(
    series.map((index) => columns[index]),
    dates.at(0)?.cells,
  );
  const headingsOf = (index: number) => columns[index].slice(0, start).map((c) => (isMissing(c) ? "" : String(c)));
  const names = namesOf(series.map(headingsOf));
  const nameAt = (index: number) =>
    (names[series.indexOf(index)] ?? headingsOf(index).findLast(Boolean)) ||
    `${across ? "row" : "column"} ${index + 1}`;
  // The row above the values goes along, so that the reader can report it if it holds a mistyped value.
  const from = Math.max(0, start - 1);

  /** The series in a column, or in those of its rows that are a ticker's. */
  function seriesAt(index: number, name: string, ticker?: string, own?: readonly number[]): ValueColumn {
    const kept = own && (start > 0 ? [from, ...own] : own);
    const cut = (cells: Column) => kept?.map((row) => cells[row]) ?? (from === 0 ? cells : cells.slice(from));
    const body = own?.map((row) => columns[index][row]) ?? columns[index];
    const last = body.findLast(isNumeric);
    return {
      name,
      number: index + 1,
      dateNumbers: dates[index]?.sources.map((source) => source + 1) ?? [],
      ticker,
      aliases: ticker === undefined ? undefined : panel?.aliases.get(ticker),
      headings: [...headingsOf(index), ticker ?? ""].filter(Boolean),
      varies: body.some((cell, row) => (own || row >= start) && cell !== last && isNumeric(cell)),
      neighbours: () =>
        columns.flatMap((_, k) =>
          k === panel?.index || !columns[k].some(Boolean) ? [] : seriesAt(k, nameAt(k), ticker, own),
        ),
      range() {
        const cells = cut(columns[index]);
        const values = start > 0 && isNumeric(cells[0]) ? cells.with(0, "") : cells;
        const offsets = kept ? Int32Array.from(kept, (row) => rows[row]) : rows.subarray(from);
        const origin = { offsets, warnings, place: (offset: number) => placeOf(offsets[offset]) };
        return Object.assign(dates[index] ? [cut(dates[index].cells), values] : [values], { origin });
      },
    };
  }

  const named = series.map((index) => ({ index, name: nameAt(index) }));
  const ofTicker = ([ticker, own]: [string, readonly number[]]) => {
    const its = named
      .filter(({ index }) => !counts(own.map((row) => columns[index][row])))
      .map(({ index, name }) => seriesAt(index, `${ticker} ${name}`, ticker, own))
      .filter((it) => it.varies);
    return its.length === 1 ? [{ ...its[0], name: ticker, headings: [...its[0].headings, its[0].name] }] : its;
  };
  const isSeries = new Set(series);
  return {
    sheet: sheet.name,
    columns: panel ? [...panel.rows].flatMap(ofTicker) : named.map(({ index, name }) => seriesAt(index, name)),
    others: rest
      .filter((index) => !isSeries.has(index) && index !== panel?.index && !counts(columns[index]))
      .flatMap((index) => headingsOf(index).findLast(Boolean) ?? []),
    length: series.reduce((most, index) => Math.max(most, countNumbers(columns[index])), 0),
    across,
    extent,
    place: (offset) => placeOf(rows[from + offset]),
  };
}
