import { LIMITS } from "../limits";
import { Refusal } from "../refusal";

/** Rates are yearly, continuously compounded and decimal. */
export interface Market {
  readonly spot: number;
  readonly rate: number;
  readonly dividend: number;
  /** Steps in a year. */
  readonly periods: number;
}

/** The mean growth of the price in one step, under the pricing measure. */
export const carryOf = ({ rate, dividend, periods }: Market): number => (rate - dividend) / periods;

/** What turns an option on a forward of 1 into one in this market. */
export interface Expiry {
  readonly years: number;
  readonly forward: number;
  /** The forward, discounted. */
  readonly prepaid: number;
  /** The least time value, per unit of `prepaid`, from which a volatility is implied: 1e-7 of the spot. */
  readonly leastTimeValue: number;
}

export function expiryOf(market: Market, steps: number): Expiry {
  const { spot, dividend, periods } = market;
  const years = steps / periods;
  const prepaid = spot * Math.exp(-dividend * years);
  return { years, forward: spot * Math.exp(carryOf(market) * steps), prepaid, leastTimeValue: (1e-7 * spot) / prepaid };
}

/** The distinct maturities, shortest first. */
export const ladderOf = (steps: readonly number[]): number[] => [...new Set(steps)].sort((a, b) => a - b);

export function checkPositive(value: number, what: string): void {
  if (!(value > 0 && value < Infinity)) throw new Refusal(`${what} must be a number above 0, not ${value}.`);
}

export function checkRate(value: number, what: string): void {
  if (Math.abs(value) < 1) return;
  throw new Refusal(`${what} must be a yearly decimal between −1 and 1, not ${value}. Write 5% a year as 0.05.`);
}

export function checkSteps(steps: number): void {
  if (Number.isInteger(steps) && steps >= 1 && steps <= LIMITS.horizon) return;
  throw new Refusal(
    `steps must be whole numbers from 1 to 10,000, not ${steps}. ` +
      "They count the returns until expiry, such as trading days, and are neither years nor dates.",
  );
}

export function checkMarket({ spot, rate, dividend, periods }: Market): void {
  checkPositive(spot, "spot");
  checkRate(rate, "rate");
  checkRate(dividend, "dividend");
  checkPositive(periods, "periods");
}
