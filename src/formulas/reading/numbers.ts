import { type Cell, toCell } from "./cell";
import { isInThirtySeconds } from "./thirty-seconds";

/** What a text is worth if the decimal mark is a point, and if it is a comma. NaN where it cannot be read so. */
export interface NumberReadings {
  readonly point: number;
  readonly comma: number;
}

const UNREADABLE: NumberReadings = { point: NaN, comma: NaN };
const LONGEST_NUMBER = 400;

/** Codes are listed, since any three capitals would turn a heading such as "DAX 30" into a number. */
const CODES = "USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|HKD|SGD|INR|KRW|SEK|NOK|DKK|PLN|CZK|HUF|RUB|TRY|BRL|MXN|ZAR";
const CURRENCY = `(?:US|[ACRS]|AU|CA|HK|NZ|NT|MX)?\\p{Sc}|${CODES}|kr\\.?|Fr\\.|zł|Kč|Ft|円|元`;
const CURRENCY_BEFORE = new RegExp(`^([-+(]?) ?(?:${CURRENCY}) ?`, "u");
const CURRENCY_AFTER = new RegExp(` ?(?:${CURRENCY})(\\)?)$`, "u");

/** Groups of three digits, or India's groups of two before the last three. */
const grammar = (decimal: string, group: string) =>
  new RegExp(
    `^(\\d*|[1-9]\\d{0,2}([ '${group}])(?:(?:\\d{3}\\2)*|(?:\\d{2}\\2)+)\\d{3})` +
      `(?:[${decimal}](\\d*))?(?:e([-+]?\\d{1,4}))?$`,
    "i",
  );
const WITH_POINT = grammar(".", ",");
const WITH_COMMA = grammar(",", ".");

/** The usual cases: a whole number, and a decimal mark that cannot be a group mark. */
const WHOLE = /^-?\d{1,15}$/;
const PLAIN = /^-?(?:\d{1,15}[.,](?:\d{1,2}|\d{4,30})|0[.,]\d{3})$/;
/** Rules out most dates and times at a glance. */
const DATE_LIKE = /\d[-/:]\d/;

/** Maps the typographic and full-width forms of digits, signs and group marks to ASCII. */
const toAscii = (text: string) =>
  text
    .replace(/[\uff01-\uff5e]/g, (character) => character.normalize("NFKC"))
    .replace(/[−‐‑‒–]/g, "-")
    .replace(/[’‘ʼ´`]/g, "'")
    .replace(/\s+/g, " ");

function magnitude(digits: string, pattern: RegExp, shift: number): number {
  const match = pattern.exec(digits);
  if (!match) return NaN;
  const [, whole, , fraction = "", exponent = "0"] = match;
  if (whole === "" && fraction === "") return NaN;
  // Shifting the exponent, where dividing would round twice, makes "1.1%" exactly 0.011.
  const value = Number(`${whole.replace(/\D/g, "")}.${fraction}e${Number(exponent) + shift}`);
  return Number.isFinite(value) ? value : NaN;
}

/** Reads trimmed text under both conventions: "1,234" is 1234 or 1.234, but "0,012" and "1.234,5" have one reading. */
export function numberReadings(text: string): NumberReadings {
  if (PLAIN.test(text)) {
    const withComma = text.includes(",");
    return withComma ? { point: NaN, comma: Number(text.replace(",", ".")) } : { point: Number(text), comma: NaN };
  }
  if (WHOLE.test(text)) return { point: Number(text), comma: Number(text) };
  if (text.length > LONGEST_NUMBER || DATE_LIKE.test(text)) return UNREADABLE;

  const bare = toAscii(text).replace(/^'/, "").replace(CURRENCY_BEFORE, "$1").replace(CURRENCY_AFTER, "$1");
  const unitless = bare.replace(/ ?%(\)?)$/, "$1");
  const negative = /^(?:- ?(.*)|\( ?(.*?) ?\)|(.*\d)-)$/.exec(unitless);
  const digits = negative ? (negative[1] ?? negative[2] ?? negative[3]) : unitless.replace(/^\+ ?/, "");
  const shift = unitless === bare ? 0 : -2;
  const sign = negative ? -1 : 1;
  return { point: sign * magnitude(digits, WITH_POINT, shift), comma: sign * magnitude(digits, WITH_COMMA, shift) };
}

/**
 * The finite number in one cell, which may hold it as text in any common locale; otherwise undefined.
 * With no column to settle "1,125" or "1.125", the mark is taken for the decimal mark.
 */
export function parseNumber(value: unknown): number | undefined {
  const cell = toCell(value);
  if (typeof cell !== "string") return typeof cell === "number" && Number.isFinite(cell) ? cell : undefined;
  const { point, comma } = numberReadings(cell);
  const number = Number.isNaN(point) || Math.abs(comma) < Math.abs(point) ? comma : point;
  return Number.isNaN(number) ? undefined : number;
}

/** Whether a cell holds a number in any notation that a series may have. */
export const isNumeric = (cell: Cell): boolean =>
  typeof cell === "number" || (cell !== "" && (parseNumber(cell) !== undefined || isInThirtySeconds(cell)));
