import { withStart } from "../../core/analysis/sizes";
import { LIMITS } from "../../core/limits";
import { DEFAULT_SEED } from "../../core/numerics/random";
import { Refusal } from "../../core/refusal";
import type { WorksheetFunction } from "../definition";
import { storedModel } from "../model-call";
import { REGRESSOR_OPTIONS } from "../options/definitions";
import { checkApplies, parseOptions } from "../options/parse";
import { onSteps } from "../regressors/use";
import { requireFit } from "../stored/rows";
import { showCount } from "../values";
import { readCount, readOutput, readRequiredCount } from "./arguments";

const ACCEPTED = [
  "model",
  "distribution",
  "mean",
  "in-mean",
  "truncation",
  "init",
  "stationary",
  "seed",
  "output",
  ...REGRESSOR_OPTIONS,
];

export const simulate: WorksheetFunction["run"] = async (
  [fit, rows, columns, optionsArgument, regressors],
  context,
) => {
  const length = readRequiredCount(rows, "length", LIMITS.cells, context);
  const paths = readCount(columns, "paths", LIMITS.cells, context) ?? 1;
  if (length * paths > LIMITS.cells) {
    throw new Refusal(
      `${showCount(paths)} paths of ${showCount(length)} returns are more than the ` +
        `${showCount(LIMITS.cells)} cells that a result can hold. Lower length or paths.`,
    );
  }
  const given = parseOptions(optionsArgument, context.zerosAreReal);
  const stored = requireFit(fit);
  checkApplies(given, ACCEPTED, "GARCH.SIMULATE", stored.settings);
  if ((given.init === "sample" || given.init === "backcast") && given.init !== stored.settings.init) {
    throw new Refusal(`init=${given.init} cannot apply, since there is no data. Give the first variance as a number.`);
  }
  const output = readOutput(given, "GARCH.SIMULATE", ["returns", "variance"]);
  const { model, options } = storedModel(stored, given);
  const request = { length, paths, output, seed: options.seed ?? DEFAULT_SEED };
  context.checkSize?.(length, paths);
  const values = await context.engine.run(
    "simulate",
    [withStart(onSteps(model, options, regressors, length), stored), request],
    context,
  );
  return Array.from({ length }, (_, t) => {
    const row = new Array<number>(paths);
    for (let path = 0; path < paths; path++) row[path] = values[path * length + t];
    return row;
  });
};
