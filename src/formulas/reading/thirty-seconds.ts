/** Bond prices in points and 32nds: 111'07, 111-07+, 111'072 or 111 7/32. Read as decimals, they jump at every point. */
import type { Cell } from "./cell";

/** A final s marks a settlement. With a colon, the points are too many to be an hour. */
const TICKS = /^(?![12]\d:)([1-9]\d{1,2})['’′^:-]([0-2]\d|3[01])(?:['’]?(\d)|(\+)|\.(\d+)|([¼½¾]))?s?$/;
const FRACTION = /^([1-9]\d{1,2})[ -](\d\d?(?:\.\d+)?)\/(2|4|8|16|32|64)$/;
/** This is also how the Swiss group thousands. */
const AMBIGUOUS = /^\d+['’]\d{3}$/;
const FEWEST_TO_TELL = 30;

export const READ_AS_32NDS = "The prices were read as points and 32nds.";

export const isInThirtySeconds = (cell: Cell): boolean =>
  typeof cell === "string" && (TICKS.test(cell) || FRACTION.test(cell));

/**
 * The part of a 32nd that a third digit stands for. Cash markets count eighths, from 0 to 7, and may write 4 as +.
 * Futures exchanges give the first decimal of the eighth, so that 2 is a quarter and 5 a half, and there is no 4.
 */
function eighthsFor(digits: readonly number[]): (digit: number) => number {
  if (digits.includes(4) && !digits.includes(8)) return (digit) => (digit < 8 ? digit / 8 : NaN);
  return (digit) => (digit % 5 === 4 ? NaN : Math.ceil(digit * 0.8) / 8);
}

/** The value of each cell that is in 32nds, if the line as a whole is written so. */
export function thirtySecondsIn(cells: readonly Cell[]): ((cell: Cell) => number) | undefined {
  const texts: string[] = [];
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    if (typeof cell !== "string" || !(cell[0] >= "1" && cell[0] <= "9") || /^\d+$/.test(cell)) continue;
    if (texts.push(cell) === FEWEST_TO_TELL && !texts.some(isInThirtySeconds)) return undefined;
  }
  const quoted = texts.filter(isInThirtySeconds);
  if (quoted.length < 2 || quoted.length < 0.9 * texts.length) return undefined;
  const digits = quoted.map((text) => (text.endsWith("+") ? 4 : Number(TICKS.exec(text)?.[3])));
  if (quoted.every((text) => AMBIGUOUS.test(text))) {
    const areQuarters = digits.every((digit) => [0, 2, 5, 7].includes(digit));
    if (digits.includes(9) || quoted.length < (areQuarters ? 5 : FEWEST_TO_TELL)) return undefined;
  }
  const eighths = eighthsFor(digits);
  return (cell) => {
    const fraction = FRACTION.exec(String(cell));
    if (fraction) return Number(fraction[1]) + Number(fraction[2]) / Number(fraction[3]);
    const match = TICKS.exec(String(cell));
    if (!match) return typeof cell === "number" || /^\d+$/.test(String(cell)) ? Number(cell) : NaN;
    const [, points, ticks, digit, plus, decimals = "0", quarter] = match;
    const part = digit
      ? eighths(Number(digit))
      : plus
        ? 0.5
        : quarter
          ? ("¼½¾".indexOf(quarter) + 1) / 4
          : Number(`0.${decimals}`);
    return Number(points) + (Number(ticks) + part) / 32;
  };
}

/**
 * Prices such as 111.07 whose decimals never pass .31, though they cross several points, are in 32nds too. Gives
 * their true values, or undefined for any other prices.
 */
export function fromDecimalThirtySeconds(prices: Float64Array): Float64Array | undefined {
  const thousandths = (price: number) => Math.round((price % 1) * 1000);
  const couldBe = (price: number) =>
    price >= 50 && price < 250 && thousandths(price) < 320 && Math.abs((price % 1) * 1000 - thousandths(price)) < 1e-6;
  if (prices.length < FEWEST_TO_TELL || !prices.every(couldBe)) return undefined;
  const ticks = new Set(prices.map((price) => Math.floor(thousandths(price) / 10)));
  if (ticks.size < 16 || new Set(prices.map(Math.floor)).size < 2) return undefined;
  const eighths = eighthsFor(Array.from(prices, (price) => thousandths(price) % 10));
  const values = prices.map(
    (price) => Math.floor(price) + (Math.floor(thousandths(price) / 10) + eighths(thousandths(price) % 10)) / 32,
  );
  return values.some(Number.isNaN) ? undefined : values;
}
