// The default search. It runs one start, and more only where the result leaves room for a better optimum.
import type { Values } from "../modelling/model";
import type { Point } from "../optimizers/objective";
import { NEGLIGIBLE_GAIN } from "../optimizers/optimality";
import { Refusal } from "../refusal";
import type { Specification } from "../specification";
import { quietly, type Task } from "../task";
import { alongRidge } from "./arma";
import { onSameRipple } from "./corners";
import type { Estimation } from "./estimation";
import { screen } from "./guesses";
import { hasCorners, hintsOf } from "./hints";
import { boundsWithin, hasSameVariance, nestedIn } from "./nesting";
import { bestOf, leadingOptima, SAME_HEIGHT } from "./optima";
import { estimationOn } from "./prepare";
import type { SearchProgress, StartOutcome } from "./result";
import { descend, firstStart, hasStart, refine, streamFor } from "./search";
import { recentSearches, type Searches } from "./shared-searches";
import { changed, Doubt, doubtAfter, furtherStarts, neighboursOf, rivalStarts } from "./starts";

export interface Searched {
  readonly outcomes: readonly StartOutcome[];
  readonly doubt: Doubt;
  /** Passes over the data, with those of the smaller models. */
  readonly passes: number;
}

interface Result extends Searched {
  /** The parameters of the best optimum and of its near rivals. */
  readonly optima: readonly Values[];
}

type Known = Searches<Result>;

const NEIGHBOUR_ROUNDS = 3;
/** In points of log-likelihood: a smaller model's optimum that is this near its best may be the larger model's best. */
const RIVAL = 5;
/** In a shorter sample, a change of the mean or the distribution can raise an optimum where there was none. */
const SHORT = 250;

/** A smaller model's search. Bounds that rule the model out leave it no optima. */
function searchNested(parent: Estimation, specification: Specification, known: Known): Task<Result> {
  const bounds = boundsWithin(parent.request.bounds, specification);
  const request = { ...parent.request, specification, bounds, tolerance: undefined, start: {} };
  function* begin(): Task<Result, SearchProgress> {
    try {
      return yield* explore(estimationOn(parent.data, request), known);
    } catch (error) {
      if (error instanceof Refusal) return { outcomes: [], doubt: Doubt.Anywhere, passes: 0, optima: [] };
      throw error;
    }
  }
  return quietly(known.join(request, begin));
}

interface Inheritance {
  /** The optima of the models that this one nests, best first. Starting from them, it can never fit worse than they do. */
  readonly points: Point[];
  readonly doubt: Doubt;
  readonly passes: number;
  /** Whether smaller models have searched the same parameters of the variance, and each found one optimum only. */
  readonly isSurveyed: boolean;
}

function* inherit(estimation: Estimation, known: Known): Task<Inheritance> {
  const { structure, request } = estimation;
  const points: Float64Array[] = [];
  let [doubt, passes, isAlone, isCovered] = [Doubt.None, 0, true, false];
  for (const { specification, embed } of nestedIn(structure, request.specification)) {
    const fit = yield* searchNested(estimation, specification, known);
    points.push(...fit.optima.map((values) => estimation.pointAt(embed(values))));
    doubt = Math.max(doubt, fit.doubt);
    passes += fit.passes;
    isAlone &&= fit.optima.length === 1;
    isCovered ||= hasSameVariance(specification, request.specification);
  }
  const isSurveyed = isAlone && isCovered && estimation.terms >= SHORT && structure.shapeOffset > structure.offset + 1;
  return { points: yield* screen(estimation, points), doubt, passes, isSurveyed };
}

function* ridgeStarts(estimation: Estimation, x: Float64Array, known: Known): Task<Float64Array[]> {
  const { specification } = estimation.request;
  const { ar, ma = 0 } = specification;
  if (!ar || !ma) return [];
  const { optima } = yield* searchNested(estimation, { ...specification, ar: ar - 1, ma: ma - 1 }, known);
  return changed(estimation, x, alongRidge(specification, optima[0] ?? {}));
}

function* explore(estimation: Estimation, known: Known): Task<Result, SearchProgress> {
  const { structure, space, request, terms } = estimation;
  const outcomes: StartOutcome[] = [];
  // Only heights are compared, so the step that would settle the last digits of each optimum is saved.
  const tolerance = request.tolerance ?? NEGLIGIBLE_GAIN / 100 / terms;
  function* run(
    points: readonly Float64Array[],
    found: readonly StartOutcome[] = outcomes,
  ): Task<void, SearchProgress> {
    const planned = outcomes.length + points.length;
    for (const point of points) {
      const index = outcomes.length;
      outcomes.push(yield* descend(estimation, index, point, streamFor(estimation, index), found, tolerance));
      yield { outcome: outcomes[index], planned };
    }
  }
  const resultOf = (judged: readonly StartOutcome[], doubt: Doubt, earlier = 0): Result => ({
    outcomes: judged,
    doubt,
    passes: judged.reduce((sum, { evaluations }) => sum + evaluations, earlier),
    optima: leadingOptima(judged, RIVAL).map(({ point }) => estimation.valuesAt(point)),
  });
  if (space.free.length === 0) {
    yield* run([space.lower]);
    return resultOf(outcomes, Doubt.None);
  }

  const inherited = yield* inherit(estimation, known);
  const waiting = [...inherited.points];
  const given = hasStart(estimation) ? undefined : waiting.shift()?.x;
  yield* run([given ?? (yield* firstStart(estimation))]);

  const [first] = outcomes;
  const isGuided = estimation.isBounded || hasStart(estimation);
  const doubt: Doubt = isGuided ? Doubt.Anywhere : Math.max(inherited.doubt, doubtAfter(estimation, first));
  const isEased =
    inherited.isSurveyed && !isGuided && first.status === "converged" && !hintsOf(structure).model.multimodal;
  const further = yield* furtherStarts(estimation, isEased ? Math.max(Doubt.None, doubt - 1) : doubt);
  const isWorthRunning = ({ value }: Point): boolean =>
    doubt > Doubt.None || estimation.logLikelihood(value) > first.logLikelihood;
  yield* run([
    ...waiting.filter(isWorthRunning).map(({ x }) => x),
    ...onSameRipple(estimation, first.point, further),
    ...(yield* rivalStarts(estimation, first)),
  ]);
  yield* run(yield* ridgeStarts(estimation, bestOf(outcomes).point, known));
  for (let round = 0, reached = -Infinity; round < NEIGHBOUR_ROUNDS; round++) {
    const { point, logLikelihood } = bestOf(outcomes);
    const neighbours = logLikelihood > reached + SAME_HEIGHT ? yield* neighboursOf(estimation, point, doubt) : [];
    if (neighbours.length === 0) break;
    reached = logLikelihood;
    // A twin begins level with the best optimum, and must be given time to leave it.
    yield* run(neighbours, hasCorners(structure) ? outcomes : []);
  }
  // An optimum below a nested model's is no answer either, and then the highest start stands, erratic or not.
  const floor = estimation.logLikelihood(inherited.points[0]?.value ?? Infinity) - NEGLIGIBLE_GAIN;
  const disowned = (it: StartOutcome): StartOutcome => (it.logLikelihood < floor ? { ...it, status: "stalled" } : it);
  return resultOf(bestOf(outcomes).logLikelihood < floor ? outcomes.map(disowned) : outcomes, doubt, inherited.passes);
}

const searchesOn = recentSearches<Result>();

export function* adaptiveSearch(estimation: Estimation): Task<Searched, SearchProgress> {
  const known = searchesOn(estimation.data);
  const { outcomes, doubt, passes } = yield* known.join(estimation.request, () => explore(estimation, known));
  return { outcomes: yield* refine(estimation, outcomes), doubt, passes };
}
