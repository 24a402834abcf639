import type { Innovation } from "../distributions/distribution";
import { brokenLimit, SLACK } from "../parameter";
import { Refusal } from "../refusal";
import { linearMean } from "../models/mean";
import type { Convexity, Presample, Recursion } from "../models/model";
import { presampleOf } from "../models/presample";
import type { ParameterisedModel } from "../specification";
import { type Structure, structureOf } from "./structure";

/** A model's state between two returns. */
export class Path {
  /** The mean and variance of the coming return. */
  mean = NaN;
  variance = NaN;

  /** `recent` holds the last returns, oldest first, as many as the mean looks back on. */
  constructor(
    private readonly structure: Structure,
    private readonly theta: Float64Array,
    private readonly recursion: Recursion,
    private readonly recent: number[],
  ) {
    this.look();
  }

  /** The long-run component of the variance, in a model that has one. */
  get longRun(): number | undefined {
    return this.recursion.longRun;
  }

  observe(value: number): void {
    this.recursion.advance(value - this.mean);
    this.remember(value);
  }

  /** Steps past a return that is not yet known, putting expectations in place of its effects. */
  expect(): void {
    this.recursion.advanceInExpectation();
    this.remember(this.mean);
  }

  copy(): Path {
    return new Path(this.structure, this.theta, this.recursion.copy(), this.recent.slice());
  }

  private remember(value: number): void {
    const { ar } = this.structure.specification;
    if (ar && this.recent.push(value) > ar) this.recent.shift();
    this.look();
  }

  private look(): void {
    const { structure, theta, recent } = this;
    const { premium } = structure.dynamics;
    this.variance = this.recursion.variance;
    this.mean = linearMean(recent, recent.length, theta, structure.offset);
    if (premium !== undefined) this.mean += theta[premium] * this.variance;
  }
}

/** A model run over a series. Each array has one element for each return. */
export interface Filtered {
  readonly variances: Float64Array;
  readonly standardized: Float64Array;
  /** SCGARCH's long-run component x. */
  readonly longRun?: Float64Array;
  readonly logLikelihood: number;
  /** The state after the last return. */
  readonly next: Path;
}

/** A model with values for its parameters, in the data's units. */
export interface Process {
  readonly innovation: Innovation;
  readonly persistence: number;
  /** Undefined if there is none, as on the stationarity limit. */
  readonly longRunVariance: number | undefined;
  filter(returns: Float64Array): Filtered;
  /** A start for a simulation without data: the given first variance if `init` is a number, else the long-run one. */
  steadyPath(): Path;
  convexity(horizon: number): Convexity | undefined;
}

const SUM_TOLERANCE = 1e-6;

/**
 * Whether a persistence is on the stationarity limit or beyond it. There a long-run variance or a half-life would measure
 * only the slack. The margin covers an optimiser that stops just short, and estimates that were rounded.
 */
export const isOnLimit = (persistence: number): boolean => !(Math.abs(persistence) < 1 - 5 * SLACK);

/** θ from named values, refusing any that are missing, unknown or outside the model. */
function readParameters({ parameters, dynamics, model }: Structure, values: ParameterisedModel["parameters"]) {
  const names = parameters.map(({ name }) => name);
  const missing = names.find((name) => !Number.isFinite(values[name]));
  const unknown = Object.keys(values).find((name) => !names.includes(name));
  if (missing || unknown) {
    const fault = missing ? `has no number for ${missing}` : `has ${unknown}, which is not a parameter of its model`;
    throw new Refusal(`The fit ${fault}. This ${model.label} model takes ${names.join(", ")}.`);
  }
  const theta = Float64Array.from(names, (name) => values[name]);
  const broken =
    parameters.map((parameter, i) => brokenLimit(parameter, theta[i])).find(Boolean) ??
    dynamics.conditions.find((condition) => {
      const excess = condition.positivity ? condition.excess(theta) : -1;
      return condition.slack ? excess >= 0 : excess > 0;
    })?.name;
  if (broken) throw new Refusal(`The fit's parameters break the condition ${broken}. Change them so that it holds.`);
  const sum = dynamics.sumToOne?.reduce((total, index) => total + theta[index], 0) ?? 1;
  if (Math.abs(sum - 1) > SUM_TOLERANCE) {
    const terms = dynamics.sumToOne?.map((index) => names[index]).join(" + ");
    throw new Refusal(`${model.label} needs ${terms} = 1, but the sum is ${sum}. Change them, or use model garch.`);
  }
  return theta;
}

export function processOf({ specification, parameters, sampleLength }: ParameterisedModel): Process {
  const structure = structureOf(specification);
  const { dynamics } = structure;
  const theta = readParameters(structure, parameters);
  const innovation = structure.innovation(theta);

  const noLevel = (advice: string) =>
    new Refusal(
      `The model's persistence is 1 or more, or within rounding of it, so it has no long-run variance to start from. ${advice}`,
    );

  function pathFrom(presample: Presample, advice: string): Path {
    const path = new Path(structure, theta, dynamics.start(theta, presample, false), []);
    if (presample.rule === "unconditional" && !(dynamics.persistence(theta) < 1 && path.variance > 0)) {
      throw noLevel(advice);
    }
    return path;
  }

  function filter(returns: Float64Array): Filtered {
    const { length } = returns;
    if (specification.burn >= length) {
      throw new Refusal(`burn=${specification.burn} leaves none of the ${length} returns. Lower it.`);
    }
    // A fit under init=unconditional chose its first variance with the rest, so that stands even on the limit.
    const next = pathFrom(presampleOf(structure, returns.subarray(0, sampleLength))(theta), "Use init=sample.");
    const [variances, standardized] = [new Float64Array(length), new Float64Array(length)];
    const longRun = next.longRun === undefined ? undefined : new Float64Array(length);
    let logLikelihood = 0;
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
      if (t >= specification.burn) logLikelihood += innovation.logDensity(z) - Math.log(variance) / 2;
      next.observe(returns[t]);
    }
    return { variances, standardized, longRun, logLikelihood, next };
  }

  const { init } = specification;
  return {
    innovation,
    get persistence() {
      return dynamics.persistence(theta);
    },
    get longRunVariance() {
      return isOnLimit(dynamics.persistence(theta)) ? undefined : dynamics.longRunVariance(theta);
    },
    filter,
    steadyPath() {
      const advice = "Give the first variance as a number, such as init=0.0001.";
      if (typeof init === "number") return pathFrom({ rule: "first", variance: init }, advice);
      if (isOnLimit(dynamics.persistence(theta))) throw noLevel(advice);
      return pathFrom({ rule: "unconditional" }, advice);
    },
    convexity: (horizon) => dynamics.convexity?.(theta, horizon),
  };
}
