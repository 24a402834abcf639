/** Times of day that stand in a column of their own. */
import type { Cell } from "../reading/cell";
import { asNumber, sampleOf } from "../reading/date-line";
import type { Column } from "./sheet";

/** Reads a cell as the clock's text, such as "9:30:00". */
export type Clock = (cell: Cell) => string | undefined;

/** A workbook stores a time of day as a moment on its day zero. */
const TIME_OF_DAY =
  /^(?:1899-12-3\d |1904-01-01 )?(\d\d?(?::\d\d(?::[\d.]+)?|h\d\d|(?=[- ]?[ap]))(?:[- ]?[ap]\.?m\.?)?)$/i;
const TIME_HEADING =
  /^\W*(?:(?:trade|bar|local)[ _]?)?(?:time|hour|hhmm(?:ss)?|uhrzeit|zeit|heure|hora|时间|時間|時刻)(?:$|[^a-z])/i;

export const writtenClock: Clock = (cell) => (typeof cell === "string" ? TIME_OF_DAY.exec(cell)?.[1] : undefined);

export const namesTimes = (cell: Cell): boolean => typeof cell === "string" && TIME_HEADING.test(cell);

function clockText(hours: number, minutes: number, seconds: number): string | undefined {
  const isTime = hours <= 24 && minutes < 60 && seconds < 60;
  return isTime ? `${hours}:${String(minutes).padStart(2, "0")}:${seconds.toFixed(3).padStart(6, "0")}` : undefined;
}

/** How a column of numbers gives times, if it can: as parts of a day, or as h, h.mm, hhmm, hhmmss or hhmmss with milliseconds. */
export function numericClock(cells: Column): Clock | undefined {
  const largest = cells.reduce<number>((most, cell) => (asNumber(cell) > most ? asNumber(cell) : most), 0);
  const digits = (factor: number) => (value: number) => {
    const all = Math.round(value * factor * 1000) / 1000;
    return Number.isInteger(value) || (factor === 1e4 && all % 100 === 0)
      ? clockText(Math.floor(all / 1e4), Math.floor(all / 100) % 100, all % 100)
      : undefined;
  };
  const partOfDay = (value: number) => {
    const seconds = Math.round(value * 86_400_000) / 1000;
    return clockText(Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60);
  };
  const read =
    largest < 1 ? partOfDay : digits(largest <= 24 ? 1e4 : largest <= 2400 ? 100 : largest <= 24e4 ? 1 : 1e-3);
  const clock: Clock = (cell) => (asNumber(cell) >= 0 ? read(asNumber(cell)) : undefined);
  const sample = sampleOf(cells, (cell) => !Number.isNaN(asNumber(cell)));
  return sample.length > 1 && sample.every(clock) ? clock : undefined;
}

/** Adds to a clock the column after it, if that holds the minutes or AM and PM. Gives each row's time. */
export function withNextColumn(times: readonly (string | undefined)[], next: Column = []) {
  const [heading, ...body] = sampleOf(next, (cell) => cell !== "");
  if (body.length > 0 && body.every((cell) => /^[ap]\.?m\.?$/i.test(String(cell)))) {
    return times.map((time, row) => time && `${time} ${next[row]}`);
  }
  if (!/^\W*min(?:ute)?s?\W*$/i.test(String(heading))) return undefined;
  return times.map((time, row) => time?.replace(":00", `:${String(next[row]).padStart(2, "0")}`));
}
