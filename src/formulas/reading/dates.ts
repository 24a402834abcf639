import { DAY_IN_MILLISECONDS, UNIX_EPOCH } from "./cell";
import { commonEraYear, inCommonEra } from "./eras";
import { monthOf } from "./months";

/** The ways in which three numbers can make a date. */
export const FIELD_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type FieldOrder = (typeof FIELD_ORDERS)[number];

/** A date as written. */
export interface WrittenDate {
  readonly fields: readonly [number, number, number];
  /** Absent where the text leaves it open, as in "01/02/2003". */
  readonly order?: FieldOrder;
  /** The time of day, and the time zone's lead over UTC, both in days. */
  readonly time: number;
  readonly zone: number;
}

const LONGEST_DATE = 80;
/** The usual forms, which need none of the work below. */
const NUMERIC_DATE = /^(\d{4}|\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d?)(?:[T ]([01]?\d|2[0-3]):([0-5]\d)(?::(\d\d))?)?$/;
/** Other ways to write a time, and the usual way for each: 20030203T0930, 11-PM, SAS's 03FEB2003:09:30, 9.30 and 下午3:00. */
const OTHER_CLOCKS = [
  [/^(\d{8})[t ](\d\d)(\d\d)(\d\d)?z?$/, "$1 $2:$3:0$4"],
  [/^(\d{8})(\d\d)(\d\d)(\d\d)?$/, "$1 $2:$3:0$4"],
  [/^(\d{4}[-/.]\d\d[-/.]\d\d|\d\d?[-/.]\d\d?[-/.]\d{4})[t _](\d\d)[-h]?(\d\d)-?(\d\d)?z?$/, "$1 $2:$3:0$4"],
  [/ (\d\d?)h(\d\d)$/, " $1:$2"],
  [/[t ](\d\d?)[- ]?([ap]\.?m\.?)$/, " $1:00$2"],
  [/(:\d\d)-([ap]m)$/, "$1$2"],
  [/^(\w{7,10}):(?=\d\d:)/, "$1 "],
  [/(\d{4},?) (?:klo |kl\. )?(\d\d?)\.(\d\d)(?:\.(\d\d))?$/, "$1 $2:$3:0$4"],
  [/ (?:上午|오전) ?([\d:]+)$/, " $1am"],
  [/ (?:下午|오후) ?([\d:]+)$/, " $1pm"],
] as const;
const CLOCK =
  /(?:t|,? )(\d\d?):(\d\d)(?::(\d{1,3}(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?(?:[a-z]{1,4})? ?(?:([-+])(\d\d):?(\d\d)?)?(?: \(.*\))?$/;
/** Ordinal endings, linking words, and the marks for year, month and day: "3rd of", "3 de", "2003M01", "2003年". */
const FILLER = /^(?:st|nd|rd|th|er|of|de|m|г|р|r|thg|thang|年|月|日|년|월|일)$/;

const isYear = (token: string) => /^\d{4}$/.test(token);
const isWord = (token: string) => !/^\d/.test(token);

type Day = Pick<WrittenDate, "fields" | "order">;
const ymd = (year: string, month: string | number, day: string | number = 1): Day => ({
  fields: [Number(year), Number(month), Number(day)],
  order: "ymd",
});

/** The Monday of a week such as 2003-W05. The first week is the one that holds 4 January. */
function isoWeek(year: number, week: number): Day | undefined {
  if (week < 1 || week > 53) return undefined;
  const sinceMonday = (new Date(Date.UTC(year, 0, 4)).getUTCDay() + 6) % 7;
  const monday = new Date(Date.UTC(year, 0, 4 - sinceMonday + 7 * (week - 1)));
  return ymd(String(monday.getUTCFullYear()), monday.getUTCMonth() + 1, monday.getUTCDate());
}

function namedMonth(tokens: string[], word: string): Day | undefined {
  const numbers = tokens.filter((token) => token !== word);
  if (numbers.length === 0 || numbers.some(isWord)) return undefined;
  const [first, second] = numbers;
  if (word === "q" && numbers.length === 2) {
    return isYear(first) ? ymd(first, 3 * Number(second) - 2) : ymd(second, 3 * Number(first) - 2);
  }
  if (word === "w" && numbers.length === 2 && isYear(first)) return isoWeek(Number(first), Number(second));
  const month = monthOf(word);
  if (numbers.length === 1) return ymd(first, month);
  return isYear(first) ? ymd(first, month, second) : ymd(second, month, first);
}

function dayOf(tokens: string[]): Day | undefined {
  // Three digits are a group of thousands, as in 1,012.05.
  if (tokens.some((token) => /^\d{3}$/.test(token))) return undefined;
  const word = tokens.find(isWord);
  if (word !== undefined) return namedMonth(tokens, word);
  const [a, b, c] = tokens;
  if (tokens.length === 3) return isYear(a) ? ymd(a, b, c) : { fields: [Number(a), Number(b), Number(c)] };
  if (tokens.length === 2) return isYear(a) ? ymd(a, b) : isYear(b) ? ymd(b, a) : undefined;
  const compact = /^(\d{4})(\d\d)(\d\d)?$/.exec(a);
  return compact ? ymd(compact[1], compact[2], compact[3]) : undefined;
}

/** Takes apart a date with or without a time, a month or a quarter. Whether the day exists is left to `serialOf`. */
export function parseDate(text: string): WrittenDate | undefined {
  const numeric = NUMERIC_DATE.exec(text);
  if (numeric) {
    return {
      fields: [Number(numeric[1]), Number(numeric[2]), Number(numeric[3])],
      order: numeric[1].length === 4 ? "ymd" : undefined,
      time: numeric[4] ? (Number(numeric[4]) * 3600 + Number(numeric[5]) * 60 + Number(numeric[6] ?? 0)) / 86_400 : 0,
      zone: 0,
    };
  }
  if (text.length > LONGEST_DATE) return undefined;
  const plain = /^[ -~]*$/.test(text) ? text : text.normalize("NFKD").replace(/\p{M}/gu, "").normalize();
  let lower = inCommonEra(plain.toLowerCase().replace(/\s+/g, " "));
  for (const [other, usual] of OTHER_CLOCKS) lower = lower.replace(other, usual);
  const clock = CLOCK.exec(lower);
  const tokens = (lower.slice(0, clock?.index).match(/\d+|\p{L}+/gu) ?? []).filter((token) => !FILLER.test(token));
  // A fourth token is the day of the week, before the date or after it.
  if (tokens.length === 4 && isWord(tokens[0])) tokens.shift();
  if (tokens.length === 4 && isWord(tokens[3])) tokens.pop();
  const day = tokens.length >= 1 && tokens.length <= 3 ? dayOf(tokens) : undefined;
  if (!day) return undefined;
  if (!clock) return { fields: day.fields, order: day.order, time: 0, zone: 0 };

  const [, hour, minute, second = "0", half, sign = "+", zoneHour = "0", zoneMinute = "0"] = clock;
  const hours = half ? (Number(hour) % 12) + (half === "p" ? 12 : 0) : Number(hour);
  if (hours > 24 || Number(minute) > 59) return undefined;
  return {
    fields: day.fields,
    order: day.order,
    time: (hours * 3600 + Number(minute) * 60 + Number(second.replace(",", "."))) / 86_400,
    zone: Number(`${sign}1`) * (Number(zoneHour) / 24 + Number(zoneMinute) / 1440),
  };
}

/**
 * The Excel serial number of a date, with its time, or NaN if there is no such day.
 * A two-digit year is put in the century that brings it nearest to `nearYear`.
 */
export function serialOf({ fields, order, time }: WrittenDate, assumed: FieldOrder, nearYear = 1990): number {
  const letters = order ?? assumed;
  const written = fields[letters === "ymd" ? 0 : 2];
  const month = fields[letters === "mdy" ? 0 : 1];
  const day = fields[letters === "dmy" ? 0 : letters === "mdy" ? 1 : 2];
  const year = written < 100 ? written + 100 * Math.round((nearYear - written) / 100) : commonEraYear(written);
  if (year < 1600 || year > 2400 || month < 1 || month > 12 || day < 1 || day > 31) return NaN;
  const moment = Date.UTC(year, month - 1, day);
  return day <= 28 || moment < Date.UTC(year, month, 1) ? moment / DAY_IN_MILLISECONDS + UNIX_EPOCH + time : NaN;
}

/** Whether text is a date under some order of its fields. */
export function isDateText(text: string): boolean {
  const date = parseDate(text);
  return date !== undefined && FIELD_ORDERS.some((order) => !Number.isNaN(serialOf(date, order)));
}
