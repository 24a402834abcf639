import type { FitRequest } from "../estimation/request";
import type { SearchProgress } from "../estimation/result";
import { halfLifeOf, isOnLimit } from "../likelihood/process";
import { norm } from "../numerics/linear";
import { type Random, randomStream, uniform } from "../numerics/random";
import { LOG_2PI } from "../numerics/special";
import { auto } from "../optimizers/auto";
import { minimize } from "../optimizers/driver";
import type { Minimum, Status } from "../optimizers/problem";
import { Refusal } from "../refusal";
import type { Task } from "../task";
import { SLOPES } from "./affine";
import { leastSquares, rootMeanSquareAt } from "./calibration-problem";
import { CalibrationSpace, persistenceOf } from "./calibration-space";
import { checkMarket, ladderOf, type Market } from "./market";
import { LAMBDA, misfitOf } from "./quote-errors";
import { checkQuote, type Quote, quoteExpiry } from "./quotes";

export interface CalibrationRequest extends Pick<FitRequest, "bounds" | "start" | "starts" | "iterations" | "seed"> {
  readonly market: Market;
}

/** Heston–Nandi's model fitted to option quotes, for decimal returns. A figure that does not exist is undefined. */
export interface Calibration {
  readonly parameters: Readonly<Record<"lambda" | "omega" | "alpha1" | "gamma1" | "beta1", number>>;
  /** Of the coming return. */
  readonly variance: number;
  /** The model's implied volatility less each quote's. */
  readonly errors: readonly number[];
  /** The indices of quotes that the model prices below 1e-7 of the spot. Their errors are measured at that price. */
  readonly floored: readonly number[];
  readonly rmse: number;
  readonly largestError: number;
  readonly persistence: number;
  readonly longRunVariance: number | undefined;
  readonly halfLife: number | undefined;
  readonly status: Status;
  readonly activeConstraints: readonly string[];
  readonly starts: number;
  readonly startsAtBest: number;
  readonly warnings: readonly string[];
}

const FEWEST_QUOTES = 6;
const DEFAULTS = { starts: 8, iterations: 200, tolerance: 1e-10 };

/** Starts whose errors agree to this, in volatility, have found the same optimum. */
const SAME = 1e-6;

function checkNames({ bounds, start }: CalibrationRequest): void {
  const stray = Object.keys({ ...bounds, ...start }).find((name) => !SLOPES.some((free) => free === name));
  if (stray === undefined) return;
  const reason =
    stray === "lambda"
      ? "Quotes reveal only gamma1 + lambda, so lambda is always −0.5"
      : `A calibration has no ${stray}`;
  throw new Refusal(`${reason}. Bounds and starting values can be given for ${SLOPES.join(", ")}.`);
}

/** The variance of one step, by the quote nearest the money among those of a maturity. */
function levelAt(steps: number, quotes: readonly Quote[], market: Market): number {
  const distance = (quote: Quote) => Math.abs(Math.log(quote.strike / quoteExpiry(market, quote).forward));
  const nearest = quotes.filter((quote) => quote.steps === steps).reduce((a, b) => (distance(b) < distance(a) ? b : a));
  return nearest.volatility ** 2 / market.periods;
}

/**
 * A start whose variance runs from the `first` level to the `last`. What is drawn is the time that takes, the share of
 * the level that shocks supply, and the share of the persistence that leverage does, with the sign of the skew.
 */
function guess(first: number, last: number, random?: Random): number[] {
  const memory = random ? Math.exp(uniform(random, Math.log(4), Math.log(300))) : 30;
  const [shocks, lean] = random ? [uniform(random, 0.3, 1), uniform(random, -0.5, 0.95)] : [0.8, 0.4];
  const [persistence, alpha1] = [1 - 1 / memory, (shocks * last) / memory];
  const gamma1 = lean * Math.sqrt(persistence / alpha1);
  return [last / memory - alpha1, alpha1, gamma1, persistence * (1 - lean * lean), first];
}

function warningsFor(status: Status, floored: number, maturities: number, neverSettles: boolean): string[] {
  return [
    status === "iteration limit" && "The search ran out of iterations before it reached an optimum. Raise iterations.",
    status === "stalled" && "The search stopped at a point that is not an optimum. Try more starts.",
    maturities === 1 && "Quotes of one maturity cannot tell the coming variance from its long-run level.",
    neverSettles && "The persistence is on its limit, so the variance has no long-run level.",
    floored > 0 &&
      `The model prices ${floored} of the quotes below 1e-7 of the spot, so the error there is measured at that price.`,
  ].filter((sentence) => sentence !== false);
}

/** Fits Heston–Nandi's model to quotes, by the least root-mean-square error in implied volatility. */
export function* calibrate(quotes: readonly Quote[], request: CalibrationRequest): Task<Calibration, SearchProgress> {
  const { market, seed, starts = DEFAULTS.starts, iterations = DEFAULTS.iterations } = request;
  checkMarket(market);
  checkNames(request);
  for (const quote of quotes) checkQuote(quote, market);
  if (quotes.length < FEWEST_QUOTES) {
    throw new Refusal(`A calibration needs at least ${FEWEST_QUOTES} quotes, and has ${quotes.length}. Add more.`);
  }
  const maturities = ladderOf(quotes.map(({ steps }) => steps));
  const [first, last] = [maturities[0], maturities[maturities.length - 1]].map((it) => levelAt(it, quotes, market));
  const misfit = misfitOf(quotes, market);
  const space = new CalibrationSpace(request.bounds, Math.sqrt(first * last));
  const problem = leastSquares(misfit, space);

  const ends: Minimum[] = [];
  for (let index = 0; index < starts; index++) {
    const random = randomStream(seed, index);
    const start =
      index > 0 ? guess(first, last, random) : guess(first, last).map((it, at) => request.start[SLOPES[at]] ?? it);
    const end = yield* minimize(auto, problem, space.pointOf(start), { ...DEFAULTS, iterations, random });
    ends.push(end);
    // As if the errors were normal.
    const logLikelihood = -quotes.length * (Math.log(rootMeanSquareAt(end.value)) + (LOG_2PI + 1) / 2);
    const { status, evaluations, x: point } = end;
    yield { outcome: { index, logLikelihood, status, evaluations, point }, planned: starts };
  }

  const least = rootMeanSquareAt(ends.reduce((lowest, { value }) => Math.min(lowest, value), Infinity));
  const atBest = ends.filter(({ value }) => rootMeanSquareAt(value) < least + SAME).sort((a, b) => a.value - b.value);
  const best = atBest.find(({ status }) => status === "converged") ?? atBest.at(0);
  const { values, active } = space.settle(best?.x ?? ends[0].x);
  const found = misfit(values, false);
  if (!best || !found) {
    throw new Refusal(
      "No start could price the quotes. Check the bounds and starting values, and that steps fit periods.",
    );
  }
  const [omega, alpha1, gamma1, beta1, variance] = values;
  const persistence = persistenceOf(values);
  const settles = !isOnLimit(persistence);
  return {
    parameters: { lambda: LAMBDA, omega, alpha1, gamma1, beta1 },
    variance,
    errors: Array.from(found.errors),
    floored: found.floored,
    rmse: norm(found.errors) / Math.sqrt(quotes.length),
    largestError: found.errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0),
    persistence,
    longRunVariance: settles ? (omega + alpha1) / (1 - persistence) : undefined,
    halfLife: halfLifeOf(persistence),
    status: best.status,
    activeConstraints: active,
    starts,
    startsAtBest: atBest.length,
    warnings: warningsFor(best.status, found.floored.length, maturities.length, !settles),
  };
}
