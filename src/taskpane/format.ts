// How the pane writes numbers and dates. A point is the decimal sign, as in the messages and in options text.
import { DAY_IN_MILLISECONDS, UNIX_EPOCH } from "../formulas/reading/cell";
import { showCount } from "../formulas/values";

const withMinus = (text: string): string => text.replace(/^-/, "−");

/** To so many significant digits, with an exponent only where the number is very small or very large. */
export function significant(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size < 1e-3 || size >= 1e6) return withMinus(value.toExponential(digits - 1).replace("e+", "e"));
  return withMinus(size >= 10 ** digits - 0.5 ? value.toFixed(0) : value.toPrecision(digits));
}

/** As `significant`, without trailing zeros: for axes and narrow fields. */
export const brief = (value: number, digits = 3): string =>
  significant(value, digits).replace(/(\.\d*[1-9])0+(?=e|$)|\.0+(?=e|$)/, "$1");

export const decimals = (value: number, places: number): string => withMinus(value.toFixed(places));

export const percent = (share: number, digits = 3): string => `${brief(100 * share, digits)}%`;

/** "41,250", or "41.25" for a small amount. */
export function money(amount: number): string {
  const size = Math.abs(amount);
  return (amount < 0 ? "−" : "") + (size < 100 ? size.toFixed(2) : showCount(Math.round(size)));
}

export const pValue = (p: number): string => (p < 0.001 ? "<0.001" : p.toFixed(3));

/** "p = 0.123" or "p < 0.001", for a sentence. */
export const pPhrase = (p: number): string => (p < 0.001 ? "p < 0.001" : `p = ${pValue(p)}`);

/** "1 gap", "1,974 returns" */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${showCount(count)} ${count === 1 ? one : many}`;

export function duration(milliseconds: number): string {
  if (milliseconds < 999.5) return `${Math.max(1, Math.round(milliseconds))} ms`;
  const seconds = milliseconds / 1000;
  if (seconds < 90) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export const unixSeconds = (serial: number): number => ((serial - UNIX_EPOCH) * DAY_IN_MILLISECONDS) / 1000;

/** "3 Jan 2018". Setting up an Intl.DateTimeFormat would hold up the opening of the pane. */
export const dateText = (serial: number): string =>
  new Date(Math.round(1000 * unixSeconds(serial))).toUTCString().slice(5, 16).replace(/^0/, "");

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
