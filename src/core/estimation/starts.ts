// Where the default search starts again, once it has an optimum and knows how much room there is for a better one.
import type { Values } from "../modelling/model";
import { LOG_2PI } from "../numerics/special";
import type { Task } from "../task";
import { cornerPower, hasPlainCorners, neighbouringRipples } from "./corners";
import type { Estimation } from "./estimation";
import { guessPoints, namedTheta, screen, thetaWith } from "./guesses";
import { hasCorners, hintsOf } from "./hints";
import type { StartOutcome } from "./result";
import { cufgsDraw } from "./samplers";
import { streamFor } from "./search";

/** How much room there is: none; along the ridge of persistences; or anywhere, the edges and corners included. */
export enum Doubt {
  None,
  Ridge,
  Anywhere,
}

const DRAWS = 10;
/** A guess that is worse than the best by this many points for each return has made the variance explode. */
const EXPLOSIVE = 100;
const GUESSES_FOR_LONG_LAGS = 4;
/** In points of log-likelihood: a model's usual rival is run if it starts no further than this below the optimum. */
const WITHIN_REACH = 15;
/** Below this power, each cusp has an optimum of the other parameters that is much its own. */
const SHARP = 0.5;

/**
 * Rival optima arise where the gain over a constant variance is small, or not far above what the largest outlier can
 * be worth. In trials on simulated and real series, one start missed only below both limits.
 */
export function doubtAfter(estimation: Estimation, { logLikelihood, status }: StartOutcome): Doubt {
  const gain = logLikelihood - estimation.logLikelihood((LOG_2PI + 1) / 2);
  const { peak } = estimation.data;
  // A regressor that measures past variance can take over the recursion's work, at an optimum of its own.
  const least = estimation.request.specification.varianceRegressors ? Doubt.Ridge : Doubt.None;
  if (status !== "converged" || !(gain > 25 + peak / 2)) return Doubt.Anywhere;
  return gain > 50 + 2.5 * peak ? least : Doubt.Ridge;
}

export function* furtherStarts(estimation: Estimation, doubt: Doubt): Task<Float64Array[]> {
  const { multimodal } = hintsOf(estimation.structure).model;
  const { p, q } = estimation.request.specification;
  // Lags of the variance can rival each other in any sample. Those of the shocks do so only in a weak one.
  const hasLongLags = q > 1 || (p > 1 && doubt === Doubt.Anywhere);
  if (doubt === Doubt.None && !hasLongLags && !multimodal) return [];
  const usual = guessPoints(estimation, "usual");
  if (doubt === Doubt.None && multimodal) return usual;
  const ends = doubt === Doubt.Ridge ? [usual[0], usual[usual.length - 1]] : [];
  if (doubt === Doubt.Ridge && !hasLongLags && !multimodal) return ends;
  const screened = yield* screen(estimation, [...usual, ...guessPoints(estimation, "remote")]);
  // Guesses of equal height differ only in a parameter that has no effect there.
  const all = screened
    .filter(({ value }, k) => value < screened[0].value + EXPLOSIVE && value !== screened[k - 1]?.value)
    .map(({ x }) => x);
  if (doubt !== Doubt.Anywhere) return multimodal ? all : [...all.slice(0, GUESSES_FOR_LONG_LAGS), ...ends];
  const draws = multimodal || hasLongLags || estimation.isBounded ? DRAWS : 0;
  return [...all, ...Array.from({ length: draws }, (_, k) => cufgsDraw(estimation, streamFor(estimation, k)))];
}

/** A point with each set of changes made to it. */
export const changed = ({ structure, space }: Estimation, x: Float64Array, changes: readonly Values[]) =>
  changes.map((values) => space.toPoint(thetaWith(structure, values, space.toTheta(x))));

/** The places where the model can have a second optimum however long the sample is. */
export function* rivalStarts(estimation: Estimation, { point, logLikelihood }: StartOutcome): Task<Float64Array[]> {
  const { structure, space, request } = estimation;
  const rivals = hintsOf(structure).model.rivals?.(request.specification, namedTheta(structure, space.toTheta(point)));
  const screened = rivals ? yield* screen(estimation, changed(estimation, point, rivals)) : [];
  return screened
    .filter(({ value }) => estimation.logLikelihood(value) > logLikelihood - WITHIN_REACH)
    .map(({ x }) => x);
}

/** Starts that follow from the best point so far. */
export function* neighboursOf(estimation: Estimation, x: Float64Array, doubt: Doubt): Task<Float64Array[]> {
  const { structure, space } = estimation;
  if (!hasCorners(structure)) {
    const { twins } = hintsOf(structure).model;
    return twins ? changed(estimation, x, twins(namedTheta(structure, space.toTheta(x)))) : [];
  }
  // A run over plain corners has looked at the ripples near it already.
  const isOpen = doubt === Doubt.Anywhere || cornerPower(estimation, x) < (hasPlainCorners(estimation) ? SHARP : 1);
  return isOpen ? yield* neighbouringRipples(estimation, x) : [];
}
