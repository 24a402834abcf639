import { backtestBlock, blockArguments, blocksOf, notesOnRegressors } from "../analysis/backtest";
import { coverageTests } from "../analysis/coverage";
import { simpleReturn } from "../analysis/risk";
import { LIMITS } from "../limits";
import { Refusal } from "../refusal";
import { finish } from "../task";
import { type LossOptions, readLoss } from "./analysis";
import { type Fit, requestFrom } from "./fit";
import { checkChoice, checkNames, checkWhole, readFit, readReturns } from "./input";
import { readRegressors, type WithRegressors } from "./regressors";

export interface BacktestOptions extends LossOptions, WithRegressors {
  /** Forecasts that each estimate serves. The default is 1. */
  readonly refit?: number;
  /** Whether the windows keep their length, the default, or all start at the first return. */
  readonly window?: "rolling" | "expanding";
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
  /** Say where a regressor was left out of a window, or took omega below 0. */
  readonly warnings: readonly string[];
}

/** One-step VaR out of sample. The fit's model is estimated again, under the fit's options, on each `window`. */
export function backtest(
  returns: ArrayLike<number>,
  fit: Fit,
  window: number,
  options: BacktestOptions = {},
): Backtest {
  checkNames(options, ["level", "refit", "method", "loss", "window", "regressors"]);
  const numbers = readReturns(returns);
  const { refit = 1, window: kind = "rolling" } = options;
  checkChoice("window", kind, ["rolling", "expanding"]);
  checkWhole("window", window, 1, LIMITS.observations);
  checkWhole("refit", refit, 1, LIMITS.observations);
  const { level, method, position } = readLoss(numbers, options);
  const request = requestFrom({ ...readFit(fit).specification, ...fit.estimation });
  const regressors = readRegressors(options.regressors, request.specification, numbers.length);
  const plan = { request: { ...request, regressors }, window, level, refit, method, expands: kind === "expanding" };

  const losses = new Float64Array(numbers.length - window);
  let unconverged = 0;
  const blocks = blocksOf(numbers.length, plan).map((block) => {
    const result = { ...block, ...finish(backtestBlock(...blockArguments(numbers, plan, block))) };
    const { from, valueAtRisk, converged, failure } = result;
    if (failure) {
      throw new Refusal(`The window before return ${from + failure.at + 1} cannot be fitted. ${failure.reason}`);
    }
    losses.set(valueAtRisk, from - window);
    unconverged += converged.filter((it) => it === 0).length;
    return result;
  });
  const warnings = notesOnRegressors(blocks, (index) => `return ${index + 1}`);
  const hits = Uint8Array.from(losses, (loss, t) => Number(-numbers[window + t] > loss));
  const { violations, expected, ...pValues } = coverageTests(hits, 1 - level);
  const valueAtRisk = position ? losses.map((loss) => -simpleReturn(-loss, position)) : losses;
  return { valueAtRisk, violations, expected, pValues, unconverged, warnings };
}
