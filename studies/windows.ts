// How often the default search misses the best optimum, for every model, on windows of real returns.

import { fit } from "../src/core";
import { models } from "../src/core/models";
import { randomStream } from "../src/core/numerics/random";
import { fixed, significant, table } from "./report/page";
import { dax, demGbp, dowShares, sp500 } from "./series";
import type { Study } from "./study";

const MISS = 0.05;
const SCALE = { draws: 100, lengths: [250, 500, 1000, 2000], starts: 50, seed: 1 };

export function* windows(
  series: readonly Float64Array[] = [demGbp(), dax(), sp500(), ...dowShares()],
  scale: Partial<typeof SCALE> = {},
): Study {
  const { draws, lengths, starts, seed } = { ...SCALE, ...scale };
  const rows: string[][] = [];
  for (const [done, { name: model }] of models.entries()) {
    const random = randomStream(seed, model);
    const shortfalls: number[] = [];
    let unconverged = 0;
    for (let draw = 0; draw < draws; draw++) {
      const whole = series[Math.floor(random() * series.length)];
      const length = Math.min(lengths[draw % lengths.length], whole.length);
      const first = Math.floor(random() * (whole.length - length));
      const returns = whole.subarray(first, first + length);
      const [usual, thorough] = [fit(returns, { model }), fit(returns, { model, sampler: "cufgs", starts })];
      const shortfall = thorough.logLikelihood - usual.logLikelihood;
      if (usual.status !== "converged") unconverged++;
      else if (thorough.status === "converged" && shortfall > MISS) shortfalls.push(shortfall);
      yield (done * draws + draw + 1) / (models.length * draws);
    }
    const worst = shortfalls.length > 0 ? significant(Math.max(...shortfalls), 2) : "";
    rows.push([`\`${model}\``, fixed(shortfalls.length), worst, fixed(unconverged)]);
  }
  const headings = [`In ${draws} windows`, "Misses", "The largest", "Not `converged`"];
  return { blocks: { windows: table(headings, rows) }, plots: {} };
}
