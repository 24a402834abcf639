import { dot } from "../numerics/linear";
import { randomStream } from "../numerics/random";
import { auto } from "../optimizers/auto";
import { minimize } from "../optimizers/driver";
import type { Minimum, Problem, Settings } from "../optimizers/problem";
import { finish } from "../task";
import type { Dynamics } from "./correlation";
import type { Pass } from "./pass";
import type { Plan } from "./plan";
import type { Region } from "./region";

/** A likelihood of step two, whose passes may be divided among threads. */
export interface Likelihood {
  /** The days that it counts, and how many likelihoods it sums on each: its pairs, or else 1. */
  readonly days: number;
  readonly parts: number;
  /** Whether its passes give the Hessian. */
  readonly isCurved: boolean;
  at(dynamics: Dynamics): Plan<Pass>;
}

/** The objective, which is the negative mean of the likelihood's terms, in the region's coordinates. */
export interface Reading {
  readonly value: number;
  readonly gradient: Float64Array;
  /** The mean outer product of the days' scores. */
  readonly outer: Float64Array;
  readonly hessian?: Float64Array;
}

function readingOf(pass: Pass, x: Float64Array, region: Region, { days, parts }: Likelihood): Reading {
  const { free } = region;
  const n = free.length;
  const slopes = region.slopesAt(x).map((slope) => slope / parts);
  const [gradient, outer] = [new Float64Array(n), new Float64Array(n * n)];
  const { scores, hessian } = pass;
  for (let j = 0; j < n; j++) {
    const own = scores[free[j]];
    gradient[j] = (-slopes[j] * own.reduce((sum, score) => sum + score, 0)) / days;
    for (let k = 0; k < n; k++) outer[j * n + k] = (slopes[j] * slopes[k] * dot(own, scores[free[k]])) / days;
  }
  const curvature = (second: Float64Array) =>
    outer.map((_, at) => {
      const [j, k] = [Math.floor(at / n), at % n];
      const bend = j === k && free[j] === 2 ? (-2 * gradient[j]) / x[j] : 0;
      return bend - (slopes[j] * slopes[k] * parts * second[3 * free[j] + free[k]]) / days;
    });
  const isDefined = Number.isFinite(pass.value) && outer.every(Number.isFinite);
  const value = isDefined ? -pass.value / (days * parts) : Infinity;
  return { value, gradient, outer, hessian: hessian && curvature(hessian) };
}

/** Thrown through the optimiser when it asks for a point that has not been read. */
class Unread {
  constructor(readonly x: Float64Array) {}
}

const ITERATIONS = 200;
/** On the fall in the objective that a further step promises. It leaves a ten-thousandth of a standard error. */
const TOLERANCE = 1e-13;

/**
 * A likelihood as a problem for the optimisers. They expect an answer at once, and a pass may take all the workers a
 * second. So a climb is abandoned at each new point, and begun again once that has been read: the optimiser is
 * deterministic, and on three parameters its own work is nothing beside a pass.
 */
export class Surface {
  private readonly readings = new Map<string, Reading>();
  private readonly problem: Problem;

  constructor(
    readonly likelihood: Likelihood,
    readonly region: Region,
  ) {
    const known = (x: Float64Array): Reading => {
      const reading = this.readings.get(x.join());
      if (reading) return reading;
      throw new Unread(x.slice());
    };
    const filling = (part?: "outer" | "hessian") => (x: Float64Array, out: Float64Array, matrix?: Float64Array) => {
      const reading = known(x);
      out.set(reading.gradient);
      if (part) matrix?.set(reading[part] ?? []);
      return reading.value;
    };
    this.problem = {
      lower: region.lower,
      upper: region.upper,
      constraints: region.constraints,
      terms: likelihood.days,
      value: (x) => known(x).value,
      gradient: filling(),
      outerProduct: filling("outer"),
      hessian: likelihood.isCurved ? filling("hessian") : undefined,
    };
  }

  *read(x: Float64Array): Plan<Reading> {
    const { likelihood, region, readings } = this;
    const reading =
      readings.get(x.join()) ?? readingOf(yield* likelihood.at(region.dynamicsAt(x)), x, region, likelihood);
    readings.set(x.join(), reading);
    return reading;
  }

  *climb(start: Float64Array, isKnown?: Settings["isKnown"]): Plan<Minimum> {
    for (;;) {
      const settings = { iterations: ITERATIONS, tolerance: TOLERANCE, random: randomStream(0, 0), isKnown };
      try {
        return finish(minimize(auto, this.problem, start.slice(), settings));
      } catch (reason) {
        if (!(reason instanceof Unread)) throw reason;
        yield* this.read(reason.x);
      }
    }
  }
}
