import { measuresOf } from "../likelihood/measures";
import { perStructure, type Structure } from "../likelihood/structure";
import type { Values } from "../modelling/model";
import { repair } from "../optimizers/feasibility";
import { byValue, type Point } from "../optimizers/objective";
import type { Task } from "../task";
import type { Estimation } from "./estimation";
import { hintsOf } from "./hints";

/** A pass over fewer returns than this is too brief to pause after. */
const LONG_SERIES = 20_000;

/** The points that can be made feasible and have a likelihood, best first. */
export function* screen(estimation: Estimation, points: readonly Float64Array[]): Task<Point[]> {
  const { problem } = estimation;
  const screened: Point[] = [];
  for (const point of points) {
    const x = repair(problem, point);
    const value = x ? problem.value(x) : Infinity;
    if (x && value < Infinity) screened.push({ x, value });
    if (estimation.terms > LONG_SERIES) yield;
  }
  return screened.sort(byValue);
}

/** θ by name, and back again. Those not named are as in `rest`. */
export const namedTheta = ({ names }: Structure, theta: Float64Array): Values =>
  Object.fromEntries(names.map((name, i) => [name, theta[i]]));

export const thetaWith = ({ names }: Structure, values: Partial<Values>, rest?: Float64Array): Float64Array =>
  new Float64Array(names.map((name, i) => values[name] ?? rest?.[i] ?? 0));

/** θ with the given parameters of the variance model, the sample's mean, and the distribution's usual shape. */
export function guessedTheta(structure: Structure, own: Values): Float64Array {
  const theta = thetaWith(structure, { ...hintsOf(structure).shape.guess, ...own });
  const { premium } = measuresOf(structure);
  if (premium !== undefined) theta[0] -= theta[premium];
  return theta;
}

export const guessesOf = perStructure((structure) => {
  const { usual, remote } = hintsOf(structure).model.guesses(structure.specification);
  const thetas = (guesses: readonly Values[]) => guesses.map((own) => guessedTheta(structure, own));
  return { usual: thetas(usual), remote: thetas(remote) };
});

/** The model's guesses as points. A user's starting values replace theirs, if `withStart` is set. */
export function guessPoints(estimation: Estimation, kind: "usual" | "remote", withStart = false): Float64Array[] {
  const { structure, space, request } = estimation;
  return guessesOf(structure)[kind].map((theta) =>
    withStart ? estimation.pointAt(request.start, theta) : space.toPoint(theta),
  );
}
