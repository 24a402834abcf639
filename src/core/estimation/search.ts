import { LIMITS } from "../limits";
import { type Random, randomStream } from "../numerics/random";
import { auto } from "../optimizers/auto";
import { minimize } from "../optimizers/driver";
import { repair } from "../optimizers/feasibility";
import type { Minimum, Settings } from "../optimizers/problem";
import { SLACK } from "../parameter";
import { Refusal } from "../refusal";
import type { Task } from "../task";
import { feasiblePoint } from "./conflicts";
import { beyondCorners, hasPlainCorners, runOverCorners } from "./corners";
import type { Estimation } from "./estimation";
import { guessPoints, screen } from "./guesses";
import { hintsOf } from "./hints";
import { Lookout } from "./lookout";
import { bestOf } from "./optima";
import { prepare } from "./prepare";
import type { FitRequest } from "./request";
import type { SearchProgress, StartOutcome } from "./result";
import { boxDraw, cufgsDraw, momentsDraw, uniformCufgsDraw } from "./samplers";

/** A run seldom comes back from where errors grow by this factor. */
const HOPELESS = 100;
/** How often a run looks whether it has left the invertible region. */
const STEPS_PER_LOOK = 4;

const DRAW = {
  auto: cufgsDraw,
  cufgs: cufgsDraw,
  box: boxDraw,
  moments: momentsDraw,
  "cufgs-uniform": uniformCufgsDraw,
};

/** Whether the search chooses its own starts as it goes. Otherwise each start is independent of the others. */
export const isAdaptive = ({ optimizer, sampler, starts }: FitRequest): boolean =>
  optimizer === auto.name && sampler === "auto" && starts === undefined;

function startCount({ request, optimizer, space }: Estimation): number {
  const starts = request.starts ?? optimizer.defaults(space.free.length).starts;
  if (!Number.isInteger(starts) || starts < 1 || starts > LIMITS.starts) {
    throw new Refusal(`starts must be a whole number from 1 to ${LIMITS.starts}, but is ${starts}.`);
  }
  return space.free.length === 0 ? 1 : starts;
}

/** How many starts a search has, if they can be run in any order and on any thread. */
export const independentStarts = (returns: Float64Array, request: FitRequest): number | undefined =>
  isAdaptive(request) ? undefined : (request.starts ?? startCount(prepare(returns, request)));

/** Start k has a stream of its own, so that the result does not depend on how starts are shared out. */
export function streamFor({ request }: Estimation, index: number): Random {
  let stream: Random | undefined;
  return () => (stream ??= randomStream(request.seed, index))();
}

const amplifies = (estimation: Estimation, x: Float64Array, factor: number): boolean =>
  Boolean(hintsOf(estimation.structure).model.mayAmplify) &&
  estimation.errorGrowth(x) * estimation.data.returns.length > Math.log(factor);

function settingsFor(estimation: Estimation, random: Random): Settings {
  const defaults = estimation.optimizer.defaults(estimation.space.free.length);
  const { iterations = defaults.iterations, tolerance = defaults.tolerance } = estimation.request;
  return { iterations, tolerance, random, isLost: (x) => amplifies(estimation, x, HOPELESS) };
}

type Ending = Omit<Minimum, "iterations">;

function* runFrom(estimation: Estimation, from: Float64Array, settings: Settings): Task<Ending> {
  const { problem, optimizer } = estimation;
  if (from.length === 0) return { x: from, value: problem.value(from), status: "converged", evaluations: 1 };
  const start = repair(problem, from) ?? feasiblePoint(estimation, problem.constraints) ?? from;
  const isPlain = optimizer === auto && problem.hessian && !estimation.isGuarded && !estimation.request.iterations;
  return yield* isPlain && hasPlainCorners(estimation)
    ? runOverCorners(estimation, start, settings)
    : minimize(optimizer, problem, start, settings);
}

/** Runs without the constraint of invertibility, and again with it if the run breaks it. */
function* runInvertibly(
  estimation: Estimation,
  from: Float64Array,
  settings: Settings,
): Task<Ending & { isGuarded?: boolean }> {
  let [steps, hasLeft] = [0, false];
  const leaves = (x: Float64Array) => (hasLeft ||= !(estimation.errorGrowth(x) < -SLACK));
  // Only Newton's steps keep to one valley. Another optimiser's best point may yet be replaced by any other.
  const looks = () => estimation.optimizer === auto && ++steps % STEPS_PER_LOOK === 0;
  const isKnown = (x: Float64Array, value: number) => settings.isKnown?.(x, value) || (looks() && leaves(x));
  const free = yield* runFrom(estimation, from, { ...settings, isKnown });
  if (from.length === 0 || !leaves(free.x)) return free;
  const held = yield* runFrom(estimation.guarded, from, settings);
  return held.value < Infinity ? { ...held, evaluations: free.evaluations + held.evaluations, isGuarded: true } : free;
}

/** Runs the optimiser from one point, for as long as it may lead to something better than what is `known`. */
export function* descend(
  estimation: Estimation,
  index: number,
  from: Float64Array,
  random: Random,
  known: readonly StartOutcome[] = [],
  tolerance?: number,
): Task<StartOutcome> {
  const lookout = new Lookout(known);
  const isKnown = (x: Float64Array, value: number): boolean => lookout.stops(x, estimation.logLikelihood(value));
  const run: typeof runInvertibly = estimation.structure.model.mustInvert ? runInvertibly : runFrom;
  const { x, value, status, evaluations, isGuarded } = yield* run(estimation, from, {
    ...settingsFor(estimation, random),
    ...(tolerance !== undefined && { tolerance }),
    isKnown,
  });
  if (lookout.joined) return { ...lookout.joined, index, evaluations };
  const isErratic = status !== "converged" && amplifies(estimation, x, 1);
  const isSetAside = isErratic && isAdaptive(estimation.request);
  const logLikelihood = estimation.logLikelihood(value);
  return { index, logLikelihood, status, evaluations, isErratic, isSetAside, isGuarded, point: x };
}

/** The same outcomes, with the last digits of the best optimum settled. */
export function* refine(plain: Estimation, outcomes: readonly StartOutcome[]): Task<readonly StartOutcome[]> {
  const rough = bestOf(outcomes);
  if (rough.status !== "converged" || rough.point.length === 0) return outcomes;
  const estimation = rough.isGuarded ? plain.guarded : plain;
  const settings = settingsFor(estimation, streamFor(estimation, rough.index));
  let end = yield* runFrom(estimation, rough.point, settings);
  if (end.status !== "converged") return outcomes;
  for (const start of yield* beyondCorners(estimation, end)) {
    const other = yield* runFrom(estimation, start, settings);
    if (other.status === "converged" && other.value < end.value) end = other;
  }
  const exact = { point: end.x, logLikelihood: estimation.logLikelihood(end.value) };
  return outcomes.map((it) => {
    if (it.point !== rough.point) return it;
    return { ...it, ...exact, evaluations: it.evaluations + (it === rough ? end.evaluations : 0) };
  });
}

export const hasStart = ({ request }: Estimation): boolean => Object.keys(request.start).length > 0;

/** The best of the model's guesses, with the user's starting values in place of its own. */
export function* firstStart(estimation: Estimation): Task<Float64Array> {
  const points = guessPoints(estimation, "usual", true);
  const [best] = yield* screen(estimation, points);
  return best?.x ?? points[0];
}

/** Says which starting values the bounds or constraints did not allow. */
export function movedStarts(estimation: Estimation, point: Float64Array): string[] {
  const { structure, space, request, units } = estimation;
  const theta = space.toTheta(point);
  return structure.names.filter((name, i) => {
    const given: number | undefined = request.start[name];
    return given !== undefined && Math.abs(units.toStandard(i, given, theta) - theta[i]) > 1e-5;
  });
}

export function* runRange(estimation: Estimation, from: number, to: number): Task<StartOutcome[], SearchProgress> {
  const { sampler } = estimation.request;
  const planned = startCount(estimation);
  const outcomes: StartOutcome[] = [];
  for (let index = from; index < Math.min(to, planned); index++) {
    const random = streamFor(estimation, index);
    const isGuessed = index === 0 && (sampler === "auto" || hasStart(estimation));
    const start = isGuessed ? yield* firstStart(estimation) : DRAW[sampler](estimation, random);
    const outcome = yield* descend(estimation, index, start, random);
    outcomes.push(outcome);
    yield { outcome, planned };
  }
  return outcomes;
}

/** Starts `from` to `to` − 1 of a search whose starts are independent. */
export function* runStarts(
  returns: Float64Array,
  request: FitRequest,
  from: number,
  to: number,
): Task<StartOutcome[], SearchProgress> {
  return yield* runRange(prepare(returns, request), from, to);
}
