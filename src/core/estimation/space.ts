import type { Likelihood } from "../likelihood/likelihood";
import { clamp, squareMatrix } from "../numerics/linear";
import type { Parameter } from "../parameter";
import type { Constraint, Problem } from "../optimizers/problem";
import type { Limit, Restrictions } from "./restrictions";

/** The coordinates x of a search: the parameters that are neither fixed nor tied, each brought to a size near 1. */
export class Space {
  /** The place in θ of each coordinate. */
  readonly free: readonly number[];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly constraints: readonly Constraint[];
  private readonly theta: Float64Array;
  private readonly thetaGradient: Float64Array;

  constructor(
    private readonly parameters: readonly Parameter[],
    readonly restrictions: Restrictions,
  ) {
    const { lower, upper, ties, conditions } = restrictions;
    this.free = parameters.map((_, i) => i).filter((i) => lower[i] < upper[i] && !ties.some((tie) => tie.index === i));
    ({ lower: this.lower, upper: this.upper } = this.boxOf(lower, upper));
    this.theta = lower.slice();
    this.thetaGradient = new Float64Array(parameters.length);
    this.constraints = conditions.map((condition) => this.constraintOf(condition));
  }

  /** The image of a box of θ. */
  boxOf(lower: Float64Array, upper: Float64Array): { lower: Float64Array; upper: Float64Array } {
    const box = { lower: this.toPoint(lower), upper: this.toPoint(upper) };
    for (let j = 0; j < this.free.length; j++) {
      if (box.lower[j] > box.upper[j]) [box.lower[j], box.upper[j]] = [box.upper[j], box.lower[j]];
    }
    return box;
  }

  /** The point for θ, once that is inside its bounds. */
  toPoint(theta: ArrayLike<number>): Float64Array {
    const { free, restrictions } = this;
    const x = new Float64Array(free.length);
    for (let j = 0; j < free.length; j++) {
      const i = free[j];
      const { size = 1, reciprocal } = this.parameters[i];
      const value = clamp(theta[i], restrictions.lower[i], restrictions.upper[i]);
      x[j] = reciprocal ? size / value : value / size;
    }
    return x;
  }

  toTheta(x: Float64Array, theta: Float64Array = this.restrictions.lower.slice()): Float64Array {
    const { free, restrictions } = this;
    for (let j = 0; j < free.length; j++) {
      const i = free[j];
      const { size = 1, reciprocal } = this.parameters[i];
      if (!reciprocal) theta[i] = x[j] * size;
      else if (x[j] === this.lower[j]) theta[i] = restrictions.upper[i];
      else theta[i] = x[j] === this.upper[j] ? restrictions.lower[i] : size / x[j];
    }
    for (const tie of restrictions.ties) theta[tie.index] = tie.to.value(theta);
    return theta;
  }

  /** dθ/dx for one coordinate. */
  private slope(theta: Float64Array, j: number): number {
    const { size = 1, reciprocal } = this.parameters[this.free[j]];
    return reciprocal ? -(theta[this.free[j]] ** 2) / size : size;
  }

  /** Adds what acts through the ties to the derivatives by the other parameters. Only a Hessian feels their bending. */
  private untie(theta: Float64Array, gradient: Float64Array, matrix?: Float64Array, isHessian = false): void {
    const { ties } = this.restrictions;
    const size = theta.length;
    for (let at = ties.length - 1; at >= 0; at--) {
      const { index: k, to } = ties[at];
      const [slopes, bend] = [new Float64Array(size), isHessian && !to.isLinear ? squareMatrix(size) : undefined];
      to.derive(theta, slopes, bend);
      for (let i = 0; i < size; i++) {
        if (slopes[i] === 0) continue;
        gradient[i] += slopes[i] * gradient[k];
        for (let j = 0; matrix && j < size; j++) matrix[i * size + j] += slopes[i] * matrix[k * size + j];
        for (let j = 0; matrix && j < size; j++) matrix[j * size + i] += slopes[i] * matrix[j * size + k];
      }
      for (let j = 0; bend && matrix && j < bend.length; j++) matrix[j] += gradient[k] * bend[j];
    }
  }

  /** Turns derivatives by θ, which it overwrites, into derivatives by x. */
  pullBack(
    theta: Float64Array,
    gradient: Float64Array,
    out: Float64Array,
    matrix?: Float64Array,
    into?: Float64Array,
    isHessian = false,
  ) {
    const { free } = this;
    const size = theta.length;
    this.untie(theta, gradient, matrix, isHessian);
    for (let a = 0; a < free.length; a++) {
      const slope = this.slope(theta, a);
      out[a] = slope * gradient[free[a]];
      for (let b = 0; matrix && into && b <= a; b++) {
        const entry = slope * this.slope(theta, b) * matrix[free[a] * size + free[b]];
        into[a * free.length + b] = into[b * free.length + a] = entry;
      }
      const { size: unit = 1, reciprocal } = this.parameters[free[a]];
      if (isHessian && into && reciprocal) into[a * free.length + a] -= (2 * out[a] * theta[free[a]]) / unit;
    }
  }

  private constraintOf({ name, excess, slack }: Limit): Constraint {
    const { theta, thetaGradient } = this;
    const isStraight = this.restrictions.ties.every(({ index, to }) => to.isLinear || !excess.uses(index));
    return {
      name,
      linear: excess.isLinear && isStraight,
      flat: excess.isFlat && isStraight,
      // A measure that does not exist breaks the condition, and shows no way back.
      value: (x) => {
        const value = excess.value(this.toTheta(x, theta)) + slack;
        return Number.isNaN(value) ? Infinity : value;
      },
      gradient: (x, out) => {
        excess.derive(this.toTheta(x, theta), thetaGradient);
        this.pullBack(theta, thetaGradient, out);
        for (let j = 0; j < out.length; j++) if (!Number.isFinite(out[j])) out[j] = 0;
      },
    };
  }

  /** A likelihood as a function of x. */
  objectiveOf(
    likelihood: Likelihood,
  ): Pick<Required<Problem>, "value" | "gradient" | "outerProduct"> & Partial<Problem> {
    const { theta, thetaGradient } = this;
    const thetaMatrix = squareMatrix(theta.length);
    const withMatrix =
      (fill: Likelihood["outerProduct"], isHessian: boolean) =>
      (x: Float64Array, out: Float64Array, into: Float64Array) => {
        const value = fill(this.toTheta(x, theta), thetaGradient, thetaMatrix);
        this.pullBack(theta, thetaGradient, out, thetaMatrix, into, isHessian);
        return value;
      };
    return {
      value: (x) => likelihood.value(this.toTheta(x, theta)),
      gradient: (x, out) => {
        const value = likelihood.gradient(this.toTheta(x, theta), thetaGradient);
        this.pullBack(theta, thetaGradient, out);
        return value;
      },
      outerProduct: withMatrix(likelihood.outerProduct, false),
      hessian: likelihood.hessian && withMatrix(likelihood.hessian, true),
    };
  }
}
