/** What vendors write where they have no value. */
import type { Cell } from "./cell";

/** CRSP's B and C, and the .A to .Z of SAS and Stata. */
export const isLetterCode = (cell: Cell): boolean => typeof cell === "string" && /^(?:[A-Z]|\.[A-Za-z])$/.test(cell);

/**
 * A row of nines from 99 up, −99.99% as a decimal, −998, a repeated digit as in CRSP's −66, or the least short integer.
 * −9.99 is also a market's daily limit.
 */
const CODE = /^(?:-?99+(?:\.9+)?|-9\.99+|-0\.9999|-99+[78]|-([4-8])\1+(?:\.\1+)?|-3276[78])$/;
/** Numerical programs fill gaps with 1e20 or more. */
const FILL_VALUE = 1e20;

function looksLikeCode(value: number): boolean {
  if (Math.abs(value) < 0.99) return false;
  // Seven digits, since a code may have been kept in single precision or divided by 100.
  return (Math.abs(value) >= FILL_VALUE && Number.isFinite(value)) || CODE.test(String(Number(value.toPrecision(7))));
}

/** The codes among some numbers. To be one, a number must also lie far outside the rest. NaN is passed over. */
export function missingCodesIn(numbers: Float64Array): number[] {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < numbers.length; i++) {
    if (numbers[i] < least) least = numbers[i];
    if (numbers[i] > most) most = numbers[i];
  }
  if (!looksLikeCode(least) && !looksLikeCode(most)) return [];

  const suspects = new Set<number>();
  let [low, high, sum, count] = [Infinity, -Infinity, 0, 0];
  for (const value of numbers) {
    if (Number.isNaN(value)) continue;
    if (looksLikeCode(value)) suspects.add(value);
    else [low, high, sum, count] = [Math.min(low, value), Math.max(high, value), sum + Math.abs(value), count + 1];
  }
  const isFarOutside = (code: number) => {
    const size = Math.abs(code);
    if (size < 10) return size > (size < 1 ? 1.5 : 5) * Math.max(size < 1 ? 0 : high, -low) && size > (8 * sum) / count;
    return (code < 0 && low >= 0) || (size > 1.5 * (code < 0 ? -low : high) && size > (8 * sum) / count);
  };
  return count > 1 ? [...suspects].filter(isFarOutside) : [];
}
