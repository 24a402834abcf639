import type { Cell } from "../reading/cell";
import { asNumber, isCompactDate, isShortDate, looksLikeDates, sampleOf, withCentury } from "../reading/date-line";
import { parseDate } from "../reading/dates";
import { namesDates } from "../reading/ends";
import { isNumeric } from "../reading/numbers";
import type { Column } from "./sheet";
import { type Clock, namesTimes, numericClock, withNextColumn, writtenClock } from "./time-column";

export interface DateColumn {
  readonly cells: readonly Cell[];
  /** The columns that it is made of. */
  readonly sources: readonly number[];
}

type Columns = readonly Column[];

/** Headings are looked for in this many rows. */
const HEAD = 100;
/** Of the Christian or the Buddhist era. */
const YEAR = /(?:^|\D)(?:19|20|25)\d\d(?!\d)/;
/** A column with no more different entries than this holds labels, such as a futures contract's name. */
const FEWEST_DATES = 25;

function mostly(cells: Column, test: (cell: Cell) => boolean): boolean {
  const sample = sampleOf(cells, (cell) => cell !== "");
  return sample.filter(test).length > sample.length / 2;
}

const hasHeading = (cells: readonly Cell[], test: (cell: Cell) => boolean) => cells.slice(0, HEAD).some(test);

/** Dates that are spread over columns headed year, month and perhaps day. */
function fromParts(columns: Columns): DateColumn | undefined {
  const [year, month, day] = [/^year$/i, /^month$/i, /^day$/i].map((heading) =>
    columns.findIndex((cells) => hasHeading(cells, (cell) => heading.test(String(cell)))),
  );
  if (year < 0 || month < 0) return undefined;
  const sources = day < 0 ? [year, month] : [year, month, day];
  const cells = columns[year].map((cell, i) => (cell === "" ? "" : sources.map((c) => columns[c][i]).join("-")));
  return looksLikeDates(cells) ? { cells, sources } : undefined;
}

interface Times {
  readonly index: number;
  readonly clock: Clock;
}

/** Times written as such, or else numbers: under a heading for times, or with no heading beside dates that repeat. */
function findTimes(columns: Columns): Times | undefined {
  const written = columns.findIndex((cells) => mostly(cells, (cell) => writtenClock(cell) !== undefined));
  if (written >= 0) return { index: written, clock: writtenClock };
  const followsRepeats = (index: number) => {
    const before = columns[index - 1]?.slice(0, HEAD) ?? [];
    return (
      typeof columns[index][0] === "number" &&
      new Set(before).size < before.length / 2 &&
      looksLikeDates(columns[index - 1])
    );
  };
  for (const [index, cells] of columns.entries()) {
    const clock = (hasHeading(cells, namesTimes) || followsRepeats(index)) && numericClock(cells);
    // Alone, a column headed "time" counts the observations or holds the dates.
    const isDay = (other: Column) =>
      other !== cells && (followsRepeats(index) || hasHeading(other, namesDates)) && looksLikeDates(other);
    if (clock && (columns.some(isDay) || fromParts(columns))) return { index, clock };
  }
  return undefined;
}

/** The dates, joined with the times of day if there are any. */
function withTimes(columns: Columns, dates: DateColumn, times: Times | undefined): DateColumn {
  if (!times) return dates;
  const alone = columns[times.index].map(times.clock);
  const joined = withNextColumn(alone, columns[times.index + 1]);
  const cells = dates.cells.map((cell, i) => {
    const time = (joined ?? alone)[i];
    if (!time || cell === "" || cell === 0) return cell;
    if (Number.isNaN(asNumber(cell)) || String(cell).length === 8)
      return String(cell).includes(":") ? cell : `${cell} ${time}`;
    if (isShortDate(asNumber(cell))) return `${withCentury(asNumber(cell))} ${time}`;
    return Number.isInteger(asNumber(cell)) ? asNumber(cell) + (parseDate(`2000-01-01 ${time}`)?.time ?? 0) : cell;
  });
  return { cells, sources: [...dates.sources, times.index, ...(joined ? [times.index + 1] : [])] };
}

/** Dates written as such come first, then numbers under a heading for dates, then a first column that counts. */
function findDateColumn(columns: Columns): DateColumn | undefined {
  const times = findTimes(columns);
  const candidates = [...columns.keys()].filter((index) => index !== times?.index && looksLikeDates(columns[index]));
  const isWritten = (index: number) => mostly(columns[index], (cell) => typeof cell === "string" && cell !== "");
  const isNamed = (index: number) => hasHeading(columns[index], namesDates);
  const datesAt = (index: number) => withTimes(columns, { cells: columns[index], sources: [index] }, times);

  const written = candidates.filter(isWritten);
  if (written.length > 0) return datesAt(written.find(isNamed) ?? written[0]);
  const parts = fromParts(columns);
  if (parts) return withTimes(columns, parts, times);

  const filled = [...columns.keys()].filter((index) => columns[index].some((cell) => cell !== ""));
  // Dates that cannot be read are passed on to be refused, since they may run newest first.
  const isUnread = (index: number) => {
    const sign = isNamed(index) ? /\d.*\d/ : YEAR;
    const isDoubtful = (cell: Cell) => typeof cell === "string" && sign.test(cell) && !isNumeric(cell);
    const changes = () => new Set(sampleOf(columns[index], isDoubtful)).size > FEWEST_DATES;
    return index !== times?.index && mostly(columns[index], isDoubtful) && changes();
  };
  // In a panel without headings, the tickers come before the dates.
  const first = filled.find((c) => mostly(columns[c], isNumeric));
  const areDays = (c: number) => mostly(columns[c], (cell) => isCompactDate(asNumber(cell), 8));
  const index =
    candidates.find(isNamed) ??
    filled.find(isUnread) ??
    candidates.find((c) => c === filled[0] || (c === first && areDays(c)));
  return index === undefined || filled.length < 2 ? undefined : datesAt(index);
}

/**
 * The dates for each column. A table has one column of them, unless it is blocks side by side, as Bloomberg's and
 * Refinitiv's add-ins write them. A new block begins at dates that follow an empty column or repeat the first heading.
 */
export function datesByColumn(columns: Columns): (DateColumn | undefined)[] {
  let dates = findDateColumn(columns);
  if (!dates) return [];
  const [first] = dates.sources;
  const heading = columns[first].slice(0, HEAD).findLast(namesDates);
  const beginsBlock = (cells: Column, index: number) => {
    const followsGap = columns[index - 1].every((cell) => cell === "");
    const isWritten = () => mostly(cells, (cell) => typeof cell === "string");
    return (hasHeading(cells, (cell) => cell === heading) || (followsGap && isWritten())) && looksLikeDates(cells);
  };
  return columns.map((cells, index) => {
    if (index > first + 1 && beginsBlock(cells, index)) dates = { cells, sources: [index] };
    return dates;
  });
}
