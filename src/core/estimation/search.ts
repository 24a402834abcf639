import { LIMITS } from "../limits";
import { amplification } from "../models/amplification";
import { type Random, randomStream } from "../numerics/random";
import { auto } from "../optimizers/auto";
import { minimize } from "../optimizers/driver";
import { repair } from "../optimizers/feasibility";
import type { Minimum, Settings } from "../optimizers/problem";
import { Refusal } from "../refusal";
import type { Task } from "../task";
import { feasiblePoint } from "./conflicts";
import { Estimation } from "./estimation";
import { guessPoints, screen } from "./guesses";
import { optimumAbove } from "./optima";
import type { FitRequest } from "./request";
import type { SearchProgress, StartOutcome } from "./result";
import { boxDraw, cufgsDraw, momentsDraw, uniformCufgsDraw } from "./samplers";
import { toStandard } from "./units";

/** A run seldom comes back from where errors grow by this factor. */
const HOPELESS = 100;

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
  isAdaptive(request) ? undefined : (request.starts ?? startCount(Estimation.of(returns, request)));

/** Start k has a stream of its own, so that the result does not depend on how starts are shared out. */
export function streamFor({ request }: Estimation, index: number): Random {
  let stream: Random | undefined;
  return () => (stream ??= randomStream(request.seed, index))();
}

const amplifies = ({ structure, space, data }: Estimation, x: Float64Array, factor: number): boolean =>
  Boolean(structure.dynamics.mayAmplify) && amplification(structure, data.returns, space.toTheta(x)) > factor;

export function settingsFor(estimation: Estimation, random: Random): Settings {
  const defaults = estimation.optimizer.defaults(estimation.space.free.length);
  const { iterations = defaults.iterations, tolerance = defaults.tolerance } = estimation.request;
  return { iterations, tolerance, random, isLost: (x) => amplifies(estimation, x, HOPELESS) };
}

/** Runs the optimiser from one point, but not over the last stretch to an optimum that is `known`. */
export function* descend(
  estimation: Estimation,
  index: number,
  from: Float64Array,
  random: Random,
  known: readonly StartOutcome[] = [],
): Task<StartOutcome> {
  const { problem, optimizer } = estimation;
  let joined: StartOutcome | undefined;
  const isKnown = (x: Float64Array, value: number): boolean =>
    Boolean((joined = optimumAbove(known, x, estimation.logLikelihood(value))));
  let minimum: Omit<Minimum, "iterations">;
  if (from.length === 0) minimum = { x: from, value: problem.value(from), status: "converged", evaluations: 1 };
  else {
    const start = repair(problem, from) ?? feasiblePoint(estimation, problem.constraints) ?? from;
    minimum = yield* minimize(optimizer, problem, start, { ...settingsFor(estimation, random), isKnown });
  }
  const { x, value, status, evaluations } = minimum;
  if (joined) return { ...joined, index, evaluations };
  const isErratic = status !== "converged" && amplifies(estimation, x, 1);
  const isSetAside = isErratic && isAdaptive(estimation.request);
  const logLikelihood = estimation.logLikelihood(value);
  return { index, logLikelihood, status, evaluations, isErratic, isSetAside, point: x };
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
  const { structure, space, request, data } = estimation;
  const theta = space.toTheta(point);
  return structure.parameters
    .filter((parameter, i) => {
      const given: number | undefined = request.start[parameter.name];
      return given !== undefined && Math.abs(toStandard(parameter, given, theta, data) - theta[i]) > 1e-5;
    })
    .map(({ name }) => name);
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
  return yield* runRange(Estimation.of(returns, request), from, to);
}
