/** A table below the first, as where a file of monthly returns goes on to yearly ones. */
import { MINIMUM_OBSERVATIONS } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { type Cell, isLabel } from "../reading/cell";
import { marksTime } from "../reading/date-line";
import { isLetterCode } from "../reading/missing-codes";
import { isNumeric } from "../reading/numbers";
import { readTimeline } from "../reading/timeline";
import { datesByColumn } from "./date-column";
import { type Column, heightOf, rowOf } from "./sheet";

/** Dates are compared over this many rows on each side of a break. */
const COMPARED = 15;
/** A file with a heading on every page is one table, and this many of its breaks show it. */
const MOST_BREAKS = 20;

/** Whether the dates run on across a break; undefined if there are none. */
function datesRunOn(columns: readonly Column[], before: number, after: number): boolean | undefined {
  const [first, next] = [before - MINIMUM_OBSERVATIONS, Math.min(after + COMPARED, heightOf(columns))];
  const own = datesByColumn(columns.map((cells) => cells.slice(0, before))).at(0);
  if (!own) return undefined;
  const [source] = own.sources;
  const line = [...columns[source].slice(first, before), ...columns[source].slice(after, next)];
  // Times of day may stand in another column.
  const days = line.filter((cell, i) => marksTime(cell) && cell !== line[i - 1]);
  const [last, resumed] = [columns[source][before - 1], columns[source][after]];
  const isShorter = typeof last === "number" && last > 1e5 && typeof resumed === "number" && resumed < last / 10;
  if (!marksTime(resumed) || isShorter) return false;
  try {
    readTimeline(days, Int32Array.from(days.keys()), "column");
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/**
 * Where the first table ends, if words and then more numbers follow it. Dates that run on make it one table. Without
 * dates, it takes a blank row too. `rows` gives each row's place in the sheet, from which blank ones may be gone.
 */
export function endOfFirstTable(columns: readonly Column[], rows: Int32Array): number | undefined {
  const any = (row: number, test: (cell: Cell) => boolean) => columns.some((cells) => test(cells[row]));
  const isData = (row: number) =>
    any(row, (cell) => typeof cell === "number") || any(row, isNumeric) || any(row, marksTime);
  let [run, end, breaks, hasWords, hasBlank] = [0, 0, 0, false, false];
  for (let row = 0; row < rows.length && breaks < MOST_BREAKS; row++) {
    hasBlank ||= rows[row] > rows[row - 1] + 1;
    if (!isData(row)) {
      // Below a blank row, a row of single letters is headings, and not codes for missing values.
      const mayHead = hasBlank && columns.length > 1;
      hasWords ||= any(row, (cell) => isLabel(cell) && (mayHead || !isLetterCode(cell)));
      hasBlank ||= !any(row, (cell) => cell !== "");
      continue;
    }
    if (hasWords && run >= MINIMUM_OBSERVATIONS && row + 1 < rows.length) {
      if (!(datesRunOn(columns, end, row) ?? !hasBlank)) return end;
      breaks++;
    } else if (hasWords) run = 0;
    [run, end, hasWords, hasBlank] = [run + 1, row + 1, false, false];
  }
  return undefined;
}

/** The rows before `end` that repeat the headings, as where downloads were joined or a report has pages. */
export function repeatedHeadings(columns: readonly Column[], end = heightOf(columns)): number[] {
  let row = 0;
  while (row < end && !columns.some((cells) => isNumeric(cells[row]))) row++;
  const headings = row > 0 ? rowOf(columns, row - 1) : [];
  const repeats: number[] = [];
  if (!headings.some((cell) => isLabel(cell) && !isLetterCode(cell) && !marksTime(cell))) return repeats;
  for (; row < end; row++) if (headings.every((cell, c) => columns[c][row] === cell)) repeats.push(row);
  return repeats;
}
