import { clamp, dot, multiply, squareMatrix } from "../../numerics/linear";
import { convexify, measure, type Measured, propose, withConstraints } from "../curvature";
import { linearize } from "../linearization";
import { NEGLIGIBLE_GAIN } from "../optimality";
import type { Problem } from "../problem";
import { difference } from "../vectors";
import { isSufficient } from "./decrease";
import { feasibleStep } from "./restoration";

/** After this many short steps, or this many in all, the Hessian is taken to mislead, as it does near a corner. */
const SHORT_STEPS = 4;
const STEPS = 60;
const TRIALS = 12;
/** After a shortened step, the next is first tried at this multiple of its length. */
const REACH = 3;
/** In points of log-likelihood: a step that loses more than this has left the valley. */
const VALLEY_WALL = 1;

/** A step that promises more points than this is far from the optimum. If it is the first, it often overshoots. */
const FAR = 3;

/** Where a phase ended. `verdict` is set if the run should end there, and is true if the point is optimal. */
export interface Ending {
  readonly x: Float64Array;
  readonly verdict?: boolean;
}

/** The Newton step from a point, with the model that gave it. */
function newtonStep(problem: Problem, point: Measured, multipliers: ArrayLike<number>) {
  const local = linearize(problem, point.x);
  const model = convexify(withConstraints(problem, point, multipliers), local, point.gradient, multipliers);
  const proposal = propose(local, model.matrix, point.gradient);
  return proposal && { proposal, model, local };
}

type NewtonStep = NonNullable<ReturnType<typeof newtonStep>>;

/**
 * Halley's step, which uses the Hessian halfway along Newton's. The change since the previous point says what that is,
 * for the part of the step that goes on in the same direction.
 */
function halleyStep(
  point: Measured,
  previous: Measured,
  { proposal, model, local }: NewtonStep,
): NewtonStep | undefined {
  const last = difference(point.x, previous.x);
  const image = multiply(model.matrix, last);
  const share = dot(proposal.step, image) / dot(last, image) / 2;
  if (!(Math.abs(share) < 0.5)) return undefined;
  const matrix = squareMatrix(last.length, model.matrix);
  for (let at = 0; at < matrix.length; at++) matrix[at] += share * (point.matrix[at] - previous.matrix[at]);
  const bent = propose(local, matrix, point.gradient);
  return bent && { proposal: bent, model, local };
}

/** Newton's method: sequential quadratic programming with the exact Hessian, and every iterate feasible. */
export function* exactSteps(
  problem: Problem,
  start: Float64Array,
  tolerance: number,
  shortSteps = SHORT_STEPS,
): Generator<undefined, Ending> {
  let point = measure(problem, start, true);
  let previous: Measured | undefined;
  let multipliers: ArrayLike<number> = [];
  for (let steps = 0, short = 0, reach = 1; steps < STEPS && short < shortSteps && point.value < Infinity; steps++) {
    const step = newtonStep(problem, point, multipliers);
    if (!step) break;
    const { proposal, model } = step;
    if (proposal.gain <= tolerance) {
      return { x: point.x, verdict: !model.shifted && proposal.gain * (problem.terms ?? 1) <= NEGLIGIBLE_GAIN };
    }
    const isNear = proposal.gain * (problem.terms ?? 1) < FAR;
    const bent = previous && isNear && !model.shifted && halleyStep(point, previous, step);
    const move = backtrack(problem, point, bent || step, reach, isNear || steps > 0);
    if (!move) break;
    if (move.t < 0.05) short++;
    previous = point;
    point = move.point;
    reach = Math.min(1, REACH * move.t);
    multipliers = proposal.multipliers;
    yield;
  }
  return { x: point.x };
}

/** Where a step `isSafe`, the first length tried is usually taken, so its derivatives are computed with its value. */
function backtrack(problem: Problem, from: Measured, { proposal, model }: NewtonStep, reach: number, isSafe: boolean) {
  const slope = dot(from.gradient, proposal.step);
  for (let trial = 0, t = reach; trial < TRIALS; trial++) {
    const x = feasibleStep(problem, from.x, t, proposal.step, model.matrix);
    const first = x && trial === 0 && isSafe ? measure(problem, x, true) : undefined;
    const value = first?.value ?? (x ? problem.value(x) : Infinity);
    if (x && isSufficient(from.value, value, t * slope)) return { t, point: first ?? measure(problem, x, true) };
    if (x && trial === 0 && (value - from.value) * (problem.terms ?? 1) < VALLEY_WALL) {
      const floor = descendWall(problem, first ?? measure(problem, x, true), proposal.multipliers);
      if (floor && isSufficient(from.value, floor.value, t * slope)) return { t, point: floor };
    }
    const parabola = (-slope * t) / (2 * (value - from.value - slope * t));
    t *= clamp(parabola || 0, 0.2, 0.6);
  }
  return undefined;
}

/** A straight step along a curved valley ends a little way up its wall. One more step leads back to its floor. */
function descendWall(problem: Problem, from: Measured, multipliers: ArrayLike<number>): Measured | undefined {
  const step = newtonStep(problem, from, multipliers);
  const x = step && feasibleStep(problem, from.x, 1, step.proposal.step, step.model.matrix);
  return x && measure(problem, x, true);
}
