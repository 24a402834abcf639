import type { Innovation } from "../distributions/distribution";
import type { Convexity } from "../modelling/model";
import { meanAndVariance } from "../numerics/moments";
import { SLACK } from "../parameter";
import { Refusal } from "../refusal";
import type { Init, ParameterisedModel } from "../specification";
import { measuresOf } from "./measures";
import { type Path, type Paths, pathsOf } from "./path";
import { columnsOf, meanOver, noOmega, omegasOf, rowsWithoutOmega, shiftsOf } from "./regressors";
import { bind } from "./sample";
import { structureOf } from "./structure";
import { thetaOf } from "./values";

export type { Path };

/** A model run over a series. Each array has one element for each return. */
export interface Filtered {
  readonly variances: Float64Array;
  readonly standardized: Float64Array;
  /** The long-run component, in a model that has one. */
  readonly longRun?: Float64Array;
  readonly logLikelihood: number;
  /** The state after the last return. */
  readonly next: Path;
}

/** A model with values for its parameters, in the data's units. */
export interface Process {
  readonly innovation: Innovation;
  readonly persistence: number;
  /** Undefined if there is none, as on the stationarity limit, or if it depends on regressors that are not given. */
  readonly longRunVariance: number | undefined;
  filter(returns: Float64Array): Filtered;
  /** The filter's `next` alone, sooner, and with no check that the variance stayed finite. */
  after(returns: Float64Array): Path;
  /**
   * A start without data: the given first variance if `init` is a number, else the long-run one. The path follows the
   * regressors from their first row if that is asked for, and otherwise holds them at their means.
   */
  steadyPath(followsRows?: boolean): Path;
  /** How the expected variances differ from those along a path of `expect`. */
  convexity(variances: Float64Array): Convexity | undefined;
}

/**
 * Whether a persistence is on the stationarity limit or beyond it. There a long-run variance or a half-life would measure
 * only the slack. The margin covers an optimiser that stops just short, and estimates that were rounded. With
 * more than one lag of the variance, EGARCH's betas may sum to −1 or less inside the limits.
 */
export const isOnLimit = (persistence: number, varianceLags = 1): boolean =>
  !((varianceLags > 1 ? persistence : Math.abs(persistence)) < 1 - 5 * SLACK);

export const halfLifeOf = (persistence: number): number | undefined =>
  isOnLimit(persistence) ? undefined : Math.log(0.5) / Math.log(Math.abs(persistence));

const noLevel = (advice: string) =>
  new Refusal(
    `The model's persistence is 1 or more, or within rounding of it, so it has no long-run variance to start from. ${advice}`,
  );

const NO_RETURNS = new Float64Array(0);

function filterFrom(next: Path, returns: Float64Array, burn: number, { logDensity }: Innovation): Filtered {
  const { length } = returns;
  const [variances, standardized] = [new Float64Array(length), new Float64Array(length)];
  const longRun = next.longRun === undefined ? undefined : new Float64Array(length);
  for (let t = 0; t < length; t++) {
    const { mean, variance } = next;
    const z = (returns[t] - mean) / Math.sqrt(variance);
    if (!Number.isFinite(z) || variance === Infinity) {
      throw new Refusal(
        `At these parameters the variance is zero or overflows at return ${t + 1}. ` +
          "Check that the fit belongs to this data, in the same units, and that the data vary.",
      );
    }
    variances[t] = variance;
    standardized[t] = z;
    if (longRun) longRun[t] = next.longRun ?? NaN;
    next.observe(returns[t]);
  }
  return {
    variances,
    standardized,
    longRun,
    next,
    get logLikelihood() {
      let sum = 0;
      for (let t = burn; t < length; t++) sum += logDensity(standardized[t]) - Math.log(variances[t]) / 2;
      return sum;
    },
  };
}

/** An omega_t that is not positive is refused on a row of the data. Past them it stands, or with `floorsOmega` is 0. */
export function processOf(model: ParameterisedModel, floorsOmega = false): Process {
  const { specification, parameters, sampleLength = Infinity, regressors } = model;
  const { meanRegressors = [], varianceRegressors = [] } = specification;
  const structure = structureOf(specification);
  const formulas = measuresOf(structure);
  const theta = thetaOf(structure, parameters);
  const innovation = structure.distribution.at(theta.subarray(structure.shapeOffset));
  const persistence = formulas.persistence.value(theta);

  const [shifts, given] = [shiftsOf(model), omegasOf(model)];
  const broken = rowsWithoutOmega(model);
  if (broken.length > 0 && broken[0] < (regressors?.past ?? 0)) throw noOmega(broken[0]);
  const omegas =
    floorsOmega && broken.length > 0 ? { ...given, values: given.values.map((omega) => Math.max(omega, 0)) } : given;

  function paths(init: Init, returns: Float64Array): Paths {
    const startLength = Math.min(sampleLength, returns.length);
    const varianceColumns = columnsOf(varianceRegressors, regressors, returns.length);
    const starting = { ...specification, init, burn: 0 };
    const bound = bind(starting, theta.length, {
      returns,
      startLength,
      ...meanAndVariance(returns.subarray(0, startLength)),
      meanColumns: columnsOf(meanRegressors, regressors, returns.length),
      varianceColumns,
      varianceCentres: varianceColumns.map((values) => meanOver(values, startLength || (regressors?.past ?? 0))),
    });
    bound.inputs.set(theta);
    return pathsOf(structureOf(starting), bound, shifts, omegas);
  }

  function checked(path: Path, init: Init, advice: string): Path {
    if (init === "unconditional" && !(persistence < 1 && path.variance > 0)) throw noLevel(advice);
    return path;
  }

  const { init, burn } = specification;
  return {
    innovation,
    persistence,
    get longRunVariance() {
      const at = varianceRegressors.length > 0 ? theta.with(structure.names.indexOf("omega"), omegas.mean) : theta;
      const variance = isOnLimit(persistence, specification.q) ? NaN : formulas.longRunVariance.value(at);
      return Number.isFinite(variance) ? variance : undefined;
    },
    filter(returns) {
      if (burn >= returns.length) {
        throw new Refusal(`burn=${burn} leaves none of the ${returns.length} returns. Lower it.`);
      }
      // A fit under init=unconditional chose its first variance with the rest, so that stands even on the limit.
      return filterFrom(checked(paths(init, returns).start(0), init, "Use init=sample."), returns, burn, innovation);
    },
    after: (returns) => paths(init, returns).end(),
    steadyPath(followsRows = false) {
      const advice = "Give the first variance as a number, such as init=0.0001.";
      const rule = typeof init === "number" ? init : "unconditional";
      if (rule === "unconditional" && isOnLimit(persistence, specification.q)) throw noLevel(advice);
      return checked(paths(rule, NO_RETURNS).start(followsRows ? 0 : Infinity), rule, advice);
    },
    convexity: (variances) => structure.model.convexity?.(structure.own(theta), innovation, variances),
  };
}
