import { keyOf } from "../likelihood/structure";
import type { Values } from "../modelling/model";
import { LOG_2PI } from "../numerics/special";
import type { Point } from "../optimizers/objective";
import { NEGLIGIBLE_GAIN } from "../optimizers/optimality";
import { Refusal } from "../refusal";
import { quietly, type Task } from "../task";
import { alongRidge } from "./arma";
import { hasCusps, neighbouringRipples } from "./corners";
import type { Estimation } from "./estimation";
import { guessPoints, namedTheta, screen, thetaWith } from "./guesses";
import { hasCorners, hintsOf } from "./hints";
import { boundsWithin, type Nested, nestedIn } from "./nesting";
import { bestOf, SAME_HEIGHT } from "./optima";
import { estimationOn } from "./prepare";
import type { SearchProgress, StartOutcome } from "./result";
import { cufgsDraw } from "./samplers";
import { descend, firstStart, hasStart, streamFor } from "./search";

// The default search. It runs one start, and more only where the result leaves room for a better optimum.

/** How much room that is: none; along the ridge of persistences; or anywhere, the edges and corners included. */
export enum Doubt {
  None,
  Ridge,
  Anywhere,
}

interface Result {
  readonly outcomes: StartOutcome[];
  readonly doubt: Doubt;
}

/** The smaller models fitted so far, by specification; undefined for one that the bounds rule out. */
type Known = Map<string, { readonly values: Values; readonly doubt: Doubt } | undefined>;

const DRAWS = 10;
/** A guess that is worse than the best by this many points for each return has made the variance explode. */
const EXPLOSIVE = 100;
const NEIGHBOUR_ROUNDS = 3;
const GUESSES_FOR_LONG_LAGS = 4;

/**
 * Rival optima arise where the gain over a constant variance is small, or not far above what the largest outlier can
 * be worth. In trials on simulated and real series, one start missed only below both limits.
 */
function doubtAfter(estimation: Estimation, { logLikelihood, status }: StartOutcome): Doubt {
  const gain = logLikelihood - estimation.logLikelihood((LOG_2PI + 1) / 2);
  const { peak } = estimation.data;
  // A regressor that measures past variance can take over the recursion's work, at an optimum of its own.
  const least = estimation.request.specification.varianceRegressors ? Doubt.Ridge : Doubt.None;
  if (status !== "converged" || !(gain > 25 + peak / 2)) return Doubt.Anywhere;
  return gain > 50 + 2.5 * peak ? least : Doubt.Ridge;
}

function* fitNested(parent: Estimation, { specification }: Nested, known: Known): Task<void> {
  const key = keyOf(specification);
  if (known.has(key)) return;
  known.set(key, undefined);
  const bounds = boundsWithin(parent.request.bounds, specification);
  // Only its height matters, so the step that would settle its last digits is saved.
  const tolerance = NEGLIGIBLE_GAIN / 100 / parent.terms;
  let estimation: Estimation;
  try {
    estimation = estimationOn(parent.data, { ...parent.request, specification, bounds, tolerance, start: {} });
  } catch (error) {
    if (error instanceof Refusal) return;
    throw error;
  }
  const { outcomes, doubt } = yield* quietly(explore(estimation, known));
  const { point, logLikelihood } = bestOf(outcomes);
  if (logLikelihood > -Infinity) known.set(key, { values: estimation.valuesAt(point), doubt });
}

/** The optima of the models that this one nests, best first. Starting from them, it can never fit worse than they do. */
function* inherit(estimation: Estimation, known: Known): Task<{ points: Point[]; doubt: Doubt }> {
  const { structure, request } = estimation;
  const points: Float64Array[] = [];
  let doubt = Doubt.None;
  for (const nested of nestedIn(structure, request.specification)) {
    yield* fitNested(estimation, nested, known);
    const fit = known.get(keyOf(nested.specification));
    if (fit) points.push(estimation.pointAt(nested.embed(fit.values)));
    doubt = Math.max(doubt, fit?.doubt ?? Doubt.Anywhere);
  }
  return { points: yield* screen(estimation, points), doubt };
}

function* furtherStarts(estimation: Estimation, doubt: Doubt): Task<Float64Array[]> {
  const { multimodal } = hintsOf(estimation.structure).model;
  const { p, q } = estimation.request.specification;
  const hasLongLags = p > 1 || q > 1;
  if (doubt === Doubt.None && !hasLongLags && !multimodal) return [];
  const usual = guessPoints(estimation, "usual");
  if (doubt === Doubt.None && multimodal) return usual;
  const ends = doubt === Doubt.Ridge ? [usual[0], usual[usual.length - 1]] : [];
  if (doubt === Doubt.Ridge && !hasLongLags && !multimodal) return ends;
  const screened = yield* screen(estimation, [...usual, ...guessPoints(estimation, "remote")]);
  const all = screened.filter(({ value }) => value < screened[0].value + EXPLOSIVE).map(({ x }) => x);
  if (doubt !== Doubt.Anywhere) return multimodal ? all : [...all.slice(0, GUESSES_FOR_LONG_LAGS), ...ends];
  const draws = multimodal || hasLongLags || estimation.isBounded ? DRAWS : 0;
  return [...all, ...Array.from({ length: draws }, (_, k) => cufgsDraw(estimation, streamFor(estimation, k)))];
}

/** Starts that follow from the best point so far. */
function* neighboursOf(estimation: Estimation, x: Float64Array, doubt: Doubt): Task<Float64Array[]> {
  const { structure, space } = estimation;
  if (hasCorners(structure) && (doubt > Doubt.None || hasCusps(estimation, x))) {
    return yield* neighbouringRipples(estimation, x);
  }
  return changed(estimation, x, hintsOf(structure).model.twins?.(namedTheta(structure, space.toTheta(x))) ?? []);
}

const changed = ({ structure, space }: Estimation, x: Float64Array, changes: readonly Values[]): Float64Array[] =>
  changes.map((values) => space.toPoint(thetaWith(structure, values, space.toTheta(x))));

function ridgeStarts(estimation: Estimation, x: Float64Array, known: Known): Float64Array[] {
  const { specification } = estimation.request;
  const { ar, ma = 0 } = specification;
  const smaller = ar && ma ? known.get(keyOf({ ...specification, ar: ar - 1, ma: ma - 1 })) : undefined;
  return changed(estimation, x, alongRidge(specification, smaller?.values ?? {}));
}

function* explore(estimation: Estimation, known: Known): Task<Result, SearchProgress> {
  const outcomes: StartOutcome[] = [];
  function* run(points: readonly Float64Array[], found: readonly StartOutcome[] = []): Task<void, SearchProgress> {
    const planned = outcomes.length + points.length;
    for (const point of points) {
      const index = outcomes.length;
      outcomes.push(yield* descend(estimation, index, point, streamFor(estimation, index), found));
      yield { outcome: outcomes[index], planned };
    }
  }
  if (estimation.space.free.length === 0) {
    yield* run([estimation.space.lower]);
    return { outcomes, doubt: Doubt.None };
  }

  const inherited = yield* inherit(estimation, known);
  const waiting = [...inherited.points];
  const given = hasStart(estimation) ? undefined : waiting.shift()?.x;
  yield* run([given ?? (yield* firstStart(estimation))]);

  const [first] = outcomes;
  const isGuided = estimation.isBounded || hasStart(estimation);
  const doubt: Doubt = isGuided ? Doubt.Anywhere : Math.max(inherited.doubt, doubtAfter(estimation, first));
  const isWorthRunning = ({ value }: Point): boolean =>
    doubt > Doubt.None || estimation.logLikelihood(value) > first.logLikelihood;
  const further = yield* furtherStarts(estimation, doubt);
  yield* run([...waiting.filter(isWorthRunning).map(({ x }) => x), ...further], outcomes);
  yield* run(ridgeStarts(estimation, bestOf(outcomes).point, known), outcomes);
  for (let round = 0, reached = -Infinity; round < NEIGHBOUR_ROUNDS; round++) {
    const { point, logLikelihood } = bestOf(outcomes);
    const neighbours = logLikelihood > reached + SAME_HEIGHT ? yield* neighboursOf(estimation, point, doubt) : [];
    if (neighbours.length === 0) break;
    reached = logLikelihood;
    yield* run(neighbours);
  }
  // An optimum below a nested model's is no answer either, and then the highest start stands, erratic or not.
  const floor = estimation.logLikelihood(inherited.points[0]?.value ?? Infinity) - NEGLIGIBLE_GAIN;
  const isBelow = bestOf(outcomes).logLikelihood < floor;
  const disowned = (it: StartOutcome): StartOutcome => (it.logLikelihood < floor ? { ...it, status: "stalled" } : it);
  return { outcomes: isBelow ? outcomes.map(disowned) : outcomes, doubt };
}

export const adaptiveSearch = (estimation: Estimation): Task<Result, SearchProgress> => explore(estimation, new Map());
