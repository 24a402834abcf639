import type { Parameter } from "../parameter";
import type { Specification } from "../specification";

// The linear mean: r_t − mu = Σ ar_i·(r_{t−i} − mu) + e_t, with deviations of 0 before the sample. It leads θ.

/** `intercept` names the level in a model that has a mean of its own, and keeps it within two standard deviations. */
export function meanParameters({ mean, ar }: Specification, intercept?: string): Parameter[] {
  if (mean === "zero") return [];
  const level: Parameter = { name: "mu", typical: [-0.2, 0.2], power: 1, location: true };
  return [
    intercept ? { ...level, name: intercept, bounds: [-2, 2] } : level,
    ...Array.from({ length: ar }, (_, i): Parameter => ({ name: `ar${i + 1}`, typical: [-0.3 / ar, 0.3 / ar] })),
  ];
}

/**
 * The expectation of return t given those before it. `size` is the number of the mean's parameters. If `gradient` is
 * given, its first `size` places receive the derivatives of the shock, which is the return less this expectation.
 */
export function linearMean(
  returns: ArrayLike<number>,
  t: number,
  theta: Float64Array,
  size: number,
  gradient?: Float64Array,
): number {
  if (size === 0) return 0;
  const mu = theta[0];
  let mean = mu;
  let byMu = -1;
  for (let lag = 1; lag < size; lag++) {
    const deviation = lag <= t ? returns[t - lag] - mu : 0;
    mean += theta[lag] * deviation;
    if (lag <= t) byMu += theta[lag];
    if (gradient) gradient[lag] = -deviation;
  }
  if (gradient) gradient[0] = byMu;
  return mean;
}
