// The points of the charts by which a model is judged.
import { tailsOf } from "../distributions/tails";
import type { ParameterisedModel } from "../specification";
import { normalQuantile } from "../numerics/special";
import type { Task } from "../task";
import { autocorrelations, squares, sum } from "./correlation";
import { checkLags } from "./diagnostics";
import { residualsOf } from "./filter";

const TAIL_POINTS = 100;
const MIDDLE_POINTS = 300;

/** Ranks from 0: all of a short sample; of a long one, all of each tail and evenly spaced ones between. */
function plottedRanks(n: number): number[] {
  const count = Math.min(n, 2 * TAIL_POINTS + MIDDLE_POINTS);
  const spacing = (n - 2 * TAIL_POINTS) / MIDDLE_POINTS;
  return Array.from({ length: count }, (_, point) => {
    if (count === n || point < TAIL_POINTS) return point;
    if (point >= count - TAIL_POINTS) return n - count + point;
    return TAIL_POINTS + Math.floor((point - TAIL_POINTS + 0.5) * spacing);
  });
}

/** A QQ plot: the i-th smallest standardised residual against the model's quantile at (i − ½)/n. */
export function* quantilePairs(
  returns: Float64Array,
  model: ParameterisedModel,
): Task<{ theoretical: number; sample: number }[]> {
  const { process, residuals } = residualsOf(returns, model);
  yield;
  const sorted = residuals.toSorted();
  yield;
  const { quantile } = tailsOf(process.innovation);
  return plottedRanks(sorted.length).map((rank) => ({
    theoretical: quantile((rank + 0.5) / sorted.length),
    sample: sorted[rank],
  }));
}

/** Autocorrelations at one lag. Those of independent values stay within ±`band` 95% of the time. */
export interface Correlations {
  readonly lag: number;
  readonly residuals: number | undefined;
  readonly squaredResiduals: number | undefined;
  /** Of the returns about their mean: the clustering that there was to explain. */
  readonly squaredReturns: number | undefined;
  readonly band: number;
}

export function* correlogram(returns: Float64Array, model: ParameterisedModel, lags: number): Task<Correlations[]> {
  const { residuals } = residualsOf(returns, model);
  checkLags(lags, residuals.length);
  const counted = returns.subarray(model.specification.burn);
  const mean = sum(counted) / counted.length;
  const plain = yield* autocorrelations(residuals, lags);
  const after = yield* autocorrelations(squares(residuals), lags);
  const before = yield* autocorrelations(squares(counted.map((value) => value - mean)), lags);
  const band = normalQuantile(0.975) / Math.sqrt(residuals.length);
  return Array.from({ length: lags }, (_, index) => ({
    lag: index + 1,
    residuals: plain?.[index],
    squaredResiduals: after?.[index],
    squaredReturns: before?.[index],
    band,
  }));
}

/**
 * Engle and Ng's (1993) news impact curve: the next variance after each shock out to five standard deviations. It
 * starts from the long-run variance, or from the end of the data for a model that has none. With omega on its floor
 * the long-run variance is only the slack above 0, and counts as none.
 */
export function* newsImpact(
  returns: Float64Array,
  model: ParameterisedModel,
): Task<{ shock: number; variance: number }[]> {
  const { process, next } = residualsOf(returns, model);
  yield;
  const start = (process.longRunVariance ?? 0) > 1e-6 * next.variance ? process.steadyPath() : next;
  return Array.from({ length: 101 }, (_, point) => {
    const shock = ((point - 50) / 10) * Math.sqrt(start.variance);
    const path = start.copy();
    path.observe(path.mean + shock);
    return { shock, variance: path.variance };
  });
}
