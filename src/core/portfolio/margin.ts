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
function summedResponses({ specification, parameters }: ParameterisedModel, horizon: number): Float64Array {
  const { ar, ma = 0 } = specification;
  const responses = new Float64Array(horizon);
  let sum = 0;
  return responses.map((_, lag) => {
    responses[lag] = lag === 0 ? 1 : lag <= ma ? parameters[`ma${lag}`] : 0;
    for (let i = 1; i <= Math.min(ar, lag); i++) responses[lag] += parameters[`ar${i}`] * responses[lag - i];
    return (sum += responses[lag]);
  });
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
  const responses = summedResponses(margin.model, horizon);
  return {
    mean: means.reduce((sum, mean) => sum + mean, 0),
    loadings: variances.map((variance, step) => Math.sqrt(variance) * responses[horizon - 1 - step]),
    note,
  };
}
