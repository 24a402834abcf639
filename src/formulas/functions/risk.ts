import { pathsFor } from "../../core/analysis/limits";
import { LIMITS } from "../../core/limits";
import { DEFAULT_SEED } from "../../core/numerics/random";
import { Refusal } from "../../core/refusal";
import type { WorksheetFunction } from "../definition";
import type { Host } from "../fit-call";
import { lossUnit } from "../loss";
import { prepareModel } from "../model-call";
import { withNote } from "../notes";
import { isBlank, isBlankOrZero, MOST_ROWS, showCount, toRows } from "../values";
import { readCount, readLevel } from "./arguments";

function readLevels(argument: unknown, host: Host): number[] {
  const cells = toRows(argument).flat();
  // The result lists its levels, so leaving out a 0 that may be a blank hides nothing.
  const filled = cells.filter((cell) => !(host.zerosAreReal ? isBlank(cell) : isBlankOrZero(cell)));
  if (filled.length > MOST_ROWS) throw new Refusal(`level can hold at most ${showCount(MOST_ROWS)} numbers.`);
  return (filled.length > 0 ? filled : [cells[0]]).map((cell) => readLevel(cell, host));
}

export const risk: WorksheetFunction["run"] = async ([data, level, steps, fit, options, regressors], context) => {
  const levels = readLevels(level, context);
  const horizon = readCount(steps, "horizon", LIMITS.horizon, context) ?? 1;
  const call = prepareModel(
    "GARCH.RISK",
    ["method", "paths", "seed", "loss"],
    { data, fit, options, regressors },
    context,
  );
  const { method = "parametric", seed = DEFAULT_SEED } = call.options;
  const paths = pathsFor(horizon, levels, call.options.paths);
  const { model, note } = await call.resolve(horizon);
  const { position, note: noteOnUnit } = lossUnit(call.series, call.options);
  const request = { levels, horizon, method, paths, seed, position };
  const measures = await context.engine.run("risk", [call.series.returns, model, request], context);
  const rows = measures.map(({ valueAtRisk, shortfall }, index) => [levels[index], valueAtRisk, shortfall]);
  return withNote([["level", "var", "es"], ...rows], note, noteOnUnit);
};
