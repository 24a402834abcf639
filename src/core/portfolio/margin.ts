// What a portfolio needs of each asset's own model.
import { residualsOf } from "../analysis/filter";
import { forecast, type ForecastSettings } from "../analysis/forecast";
import { type Path, processOf } from "../likelihood/process";
import type { ParameterisedModel } from "../specification";
import type { Task } from "../task";

/** An asset's returns, and the model of them. */
export interface Margin {
  readonly returns: Float64Array;
  readonly model: ParameterisedModel;
}

/** The standardised residuals, and Σ ln h over the days that the likelihood counts. */
export function* standardise({ returns, model }: Margin): Task<{ column: Float64Array; logVariance: number }> {
  yield;
  const { standardized, variances } = processOf(model).filter(returns);
  let logVariance = 0;
  for (let t = model.specification.burn; t < variances.length; t++) logVariance += Math.log(variances[t]);
  return { column: standardized, logVariance };
}

export const nextPath = ({ returns, model }: Margin): Path => residualsOf(returns, model).next;

/** 1, 1 + ψ₁, 1 + ψ₁ + ψ₂, …: what a shock adds to the sum of its own return and so many later ones. */
function summedResponses(margin: Margin, horizon: number): Float64Array {
  const sums = new Float64Array(horizon).fill(1);
  if (horizon === 1 || margin.model.specification.ar === 0) return sums;
  const next = nextPath(margin);
  const size = Math.sqrt(next.variance);
  const [up, down] = [next.copy(), next.copy()];
  up.observe(next.mean + size);
  down.observe(next.mean - size);
  for (let lag = 1; lag < horizon; lag++) {
    sums[lag] = sums[lag - 1] + (up.mean - down.mean) / (2 * size);
    up.expect();
    down.expect();
  }
  return sums;
}

/** The sum of an asset's coming returns. */
export interface MarginOutlook {
  readonly mean: number;
  /** What a standardised shock of 1 at each step adds to the sum. */
  readonly loadings: Float64Array;
  readonly note?: string;
}

export function* marginOutlook(margin: Margin, horizon: number, settings: ForecastSettings): Task<MarginOutlook> {
  const { means, variances, note } = yield* forecast(margin.returns, margin.model, horizon, settings);
  const responses = summedResponses(margin, horizon);
  return {
    mean: means.reduce((sum, mean) => sum + mean, 0),
    loadings: variances.map((variance, step) => Math.sqrt(variance) * responses[horizon - 1 - step]),
    note,
  };
}
