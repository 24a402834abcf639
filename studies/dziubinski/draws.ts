// How often a starting point is feasible, under CUFGS and under the naive grid.

import type { Estimation } from "../../src/core/estimation/estimation";
import { uniformCufgsDraw } from "../../src/core/estimation/samplers";
import { randomStream, uniform } from "../../src/core/numerics/random";
import { isFeasible } from "../../src/core/optimizers/feasibility";
import { fixed, table } from "../report/page";
import { estimationOf } from "../setting";
import type { Draw } from "./grid";
import { BOUNDS } from "./published";

const UP_TO_ONE = { upper: 1 };
const BOXES = {
  "The defaults, which follow the data": {},
  "The paper's on `lambda` and `gv`": BOUNDS.cufgs,
  "Those, and `nx`, `iv`, `ix` up to 1": { ...BOUNDS.cufgs, nx: UP_TO_ONE, iv: UP_TO_ONE, ix: UP_TO_ONE },
};

/** A single draw. The `box` sampler repeats it until it is feasible. */
export const naiveDraw: Draw = ({ space }, random) => space.lower.map((end, i) => uniform(random, end, space.upper[i]));

export function feasibleCount(estimation: Estimation, draw: Draw, draws: number): number {
  const random = randomStream(1, "feasible share");
  let count = 0;
  for (let k = 0; k < draws; k++) if (isFeasible(estimation.space, draw(estimation, random))) count++;
  return count;
}

export function feasibleShares(returns: Float64Array, draws: number): string {
  const rows = Object.entries(BOXES).map(([label, bounds]) => {
    const estimation = estimationOf(returns, { model: "scgarch" }, bounds);
    const counts = [uniformCufgsDraw, naiveDraw].map((draw) => feasibleCount(estimation, draw, draws));
    return [label, ...counts.map((count) => `${fixed(count)} (${fixed((100 * count) / draws, 2)}%)`)];
  });
  return table([`Feasible among ${fixed(draws)} draws, with these bounds`, "CUFGS", "Naive grid"], rows);
}
