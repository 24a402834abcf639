/** Tells a line of dates from a line of values. */
import type { Cell } from "./cell";
import { isDateText } from "./dates";

const SAMPLE_SIZE = 200;

/** A number stands for itself as text too: "36526" is a serial number. */
export const asNumber = (cell: Cell): number =>
  typeof cell === "number" ? cell : typeof cell === "string" && /^\d+(?:\.\d+)?$/.test(cell) ? Number(cell) : NaN;

/** Whether a number is a date written as yyyymmdd (8 digits) or yyyymm (6). */
export const isCompactDate = (value: number, digits: 6 | 8): boolean =>
  String(value).length === digits && isDateText(String(value));

/** Whether a number could be a date written as yymmdd. */
export const isShortDate = (value: number): boolean =>
  /^\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])$/.test(String(value));

/** yymmdd as yyyymmdd, from 1950 to 2049. */
export const withCentury = (value: number): string => `${value < 500_000 ? 20 : 19}${value}`;

/** Whether a cell could mark a time, as a date or as a number. */
export const marksTime = (cell: Cell): boolean =>
  Number.isFinite(asNumber(cell)) || (typeof cell === "string" && isDateText(cell));

/** Up to 200 of the cells that pass `test`, evenly spaced and in order. */
export function sampleOf(line: readonly Cell[], test: (cell: Cell) => boolean): Cell[] {
  let count = 0;
  for (let i = 0; i < line.length; i++) if (test(line[i])) count++;
  const stride = Math.ceil(count / SAMPLE_SIZE);
  const sample: Cell[] = [];
  for (let i = 0, seen = 0; i < line.length; i++) if (test(line[i]) && seen++ % stride === 0) sample.push(line[i]);
  return sample;
}

const hasDigits = (cell: Cell) => (typeof cell === "string" ? /\d/.test(cell) : typeof cell === "number" && cell !== 0);

/** Whether a line holds dates or a count of time, judged from a sample. Faults in it are left to `readTimeline`. */
export function looksLikeDates(line: readonly Cell[]): boolean {
  const sample = sampleOf(line, hasDigits);
  const most = (count: number) => count > 0.8 * sample.length || (count >= 2 && count >= sample.length - 2);

  const numbers = sample.map(asNumber).filter((value) => value > 0);
  const texts = sample.filter((cell) => typeof cell === "string" && !/^-?\d*[.,]?\d+$/.test(cell) && isDateText(cell));
  if (texts.length > 0 && most(texts.length + numbers.length)) return true;
  if (numbers.length < 2 || !most(numbers.length)) return false;

  const rises = numbers.filter((value, i) => value > numbers[i - 1]).length;
  const falls = numbers.filter((value, i) => value < numbers[i - 1]).length;
  const steady = Math.max(rises, falls) > 0.9 * (rises + falls);
  // Fractions belong to date-times and decimal years, which are large. Whole numbers may be shuffled serial numbers.
  if (!numbers.every(Number.isInteger)) return steady && numbers.every((value) => value > 1600);
  const endsInYear = (value: number) => /^[0-3]?\d[0-3]\d(?:19|20)\d\d$/.test(String(value));
  return (
    steady ||
    numbers.every((value) => (value > 20_000 && value < 60_000) || isCompactDate(value, 8) || endsInYear(value))
  );
}
