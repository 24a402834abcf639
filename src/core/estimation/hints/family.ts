// What the hints of the GARCH family share.
import { lagNames } from "../../modelling/conditions";
import type { Values } from "../../modelling/model";
import type { Specification } from "../../specification";
import type { Box, Guesses } from "./hints";

/** A guess for any model of the family: the total weights of shocks and of past variances, and the long-run level. */
type Shape = readonly [alpha: number, beta: number, level?: number];

/** Along the ridge on which the estimates for daily returns lie. */
const USUAL: readonly Shape[] = [
  [0.02, 0.975],
  [0.06, 0.93],
  [0.1, 0.87],
  [0.16, 0.78],
  [0.2, 0.55],
  [0.25, 0.1],
];

/** The edges and corners, where the optima of short samples and of samples with outliers lie. */
const REMOTE: readonly Shape[] = [
  [0, 0.999, 0.05],
  [0, 0.9995, 8],
  [0, 0.97, 0.7],
  [0, 0.97, 1.3],
  [0, 0.8, 1.1],
  [0.005, 0.99],
  [0.02, 0.9],
  [0.04, 0.6],
  [0.05, 0],
  [0.3, 0.68],
  [0.55, 0.35],
  [0.5, 0],
  [0.95, 0.02, 8],
];

/** A total, spread over some lags. */
export const even = (total: number, count: number): number[] => Array<number>(count).fill(total / count);

/** alpha1, alpha2, … with their values. */
export const byLag = (stem: string, values: readonly number[]): Values =>
  Object.fromEntries(lagNames(stem, values.length).map((name, lag) => [name, values[lag]]));

/**
 * The guesses of a model with p and q lags. `place` receives the intercept that gives the shape's level, and the
 * weights spread over the lags; the remote guesses also try all the weight on the last lag.
 */
export function lagGuesses(
  { p, q }: Specification,
  place: (omega: number, alpha: number[], beta: number[]) => Values[],
): Guesses {
  const spread = (total: number, length: number, last: boolean): number[] =>
    Array.from({ length }, (_, lag) => (last ? (lag === length - 1 ? total : 0) : total / length));
  const guess =
    (lastAlpha: boolean, lastBeta: boolean) =>
    ([alpha, beta, level = 1]: Shape) =>
      place(level * (1 - alpha - (q && beta)), spread(alpha, p, lastAlpha), spread(beta, q, lastBeta));
  return {
    usual: USUAL.flatMap(guess(false, false)),
    remote: [
      ...REMOTE.flatMap(guess(false, false)),
      ...(q > 1 ? USUAL.flatMap(guess(false, true)) : []),
      ...(p > 1 ? USUAL.flatMap(guess(true, false)) : []),
    ],
  };
}

export type Weighted = readonly (readonly [name: string, weight: number])[];

export const unweighted = (names: readonly string[]): Weighted => names.map((name) => [name, 1]);

/**
 * The CUFGS step for coefficients whose weighted sum must stay below `room`. Each is drawn below what the earlier
 * draws and the lower bounds of the later ones leave. Returns the room that is left.
 */
export function drawWithin(room: number, terms: Weighted, box: Box): number {
  let left = terms.reduce((sum, [name, weight]) => sum - weight * box.lower(name), room);
  for (const [name, weight] of terms) {
    left -= weight * (box.draw(name, -Infinity, box.lower(name) + left / weight) - box.lower(name));
  }
  return left;
}

/** The CUFGS step for the intercept: the long-run level is then between a tenth and twice the sample's. */
export const drawIntercept = (room: number, box: Box): number =>
  box.draw("omega", 0.1 * Math.max(room, 1e-3), 2 * Math.max(room, 1e-3));
