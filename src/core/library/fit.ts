import { estimate } from "../estimation/estimate";
import { type FitRequest, SAMPLERS, STANDARD_ERRORS } from "../estimation/request";
import type { Fit as Estimate } from "../estimation/result";
import { specify } from "../likelihood/specify";
import type { Specification } from "../specification";
import { DEFAULT_SEED } from "../numerics/random";
import { Refusal } from "../refusal";
import { finish } from "../task";
import { namesIn, readRegressors, type WithRegressors } from "./regressors";

type Search = Omit<FitRequest, "specification" | "regressors">;

/** An estimated model. It is plain data, so it can be saved as JSON and used later. */
export interface Fit extends Omit<Estimate, "regressors"> {
  /** How it was estimated, so that a backtest can do the same on each window. */
  readonly estimation?: Search;
}

/**
 * Named as the worksheet's options are, but typed: `{ model: "gjr", p: 2, ar: 1, bounds: { beta1: { upper: 0.9 } } }`.
 * Without `meanRegressors` or `varianceRegressors`, all the `regressors` enter the variance.
 */
export type FitOptions = Partial<Specification & Search> & WithRegressors;

/** The members that a specification lacks when they are not in use. */
const OPTIONAL = ["ma", "inMean", "targeting", "truncation", "meanRegressors", "varianceRegressors"];

const isNames = (list: unknown = []) => Array.isArray(list) && list.every((name) => typeof name === "string");

const isPositive = (value: number | undefined): boolean => value === undefined || (value > 0 && value < Infinity);

export function requestFrom(options: Partial<Specification & Search>): FitRequest {
  const { bounds = {}, start = {}, optimizer = "auto", sampler = "auto", se = "robust", ...rest } = options;
  const { starts, iterations, tolerance, seed = DEFAULT_SEED, ...model } = rest;
  if (!isNames(model.meanRegressors) || !isNames(model.varianceRegressors)) {
    throw new Refusal('meanRegressors and varianceRegressors must be arrays of names, such as ["VIX"].');
  }
  const specification = specify(model);
  const unknown = Object.keys(model).find((name) => !(name in specification || OPTIONAL.includes(name)));
  const fault = [
    unknown !== undefined && `There is no option "${unknown}". Check its spelling.`,
    !SAMPLERS.includes(sampler) && `sampler must be one of ${SAMPLERS.join(", ")}.`,
    !STANDARD_ERRORS.includes(se) && `se must be one of ${STANDARD_ERRORS.join(", ")}.`,
    !(isPositive(iterations) && isPositive(tolerance)) && "iterations and tolerance must be numbers above 0.",
    ![seed, ...Object.values(start)].every(Number.isFinite) && "seed and every starting value must be numbers.",
    typeof specification.stationary !== "boolean" && "stationary must be true or false.",
    typeof (model.targeting ?? false) !== "boolean" && "targeting must be true or false.",
    Object.values(bounds).some(
      (it) =>
        Object.keys(it)
          .join("")
          .replace(/lower|upper/g, "") || typeof it !== "object",
    ) && "A bound must be written as { lower, upper }, with either end left out.",
    Object.values(bounds).some((it) => Object.values(it).some((end) => end !== undefined && typeof end !== "number")) &&
      "The ends of a bound must be numbers. Leave out an end that is open.",
  ].find(Boolean);
  if (fault) throw new Refusal(fault);
  return { specification, bounds, start, optimizer, sampler, starts, iterations, tolerance, seed, se };
}

/**
 * Estimates a volatility model by maximum likelihood, on the calling thread. The returns run from oldest to newest, in
 * any units. Input that cannot be used throws a `Refusal`.
 *
 * @example
 * const { parameters, standardErrors } = fit(returns, { model: "gjr", distribution: "t" });
 * fit(returns, { ar: 1, ma: 1, inMean: "volatility", regressors: { VIX: yesterdaysVix } });
 */
export function fit(returns: ArrayLike<number>, options: FitOptions = {}): Fit {
  const numbers = Float64Array.from(returns, (value) => (typeof value === "number" ? value : NaN));
  const { regressors: given, ...rest } = options;
  const names = namesIn(given);
  const byDefault = rest.meanRegressors || rest.varianceRegressors ? {} : { varianceRegressors: names };
  const { specification, ...estimation } = requestFrom({ ...rest, ...byDefault });
  const regressors = readRegressors(given, specification, numbers.length);
  const result = finish(estimate(numbers, { specification, regressors, ...estimation }));
  const longer = Object.keys(regressors?.columns ?? {}).filter((name) => given && given[name].length > numbers.length);
  const ahead = `${longer.join(", ")} ran on past the last return. Only forecasts use those values; check that none is shifted.`;
  return { ...result, warnings: longer.length > 0 ? [ahead, ...result.warnings] : result.warnings, estimation };
}
