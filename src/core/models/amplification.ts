import { linearMean } from "./mean";
import { presampleOf } from "./presample";
import type { Structure } from "../likelihood/structure";

const NUDGE = 1e-9;

/**
 * The factor by which a small change in the first shock has grown by the last variance. A usable filter forgets, so
 * this is below 1. Where it is not, the filter is not invertible (Wintenberger, 2013): the likelihood is erratic, and
 * its peaks fit the sample by accident and vanish with the next return.
 */
export function amplification(structure: Structure, returns: Float64Array, theta: Float64Array): number {
  const { dynamics, offset } = structure;
  const lambda = dynamics.premium === undefined ? 0 : theta[dynamics.premium];
  const [plain, nudged] = [0, NUDGE].map((nudge) => {
    const recursion = dynamics.start(theta, presampleOf(structure, returns)(theta), false);
    for (let t = 0; t < returns.length; t++) {
      const shock = returns[t] - linearMean(returns, t, theta, offset) - lambda * recursion.variance;
      recursion.advance(t === 0 ? shock + nudge : shock);
    }
    return recursion.variance;
  });
  const factor = Math.abs(Math.log(nudged / plain)) / NUDGE;
  return Number.isNaN(factor) ? Infinity : factor;
}
