/** Reads the dates beside a series, and checks that they are in order. */
import { type Cell, quote, UNIX_EPOCH } from "./cell";
import { CellRefusal, type Place } from "./cell-refusal";
import { asNumber, isCompactDate, isShortDate, withCentury } from "./date-line";
import { FIELD_ORDERS, type FieldOrder, isDateText, parseDate, serialOf, type WrittenDate } from "./dates";
import { namesDates } from "./ends";
import { hasMinguoYear, MINGUO } from "./eras";
import { type Frequency, frequencyOfYears } from "./frequency";
import type { Layout } from "./series";

export interface Timeline {
  readonly newestFirst: boolean;
  /** Excel serial numbers in the range's order. Absent if the line only counts, as 1, 2, 3 or as years do. */
  readonly serials?: Float64Array;
  /** Set if the line counts years. */
  readonly yearly?: Frequency;
  /** Set if the line only numbers the rows, which says less of their order than dates do. */
  readonly isCounter: boolean;
}

/** The dates of a series. Each is taken apart when it is asked for, so that a million take no memory. */
interface Dates {
  readonly length: number;
  readonly onlyCount: boolean;
  at(i: number): WrittenDate | number | undefined;
}

interface Fault {
  readonly index: number;
  readonly kind: "unreadable" | "repeated" | "misplaced";
}

/** One way of reading every date, judged in the direction that fewer of them break. */
interface Attempt {
  readonly serials: Float64Array;
  readonly newestFirst: boolean;
  readonly faults: number;
  readonly firstFault?: Fault;
  readonly longestStep: number;
  /** Whether the order of day, month and year mattered to it. */
  readonly open: boolean;
}

/** Serial numbers from 1908 to 2173. Smaller numbers count observations or years. */
const [EARLIEST_SERIAL, LATEST_SERIAL] = [3000, 100_000];
/** Unbroken days that end before 1955 are row numbers: no market then traded every day. */
const LARGEST_ROW_NUMBER = 20_000;
/** Row numbers have gaps where rows were removed, but fewer than the Sundays of a market that trades six days. */
const MOST_ROWS_REMOVED = 0.1;
/** MATLAB's number for Excel's day 0. */
const MATLAB_EPOCH = 693_960;
const DAYS_IN_YEAR = 365.2425;
/** A count that begins at 200301 is told from yyyymm once it passes 200312. */
const MONTHS_CHECKED = 13;

/** Says how numbers encode time: as a date's digits, as Unix time or MATLAB's days, or else as they stand. */
function decoderFor(
  first: readonly number[],
  last: number,
  count: number,
): (value: number) => WrittenDate | number | undefined {
  const typical = first.toSorted((a, b) => a - b)[first.length >> 1];
  const months = [...first, last].every((value) => isCompactDate(value, 6));
  if (isCompactDate(typical, 8) || months) return (value) => parseDate(String(value));
  const areAll = (pattern: RegExp, text: (value: number) => string) =>
    [...first, last].every((value) => pattern.test(String(value)) && isDateText(text(value)));
  const toMinutes = (value: number) => String(value).padEnd(12, "0");
  if (areAll(/^(?:19|20)\d{6}(?:\d\d){1,3}$/, toMinutes)) return (value) => parseDate(toMinutes(value));
  // Taiwan's 1100104 is 20210104.
  const fromMinguo = (value: number) => String(value + MINGUO * 1e4);
  if (Math.max(typical, last) > 1e6 && areAll(/^(?:1[0-4]|[6-9])\d{5}$/, fromMinguo)) {
    return (value) => parseDate(fromMinguo(value));
  }
  const yearLast = (value: number) => String(value).replace(/^(\d\d?)(\d\d)(\d{4})$/, "$1/$2/$3");
  if (areAll(/^\d{3,4}(?:19|20)\d\d$/, yearLast)) return (value) => parseDate(yearLast(value));
  const perSecond = [1, 1e3, 1e6, 1e9].find((unit) => typical > 1e8 * unit && typical < 1e10 * unit);
  if (perSecond) return (value) => value / (86_400 * perSecond) + UNIX_EPOCH;
  // Unlike a count, dates leap at the end of each month.
  if ([...first, last].every(isShortDate) && Math.abs(last - first[0]) > 2 * count) {
    return (value) => parseDate(withCentury(value));
  }
  if (typical > MATLAB_EPOCH && typical < MATLAB_EPOCH + 55_000) return (value) => value - MATLAB_EPOCH;
  return (value) => value;
}

function datesAt(line: readonly Cell[], positions: Int32Array): Dates {
  const first: number[] = [];
  let [last, allNumbers, anySmall] = [NaN, true, false];
  for (let i = 0; i < positions.length; i++) {
    const value = asNumber(line[positions[i]]);
    if (!Number.isFinite(value)) allNumbers = false;
    else {
      last = value;
      if (first.length < MONTHS_CHECKED) first.push(value);
      if (value > 0 && value < EARLIEST_SERIAL) anySmall = true;
    }
  }
  const decode = decoderFor(first, last, positions.length);
  const onlyCount = allNumbers && anySmall;
  // Beside Taiwan's years from 100, a year of two digits is of the same era.
  const isMinguo = [0, positions.length - 1].some((i) => hasMinguoYear(String(line[positions[i]])));
  const parse = (text: string) => parseDate(isMinguo ? text.replace(/^\d\d(?=\D)/, "0$&") : text);
  return {
    length: positions.length,
    onlyCount,
    at(i) {
      const cell = line[positions[i]];
      const value = asNumber(cell);
      if (Number.isNaN(value)) return typeof cell === "string" ? parse(cell) : undefined;
      return value === 0 && !onlyCount ? undefined : decode(value);
    },
  };
}

/** Reads the dates in one order of day, month and year, and gives up at `patience` faults. */
function attempt(dates: Dates, order: FieldOrder, patience: number, firstYear = 1990): Attempt {
  const serials = new Float64Array(dates.length);
  const [rising, falling] = [0, 1].map((): { faults: number; firstFault?: Fault } => ({ faults: 0 }));
  const blame = (direction: typeof rising, index: number, kind: Fault["kind"]) => {
    if (direction.faults++ === 0) direction.firstFault = { index, kind };
  };
  let [year, previous, longestStep, open] = [firstYear, NaN, 0, false];
  for (let i = 0; i < serials.length && Math.min(rising.faults, falling.faults) < patience; i++) {
    const date = dates.at(i);
    const isWritten = typeof date === "object";
    serials[i] = isWritten ? serialOf(date, order, year) : (date ?? NaN);
    if (isWritten && !date.order) open = true;
    if (isWritten && !Number.isNaN(serials[i])) year = 1900 + serials[i] / DAYS_IN_YEAR;
    // Two-digit years that run from 28 to 91 began in 1928.
    if (year > 2050 && firstYear === 1990) return attempt(dates, order, patience, 1940);

    // In UTC, time runs on when the clocks go back.
    const instant = serials[i] - (isWritten ? date.zone : 0);
    const step = instant - previous;
    const kind = !Number.isFinite(instant) ? "unreadable" : step === 0 ? "repeated" : "misplaced";
    if (kind === "unreadable" || step <= 0) blame(rising, i, kind);
    if (kind === "unreadable" || step >= 0) blame(falling, i, kind);
    if (Math.abs(step) > longestStep) longestStep = Math.abs(step);
    previous = instant;
  }
  const newestFirst = falling.faults < rising.faults;
  return { serials, newestFirst, ...(newestFirst ? falling : rising), longestStep, open };
}

/** Monthly dates such as 01/02/2003 are in order either way. The right reading is the one that spaces them evenly. */
function bestFirst(dates: Dates, patience: number): Attempt[] {
  const [usual, ...rest] = FIELD_ORDERS;
  const first = attempt(dates, usual, patience);
  const others = first.open ? rest.map((order) => attempt(dates, order, patience)) : [];
  return [first, ...others].sort((a, b) => a.faults - b.faults || a.longestStep - b.longestStep);
}

/** Reads the dates beside the values at `positions`. One order of day, month and year must suit them all. */
export function readTimeline(
  line: readonly Cell[],
  positions: Int32Array,
  orientation: Layout["orientation"],
): Timeline {
  const dates = datesAt(line, positions);
  const [best, ...others] = bestFirst(dates, 1);
  if (best.firstFault) {
    // The fault to name is the first under the reading that has fewest.
    const fault = bestFirst(dates, Infinity)[0].firstFault ?? best.firstFault;
    throw new CellRefusal(orientation, (place) => describe(fault, line, positions, place));
  }
  if (others.some((other) => other.faults === 0 && other.newestFirst !== best.newestFirst)) {
    throw new CellRefusal(
      orientation,
      (place) =>
        `The date ${quote(line[positions[0]])} in ${place(positions[0])} can be read day first or month first, ` +
        "and the order of the data depends on it. Write the dates as yyyy-mm-dd.",
    );
  }
  const { serials, newestFirst } = best;
  const [first, last] = [serials[0], serials[serials.length - 1]];
  const latest = Math.max(first, last);
  const isHeaded = line.slice(0, positions[0]).some(namesDates);
  const yearly = dates.onlyCount ? frequencyOfYears(serials, isHeaded) : undefined;
  const skipped = Math.abs(last - first) - (serials.length - 1);
  const isUnbroken =
    typeof dates.at(0) === "number" &&
    skipped <= (isHeaded ? 0 : MOST_ROWS_REMOVED * serials.length) &&
    serials.every(Number.isInteger);
  const isCounter =
    !yearly && (dates.onlyCount || (isUnbroken && (latest < LARGEST_ROW_NUMBER || latest >= LATEST_SERIAL)));
  const areDates = !dates.onlyCount && !isCounter && latest < LATEST_SERIAL;
  return { newestFirst, serials: areDates ? serials : undefined, yearly, isCounter };
}

function describe({ index, kind }: Fault, line: readonly Cell[], positions: Int32Array, place: Place): string {
  const [cell, here] = [line[positions[index]], place(positions[index])];
  if (cell === "" || cell === 0) return `The value in ${here} has no date. Add one, or remove the value.`;
  if (kind === "unreadable") {
    return `The dates hold ${quote(cell)} in ${here}, which is not a date like the others. Correct it.`;
  }
  const before = place(positions[index - 1]);
  if (kind === "repeated") return `The date in ${here} repeats the one in ${before}. Keep one value for each date.`;
  const fix =
    typeof cell === typeof line[positions[index - 1]]
      ? "Correct it, or sort the data by date."
      : "Only one of the two is text, so an import may have swapped day and month.";
  return `The date in ${here} is out of order after the one in ${before}. ${fix}`;
}
