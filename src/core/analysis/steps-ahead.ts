// The regressors' rows past the data, which serve the steps of a forecast.
import { processOf } from "../likelihood/process";
import { rowsWithoutOmega } from "../likelihood/regressors";
import type { ParameterisedModel } from "../specification";

/**
 * The row of the regressors for which a model is to be refused, if any. On the data, omega_t must be above 0. A fit often
 * ends on that constraint, so a later row may well cross it a little: there it is enough that the variance would stay
 * positive if no shock came to raise it.
 */
export function rowWithoutVariance(
  returns: Float64Array,
  model: ParameterisedModel,
  steps: number,
): number | undefined {
  const broken = rowsWithoutOmega(model);
  if (broken.length === 0 || broken[0] < returns.length) return broken.at(0);
  const calm = processOf(model).after(returns);
  for (let row = returns.length; row < returns.length + steps; row++, calm.observe(calm.mean)) {
    if (!(calm.level > 0)) return broken.findLast((it) => it <= row);
  }
  return undefined;
}

/** Which steps of a column have no value, as in "from step 3"; undefined if all have one. */
function lackingSteps(ahead: Float64Array, steps: number): string | undefined {
  const missing = Array.from({ length: steps }, (_, k) => k + 1).filter((step) => !Number.isFinite(ahead[step - 1]));
  const [first] = missing;
  if (missing.length < 2) return missing.length === 1 ? `at step ${first}` : undefined;
  return missing.length === steps - first + 1 ? `from step ${first}` : `at ${missing.length} steps`;
}

/** What a reader should know of the regressors of the coming steps; else "". */
export function noteOnSteps(model: ParameterisedModel, steps: number): string {
  if (!model.regressors || steps === 0) return "";
  const { columns, past } = model.regressors;
  const namesBySteps = new Map<string, string[]>();
  for (const [name, values] of Object.entries(columns)) {
    const where = lackingSteps(values.subarray(past), steps);
    if (where) namesBySteps.set(where, [...(namesBySteps.get(where) ?? []), name]);
  }
  const lacking = [...namesBySteps].map(([where, names]) => `${names.join(", ")} ${where}`);
  const negative = rowsWithoutOmega(model).at(0);
  return [
    lacking.length > 0 &&
      `The mean over the data stands in for ${lacking.join(", and for ")}. For other values, add rows past the newest return.`,
    negative !== undefined &&
      `At step ${negative - past + 1} the regressors take omega below 0, as on no row of the data, ` +
        "so the variance may be too low.",
  ]
    .filter(Boolean)
    .join(" ");
}
