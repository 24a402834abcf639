// The kurtosis that a fit implies, beside the sample's, as in AVt (2004). Each is the raw one: 3 for a normal variable.
import { kurtosisOf } from "../distributions/distribution";
import { isOnLimit, type Process, processOf } from "../likelihood/process";
import { sampleKurtosis } from "../numerics/moments";
import type { ParameterisedModel } from "../specification";
import type { Task } from "../task";
import { varianceRatios } from "./variance-moments";

export interface Kurtosis {
  readonly sample: number;
  /** Undefined if it does not exist, or is not known. */
  readonly implied: number | undefined;
}

export interface KurtosisComparison {
  /** Of the returns less their conditional mean. */
  readonly returns: Kurtosis;
  /** Of the standardised residuals, beside that of the errors' distribution. */
  readonly residuals: Kurtosis;
  /** Why there is no implied kurtosis of the returns, where there is none. */
  readonly note?: string;
}

/** The kurtosis of the shocks in the long run, or the sentence that says why there is none. */
function impliedBy(model: ParameterisedModel, process: Process): number | string {
  const none = (cause: string) =>
    `The fourth moment does not exist, since ${cause}, so the implied kurtosis is infinite.`;
  const unknown = (where: string) => `The implied kurtosis is not known: there is no formula for it ${where}.`;
  const errors = kurtosisOf(process.innovation);
  if (errors === Infinity) return none("nu is 4 or less");
  if (isOnLimit(process.persistence)) return none("the persistence is not below 1");
  if (Object.keys(model.parameters).some((name) => name.startsWith("variance."))) {
    return unknown("with regressors in the variance");
  }
  const ratio = varianceRatios[model.specification.model]?.(model, process);
  if (ratio === Infinity) return none("large shocks feed the variance too strongly");
  if (ratio !== undefined && Number.isFinite(ratio)) return errors * ratio;
  return unknown("delta" in model.parameters ? "at this delta and these orders" : "in this model");
}

export function* compareKurtosis(returns: Float64Array, model: ParameterisedModel): Task<KurtosisComparison> {
  const process = processOf(model);
  const { variances, standardized } = process.filter(returns);
  yield;
  const shocks = standardized.map((z, t) => z * Math.sqrt(variances[t]));
  const [implied, errors] = [impliedBy(model, process), kurtosisOf(process.innovation)];
  return {
    returns: { sample: sampleKurtosis(shocks), implied: typeof implied === "number" ? implied : undefined },
    residuals: {
      sample: sampleKurtosis(standardized.subarray(model.specification.burn)),
      implied: errors < Infinity ? errors : undefined,
    },
    note: typeof implied === "string" ? implied : undefined,
  };
}
