// The model's state before an option's first step.
import { residualsOf } from "../analysis/filter";
import { type Path, processOf } from "../likelihood/process";
import { Refusal } from "../refusal";
import type { ParameterisedModel, Specification } from "../specification";

/** What makes the state more than a variance and its long-run component, if anything does. */
function memoryOf({ model, ar, ma = 0, p, q, meanRegressors, varianceRegressors }: Specification): string | false {
  if (meanRegressors || varianceRegressors) return "A model with regressors";
  if (ar + ma > 0) return `An ${ar > 0 ? "AR" : ""}${ma > 0 ? "MA" : ""} mean`;
  return model === "figarch" ? "FIGARCH" : Math.max(p, q) > 1 && "A model of higher orders";
}

/** A long-run component starts at its own level. CGARCH has none on the stationarity limit, and takes the variance. */
function fromVariance(model: ParameterisedModel, variance: number): Path {
  const { specification, parameters } = model;
  const memory = memoryOf(specification);
  if (memory) {
    throw new Refusal(`${memory} depends on the past, so a variance is not enough. Give the data too.`);
  }
  const startingAt = (init: number) => processOf({ ...model, specification: { ...specification, init } });
  const level =
    specification.model === "scgarch" ? parameters.nx / (1 - parameters.px) : startingAt(variance).longRunVariance;
  return startingAt(level || variance)
    .steadyPath()
    .withVariance(variance);
}

export function startOf(returns: Float64Array | undefined, model: ParameterisedModel, variance?: number): Path {
  if (returns) {
    const { next } = residualsOf(returns, model);
    return variance === undefined ? next : next.withVariance(variance);
  }
  if (variance !== undefined) return fromVariance(model, variance);
  throw new Refusal("A price needs the coming variance. Give data, or add it as an option, such as variance=0.0001.");
}
