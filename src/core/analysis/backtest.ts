import { tailsOf } from "../distributions/tails";
import type { FitRequest } from "../estimation/request";
import { scaledRegressors } from "../estimation/standardize";
import { estimateParameters, type Tracked } from "../estimation/tracking";
import { MINIMUM_OBSERVATIONS } from "../limits";
import { type Path, processOf } from "../likelihood/process";
import { mapColumns, rowsWithoutOmega } from "../likelihood/regressors";
import { keyOf } from "../likelihood/structure";
import type { ParameterisedModel } from "../specification";
import { Refusal } from "../refusal";
import type { Task } from "../task";
import { residualsOf } from "./filter";
import { BACKTEST_LIMIT } from "./limits";
import { empirical, lossAt, type RiskMethod } from "./risk";
import { onWindow } from "./window";

export interface BacktestPlan {
  readonly request: FitRequest;
  readonly window: number;
  /** Set if every window starts at the first return, so that `window` is the first one's length. */
  readonly expands?: boolean;
  readonly level: number;
  /** Forecasts that each estimate serves. */
  readonly refit: number;
  readonly method: RiskMethod;
}

/** A range of returns to forecast. */
export interface Block {
  readonly from: number;
  readonly to: number;
}

/** A block begins with a whole search, and the later estimates in it follow the optima found. */
const ESTIMATES_PER_BLOCK = 50;

/**
 * The ranges of returns to forecast, each of which can be run alone. They are counted from the first forecast, so
 * neither the number of workers nor data appended later can change a result.
 */
export function blocksOf(length: number, { request, window, refit, expands }: BacktestPlan): Block[] {
  if (window < MINIMUM_OBSERVATIONS) {
    throw new Refusal(`A window of ${window} returns is too short to fit. Use at least ${MINIMUM_OBSERVATIONS}.`);
  }
  if (window >= length) {
    throw new Refusal(`A window of ${window} leaves none of the ${length} returns to forecast. Use a shorter one.`);
  }
  const estimates = Math.ceil((length - window) / refit);
  const typical = expands ? Math.round((window + length) / 2) : window;
  if (estimates * typical > BACKTEST_LIMIT) {
    const enough = Math.ceil((length - window) / Math.floor(BACKTEST_LIMIT / typical));
    throw new Refusal(
      `${estimates} estimates on windows of ${expands ? "about " : ""}${typical} returns would take too long. ` +
        `Shorten the window, or add refit=${enough} or more.`,
    );
  }
  // A column that would be left out of every window is refused, as it is by a fit.
  scaledRegressors(request, length);
  const size = ESTIMATES_PER_BLOCK * refit;
  return Array.from({ length: Math.ceil((length - window) / size) }, (_, block) => {
    const from = window + block * size;
    return { from, to: Math.min(from + size, length) };
  });
}

/** The arguments of `backtestBlock` for one of those ranges. */
export function blockArguments(
  returns: Float64Array,
  plan: BacktestPlan,
  { from, to }: Block,
): [Float64Array, BacktestPlan] {
  const start = plan.expands ? 0 : from - plan.window;
  const { regressors: all } = plan.request;
  const regressors = all && mapColumns(all, to - start, (values) => values.slice(start, to));
  return [returns.subarray(start, to), { ...plan, window: from - start, request: { ...plan.request, regressors } }];
}

/** An entry for each return after the first window. */
export interface BlockResult {
  readonly valueAtRisk: Float64Array;
  /** 1 where the estimate behind the forecast converged. */
  readonly converged: Uint8Array;
  /** The regressors that were left out of some window. */
  readonly leftOut: string[];
  /** The forecasts whose omega_t counted as 0. */
  readonly floored: number[];
  /** The first forecast that could not be made. The block ends there. */
  readonly failure?: { readonly at: number; readonly reason: string };
}

/** The outlook after a window, and the standardised shock at which the loss equals the VaR. */
function riskAfter(past: Float64Array, model: ParameterisedModel, { level, method }: BacktestPlan): [Path, number] {
  const process = processOf(model, true);
  if (method === "parametric") return [process.after(past), tailsOf(process.innovation).quantile(1 - level)];
  const { next, residuals } = residualsOf(past, model, process);
  return [next, empirical(residuals).quantile(1 - level)];
}

/** One-step VaR for each return after the first window, from the returns before it alone. */
export function* backtestBlock(returns: Float64Array, plan: BacktestPlan): Task<BlockResult> {
  const { window, refit, expands } = plan;
  const count = returns.length - window;
  const result: BlockResult = {
    valueAtRisk: new Float64Array(count),
    converged: new Uint8Array(count),
    leftOut: [],
    floored: [],
  };
  let previous: Tracked | undefined;

  /** Estimates before the forecast `at`, and gives the first forecast that this estimate does not serve. */
  function* serve(at: number): Task<number> {
    const [from, due] = [expands ? 0 : at, Math.min(at + refit - (at % refit), count)];
    const past = returns.subarray(from, window + at);
    const { request, leftOut } = onWindow(plan.request, from, window + at);
    const isAlike = previous && keyOf(previous.specification) === keyOf(request.specification);
    previous = yield* estimateParameters(past, request, isAlike ? previous : undefined);
    const { regressors: all } = plan.request;
    const regressors = all && mapColumns(all, past.length, (values) => values.subarray(from, window + due));
    const model = { ...previous, regressors };
    const [next, shock] = riskAfter(past, model, plan);
    let end = at;
    for (; end < due && Number.isFinite(lossAt(next, shock)); end++) {
      result.valueAtRisk[end] = lossAt(next, shock);
      next.observe(returns[window + end]);
    }
    if (end === at)
      throw new Refusal("Its variance overflows at the next return. Check the data and any regressors there.");
    result.converged.fill(model.status === "converged" ? 1 : 0, at, end);
    for (const name of leftOut) if (!result.leftOut.includes(name)) result.leftOut.push(name);
    for (const row of rowsWithoutOmega(model)) if (from + row - window < end) result.floored.push(from + row - window);
    return end;
  }

  // An estimate under which the variance overflows is replaced there, ahead of its turn.
  for (let at = 0; at < count;) {
    try {
      at = yield* serve(at);
    } catch (error) {
      if (error instanceof Refusal) return { ...result, failure: { at, reason: error.message } };
      throw error;
    }
    yield;
  }
  return result;
}

/** What a backtest did about its regressors, in sentences. `placeOf` names a return by its index. */
export function notesOnRegressors(
  blocks: readonly (Block & BlockResult)[],
  placeOf: (index: number) => string,
): string[] {
  const leftOut = [...new Set(blocks.flatMap((block) => block.leftOut))];
  const floored = blocks.flatMap(({ from, floored }) => floored.map((at) => from + at));
  return [
    leftOut.length > 0 &&
      `Left out of the windows in which ${leftOut.length > 1 ? "they are" : "it is"} constant or collinear: ${leftOut.join(", ")}.`,
    floored.length > 0 &&
      `omega plus the regressors' terms fell below 0, and counted as 0, in ${floored.length} of the forecasts, ` +
        `first at ${placeOf(floored[0])}.`,
  ].filter((sentence) => sentence !== false);
}
