import { backtestBlock, blocksOf } from "../analysis/backtest";
import { coverageTests } from "../analysis/coverage";
import { simpleReturn } from "../analysis/risk";
import { LIMITS } from "../limits";
import { Refusal } from "../refusal";
import { finish } from "../task";
import { type LossOptions, readLoss } from "./analysis";
import { type Fit, requestFrom } from "./fit";
import { checkNames, checkWhole, readFit, readReturns } from "./input";

export interface BacktestOptions extends LossOptions {
  /** Forecasts that each estimate serves. The default is 1. */
  readonly refit?: number;
}

export interface Backtest {
  /** For each return after the first window, from the returns before it alone. */
  readonly valueAtRisk: Float64Array;
  readonly violations: number;
  readonly expected: number;
  /** Kupiec's test, and Christoffersen's two, which are undefined for a single forecast. */
  readonly pValues: {
    readonly kupiec: number;
    readonly independence: number | undefined;
    readonly conditionalCoverage: number | undefined;
  };
  /** How many forecasts rest on estimates that did not converge. */
  readonly unconverged: number;
}

/** One-step VaR out of sample. The fit's model is estimated again, under the fit's options, on each rolling `window`. */
export function backtest(
  returns: ArrayLike<number>,
  fit: Fit,
  window: number,
  options: BacktestOptions = {},
): Backtest {
  checkNames(options, ["level", "refit", "method", "loss"]);
  const numbers = readReturns(returns);
  const { refit = 1 } = options;
  checkWhole("window", window, 1, LIMITS.observations);
  checkWhole("refit", refit, 1, LIMITS.observations);
  const { level, method, position } = readLoss(numbers, options);
  const request = requestFrom({ ...readFit(fit).specification, ...fit.estimation });
  const plan = { request, window, level, refit, method };

  const blocks = blocksOf(numbers.length, plan);
  const losses = new Float64Array(numbers.length - window);
  let unconverged = 0;
  for (const { from, to } of blocks) {
    const { valueAtRisk, converged, failure } = finish(backtestBlock(numbers.subarray(from - window, to), plan));
    if (failure) {
      throw new Refusal(`The window before return ${from + failure.at + 1} cannot be fitted. ${failure.reason}`);
    }
    losses.set(valueAtRisk, from - window);
    unconverged += converged.filter((it) => it === 0).length;
  }
  const hits = Uint8Array.from(losses, (loss, t) => Number(-numbers[window + t] > loss));
  const { violations, expected, ...pValues } = coverageTests(hits, 1 - level);
  const valueAtRisk = position ? losses.map((loss) => -simpleReturn(-loss, position)) : losses;
  return { valueAtRisk, violations, expected, pValues, unconverged };
}
