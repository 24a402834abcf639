import { along, cholesky, choleskySolve, dot, multiply, norm } from "../numerics/linear";
import { type Measured, withConstraints } from "../optimizers/curvature";
import type { Task } from "../task";
import type { Active } from "./active";
import type { Estimation } from "./estimation";
import { hessianAt } from "./information";

const DEPENDENT = 1e-8;
/** The unit vectors, by dimension. */
const AXES: (readonly Float64Array[])[] = [];

/** An orthonormal basis of the directions that the active constraints leave free, by Gram and Schmidt. */
function freeDirections(n: number, { held, normals }: Active): readonly Float64Array[] {
  const axes = (AXES[n] ??= Array.from({ length: n }, (_, j) => new Float64Array(n).fill(1, j, j + 1)));
  if (held.length + normals.length === 0) return axes;
  const basis: Float64Array[] = [];
  const extend = (vector: Float64Array): void => {
    let rest = vector;
    for (const unit of [...basis, ...basis]) rest = along(rest, -dot(rest, unit), unit);
    const length = norm(rest);
    if (length > DEPENDENT * norm(vector)) basis.push(rest.map((entry) => entry / length));
  };
  [...held.map((j) => axes[j]), ...normals].forEach(extend);
  const blocked = basis.length;
  axes.forEach(extend);
  return basis.slice(blocked);
}

/** Zᵀ·M·Z, passing over entries that no direction uses. */
function restricted(matrix: Float64Array, directions: readonly Float64Array[], held: readonly number[]): Float64Array {
  const n = directions[0]?.length ?? 0;
  const used = matrix.map((entry, at) => (held.includes(at % n) || held.includes(Math.floor(at / n)) ? 0 : entry));
  const images = directions.map((direction) => multiply(used, direction));
  return Float64Array.from(directions.flatMap((direction) => images.map((image) => dot(direction, image))));
}

/** The gradient by x of one parameter in the data's units. */
function sensitivity({ space, units }: Estimation, theta: Float64Array, i: number): Float64Array {
  const byX = new Float64Array(space.free.length);
  space.pullBack(theta, units.slopes(i, theta), byX);
  return byX;
}

/** Beside its own length in the scores' metric, what a direction must add to the earlier ones to count as new. */
const UNIDENTIFIED = 3e-5;

/**
 * Sorts directions into those that the data determine, and combinations that change no observation's likelihood. The
 * second kind is found by Gram and Schmidt's process again, now with the outer product of the scores as the metric.
 */
function identify(directions: readonly Float64Array[], outer: Float64Array) {
  const [determined, flat]: Float64Array[][] = [[], []];
  const basis: { rest: Float64Array; image: Float64Array; square: number }[] = [];
  for (const direction of directions) {
    let rest = direction;
    for (const it of basis) rest = along(rest, -dot(rest, it.image) / it.square, it.rest);
    const image = multiply(outer, rest);
    const square = dot(rest, image);
    if (square > UNIDENTIFIED ** 2 * dot(direction, multiply(outer, direction))) {
      basis.push({ rest, image, square });
      determined.push(direction);
    } else flat.push(rest);
  }
  return { determined, flat };
}

const movesAlong = (gradient: Float64Array, directions: readonly Float64Array[], share: number): boolean =>
  directions.some((direction) => Math.abs(dot(direction, gradient)) > share * norm(direction) * norm(gradient));

/** Whether `identify` would keep every axis. Its squares are then the pivots of Cholesky's factor. */
function isWellDetermined({ x, matrix }: Measured): boolean {
  const factor = cholesky(matrix, x.length);
  for (let at = 0; factor && at < factor.length; at += x.length + 1) {
    if (!(factor[at] ** 2 > UNIDENTIFIED ** 2 * matrix[at])) return false;
  }
  return factor !== undefined;
}

export interface StandardErrors {
  /** One for each parameter, in the data's units; undefined for one that cannot move, or is among `undetermined`. */
  readonly values: (number | undefined)[];
  /** The parameters that could move, but in a direction in which the likelihood is flat or not at a maximum. */
  readonly undetermined: string[];
}

/**
 * With constraints active, the matrices are restricted to the directions along them, and the Hessian is the
 * Lagrangian's, which allows for their bending.
 */
export function* standardErrors(estimation: Estimation, scores: Measured, active: Active): Task<StandardErrors> {
  const { problem, space, structure, request, terms } = estimation;
  const { x } = scores;
  const directions = freeDirections(x.length, active);
  const isClear = directions.length === x.length && isWellDetermined(scores);
  const { determined, flat } = isClear ? { determined: directions, flat: [] } : identify(directions, scores.matrix);
  const reduce = (matrix: Float64Array) =>
    determined.length === x.length ? matrix : restricted(matrix, determined, active.held);
  const outer = reduce(scores.matrix);
  let bread = outer;
  if (request.se !== "opg") {
    const matrix = yield* hessianAt(estimation, scores, active.held);
    bread = reduce(withConstraints(problem, { x, matrix }, active.multipliers));
  }
  const factor = cholesky(bread, determined.length);

  const theta = space.toTheta(x);
  const undetermined: string[] = [];
  const values = structure.parameters.map(({ name }, i) => {
    const bound = request.bounds[name];
    if (active.held.includes(space.free.indexOf(i)) || (bound?.lower ?? NaN) === bound?.upper) return undefined;
    if (name === "omega" && request.specification.targeting) return undefined;
    const whole = sensitivity(estimation, theta, i);
    if (!(isClear ? norm(whole) > 0 : movesAlong(whole, directions, DEPENDENT))) return undefined;
    if (!factor || movesAlong(whole, flat, 1e-4)) return void undetermined.push(name);
    const part = isClear ? whole : new Float64Array(determined.map((direction) => dot(direction, whole)));
    const solved = choleskySolve(factor, part);
    return Math.sqrt(dot(solved, request.se === "robust" ? multiply(outer, solved) : part) / terms);
  });
  return { values, undetermined };
}
