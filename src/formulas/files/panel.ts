/** Long panels, which stack several series in rows of ticker, date and value. */
import { type Cell, isMissing } from "../reading/cell";
import { marksTime, sampleOf } from "../reading/date-line";
import { namesDates } from "../reading/ends";
import type { Column } from "./sheet";

export interface Panel {
  /** The column of tickers. */
  readonly index: number;
  /** Each ticker's rows, in order of first appearance. */
  readonly rows: ReadonlyMap<string, readonly number[]>;
  /** What else each ticker is called. */
  readonly aliases: ReadonlyMap<string, readonly string[]>;
}

/** On average, a ticker has at least this many rows. */
const FEWEST_ROWS = 5;
const TICKER_HEADING = /tic|symbol|permno|code|name|isin|cusip|asset|security|stock|series|\bid\b|_id$/i;

/** NA is a bank's. */
const couldBeTicker = (cell: Cell) =>
  typeof cell === "number" ? Number.isInteger(cell) : cell === "NA" || !isMissing(cell);

function rowsByLabel(cells: Column, rows: readonly number[]): Map<string, number[]> | undefined {
  const groups = new Map<Cell, number[]>();
  for (const row of rows) {
    const group = groups.get(cells[row]);
    if (group) group.push(row);
    else if (groups.set(cells[row], [row]).size * FEWEST_ROWS > rows.length) return undefined;
  }
  return groups.size > 1 && !groups.has("")
    ? new Map([...groups].map(([cell, its]) => [String(cell), its]))
    : undefined;
}

const repeatsIn = (dates: Column, rows: readonly number[]) => rows.length - new Set(rows.map((row) => dates[row])).size;

/** A label that stands only on the first of its rows, as in merged cells, is given to those below it. */
function filledDown(cells: Column, rows: readonly number[]): Column {
  const filled = [...cells];
  rows.forEach((row, k) => k > 0 && filled[row] === "" && (filled[row] = filled[rows[k - 1]]));
  return filled;
}

/** The other columns' labels that stay with one ticker and no other, such as its name beside its code. */
function aliasesOf(others: readonly Column[], groups: Panel["rows"]): Panel["aliases"] {
  const all = [...groups.values()];
  const naming = others.filter(
    (cells) =>
      new Set(all.map(([row]) => cells[row])).size === all.length &&
      all.every((rows) => rows.every((row) => cells[row] === cells[rows[0]])),
  );
  return new Map([...groups].map(([ticker, [row]]) => [ticker, naming.map((cells) => String(cells[row]))]));
}

/**
 * The column of labels that accounts for dates that repeat, or with no dates one that is headed as tickers are. A label
 * that changes while the dates run on, such as a futures contract's, belongs to one series. `candidates` are the
 * columns that do not hold dates.
 */
export function panelOf(
  columns: readonly Column[],
  dates: Column | undefined,
  candidates: readonly number[],
): Panel | undefined {
  const isHeaded = (index: number, test: (cell: Cell) => boolean) => test(columns[index].find((it) => it !== "") ?? "");
  const isNamed = (index: number) => Number(isHeaded(index, (cell) => TICKER_HEADING.test(String(cell))));
  const isClock = (cell: Cell) => namesDates(cell) || /^<?(?:hours?|minutes?)>?$/i.test(String(cell));
  const labels = candidates.filter((index) => {
    const sample = sampleOf(columns[index], (cell) => cell !== "");
    return sample.length > 0 && sample.every(couldBeTicker) && !isHeaded(index, isClock);
  });
  if (labels.length === 0 || candidates.length < 2) return undefined;

  const panelAt = (index: number, rows: Panel["rows"]): Panel => {
    const others = labels.filter((other) => other !== index).map((other) => columns[other]);
    return { index, rows, aliases: aliasesOf(others, rows) };
  };
  if (!dates) {
    const index = labels.find((it) => isHeaded(it, (cell) => /^(?:ticker|symbol|permno)$/i.test(String(cell))));
    if (index === undefined) return undefined;
    const [, ...rows] = [...columns[index].keys()].filter((row) => columns[index][row] !== "");
    const groups = rowsByLabel(columns[index], rows);
    return groups && panelAt(index, groups);
  }

  const rows: number[] = [];
  dates.forEach((cell, row) => cell !== 0 && (/^\d/.test(String(cell)) || marksTime(cell)) && rows.push(row));
  let repeats: number | undefined;
  for (const index of labels.sort((a, b) => isNamed(b) - isNamed(a))) {
    const labelled = rows.filter((row) => columns[index][row] !== "");
    const isSparse = labelled.length * FEWEST_ROWS <= rows.length && isNamed(index);
    const groups = isSparse
      ? rowsByLabel(filledDown(columns[index], rows), rows)
      : labelled.length > 0.99 * rows.length && rowsByLabel(columns[index], labelled);
    if (!groups) continue;
    repeats ??= repeatsIn(dates, rows);
    if (repeats < FEWEST_ROWS) return undefined;
    const left = [...groups.values()].reduce((sum, group) => sum + repeatsIn(dates, group), 0);
    if (left < repeats / 10) return panelAt(index, groups);
  }
  return undefined;
}
