// Prices here are undiscounted and per unit of the forward. `moneyness` is strike/forward, and `spread` is the
// standard deviation of the log price at expiry.
import { clamp } from "../numerics/linear";
import { normalCdf } from "../numerics/special";

/** A European option on a forward of 1. */
export interface Valuation {
  /** The cheaper of the call and the put. Parity gives the other. */
  readonly timeValue: number;
  /** The call's first and second derivatives by the forward. */
  readonly delta: number;
  readonly gamma: number;
  /** The standard error of a simulated price. */
  readonly error?: number;
}

/** Rounding or sampling error can carry a figure just past what no-arbitrage allows. */
export const withinBounds = (moneyness: number, { timeValue, delta, gamma, error }: Valuation): Valuation => ({
  timeValue: clamp(timeValue, 0, Math.min(1, moneyness)),
  delta: clamp(delta, 0, 1),
  gamma: Math.max(gamma, 0),
  error,
});

const ROOT_2PI = Math.sqrt(2 * Math.PI);

export const normalDensity = (z: number): number => Math.exp((-z * z) / 2) / ROOT_2PI;

const upperScore = (moneyness: number, spread: number): number => spread / 2 - Math.log(moneyness) / spread;

/** The derivative of either price by the spread. */
export const vega = (moneyness: number, spread: number): number => normalDensity(upperScore(moneyness, spread));

export function timeValueAt(moneyness: number, spread: number): number {
  const [d, side] = [upperScore(moneyness, spread), moneyness < 1 ? -1 : 1];
  return side * (normalCdf(side * d) - moneyness * normalCdf(side * (d - spread)));
}

export function blackScholes(moneyness: number, spread: number): Valuation {
  const d = upperScore(moneyness, spread);
  return { timeValue: timeValueAt(moneyness, spread), delta: normalCdf(d), gamma: normalDensity(d) / spread };
}

/** Within this share of its upper bound, a price has too few digits left to tell one spread from another. */
const SATURATED = 1e-10;

/**
 * The spread that gives this time value, if one does. The logarithm of the price is concave in the spread, so Newton's
 * method rises to the root without overshooting. It starts from two bounds on b = price/√moneyness, with x the log
 * moneyness: b ≤ spread/√(2π), and b ≤ exp(−x²/2·spread²).
 */
export function impliedSpread(moneyness: number, timeValue: number): number | undefined {
  if (!(timeValue > 0 && timeValue < Math.min(1, moneyness) * (1 - SATURATED))) return undefined;
  const b = timeValue / Math.sqrt(moneyness);
  let spread = Math.max(b * ROOT_2PI, Math.abs(Math.log(moneyness)) / Math.sqrt(-2 * Math.log(b)));
  for (let iteration = 0; iteration < 100; iteration++) {
    const reached = timeValueAt(moneyness, spread);
    const step = (Math.log(timeValue / reached) * reached) / vega(moneyness, spread);
    if (!Number.isFinite(step)) return undefined;
    spread += step;
    if (step < 1e-8 * spread) break;
  }
  return spread;
}
