import { columnsOf } from "../likelihood/regressors";
import { Refusal } from "../refusal";
import type { Regressors, Specification } from "../specification";

export interface WithRegressors {
  /**
   * Arrays by name, in which element t belongs to return t. Elements past the last return serve the steps of a forecast,
   * where a missing one stands for the array's mean over the returns.
   */
  readonly regressors?: Readonly<Record<string, ArrayLike<number | null>>>;
}

type Named = Pick<Specification, "meanRegressors" | "varianceRegressors">;

/** The names of the arrays. */
export function namesIn(given: WithRegressors["regressors"]): string[] {
  if (given === undefined) return [];
  const isArray = (it: unknown) => Array.isArray(it) || ArrayBuffer.isView(it);
  const arrays = given && !isArray(given) ? Object.values(given) : [];
  if (arrays.length > 0 && arrays.every(isArray)) return Object.keys(given);
  throw new Refusal("regressors must be an object of arrays by name, such as { VIX: [17.2, 18.1, …] }.");
}

/** The arrays that a model uses, with a number for each of `past` returns, and whatever they hold for `steps` more. */
export function readRegressors(
  given: WithRegressors["regressors"],
  { meanRegressors = [], varianceRegressors = [] }: Named,
  past: number,
  steps = 0,
): Regressors | undefined {
  const [available, used] = [namesIn(given), [...new Set([...meanRegressors, ...varianceRegressors])]];
  if (used.length === 0 && given) {
    throw new Refusal("Regressors were given, but the model has none. Leave them out, or fit the model with them.");
  }
  if (used.length === 0) return undefined;
  const missing = used.find((name) => !available.includes(name));
  if (missing !== undefined || !given) {
    throw new Refusal(`The model needs the regressor ${missing}. Give it in the option regressors.`);
  }
  const numbers = (values: ArrayLike<unknown>) =>
    Float64Array.from({ length: Math.min(values.length, past + steps) }, (_, t) => {
      const value = values[t];
      return typeof value === "number" ? value : NaN;
    });
  const regressors = { columns: Object.fromEntries(used.map((name) => [name, numbers(given[name])])), past };
  columnsOf(used, regressors, past);
  return regressors;
}
