import { estimate } from "../estimation/estimate";
import { type FitRequest, SAMPLERS, STANDARD_ERRORS } from "../estimation/request";
import type { Fit as Estimate } from "../estimation/result";
import { specify } from "../likelihood/specify";
import type { Specification } from "../specification";
import { DEFAULT_SEED } from "../numerics/random";
import { Refusal } from "../refusal";
import { finish } from "../task";

/** An estimated model. It is plain data, so it can be saved as JSON and used later. */
export interface Fit extends Estimate {
  /** How it was estimated, so that a backtest can do the same on each window. */
  readonly estimation?: Omit<FitRequest, "specification">;
}

/** Named as the worksheet's options are, but typed: `{ model: "gjr", p: 2, ar: 1, bounds: { beta1: { upper: 0.9 } } }`. */
export type FitOptions = Partial<Specification & Omit<FitRequest, "specification">>;

const isPositive = (value: number | undefined): boolean => value === undefined || (value > 0 && value < Infinity);

export function requestFrom(options: FitOptions): FitRequest {
  const { bounds = {}, start = {}, optimizer = "auto", sampler = "auto", se = "robust", ...rest } = options;
  const { starts, iterations, tolerance, seed = DEFAULT_SEED, ...model } = rest;
  const specification = specify(model);
  const unknown = Object.keys(model).find((name) => !(name in specification));
  const fault = [
    unknown !== undefined && `There is no option "${unknown}". Check its spelling.`,
    !SAMPLERS.includes(sampler) && `sampler must be one of ${SAMPLERS.join(", ")}.`,
    !STANDARD_ERRORS.includes(se) && `se must be one of ${STANDARD_ERRORS.join(", ")}.`,
    !(isPositive(iterations) && isPositive(tolerance)) && "iterations and tolerance must be numbers above 0.",
    ![seed, ...Object.values(start)].every(Number.isFinite) && "seed and every starting value must be numbers.",
    typeof specification.stationary !== "boolean" && "stationary must be true or false.",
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
 */
export function fit(returns: ArrayLike<number>, options: FitOptions = {}): Fit {
  const numbers = Float64Array.from(returns, (value) => (typeof value === "number" ? value : NaN));
  const { specification, ...estimation } = requestFrom(options);
  return { ...finish(estimate(numbers, { specification, ...estimation })), estimation };
}
