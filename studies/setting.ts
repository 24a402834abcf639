// The two ways in which a study can put an estimation to an optimiser.

import type { Estimation } from "../src/core/estimation/estimation";
import { prepare } from "../src/core/estimation/prepare";
import type { FitRequest } from "../src/core/estimation/request";
import { specify } from "../src/core/likelihood/specify";
import type { Specification } from "../src/core/specification";
import { DEFAULT_SEED, type Random } from "../src/core/numerics/random";
import { LOG_2PI } from "../src/core/numerics/special";
import { minimize } from "../src/core/optimizers/driver";
import { clip } from "../src/core/optimizers/linearization";
import type { Optimizer, Problem } from "../src/core/optimizers/problem";
import { finish } from "../src/core/task";

/** A problem, and the maps between its points and the estimation's own. */
export interface Setting {
  readonly estimation: Estimation;
  readonly problem: Problem;
  enter(x: Float64Array): Float64Array;
  leave(y: Float64Array): Float64Array;
}

export interface Run {
  readonly logLikelihood: number;
  readonly parameters: Readonly<Record<string, number>>;
  readonly evaluations: number;
}

export function estimationOf(returns: Float64Array, model: Partial<Specification>, bounds: FitRequest["bounds"]) {
  const rest = { start: {}, optimizer: "auto", sampler: "auto", seed: DEFAULT_SEED, se: "robust" } as const;
  return prepare(returns, { specification: specify(model), bounds, ...rest });
}

/** As the product works: standardised returns, parameters of a size near 1, and the mean negative log-likelihood. */
export const scaled = (estimation: Estimation): Setting => ({
  estimation,
  problem: estimation.problem,
  enter: (x) => x,
  leave: (y) => y,
});

/**
 * As the papers work: the parameters in the data's units, and the objective Q = −2·L − n·ln 2π. A parameter that has a
 * magnitude is counted in multiples of it.
 */
export function unscaled(estimation: Estimation, magnitudes: Partial<Run["parameters"]> = {}): Setting {
  const { problem, space, structure, units, terms } = estimation;
  const { free } = space;
  const curved = free.find((i) => units.moves[i] || structure.parameters[i].reciprocal);
  if (curved !== undefined)
    throw new TypeError(`The search's coordinate for ${structure.names[curved]} is not linear in it.`);
  const theta = space.toTheta(space.lower);
  const magnitude = (i: number) => magnitudes[structure.names[i]] ?? 1;
  const origin = free.map((i) => units.toData(i, 0) / magnitude(i));
  const unit = free.map((i) => (units.slopes(i, theta)[i] * (structure.parameters[i].size ?? 1)) / magnitude(i));

  const enter = (x: Float64Array) => x.map((value, i) => origin[i] + unit[i] * value);
  const scratch = new Float64Array(free.length);
  const leave = (y: Float64Array) => {
    for (let i = 0; i < y.length; i++) scratch[i] = (y[i] - origin[i]) / unit[i];
    return clip(problem, scratch);
  };
  const pullBack = (gradient: Float64Array, factor: number) =>
    gradient.forEach((slope, i) => (gradient[i] = (factor * slope) / unit[i]));
  const toQ = (value: number) => -2 * estimation.logLikelihood(value) - terms * LOG_2PI;

  const inDataUnits: Problem = {
    lower: enter(problem.lower),
    upper: enter(problem.upper),
    constraints: problem.constraints.map((constraint) => ({
      ...constraint,
      value: (y) => constraint.value(leave(y)),
      gradient(y, out) {
        constraint.gradient(leave(y), out);
        pullBack(out, 1);
      },
    })),
    // One point of log-likelihood is 2 in Q.
    terms: 1 / 2,
    value: (y) => toQ(problem.value(leave(y))),
    gradient(y, out) {
      const value = problem.gradient(leave(y), out);
      pullBack(out, 2 * terms);
      return toQ(value);
    },
  };
  return { estimation, problem: inDataUnits, enter, leave };
}

/** One run, from a point of the estimation's. */
export function runFrom(
  { estimation, problem, enter, leave }: Setting,
  optimizer: Optimizer,
  start: Float64Array,
  { iterations, random }: { iterations: number; random: Random },
): Run {
  const { tolerance } = optimizer.defaults(start.length);
  const { x, evaluations } = finish(minimize(optimizer, problem, enter(start), { iterations, tolerance, random }));
  const point = leave(x);
  const logLikelihood = estimation.logLikelihood(estimation.problem.value(point));
  return { logLikelihood, parameters: estimation.valuesAt(point), evaluations };
}

export const bestRun = <T extends Pick<Run, "logLikelihood">>(runs: readonly T[]): T =>
  runs.reduce((best, run) => (run.logLikelihood > best.logLikelihood ? run : best));
