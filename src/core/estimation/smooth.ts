import type { Columns, Formula } from "../algebra";

/** A function of θ with derivatives. */
export interface Smooth {
  readonly isLinear: boolean;
  /** Set if it is made of linear pieces, so that it has no curvature to measure. */
  readonly isFlat?: boolean;
  uses(place: number): boolean;
  value(theta: Float64Array): number;
  /** Overwrites the gradient, and the Hessian if it is given. That may be left alone by a linear function. */
  derive(theta: Float64Array, gradient: Float64Array, hessian?: Float64Array): unknown;
}

/** constant + Σ weights·θ */
export function linear(weights: Float64Array, constant: number): Smooth {
  return {
    isLinear: true,
    uses: (place) => weights[place] !== 0,
    value: (theta) => weights.reduce((sum, weight, i) => (weight ? sum + weight * theta[i] : sum), constant),
    derive: (_theta, gradient) => gradient.set(weights),
  };
}

/** A formula whose inputs after θ are given. */
export function withInputs(formula: Formula, given: Float64Array, columns?: Columns): Smooth {
  const inputs = given.slice();
  const at = (theta: Float64Array) => (inputs.set(theta), inputs);
  return {
    isLinear: formula.isLinear,
    uses: (place) => formula.uses(place),
    value: (theta) => formula.value(at(theta), columns),
    derive: (theta, gradient, hessian) => formula.derive(at(theta), gradient, hessian, columns),
  };
}
