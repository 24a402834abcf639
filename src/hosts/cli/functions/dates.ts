// The dates of a file, for results and for series that lie side by side.
import { Refusal } from "../../../core/refusal";
import type { Column } from "../../../formulas/files/sheet";
import type { FileColumn } from "../../../formulas/files/table";
import { type Cell, DAY_IN_MILLISECONDS, UNIX_EPOCH } from "../../../formulas/reading/cell";
import { marksTime } from "../../../formulas/reading/date-line";
import { parseNumber } from "../../../formulas/reading/numbers";
import { readTimeline } from "../../../formulas/reading/timeline";
import { explaining } from "../../../formulas/values";

/** A series as its file has it. */
export interface Line {
  readonly name: string;
  readonly dates?: Column;
  readonly values: Column;
  /** Whether the first cells are headings. */
  readonly isHeaded: boolean;
}

const isNumber = (cell: Cell) => typeof cell === "number" || parseNumber(cell) !== undefined;

export function lineOf(column: FileColumn, range = column.range()): Line {
  const [values, dates] = [range[range.length - 1], range.length > 1 ? range[0] : undefined];
  return { name: column.name, dates, values, isHeaded: !isNumber(values[0]) && !(dates && marksTime(dates[0])) };
}

export const haveSameRows = (a: Line, b: Line): boolean =>
  a.values.length === b.values.length &&
  Boolean(a.dates) === Boolean(b.dates) &&
  (a.dates === b.dates || Boolean(a.dates?.every((cell, i) => cell === b.dates?.[i] || (i === 0 && a.isHeaded))));

/** Each date that is `wanted`, as a count of milliseconds; none if the line only counts. */
function instantsOf(dates: Column, wanted: (offset: number) => boolean): Map<Cell, number> {
  const offsets = new Map<Cell, number>();
  dates.forEach((cell, i) => void (wanted(i) && !offsets.has(cell) && offsets.set(cell, i)));
  const { serials = [] } = readTimeline(dates, Int32Array.from(offsets.values()), "column");
  const cells = [...offsets.keys()];
  return new Map(Array.from(serials, (it, k) => [cells[k], Math.round((it - UNIX_EPOCH) * DAY_IN_MILLISECONDS)]));
}

/** As 2018-12-31, with as much of the time as any of `all` needs. */
function isoWriter(all: readonly number[]): (instant: number) => string {
  const needs = (unit: number) => all.some((instant) => instant % unit !== 0);
  const length = needs(1000) ? 23 : needs(DAY_IN_MILLISECONDS) ? 19 : 10;
  return (instant) => new Date(instant).toISOString().slice(0, length).replace("T", " ");
}

/** The dates in ISO form. A count, or a cell that is no date and has no value beside it, stays as it is. */
export function isoDates(dates: Column, hasValue: (offset: number) => boolean): (number | string)[] {
  const attempt = (wanted: (offset: number) => boolean) => {
    try {
      return instantsOf(dates, wanted);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return undefined;
    }
  };
  const instants = attempt((i) => marksTime(dates[i])) ?? attempt(hasValue) ?? new Map<Cell, number>();
  const write = isoWriter([...instants.values()]);
  return dates.map((cell) => {
    const instant = instants.get(cell);
    return instant !== undefined ? write(instant) : typeof cell === "number" ? cell : String(cell);
  });
}

/** The day of each line's newest value, as 2018-12-31, or "" if it has no dates. */
export function lastDays(lines: readonly Line[]): string[] {
  let days: string[] = [];
  return lines.map((line, k) => {
    const { dates = [], values } = line;
    if (k === 0 || !haveSameRows(line, lines[k - 1])) {
      days = isoDates(dates, (i) => isNumber(values[i])).map((it) => /^\d{4}-\d\d-\d\d/.exec(String(it))?.[0] ?? "");
    }
    return days.reduce((last, day, i) => (day > last && isNumber(values[i]) ? day : last), "");
  });
}

/** The lines with the same rows, under headings. Where they had other dates, there is a row for each, oldest first. */
export function sideBySide(lines: readonly Line[]): readonly Line[] {
  if (lines.every((line) => haveSameRows(line, lines[0]))) return lines;
  const byInstant = lines.map(({ name, dates = [], values }) => {
    const isDated = (i: number) => values[i] !== "" && marksTime(dates[i] ?? "");
    const stray = values.findIndex((cell, i) => isNumber(cell) && !isDated(i));
    if (stray >= 0) throw new Refusal(`"${name}" has ${values[stray]} with no date beside it. Add one, or remove it.`);
    const instants = explaining(` This is in "${name}".`, () => instantsOf(dates, isDated));
    const cells = new Map<number, Cell>();
    values.forEach((cell, i) => {
      if (!isDated(i)) return;
      const instant = instants.get(dates[i]);
      if (instant === undefined) throw new Refusal(`"${name}" has no dates by which to match it with the others.`);
      if ((cells.get(instant) ?? cell) !== cell) {
        throw new Refusal(`"${name}" has two values for ${dates[i]}. Keep one value for each date.`);
      }
      cells.set(instant, cell);
    });
    return cells;
  });
  const all = [...new Set(byInstant.flatMap((cells) => [...cells.keys()]))].sort((a, b) => a - b);
  const dates = ["date", ...all.map(isoWriter(all))];
  return lines.map(({ name }, k) => ({
    name,
    dates,
    values: [name, ...all.map((instant) => byInstant[k].get(instant) ?? "")],
    isHeaded: true,
  }));
}
