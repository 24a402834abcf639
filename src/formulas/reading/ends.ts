/** Where the series begins and ends within its range. Whatever could be an observation and is left out is reported. */
import { showCount } from "../values";
import { type Cell, isError, isLabel, isMissing, quote } from "./cell";
import { marksTime } from "./date-line";
import { isLetterCode } from "./missing-codes";
import type { LineReadings } from "./number-line";
import type { Lines, Span } from "./range";
import type { ReadingOptions } from "./series";

/** Zeros from this many in a row are taken for blank cells. Returns often begin with a few, so more are needed there. */
const BLANK_RUN = 2;
const BLANK_RUN_BEFORE_RETURNS = 5;

const MOST_NUMERIC_HEADINGS = 3;
/** Fewer values than this give no scale against which to tell a heading. */
const FEWEST_FOR_SCALE = 20;

const DATE_HEADING =
  /(?:^|[^a-z])(?:dat[aeou]|day|time|month|year|period|week|quarter|unix|epoch|fecha)|date$|日|дата/i;

/** Whether a heading names a column of dates. */
export const namesDates = (cell: Cell): boolean => typeof cell === "string" && DATE_HEADING.test(cell);

function narrow({ start, end }: Span, keep: (offset: number) => boolean): Span {
  while (start < end && !keep(start)) start++;
  while (end > start && !keep(end - 1)) end--;
  return { start, end };
}

/** Whether both the value and its date are zeros that stand for blank cells. A count of 0, 1, 2 is no blank. */
export function isBlankAsZero({ values, dates }: Lines, offset: number, { zerosAreReal }: ReadingOptions): boolean {
  if (zerosAreReal || !dates || values[offset] !== 0) return false;
  return dates[offset] === "" || (dates[offset] === 0 && dates[offset + 1] !== 1);
}

/** From the first number to the last, less any that have a label in place of a date, such as "Average". */
export function numberSpan(lines: Lines, { point, comma }: LineReadings, warnings: string[]): Span {
  const { values, dates } = lines;
  const isNumber = (i: number) => !Number.isNaN(point[i]) || !Number.isNaN(comma[i]);
  // Text that begins like a date and is none is a faulty date, which is refused later.
  const isLabelled = (cell: Cell) => isLabel(cell) && !marksTime(cell) && !/^\d+[-/.]\w+[-/.]\d/.test(cell);
  const all = narrow({ start: 0, end: values.length }, isNumber);
  if (!dates) return all;

  const dated = narrow(
    all,
    (i) => isNumber(i) && (values[i] === 0 ? dates[i] !== 0 && marksTime(dates[i]) : !isLabelled(dates[i])),
  );
  const isDropped = (i: number) => isNumber(i) && values[i] !== 0 && !namesDates(dates[i]);
  const margins = [narrow({ ...all, end: dated.start }, isDropped), narrow({ ...all, start: dated.end }, isDropped)];
  const dropped = margins.find(({ start, end }) => start < end)?.start;
  if (dropped !== undefined) {
    warnings.push(`The number beside ${quote(dates[dropped])} has no date, and was left out.`);
  } else if (values[dated.end] === 0) {
    warnings.push("Zeros without dates at the end were taken for blank cells, and left out.");
  }
  const countsFromZero = dates[dated.start - 1] === 0 && dates[dated.start] === 1 && isNumber(dated.start - 1);
  return countsFromZero ? { start: dated.start - 1, end: dated.end } : dated;
}

/** Whether a number could be a year, a date or a ticker such as 7203. */
export const couldBeHeading = (value: number): boolean => Number.isInteger(value) && Math.abs(value) >= 100;

/** A test for numbers that cannot belong to a series: far beyond its largest return, or its largest move in price. */
function outlierTest(series: Float64Array, arePrices: boolean): (value: number) => boolean {
  let largest = 0;
  for (let i = 1; i < series.length; i++) {
    largest = Math.max(largest, Math.abs(arePrices ? Math.log(series[i] / series[i - 1]) : series[i]));
  }
  if (arePrices) return (value) => Math.abs(Math.log(value / series[0])) > Math.max(5 * largest, Math.log(1.5));
  return (value) => Math.abs(value) > 20 * Math.max(largest, Math.abs(series[0]));
}

/** Leaves out leading whole numbers that have no date and are far out of scale with all that follows. */
export function withoutNumericHeadings(
  { dates }: Lines,
  numbers: Float64Array,
  span: Span,
  options: ReadingOptions,
  warnings: string[],
): Span {
  const isValue = (value: number) => value !== 0 && !Number.isNaN(value);
  const suspects: number[] = [];
  for (let i = span.start; i < span.end && suspects.length < MOST_NUMERIC_HEADINGS; i++) {
    if (!isValue(numbers[i])) continue;
    if (!couldBeHeading(numbers[i]) || (dates?.[i] && marksTime(dates[i]))) break;
    suspects.push(i);
  }
  for (; suspects.length > 0; suspects.pop()) {
    const start = suspects[suspects.length - 1] + 1;
    const rest = numbers.subarray(start, span.end).filter(isValue);
    const headings = suspects.map((i) => numbers[i]);
    if (rest.length < FEWEST_FOR_SCALE || !headings.every(outlierTest(rest, options.input === "prices"))) continue;
    warnings.push(`Left out as a heading, being far out of scale with the values after it: ${headings.join(", ")}.`);
    return narrow({ start, end: span.end }, (i) => !Number.isNaN(numbers[i]));
  }
  return span;
}

/**
 * Applies the rule for zeros, which Excel may pass in place of blank cells. Walking outwards from the last other
 * number, zeros beyond a title or a note are blanks, and so is a long enough run. A single zero is always a value.
 */
export function withoutBlankZeros(
  { values }: Lines,
  numbers: Float64Array,
  span: Span,
  options: ReadingOptions,
  warnings: string[],
): Span {
  const core = narrow(span, (i) => values[i] !== 0 && !Number.isNaN(numbers[i]));
  if (core.start === core.end) return span;

  const reach = (from: number, step: 1 | -1, blankRun: number): number => {
    const where = step === 1 ? "end" : "start";
    let [zeros, outermost] = [0, from];
    for (let i = from + step; i >= span.start && i < span.end; i += step) {
      if (values[i] === 0) [zeros, outermost] = [zeros + 1, i];
      else if (!options.zerosAreReal && !isMissing(values[i])) break;
    }
    const run = `The ${showCount(zeros)} zeros at the ${where}`;
    if (zeros >= blankRun && !options.zerosAreReal) {
      warnings.push(`${run} were taken for blank cells, and left out.`);
      return from;
    }
    if (options.input === "prices") return outermost;
    if (zeros > 1) warnings.push(`${run} were read as returns. If they stand for no data, select a shorter range.`);
    if (zeros === 1 && step === 1 && !options.zerosAreReal) {
      warnings.push("The zero at the end was read as a return. If that cell is blank, select a shorter range.");
    }
    return outermost;
  };
  const start = reach(core.start, -1, options.input === "prices" ? BLANK_RUN : BLANK_RUN_BEFORE_RETURNS);
  return { start, end: reach(core.end - 1, 1, BLANK_RUN) + 1 };
}

const MISTYPED = /^(?:\D{0,10}\d+[.,]\d+\D{0,10}|[-+−]?(?:inf|infinity|∞))$/i;

/** Reports text next to the series that may be a mistyped value: it has a date, is infinite or holds a decimal. */
export function reportNearValues({ values, dates }: Lines, { start, end }: Span, warnings: string[]): void {
  for (const offset of [start - 1, end]) {
    const cell = values[offset] ?? "";
    const isDated = dates !== undefined && Boolean(dates[offset]) && marksTime(dates[offset]);
    if (isLabel(cell) && (isDated || MISTYPED.test(cell))) {
      warnings.push(`${quote(cell)}, next to the values, is not a number and was left out.`);
    }
  }
}

/** The offset of the nearest cell before the values that says something. */
export function headingOffset({ values, dates }: Lines, { start }: Span): number | undefined {
  for (let i = start - 1; i >= 0; i--) {
    const cell = values[i];
    if ((isLetterCode(cell) || MISTYPED.test(String(cell))) && dates?.[i] && marksTime(dates[i])) continue;
    if (cell && cell !== true && !isMissing(cell) && !isError(cell)) return i;
  }
  return undefined;
}

/** The range's length without its trailing blanks. */
export function usedLength({ values, dates }: Lines, { end }: Span): number {
  const isBlank = (cell: Cell = "") => cell === "" || cell === 0;
  let length = values.length;
  while (length > end && isBlank(values[length - 1]) && isBlank(dates?.[length - 1])) length--;
  return length;
}
