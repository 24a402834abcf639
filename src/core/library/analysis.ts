// What a fit says of the past and the future. Each gives the numbers of the worksheet function of the same purpose.
import { filterSeries } from "../analysis/filter";
import { forecast as forecastTask } from "../analysis/forecast";
import { checkForecastPaths, PATH_LIMIT, pathsFor } from "../analysis/limits";
import { risk as riskTask } from "../analysis/risk";
import { simulate as simulateTask } from "../analysis/simulate";
import { wholePosition, withStart } from "../analysis/sizes";
import { noteOnSteps } from "../analysis/steps-ahead";
import { LIMITS } from "../limits";
import { DEFAULT_SEED } from "../numerics/random";
import { finish } from "../task";
import type { Fit } from "./fit";
import { checkChoice, checkLevel, checkNames, checkSeed, checkWhole, readFit, readReturnsAndFit } from "./input";
import { readRegressors, type WithRegressors } from "./regressors";

/** The variance of each return, given those before it. The returns may run on beyond the fit's. */
export function conditionalVariances(returns: ArrayLike<number>, fit: Fit, options: WithRegressors = {}): Float64Array {
  checkNames(options, ["regressors"]);
  return finish(filterSeries(...readReturnsAndFit(returns, fit, options), "variances"));
}

/** These matter only where a result has no closed form. */
interface Sampling {
  readonly paths?: number;
  readonly seed?: number;
}

export function readSampling({ paths, seed = DEFAULT_SEED }: Sampling) {
  if (paths !== undefined) checkWhole("paths", paths, 100, PATH_LIMIT);
  checkSeed(seed);
  return { paths, seed };
}

export interface Forecast {
  /** The expected return and the expected variance at each step, not annualised. */
  readonly means: Float64Array;
  readonly variances: Float64Array;
  /** Says what stands in for expected variances that do not exist, or for regressors that were not given. */
  readonly note?: string;
}

/** The mean and variance of each of the `horizon` returns that follow the last one. */
export function forecast(
  returns: ArrayLike<number>,
  fit: Fit,
  horizon: number,
  options: Sampling & WithRegressors = {},
): Forecast {
  checkNames(options, ["paths", "seed", "regressors"]);
  checkWhole("horizon", horizon, 1, LIMITS.horizon);
  const sampling = readSampling(options);
  checkForecastPaths(sampling.paths ?? 0);
  const [numbers, model] = readReturnsAndFit(returns, fit, options, horizon);
  const path = finish(forecastTask(numbers, model, horizon, sampling));
  const note = [path.note, noteOnSteps(model, horizon)].filter(Boolean).join(" ");
  return note ? { ...path, note } : path;
}

/** How a loss is measured, as under the worksheet's options of these names. */
export interface LossOptions {
  /** The confidence level. The default is 0.99. */
  readonly level?: number;
  /** Whether shocks come from the model's distribution, the default, or from its standardised residuals. */
  readonly method?: "parametric" | "historical";
  /** Of the summed log returns, the default, or the share of the position that is lost. */
  readonly loss?: "log" | "simple";
}

export function readLoss(returns: Float64Array, { level = 0.99, method = "parametric", loss = "log" }: LossOptions) {
  checkLevel(level);
  checkChoice("method", method, ["parametric", "historical"]);
  checkChoice("loss", loss, ["log", "simple"]);
  return { level, method, position: loss === "simple" ? wholePosition(returns) : undefined };
}

export interface RiskOptions extends LossOptions, Sampling, WithRegressors {
  /** How many returns are summed. The default is 1. */
  readonly horizon?: number;
}

/** Losses are positive, and in the returns' units. */
export interface Risk {
  readonly valueAtRisk: number;
  readonly expectedShortfall: number;
  /** Says what stands in for regressors that were not given. */
  readonly note?: string;
}

/**
 * The risk of the returns that follow the last one.
 *
 * @example
 * const { valueAtRisk } = risk(returns, fit(returns), { level: 0.975, horizon: 10 });
 */
export function risk(returns: ArrayLike<number>, fit: Fit, options: RiskOptions = {}): Risk {
  checkNames(options, ["level", "horizon", "method", "loss", "paths", "seed", "regressors"]);
  const { horizon = 1 } = options;
  checkWhole("horizon", horizon, 1, LIMITS.horizon);
  const [numbers, model] = readReturnsAndFit(returns, fit, options, horizon);
  const [{ level, ...loss }, { paths, seed }] = [readLoss(numbers, options), readSampling(options)];
  const request = { ...loss, levels: [level], horizon, paths: pathsFor(horizon, [level], paths), seed };
  const [{ valueAtRisk, shortfall }] = finish(riskTask(numbers, model, request));
  const note = noteOnSteps(model, horizon);
  return { valueAtRisk, expectedShortfall: shortfall, ...(note && { note }) };
}

/** Paths of `length` returns from the long-run variance, or their variances. The same seed gives the same paths. */
export function simulate(
  fit: Fit,
  length: number,
  options: Sampling & WithRegressors & { readonly output?: "returns" | "variance" } = {},
): Float64Array[] {
  checkNames(options, ["paths", "seed", "output", "regressors"]);
  const { paths = 1, seed = DEFAULT_SEED, output = "returns" } = options;
  checkWhole("length", length, 1, LIMITS.cells);
  checkWhole("paths", paths, 1, Math.floor(LIMITS.cells / length));
  checkSeed(seed);
  checkChoice("output", output, ["returns", "variance"]);
  const model = readFit(fit);
  const regressors = readRegressors(options.regressors, model.specification, length);
  const values = finish(simulateTask(withStart({ ...model, regressors }, fit), { length, paths, output, seed }));
  return Array.from({ length: paths }, (_, path) => values.slice(path * length, (path + 1) * length));
}
