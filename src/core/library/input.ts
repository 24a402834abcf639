// What a program passes to the library, checked as the cells of a formula are. Types do not bind a caller in JavaScript.
import { unitsMismatch } from "../analysis/sizes";
import { rowWithoutVariance } from "../analysis/steps-ahead";
import { noOmega } from "../likelihood/regressors";
import { specify } from "../likelihood/specify";
import { LIMITS } from "../limits";
import { Refusal } from "../refusal";
import type { ParameterisedModel } from "../specification";
import type { Fit } from "./fit";
import { readRegressors, type WithRegressors } from "./regressors";

export function readReturns(returns: ArrayLike<number>): Float64Array {
  const length: unknown = returns?.length;
  if (typeof length !== "number" || length < 1 || length > LIMITS.observations) {
    throw new Refusal(`The returns must be an array of 1 to ${LIMITS.observations} numbers.`);
  }
  const numbers = Float64Array.from(returns, (value) => (typeof value === "number" ? value : NaN));
  const bad = numbers.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new Refusal(`Return ${bad + 1} is ${numbers[bad]}. Leave it out, or give a finite number.`);
  return numbers;
}

/** The model in a fit, which may have been saved by an earlier release. */
export function readFit(fit: Fit): ParameterisedModel {
  if (!fit?.specification || !fit.parameters) throw new Refusal("The fit must be an object that fit() returned.");
  const specification = specify(fit.specification);
  const sampleLength = fit.sampleLength ?? (fit.observations + specification.burn || undefined);
  return { specification, parameters: fit.parameters, sampleLength };
}

/** Returns, and a fit's model to run over them and `steps` beyond. A fit to data in plainly other units is refused. */
export function readReturnsAndFit(
  returns: ArrayLike<number>,
  fit: Fit,
  options: WithRegressors = {},
  steps = 0,
): [Float64Array, ParameterisedModel] {
  const [numbers, fitted] = [readReturns(returns), readFit(fit)];
  const model = {
    ...fitted,
    regressors: readRegressors(options.regressors, fitted.specification, numbers.length, steps),
  };
  const row = rowWithoutVariance(numbers, model, steps);
  if (row !== undefined) throw noOmega(row);
  const mismatch = unitsMismatch(fit, model, numbers);
  if (mismatch) throw new Refusal(mismatch);
  return [numbers, model];
}

export function checkNames(options: object, known: readonly string[]): void {
  if (typeof options !== "object") throw new Refusal(`The options must be an object, such as { ${known[0]}: … }.`);
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Refusal(`There is no option "${unknown}". Use ${known.join(", ")}.`);
}

export function checkWhole(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new Refusal(`${name} must be a whole number from ${least} to ${most}, not ${value}.`);
}

export const checkSeed = (seed: number): void => checkWhole("seed", seed, 0, Number.MAX_SAFE_INTEGER);

export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw new Refusal(`${name} must be one of ${choices.join(", ")}.`);
}

export function checkLevel(level: number): void {
  if (typeof level === "number" && level >= 0.5 && level < 1) return;
  throw new Refusal(`level must be a number from 0.5 up to but not including 1, such as 0.99, not ${level}.`);
}
