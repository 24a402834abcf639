import { processOf } from "../likelihood/process";
import type { ParameterisedModel } from "../specification";
import { Refusal } from "../refusal";
import type { Task } from "../task";

/** The process, the state after the last return, and the standardised residuals that the likelihood counts. */
export function residualsOf(returns: Float64Array, model: ParameterisedModel, process = processOf(model)) {
  const { standardized, next } = process.filter(returns);
  if (!(next.variance > 0 && next.variance < Infinity && Number.isFinite(next.mean))) {
    throw new Refusal("At these parameters the variance is zero or overflows after the last return. Check its size.");
  }
  return { process, next, residuals: standardized.subarray(model.specification.burn) };
}

export type FilteredPart = "variances" | "standardized" | "longRun";

/** One value for each return. */
export function* filterSeries(
  returns: Float64Array,
  model: ParameterisedModel,
  part: FilteredPart,
): Task<Float64Array> {
  yield;
  const values = processOf(model).filter(returns)[part];
  if (values) return values;
  throw new Refusal(`The ${model.specification.model} model has no long-run component.`);
}

export function* logLikelihoodAt(returns: Float64Array, model: ParameterisedModel): Task<number> {
  yield;
  const { logLikelihood } = processOf(model).filter(returns);
  if (Number.isFinite(logLikelihood)) return logLikelihood;
  throw new Refusal("The data are impossible under these parameters. Check that the two are in the same units.");
}
