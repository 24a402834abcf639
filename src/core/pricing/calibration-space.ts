// Where a calibration searches. Quotes pin down the skew alpha1·gamma1 and the persistence far better than alpha1, so
// in the model's own parameters the optimum lies along a narrow, curved valley. The search takes those two as
// coordinates in place of gamma1 and beta1, which straightens the valley, and turns their bounds into constraints.
import { boundName } from "../estimation/bounds";
import type { Bound } from "../estimation/request";
import { clamp } from "../numerics/linear";
import type { Constraint } from "../optimizers/problem";
import { SLACK } from "../parameter";
import { Refusal } from "../refusal";
import { SLOPES } from "./affine";

/** Places among the parameters, which are in the order of `SLOPES`. */
const [ALPHA, GAMMA, BETA] = [1, 2, 3];

const STATIONARY = "beta1 + alpha1·gamma1² < 1";

/** A parameter this close to a bound, for its size, is on it. */
const NEAR = 1e-8;

export const persistenceOf = (values: ArrayLike<number>): number => values[BETA] + values[ALPHA] * values[GAMMA] ** 2;

interface Range {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  /** The parameter's typical size, and that of its coordinate. */
  readonly size: number;
  readonly unit: number;
}

/** `level` is a typical variance of one step. */
function rangesOf(bounds: Readonly<Record<string, Bound>>, level: number): Range[] {
  const sigma = Math.sqrt(level);
  const defaults = {
    omega: [0, Infinity, level / 32],
    // The skew gives gamma1 only while alpha1 is above 0.
    alpha1: [1e-9 * level, Infinity, level / 32],
    gamma1: [-100 / sigma, 100 / sigma, 2 / sigma, sigma / 16],
    beta1: [0, Infinity, 1, 1 / 32],
    variance: [1e-6 * level, Infinity, level],
  };
  return SLOPES.map((name) => {
    const [least, most, size, unit = size] = defaults[name];
    const { lower: from, upper: to } = bounds[name] ?? {};
    const isSigned = name === "gamma1";
    if (to !== undefined && !isSigned && (name === "variance" ? to <= 0 : to < 0)) {
      const condition = `${name} ${name === "variance" ? ">" : "≥"} 0`;
      throw new Refusal(`The bound ${boundName(name, "upper", to)} conflicts with ${condition}. Change or remove it.`);
    }
    const lower = from !== undefined && (isSigned || from > 0) ? from : Math.min(least, to ?? Infinity);
    return { name, lower, upper: to ?? Math.max(most, lower), size, unit };
  });
}

export class CalibrationSpace {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly constraints: Constraint[] = [];
  private readonly ranges: readonly Range[];
  /** The parameter for which each coordinate stands. */
  private readonly free: readonly number[];
  /** Each parameter at the point of its range that is nearest to 0. */
  private readonly least: Float64Array;

  constructor(bounds: Readonly<Record<string, Bound>>, level: number) {
    const ranges = (this.ranges = rangesOf(bounds, level));
    this.least = Float64Array.from(ranges, ({ lower, upper }) => clamp(0, lower, upper));
    if (persistenceOf(this.least) > 1 - SLACK) {
      throw new Refusal(`The bounds conflict with the model's condition ${STATIONARY}. Loosen them.`);
    }
    const isFree = (at: number) => ranges[at].lower < ranges[at].upper && (at !== GAMMA || ranges[ALPHA].upper > 0);
    this.free = ranges.flatMap((_, at) => (isFree(at) ? [at] : []));
    const box = (at: number) =>
      at === GAMMA ? [-Infinity, Infinity] : at === BETA ? [0, 1 - SLACK] : [ranges[at].lower, ranges[at].upper];
    [this.lower, this.upper] = [0, 1].map((end) =>
      Float64Array.from(this.free, (at) => box(at)[end] / ranges[at].unit),
    );

    if (!isFree(BETA)) {
      this.require(STATIONARY, false, (values) => [
        persistenceOf(values) - (1 - SLACK),
        [0, values[GAMMA] ** 2, 2 * values[ALPHA] * values[GAMMA], 1, 0],
      ]);
    }
    for (const [side, sign] of [
      ["lower", -1],
      ["upper", 1],
    ] as const) {
      const [gamma1, beta1] = [ranges[GAMMA][side], ranges[BETA][side]];
      const weight = sign / ranges[GAMMA].unit;
      if (isFree(GAMMA)) {
        this.require(boundName("gamma1", side, gamma1), true, (values) => [
          weight * values[ALPHA] * (values[GAMMA] - gamma1),
          [0, weight * (values[GAMMA] - gamma1), weight * values[ALPHA], 0, 0],
        ]);
      }
      if (isFree(BETA) && beta1 < 1) {
        this.require(boundName("beta1", side, beta1), false, (values) => [
          sign * (values[BETA] - beta1),
          [0, 0, 0, sign, 0],
        ]);
      }
    }
  }

  /** Adds a constraint, given its excess and the slopes of that as functions of the parameters. */
  private require(name: string, linear: boolean, at: (values: Float64Array) => [number, number[]]): void {
    const gradient = (x: Float64Array, out: Float64Array) => {
      const values = this.parametersAt(x);
      this.chain(values, at(values)[1], out);
    };
    this.constraints.push({ name, linear, value: (x) => at(this.parametersAt(x))[0], gradient });
  }

  /** The point for these parameters, once they are within their bounds. */
  pointOf(wanted: readonly number[]): Float64Array {
    const values = this.ranges.map(({ lower, upper }, at) => clamp(wanted[at], lower, upper));
    // A bound on one of the two should not take the persistence far from what was wanted.
    const room = Math.max(Math.min(persistenceOf(wanted), 1 - 2 * SLACK) - this.least[BETA], 0);
    if (values[ALPHA] * values[GAMMA] ** 2 > room)
      values[ALPHA] = Math.max(room / values[GAMMA] ** 2, this.least[ALPHA]);
    const coordinate = (at: number) =>
      at === GAMMA ? values[ALPHA] * values[GAMMA] : at === BETA ? persistenceOf(wanted) : values[at];
    return Float64Array.from(this.free, (at, j) =>
      clamp(coordinate(at) / this.ranges[at].unit, this.lower[j], this.upper[j]),
    );
  }

  parametersAt(x: Float64Array): Float64Array {
    const values = this.least.slice();
    this.free.forEach((at, j) => {
      values[at] = x[j] * this.ranges[at].unit;
      if (at === GAMMA) values[GAMMA] /= values[ALPHA];
      if (at === BETA) values[BETA] -= values[ALPHA] * values[GAMMA] ** 2;
    });
    return values;
  }

  /** Turns slopes by the parameters, at these `values` of them, into slopes by the coordinates. */
  chain(values: Float64Array, slopes: ArrayLike<number>, out: Float64Array): void {
    const { free, ranges } = this;
    const [alpha1, gamma1] = [values[ALPHA], values[GAMMA]];
    const throughBeta = free.includes(BETA) ? slopes[BETA] : 0;
    const bySkew = free.includes(GAMMA) ? slopes[GAMMA] / alpha1 - 2 * gamma1 * throughBeta : 0;
    const byAlpha = slopes[ALPHA] - gamma1 * gamma1 * throughBeta - gamma1 * bySkew;
    free.forEach((at, j) => (out[j] = (at === ALPHA ? byAlpha : at === GAMMA ? bySkew : slopes[at]) * ranges[at].unit));
  }

  /** The parameters at x, with any that are on a bound put exactly there, and the names of what is active. */
  settle(x: Float64Array): { values: Float64Array; active: string[] } {
    const values = this.parametersAt(x);
    const active: string[] = [];
    for (const at of this.free) {
      const range = this.ranges[at];
      if (values[at] - range.lower > NEAR * range.size && range.upper - values[at] > NEAR * range.size) continue;
      const side = values[at] - range.lower < range.upper - values[at] ? "lower" : "upper";
      values[at] = range[side];
      active.push(boundName(range.name, side, Number(range[side].toPrecision(6))));
    }
    return { values, active: persistenceOf(values) > 1 - 2 * SLACK ? [...active, STATIONARY] : active };
  }
}
