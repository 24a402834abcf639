import { measure, type Measured } from "../optimizers/curvature";
import type { Task } from "../task";
import type { Estimation } from "./estimation";
import { hasCorners } from "./hints";

/** As a share of the distance over which one term's score changes by its own size. */
const NARROW = 1e-5;

/** The change in the gradient across a step either side of x; one-sided where a bound or the domain is in the way. */
function differenced({ problem }: Estimation, { x, gradient }: Measured, j: number, step: number): Float64Array {
  const [above, below] = [step, -step].map((move) => {
    const [probe, slopes] = [x.slice(), new Float64Array(x.length)];
    probe[j] += move;
    const isInside = probe[j] >= problem.lower[j] && probe[j] <= problem.upper[j];
    return isInside && problem.gradient(probe, slopes) < Infinity
      ? { at: probe[j], slopes }
      : { at: x[j], slopes: gradient };
  });
  return above.slopes.map((slope, i) => (slope - below.slopes[i]) / (above.at - below.at));
}

/**
 * The Hessian of the objective, exact where the likelihood offers it and otherwise from its analytic gradient. Rows
 * and columns of `held` coordinates are not meaningful.
 *
 * Where a shock of 0 is a corner, the curvature in the mean's parameters can hang on the one nearest return. If it
 * disagrees with the mean curvature over a standard error either side, that is used.
 */
export function* hessianAt(estimation: Estimation, scores: Measured, held: readonly number[]): Task<Float64Array> {
  const { problem, space, structure, terms } = estimation;
  const n = scores.x.length;
  const matrix = problem.hessian ? measure(problem, scores.x, true).matrix : new Float64Array(n * n);
  const reach = (j: number): number => Math.min(1 / Math.sqrt(scores.matrix[j * n + j]), 10);
  const setColumn = (j: number, column: Float64Array) =>
    column.forEach((entry, i) => (matrix[i * n + j] = matrix[j * n + i] = entry));
  const moving = space.free.map((_, j) => j).filter((j) => !held.includes(j));

  for (const j of problem.hessian ? [] : moving) {
    setColumn(j, differenced(estimation, scores, j, NARROW * reach(j)));
    yield;
  }
  if (!hasCorners(structure)) return matrix;
  for (const j of moving.filter((j) => space.free[j] < structure.offset)) {
    const wide = differenced(estimation, scores, j, Math.max(reach(j), 0.5) / Math.sqrt(terms));
    if (Math.abs(matrix[j * n + j] - wide[j]) > wide[j] / 4) setColumn(j, wide);
    yield;
  }
  return matrix;
}
