// Where a shock of 0 is a corner of the likelihood, each return near the mean leaves a ripple in it, and a descent stops
// in whichever it meets. At a cusp the ripples are peaks, which lie exactly on the returns. The likelihood is smooth in
// the other parameters, so Newton's method takes those with the mean held still, and the mean moves between returns.
import { auto } from "../optimizers/auto";
import { minimize } from "../optimizers/driver";
import { exactSteps } from "../optimizers/newton/exact";
import { byValue, type Point } from "../optimizers/objective";
import type { Minimum, Optimizer, Problem, Settings } from "../optimizers/problem";
import type { Task } from "../task";
import type { Estimation } from "./estimation";
import { namedTheta, screen } from "./guesses";
import { hasCorners, hintsOf } from "./hints";

const RETURNS_TRIED = 3;
/** How many times the usual height of a ripple the likelihood may fall, and yet rise to a better peak. In points, at most. */
const DIP = { ripples: 20, points: 3 };
/** In standard errors of the mean. */
const SHIFTS = [-0.6, -0.15, 0.15, 0.6];
/** So short a move of the mean gains nothing that counts. */
const NUDGE = 1e-8;
/** In points of log-likelihood. */
const SETTLED = 0.03;
/** A small part of the way from one return to the next, times the number of returns. */
const BEYOND = 0.2;
const ROUNDS = 8;

/** The least power of a small shock that the likelihood holds: 2 where it is smooth, 1 at a corner, less at a cusp. */
export function cornerPower({ structure, space }: Estimation, x: Float64Array): number {
  const { model, shape } = hintsOf(structure);
  const values = namedTheta(structure, space.toTheta(x));
  return Math.min(model.cornerPower?.(values) ?? 2, shape.cornerPower?.(values) ?? 2);
}

const hasCusps = (estimation: Estimation, x: Float64Array): boolean => cornerPower(estimation, x) < 1;

const hasFreeMean = ({ structure, space }: Estimation): boolean => structure.names[0] === "mu" && space.free[0] === 0;

/** Whether the corners are where the first coordinate equals a return. */
export const hasPlainCorners = (estimation: Estimation): boolean =>
  hasCorners(estimation.structure) && hasFreeMean(estimation) && estimation.structure.offset === 1;

/** The returns within two standard errors of a mean, and within its bounds, in rising order. */
function returnsNear({ data, terms, space }: Estimation, mean: number): Float64Array {
  const reach = 2 / Math.sqrt(terms);
  const [from, to] = [Math.max(space.lower[0], mean - reach), Math.min(space.upper[0], mean + reach)];
  return data.returns.filter((value) => value >= from && value <= to).sort();
}

/** A point with its mean moved to each return on either side, for as far as a better one may come. Best first. */
function* alongMean(estimation: Estimation, from: Point, isThorough = true): Task<Point[]> {
  const { terms } = estimation;
  const [mean] = from.x;
  const near = returnsNear(estimation, mean);
  const power = cornerPower(estimation, from.x);
  // Near their mean, returns of unit variance lie about 2.5/terms apart.
  const dip = power < 1 && isThorough ? Math.min(DIP.points, DIP.ripples * (2.5 / terms) ** power) / terms : 0;
  const points = [from];
  let least = from.value;
  for (const side of [near.filter((it) => it > mean), near.filter((it) => it < mean).reverse()]) {
    let isClimbing = true;
    for (const value of new Set(side)) {
      // A return that is repeated, as 0 often is, has a cusp that much taller.
      if (!isClimbing && !(dip > 0 && side[side.indexOf(value) + 2] === value)) continue;
      const [next] = yield* screen(estimation, [from.x.with(0, value)]);
      isClimbing &&= next?.value < least + dip;
      if (!next) continue;
      points.push(next);
      least = Math.min(least, next.value);
    }
  }
  return points.sort(byValue);
}

function* isPeak(estimation: Estimation, { x, value }: Point): Task<boolean> {
  const sides = yield* screen(estimation, [x.with(0, x[0] - NUDGE), x.with(0, x[0] + NUDGE)]);
  return sides.every((side) => side.value >= value);
}

/** Newton's method for as long as its steps go well. */
const whileSmooth: Optimizer = {
  ...auto,
  *steps(problem, start, { tolerance }) {
    return (yield* exactSteps(problem, start, tolerance, 1)).verdict;
  },
};

/** The default optimiser's run, where `hasPlainCorners`. */
export function* runOverCorners(estimation: Estimation, start: Float64Array, settings: Settings): Task<Minimum> {
  const { problem } = estimation;
  let [evaluations, isKnown] = [0, false];
  function* run(optimizer: Optimizer, on: Problem, from: Float64Array): Task<Minimum> {
    const stops: Settings["isKnown"] = (x, value) =>
      (isKnown = Boolean(settings.isKnown?.(x, value))) || (optimizer === whileSmooth && hasCusps(estimation, x));
    const end = yield* minimize(optimizer, on, from, { ...settings, isKnown: stops });
    return { ...end, evaluations: (evaluations += end.evaluations) };
  }

  let x = start;
  if (!hasCusps(estimation, x)) {
    const end = yield* run(whileSmooth, problem, x);
    if (isKnown || end.status === "converged" || end.value === Infinity) return end;
    [{ x }] = yield* alongMean(estimation, end, false);
  }
  for (let round = 0, scanned = Infinity; round < ROUNDS; round++) {
    const held = { ...problem, lower: problem.lower.with(0, x[0]), upper: problem.upper.with(0, x[0]) };
    const end = yield* run(auto, held, x);
    if (isKnown || end.value === Infinity) return end;
    // If the others have hardly moved since the returns were compared, only the nearest can have changed places.
    [{ x, value: scanned }] = yield* alongMean(estimation, end, (scanned - end.value) * estimation.terms > SETTLED);
    if (x !== end.x) continue;
    if (end.status === "converged" && (yield* isPeak(estimation, end))) return end;
    break;
  }
  return yield* run(auto, problem, x);
}

/** Starts that differ from an optimum in the mean alone, for the neighbouring ripples. */
export function* neighbouringRipples(estimation: Estimation, x: Float64Array): Task<Float64Array[]> {
  if (!hasFreeMean(estimation)) return [];
  const { space, terms, problem } = estimation;
  if (!hasPlainCorners(estimation) || !hasCusps(estimation, x)) {
    return SHIFTS.map((shift) => space.toPoint(space.toTheta(x.with(0, x[0] + shift / Math.sqrt(terms)))));
  }
  const peaks = yield* alongMean(estimation, { x, value: problem.value(x) });
  const apart = peaks.map((peak) => peak.x).filter(([mean]) => Math.abs(mean - x[0]) > SHIFTS[2] / Math.sqrt(terms));
  return apart.slice(0, RETURNS_TRIED);
}

/** Starts beyond the returns next to an optimum's mean, if their corners take back half of the fall that leads to them. */
export function* beyondCorners(estimation: Estimation, { x, value }: Point): Task<Float64Array[]> {
  if (!hasPlainCorners(estimation) || cornerPower(estimation, x) !== 1) return [];
  const near = returnsNear(estimation, x[0]);
  const starts: Float64Array[] = [];
  for (const next of [near.findLast((it) => it < x[0]), near.find((it) => it > x[0])]) {
    if (next === undefined) continue;
    const far = next + (Math.sign(next - x[0]) * BEYOND) / estimation.terms;
    const [[corner], [beyond]] = [
      yield* screen(estimation, [x.with(0, next)]),
      yield* screen(estimation, [x.with(0, far)]),
    ];
    if (!corner || !beyond) continue;
    // Without the corner, the loss would go on growing as the square of the distance.
    const smooth = (corner.value - value) * ((far - x[0]) / (next - x[0])) ** 2;
    if (beyond.value - corner.value < (value + smooth - corner.value) / 2) starts.push(beyond.x);
  }
  return starts;
}

/** Starts that share the mean of an optimum on a cusp, so that those which lead back to it are soon seen to. */
export const onSameRipple = (estimation: Estimation, best: Float64Array, starts: readonly Float64Array[]) =>
  hasPlainCorners(estimation) && hasCusps(estimation, best) ? starts.map((x) => x.with(0, best[0])) : starts;
