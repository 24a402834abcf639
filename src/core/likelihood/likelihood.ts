import { growthOf, log, minus, type Objective, objectiveOf, type Program, times, unpack } from "../algebra";
import { equationsOf } from "./equations";
import { type Bound, symbolsOf } from "./sample";
import { perStructure, type Structure } from "./structure";

/** A mean over the returns as a function of θ; Infinity where it does not exist. See `Problem`. */
export interface Likelihood {
  value(theta: Float64Array): number;
  gradient(theta: Float64Array, out: Float64Array): number;
  outerProduct(theta: Float64Array, out: Float64Array, matrix: Float64Array): number;
  hessian?(theta: Float64Array, out: Float64Array, matrix: Float64Array): number;
}

/** The Hessian's program grows as parameters² × lags. Beyond this many, compiling it costs more than it saves. */
const MOST_FOR_HESSIAN = 16;

const likelihoodPrograms = perStructure((structure) => {
  const { theta, length, terms, counted } = symbolsOf(structure);
  const { variance, z } = equationsOf(structure).alongSample();
  const logDensity = structure.distribution.logDensity(z, theta.slice(structure.shapeOffset));
  const term = times(counted, minus(log(variance), times(2, logDensity)));
  return objectiveOf(length, term, theta, { factor: 1 / 2, divisor: terms });
});

const growthPrograms = perStructure((structure) => {
  const { theta, length } = symbolsOf(structure);
  return objectiveOf(length, growthOf(equationsOf(structure).alongSample().state.level), theta, { divisor: length });
});

function onSample(objective: Objective, size: number, { inputs, columns }: Bound): Likelihood {
  const run = (program: () => Program) => (theta: Float64Array, out?: Float64Array, matrix?: Float64Array) => {
    for (let i = 0; i < size; i++) inputs[i] = theta[i];
    return unpack(program().run(inputs, columns), out, matrix);
  };
  return {
    value: run(objective.value),
    gradient: run(objective.gradient),
    outerProduct: run(objective.outerProduct),
    hessian: size <= MOST_FOR_HESSIAN ? run(objective.hessian) : undefined,
  };
}

/** The mean negative log-likelihood. */
export const likelihoodOf = (structure: Structure, sample: Bound): Likelihood =>
  onSample(likelihoodPrograms(structure), structure.names.length, sample);

/**
 * The mean logarithm of the factor by which the filter passes on an error in the variance. A usable filter forgets, so
 * this is below 0. Where it is not, the filter is not invertible (Wintenberger, 2013): the likelihood is erratic, and
 * its peaks fit the sample by accident and vanish with the next return.
 */
export const errorGrowthOf = (structure: Structure, sample: Bound): Likelihood =>
  onSample(growthPrograms(structure), structure.names.length, sample);
