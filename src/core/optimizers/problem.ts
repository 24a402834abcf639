import type { Random } from "../numerics/random";

/** Holds where value(x) ≤ 0. It can be evaluated anywhere in the box. */
export interface Constraint {
  /** As a person would write it, such as "alpha1 + beta1 < 1". */
  readonly name: string;
  readonly linear: boolean;
  /** Set if it is not linear, but is made of linear pieces. */
  readonly flat?: boolean;
  value(x: Float64Array): number;
  /** Overwrites all of `out`. */
  gradient(x: Float64Array, out: Float64Array): void;
}

/**
 * Minimise value(x) over a box, subject to inequality constraints. The objective is asked for only at feasible points.
 * Even there it may be undefined, and is then Infinity, never NaN.
 */
export interface Problem {
  /** Either end may be infinite; lower < upper. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** A finite box inside the bounds, where the optimisers that cover the whole box should look hardest. */
  readonly region?: { readonly lower: Float64Array; readonly upper: Float64Array };
  readonly constraints: readonly Constraint[];
  /** How many terms the objective is the mean of: 1/terms is one point of log-likelihood. Defaults to 1. */
  readonly terms?: number;
  value(x: Float64Array): number;
  /** Returns the value, and overwrites `out` with the gradient. */
  gradient(x: Float64Array, out: Float64Array): number;
  /** As `gradient`, and overwrites `matrix` with the mean outer product of the terms' gradients. */
  outerProduct?(x: Float64Array, out: Float64Array, matrix: Float64Array): number;
  /** As `gradient`, and overwrites `matrix` with the exact Hessian. Offered only where that is cheap. */
  hessian?(x: Float64Array, out: Float64Array, matrix: Float64Array): number;
}

export interface Settings {
  /** The driver stops after this many; schedules, such as cooling, are spread over them. */
  readonly iterations: number;
  readonly tolerance: number;
  readonly random: Random;
  /** Whether a run has strayed to where no answer can be. The default optimiser asks now and then, and gives up. */
  readonly isLost?: (x: Float64Array) => boolean;
  /** Whether the caller knows where a run that has come this far will end. The driver then stops it, unchecked. */
  readonly isKnown?: (x: Float64Array, value: number) => boolean;
}

export interface Optimizer {
  /** As the `optimizer` option spells it. */
  readonly name: string;
  /** As a menu shows it. */
  readonly label: string;
  /** One line of help. */
  readonly description: string;
  /** What is used when the user does not say. */
  defaults(dimension: number): { starts: number; iterations: number; tolerance: number };
  /** The start is feasible, and is the optimiser's to overwrite. */
  steps(problem: Problem, start: Float64Array, settings: Settings): Steps;
}

/**
 * Yields after each iteration, and "pause" where a long iteration can be interrupted. Returns when the optimiser's own
 * stopping rule is met: `true` if it has just checked the optimality conditions at the point that it evaluated last.
 */
export type Steps = Generator<"pause" | undefined, unknown, void>;

/** `converged` only if the optimality conditions were checked and hold. */
export type Status = "converged" | "iteration limit" | "stalled";

/** The best feasible point that a run saw. */
export interface Minimum {
  readonly x: Float64Array;
  readonly value: number;
  readonly status: Status;
  readonly iterations: number;
  readonly evaluations: number;
}
