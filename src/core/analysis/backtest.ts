import type { FitRequest } from "../estimation/request";
import { estimateParameters, type Tracked } from "../estimation/tracking";
import { MINIMUM_OBSERVATIONS } from "../limits";
import { type Path, processOf } from "../likelihood/process";
import type { ParameterisedModel } from "../specification";
import { Refusal } from "../refusal";
import type { Task } from "../task";
import { residualsOf } from "./filter";
import { BACKTEST_LIMIT } from "./limits";
import { empirical, lossAt, type RiskMethod } from "./risk";

export interface BacktestPlan {
  readonly request: FitRequest;
  readonly window: number;
  readonly level: number;
  /** Forecasts that each estimate serves. */
  readonly refit: number;
  readonly method: RiskMethod;
}

/** A block begins with a whole search, and the later estimates in it follow the optima found. */
const ESTIMATES_PER_BLOCK = 50;

/**
 * The ranges of returns to forecast, each of which can be run alone. They are counted from the first forecast, so
 * neither the number of workers nor data appended later can change a result.
 */
export function blocksOf(length: number, { window, refit }: BacktestPlan): { from: number; to: number }[] {
  if (window < MINIMUM_OBSERVATIONS) {
    throw new Refusal(`A window of ${window} returns is too short to fit. Use at least ${MINIMUM_OBSERVATIONS}.`);
  }
  if (window >= length) {
    throw new Refusal(`A window of ${window} leaves none of the ${length} returns to forecast. Use a shorter one.`);
  }
  const estimates = Math.ceil((length - window) / refit);
  if (estimates * window > BACKTEST_LIMIT) {
    const enough = Math.ceil((length - window) / Math.floor(BACKTEST_LIMIT / window));
    throw new Refusal(
      `${estimates} estimates on windows of ${window} returns would take too long. ` +
        `Shorten the window, or add refit=${enough} or more.`,
    );
  }
  const size = ESTIMATES_PER_BLOCK * refit;
  return Array.from({ length: Math.ceil((length - window) / size) }, (_, block) => {
    const from = window + block * size;
    return { from, to: Math.min(from + size, length) };
  });
}

/** An entry for each return after the first window. */
export interface BlockResult {
  readonly valueAtRisk: Float64Array;
  /** 1 where the estimate behind the forecast converged. */
  readonly converged: Uint8Array;
  /** The first forecast that could not be made. The block ends there. */
  readonly failure?: { readonly at: number; readonly reason: string };
}

/** The outlook after a window, and the standardised shock at which the loss equals the VaR. */
function riskAfter(past: Float64Array, model: ParameterisedModel, { level, method }: BacktestPlan): [Path, number] {
  const process = processOf(model, true);
  if (method === "parametric") return [process.after(past), process.innovation.quantile(1 - level)];
  const { next, residuals } = residualsOf(past, model);
  return [next, empirical(residuals).quantile(1 - level)];
}

/** One-step VaR for each return after the first window, from the returns before it alone. */
export function* backtestBlock(returns: Float64Array, plan: BacktestPlan): Task<BlockResult> {
  const { request, window, refit } = plan;
  const count = returns.length - window;
  const valueAtRisk = new Float64Array(count);
  const converged = new Uint8Array(count);
  let previous: Tracked | undefined;
  for (let at = 0; at < count; at += refit) {
    try {
      const past = returns.subarray(at, at + window);
      const model = yield* estimateParameters(past, request, previous);
      const [next, shock] = riskAfter(past, model, plan);
      const end = Math.min(at + refit, count);
      for (let t = at; t < end; t++) {
        valueAtRisk[t] = lossAt(next, shock);
        if (!Number.isFinite(valueAtRisk[t])) {
          throw new Refusal("Its variance overflows before the next estimate. Lower refit, or check the data.");
        }
        next.observe(returns[window + t]);
      }
      converged.fill(model.status === "converged" ? 1 : 0, at, end);
      previous = model;
    } catch (error) {
      if (error instanceof Refusal) return { valueAtRisk, converged, failure: { at, reason: error.message } };
      throw error;
    }
    yield;
  }
  return { valueAtRisk, converged };
}
