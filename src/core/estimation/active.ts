import { dot } from "../numerics/linear";
import { convexify, type Measured, propose } from "../optimizers/curvature";
import { linearize } from "../optimizers/linearization";
import { endName } from "./bounds";
import type { Estimation } from "./estimation";

/** The bounds and constraints on which an estimate lies. */
export interface Active {
  readonly names: string[];
  /** The coordinates that are on a bound. */
  readonly held: number[];
  /** The gradients of the other constraints that are active. */
  readonly normals: Float64Array[];
  /** One for each of the problem's constraints; 0 for those that are not active. */
  readonly multipliers: number[];
}

/** An optimiser may stop this far short of a constraint that binds. One that does not bind must be met to rounding. */
const NEAR = 1e-6;
const ON = 1e-13;

export function activeAt(estimation: Estimation, { x, gradient, matrix }: Measured): Active {
  const { problem, space, structure, request, units } = estimation;
  const local = linearize(problem, x);
  const active: Active = { names: [], held: [], normals: [], multipliers: [] };
  const isClear = x.every((_, j) => Math.min(-local.lower[j], local.upper[j]) > NEAR);
  if (isClear && local.values.every((value) => value < -NEAR)) return active;
  const proposal = propose(local, convexify(matrix, local, gradient, []).matrix, gradient);

  space.free.forEach((i, j) => {
    const meets = (gap: number) => Math.abs(gap) <= (proposal?.step[j] === gap ? NEAR : ON);
    if (!meets(local.lower[j]) && !meets(local.upper[j])) return;
    const parameter = structure.parameters[i];
    const side = meets(local.lower[j]) === Boolean(parameter.reciprocal) ? "upper" : "lower";
    const bound = units.moves[i] ? undefined : request.bounds[parameter.name];
    active.held.push(j);
    active.names.push(endName(parameter, side, space.restrictions[side][i], bound, (end) => units.toData(i, end)));
  });
  local.rows.forEach((row, k) => {
    const multiplier = proposal?.multipliers[k] ?? 0;
    const isActive = dot(row, row) > 0 && local.values[k] >= -(multiplier > 0 ? NEAR : ON);
    active.multipliers.push(isActive ? multiplier : 0);
    if (!isActive) return;
    active.normals.push(row);
    const { name } = local.constraints[k];
    if (!active.names.includes(name)) active.names.push(name);
  });
  return active;
}
