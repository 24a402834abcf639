import { checkForecastPaths } from "../../core/analysis/limits";
import { LIMITS } from "../../core/limits";
import { DEFAULT_SEED } from "../../core/numerics/random";
import { numberOrBlank, type Table } from "../cells";
import type { WorksheetFunction } from "../definition";
import { prepareModel } from "../model-call";
import { withNote } from "../notes";
import { readRequiredCount } from "./arguments";

export const forecast: WorksheetFunction["run"] = async ([data, steps, fit, options, regressors], context) => {
  const horizon = readRequiredCount(steps, "horizon", LIMITS.horizon, context);
  const call = prepareModel("GARCH.FORECAST", ["seed", "paths"], { data, fit, options, regressors }, context);
  const { seed = DEFAULT_SEED, paths } = call.options;
  if (paths !== undefined) checkForecastPaths(paths);
  const { model, note } = await call.resolve(horizon);
  const path = await context.engine.run("forecast", [call.series.returns, model, horizon, { seed, paths }], context);

  const table: Table = [["step", "mean", "variance", "volatility", "term volatility"]];
  let total = 0;
  for (const [index, variance] of path.variances.entries()) {
    const step = index + 1;
    total += variance;
    const annualised = [variance, total / step].map((value) => Math.sqrt(call.periods * value));
    table.push([step, path.means[index], variance, ...annualised].map(numberOrBlank));
  }
  const overflow = table[horizon].includes("") ? "The forecast grows too large to show; those cells are blank." : "";
  return withNote(table, path.note, overflow, note);
};
