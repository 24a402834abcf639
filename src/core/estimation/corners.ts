import { auto } from "../optimizers/auto";
import { minimize } from "../optimizers/driver";
import type { Task } from "../task";
import type { Estimation } from "./estimation";
import { namedTheta, screen } from "./guesses";
import { hintsOf } from "./hints";
import { settingsFor, streamFor } from "./search";

// Where a shock of 0 is a corner of the likelihood, each return near the mean leaves a ripple in it, and a descent
// stops in whichever it meets. At a cusp the ripples are peaks, and lie exactly on the returns.

const NEAREST_RETURNS = 48;
const RETURNS_TRIED = 3;
/** In standard errors of the mean. */
const SHIFTS = [-0.6, -0.15, 0.15, 0.6];

export function hasCusps({ structure, space }: Estimation, x: Float64Array): boolean {
  const { model, shape } = hintsOf(structure);
  const values = namedTheta(structure, space.toTheta(x));
  return Math.min(model.cornerPower?.(values) ?? 2, shape.cornerPower?.(values) ?? 2) < 1;
}

/** Starts that differ from x in the mean alone, for the neighbouring ripples. */
export function* neighbouringRipples(estimation: Estimation, x: Float64Array): Task<Float64Array[]> {
  const { structure, space, data, terms } = estimation;
  if (structure.names[0] !== "mu" || space.free[0] !== 0) return [];
  const theta = space.toTheta(x);
  const withMean = (mu: number): Float64Array => space.toPoint(theta.with(0, mu));
  const error = 1 / Math.sqrt(terms);
  const shifted = SHIFTS.map((shift) => withMean(theta[0] + shift * error));
  if (!hasCusps(estimation, x)) return shifted;
  const gap = (value: number): number => Math.abs(value - theta[0]);
  const near = [...new Set(data.returns.filter((value) => gap(value) < 2 * error))].sort((a, b) => gap(a) - gap(b));
  const peaks = yield* screen(estimation, near.slice(0, NEAREST_RETURNS).map(withMean));
  const settled: Float64Array[] = [];
  for (const peak of peaks.slice(0, RETURNS_TRIED)) settled.push(yield* settleOn(estimation, peak.x));
  return [...settled, ...shifted];
}

/** Any step in the mean falls off a cusp, which would hold up the other parameters. So the mean is held still. */
function* settleOn(estimation: Estimation, x: Float64Array): Task<Float64Array> {
  const { problem } = estimation;
  const held = { ...problem, lower: problem.lower.with(0, x[0]), upper: problem.upper.with(0, x[0]) };
  return (yield* minimize(auto, held, x, settingsFor(estimation, streamFor(estimation, 0)))).x;
}
