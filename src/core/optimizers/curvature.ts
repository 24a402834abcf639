import { cholesky, dot, identity, multiply, squareMatrix } from "../numerics/linear";
import { bestStep, type Linearization } from "./linearization";
import type { Iterate } from "./objective";
import type { Problem } from "./problem";
import type { QuadraticSolution } from "./quadratic";

/** A point with a matrix that stands for the objective's curvature there. */
export interface Measured extends Iterate {
  readonly matrix: Float64Array;
}

/** The exact Hessian if that is wanted and offered, else the outer product of the scores, else the identity. */
export function measure(problem: Problem, x: Float64Array, exact: boolean): Measured {
  const gradient = new Float64Array(x.length);
  const fill = (exact && problem.hessian) || problem.outerProduct;
  if (!fill) return { x, value: problem.gradient(x, gradient), gradient, matrix: identity(x.length) };
  const matrix = squareMatrix(x.length);
  return { x, value: fill.call(problem, x, gradient, matrix), gradient, matrix };
}

const RIDGE = 1e-6;

/**
 * An outer product with a slightly heavier diagonal. Where a combination of parameters has next to no effect, as SCGARCH has
 * at px = pv, the matrix is singular and would promise a gain from an absurdly long step.
 */
export function withRidge({ x, matrix }: Measured): Float64Array {
  const ridged = squareMatrix(x.length, matrix);
  for (let at = 0; at < ridged.length; at += x.length + 1) ridged[at] *= 1 + RIDGE;
  return ridged;
}

/** matrix += weight·v·vᵀ */
export function addRankOne(matrix: Float64Array, weight: number, v: Float64Array): void {
  const n = v.length;
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) matrix[i * n + j] += weight * v[i] * v[j];
}

const CONSTRAINT_STEP = 1e-4;

/** The Hessian of the Lagrangian: the objective's, and each curved constraint's times its multiplier. */
export function withConstraints(
  { lower, upper, constraints }: Problem,
  { x, matrix }: Pick<Measured, "x" | "matrix">,
  multipliers: ArrayLike<number>,
): Float64Array {
  const n = x.length;
  let sum = matrix;
  constraints.forEach((constraint, k) => {
    if (constraint.linear || constraint.flat || !(multipliers[k] > 0)) return;
    sum = squareMatrix(n, sum);
    const [probe, above, below] = [x.slice(), new Float64Array(n), new Float64Array(n)];
    for (let i = 0; i < n; i++) {
      if (lower[i] === upper[i]) continue;
      const top = (probe[i] = Math.min(x[i] + CONSTRAINT_STEP, upper[i]));
      constraint.gradient(probe, above);
      probe[i] = Math.max(x[i] - CONSTRAINT_STEP, lower[i]);
      constraint.gradient(probe, below);
      for (let j = 0; j < n; j++) {
        const half = (multipliers[k] * (above[j] - below[j])) / (top - probe[i]) / 2;
        sum[i * n + j] += half;
        sum[j * n + i] += half;
      }
      probe[i] = x[i];
    }
  });
  return sum;
}

/** A positive definite matrix. `shifted` is set if it differs along directions in which the point is free to move. */
export interface Convex {
  readonly matrix: Float64Array;
  readonly shifted: boolean;
}

const ON_CONSTRAINT = 1e-9;

/**
 * Curvature across a constraint that holds the point does not affect the step, so that is added first. If the matrix
 * is still indefinite, its diagonal is raised as by Levenberg and Marquardt.
 */
export function convexify(
  matrix: Float64Array,
  local: Linearization,
  gradient: Float64Array,
  multipliers: ArrayLike<number>,
): Convex {
  const n = gradient.length;
  const factor = squareMatrix(n);
  if (cholesky(matrix, n, factor)) return { matrix, shifted: false };
  const sizes = new Float64Array(n);
  const stiffened = squareMatrix(n, matrix);
  for (let i = 0; i < n; i++) {
    sizes[i] = Math.abs(matrix[i * n + i]) + 1e-8;
    const isHeld = gradient[i] > 0 ? local.lower[i] === 0 : local.upper[i] === 0;
    if (isHeld) stiffened[i * n + i] += 1e4 * (sizes[i] + 1);
  }
  local.rows.forEach((row, k) => {
    if (!(multipliers[k] > 0 && local.values[k] > -ON_CONSTRAINT)) return;
    const softness = row.reduce((sum, entry, i) => sum + (entry * entry) / sizes[i], 0);
    if (softness > 0) addRankOne(stiffened, 1e4 / softness, row);
  });
  if (cholesky(stiffened, n, factor)) return { matrix: stiffened, shifted: false };

  const raised = squareMatrix(n, stiffened);
  const raise = (exponent: number): Float64Array => {
    const shift = 2 ** exponent;
    for (let i = 0; i < n; i++) raised[i * n + i] = stiffened[i * n + i] + shift * sizes[i];
    return raised;
  };
  // Bisect on the exponent of the least shift that suffices. Twice that mirrors the most negative eigenvalue.
  let [low, high] = [-40, 24];
  while (high - low > 1) {
    const middle = (low + high) / 2;
    if (cholesky(raise(middle), n, factor)) high = middle;
    else low = middle;
  }
  return { matrix: raise(high + 0.5), shifted: true };
}

/** The best step under a quadratic model, with the fall in the objective that the model promises. */
export interface Proposal extends QuadraticSolution {
  readonly gain: number;
}

export function propose(local: Linearization, matrix: Float64Array, gradient: Float64Array): Proposal | undefined {
  const solution = bestStep(local, matrix, gradient);
  if (!solution) return undefined;
  const { step, multipliers } = solution;
  return { step, multipliers, gain: -dot(gradient, step) - dot(step, multiply(matrix, step)) / 2 };
}
