import { Refusal } from "../refusal";
import type { Task } from "../task";
import { type Dynamics, filterCorrelation, type Shocks } from "./correlation";
import { unit } from "./triangle";

export interface CovarianceForecast {
  /** Q for the coming day. */
  readonly next: Float64Array;
  /** Of the sums of the coming returns. */
  readonly covariance: Float64Array;
}

/**
 * Sums H over the steps for which each asset has `loadings`. At step k the correlations are
 * S + (a + b)^(k − 1)·(R − S), where R is the coming day's (Engle and Sheppard, 2001).
 */
export function* forecastCovariance(
  shocks: Shocks,
  dynamics: Dynamics,
  loadings: readonly Float64Array[],
): Task<CovarianceForecast> {
  const { target } = shocks;
  const next = yield* filterCorrelation(shocks, dynamics);
  const coming = unit(next, loadings.length);
  if (!coming.every(Number.isFinite)) {
    throw new Refusal("At these values of a and b the coming correlations do not exist. Keep a + b below 1.");
  }
  const decay = loadings[0].map((_, step) => (dynamics.a + dynamics.b) ** step);
  const covariance = new Float64Array(target.length);
  for (let i = 0, at = 0; i < loadings.length; i++) {
    for (let j = 0; j <= i; j++, at++) {
      const [first, second, gap] = [loadings[i], loadings[j], coming[at] - target[at]];
      for (let k = 0; k < decay.length; k++) covariance[at] += first[k] * second[k] * (target[at] + decay[k] * gap);
    }
    yield;
  }
  return { next, covariance };
}
