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
}

/** On average, a ticker has at least this many rows. */
const FEWEST_ROWS = 5;
const TICKER_HEADING = /tic|symbol|permno|code|name|isin|cusip|asset|security|stock|series|\bid\b|_id$/i;

const couldBeTicker = (cell: Cell) => (typeof cell === "number" ? Number.isInteger(cell) : !isMissing(cell));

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

/**
 * The column of labels that accounts for dates that repeat. A label that changes while the dates run on, such as a
 * futures contract's, belongs to one series. `candidates` are the columns that do not hold dates.
 */
export function panelOf(columns: readonly Column[], dates: Column, candidates: readonly number[]): Panel | undefined {
  const isHeaded = (index: number, test: (cell: Cell) => boolean) => test(columns[index].find((it) => it !== "") ?? "");
  const isNamed = (index: number) => Number(isHeaded(index, (cell) => TICKER_HEADING.test(String(cell))));
  const isClock = (cell: Cell) => namesDates(cell) || /^<?(?:hours?|minutes?)>?$/i.test(String(cell));
  const labels = candidates.filter((index) => {
    const sample = sampleOf(columns[index], (cell) => cell !== "");
    return sample.length > 0 && sample.every(couldBeTicker) && !isHeaded(index, isClock);
  });
  if (labels.length === 0 || candidates.length < 2) return undefined;

  const rows: number[] = [];
  dates.forEach((cell, row) => cell !== 0 && (/^\d/.test(String(cell)) || marksTime(cell)) && rows.push(row));
  let repeats: number | undefined;
  for (const index of labels.sort((a, b) => isNamed(b) - isNamed(a))) {
    const labelled = rows.filter((row) => columns[index][row] !== "");
    const groups = labelled.length > 0.99 * rows.length ? rowsByLabel(columns[index], labelled) : undefined;
    if (!groups) continue;
    repeats ??= repeatsIn(dates, rows);
    if (repeats < FEWEST_ROWS) return undefined;
    const left = [...groups.values()].reduce((sum, group) => sum + repeatsIn(dates, group), 0);
    if (left < repeats / 10) return { index, rows: groups };
  }
  return undefined;
}
