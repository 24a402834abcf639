import { empirical, type RiskMeasure } from "../analysis/risk";
import { normal } from "../distributions/normal";
import { student } from "../distributions/student";
import { tailsOf } from "../distributions/tails";
import type { Dynamics } from "./correlation";
import { indexOf } from "./triangle";

/** The first two moments of a portfolio's return, by asset. */
export interface Exposure {
  /** σ = √(wᵀCw) */
  readonly deviation: number;
  /** w_i·(Cw)_i/σ², which sum to 1. */
  readonly shares: readonly number[];
  /** w_i times the asset's expected return. */
  readonly means: readonly number[];
}

export const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

export function exposureOf(weights: readonly number[], covariance: Float64Array, means: readonly number[]): Exposure {
  const parts = weights.map((own, i) => own * total(weights.map((other, j) => covariance[indexOf(i, j)] * other)));
  const variance = total(parts);
  return {
    deviation: Math.sqrt(variance),
    shares: parts.map((part) => part / variance),
    means: means.map((mean, i) => weights[i] * mean),
  };
}

/** Over one step the return is its mean plus σ times a normal or t variable of unit variance. */
export function exactRisk({ deviation, means }: Exposure, { nu }: Dynamics, level: number): RiskMeasure {
  const law = tailsOf(nu === undefined ? normal.at([]) : student.at([nu]));
  const loss = (z: number) => -(total(means) + deviation * z);
  return { valueAtRisk: loss(law.quantile(1 - level)), shortfall: loss(law.tailMean(1 - level)) };
}

export function simulatedRisk(batches: readonly Float64Array[], level: number): RiskMeasure {
  const sums = new Float64Array(total(batches.map(({ length }) => length)));
  batches.reduce((at, batch) => (sums.set(batch, at), at + batch.length), 0);
  const outcomes = empirical(sums);
  return { valueAtRisk: -outcomes.quantile(1 - level), shortfall: -outcomes.tailMean(1 - level) };
}

/** Each asset's part of a loss: its share of what is unexpected, less its own mean. At one step this is Euler's rule. */
export function allocate(loss: number, { shares, means }: Exposure): number[] {
  const unexpected = loss + total(means);
  return shares.map((share, i) => share * unexpected - means[i]);
}
