import type { Values } from "../modelling/model";
import type { ParameterisedModel } from "../specification";
import type { Status } from "../optimizers/problem";
import { quietly, type Task } from "../task";
import { adaptiveSearch } from "./adaptive";
import type { Estimation } from "./estimation";
import { bestFinite, bestOf, distance, leadingOptima } from "./optima";
import { prepare } from "./prepare";
import type { FitRequest } from "./request";
import type { StartOutcome } from "./result";
import { descend, isAdaptive, runRange, streamFor } from "./search";
import { Doubt } from "./starts";

// Along a rolling window the optima move little, so the default search follows those it knows. It searches afresh when
// the best one jumps, and from time to time where a new one could arise.

export interface Tracked extends ParameterisedModel {
  readonly status: Status;
  /** The best optimum and its near rivals. */
  readonly optima: readonly Values[];
  /** How many more estimates may follow them before the next whole search. */
  readonly life: number;
}

/** In points of log-likelihood. */
const RIVAL = 10;
const JUMP = 0.05;
const LIFE = { [Doubt.None]: Infinity, [Doubt.Ridge]: 25, [Doubt.Anywhere]: 12 };
/** In windows this short, optima come and go within days. They are searched as often as this many passes each allow. */
const SHORT = { returns: 500, passes: 600 };

/** Undefined if the optima could not be followed. */
function* follow(estimation: Estimation, optima: readonly Values[]): Task<StartOutcome[] | undefined> {
  const starts = optima.map((values) => estimation.pointAt(values));
  const outcomes: StartOutcome[] = [];
  for (const start of starts) outcomes.push(yield* descend(estimation, 0, start, streamFor(estimation, 0)));
  const { status, point } = bestOf(outcomes);
  return status === "converged" && distance(point, starts[0]) < JUMP ? outcomes : undefined;
}

function* searchAfter(
  estimation: Estimation,
  previous?: Tracked,
): Task<{ outcomes: readonly StartOutcome[]; life: number }> {
  if (!isAdaptive(estimation.request)) return { outcomes: yield* quietly(runRange(estimation, 0, Infinity)), life: 0 };
  const followed = previous && previous.life > 0 && (yield* follow(estimation, previous.optima));
  if (followed) return { outcomes: followed, life: previous.life - 1 };
  const { outcomes, doubt, passes } = yield* quietly(adaptiveSearch(estimation));
  const isVolatile = doubt > Doubt.None && estimation.terms <= SHORT.returns;
  return { outcomes, life: Math.min(LIFE[doubt], isVolatile ? Math.floor(passes / SHORT.passes) : Infinity) };
}

/** The estimates alone. `previous` is the result for the window before. */
export function* estimateParameters(returns: Float64Array, request: FitRequest, previous?: Tracked): Task<Tracked> {
  const estimation = prepare(returns, request);
  const { outcomes, life } = yield* searchAfter(estimation, previous);
  const best = bestFinite(outcomes);
  const optima = leadingOptima(outcomes, RIVAL).map(({ point }) => estimation.valuesAt(point));
  return { specification: request.specification, parameters: optima[0], status: best.status, optima, life };
}
