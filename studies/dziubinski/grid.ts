// The paper's grid search: the best of an optimiser's runs from several starts.

import type { Estimation } from "../../src/core/estimation/estimation";
import { named } from "../../src/core/likelihood/structure";
import { type Random, randomStream } from "../../src/core/numerics/random";
import { optimizers } from "../../src/core/optimizers";
import { bestRun, type Run, runFrom, type Setting } from "../setting";

export type Draw = (estimation: Estimation, random: Random) => Float64Array;

/** Always the point that has these parameters, moved inside the bounds. */
export const at =
  (values: Run["parameters"]): Draw =>
  (estimation) =>
    estimation.pointAt(values);

export const repeated = (draw: Draw, times: number): Draw[] => Array<Draw>(times).fill(draw);

/** A run from each draw, with the work of them all. One seed gives every optimiser and setting the same starts. */
export function gridSearch(
  setting: Setting,
  name: string,
  draws: readonly Draw[],
  { seed, iterations }: { seed: number; iterations: number },
): Run {
  const runs = draws.map((draw, k) => {
    const random = randomStream(seed, k);
    const start = draw(setting.estimation, random);
    return runFrom(setting, named(optimizers, name, "optimizer"), start, { iterations, random });
  });
  return { ...bestRun(runs), evaluations: runs.reduce((sum, it) => sum + it.evaluations, 0) };
}
