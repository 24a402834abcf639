// Dziubinski's §6: annealing in five steps, on a scale that FSQP has found, beside the annealing that it should improve.

import type { Estimation } from "../../src/core/estimation/estimation";
import { uniformCufgsDraw } from "../../src/core/estimation/samplers";
import { fixed, table } from "../report/page";
import { dax, sp500 } from "../series";
import { estimationOf, type Run, unscaled } from "../setting";
import { median } from "../statistics";
import type { Study } from "../study";
import { at, gridSearch, repeated } from "./grid";
import { BOUNDS, START } from "./published";
import type { Scale } from "./report";
import { sampleOf } from "./sample";

type Effort = Pick<Scale, "samples" | "iterations" | "starts">;

const FULL: Effort = { samples: 5, iterations: 1000, starts: 10 };

const fullSeries = () => ({ Simulated: sampleOf(1000, 1), DAX: dax(), "S&P 500": sp500().slice(-1000) });

/** The power of ten with which each is written in scientific notation, and 1 for 0. */
export const magnitudesOf = (parameters: Run["parameters"]): Run["parameters"] =>
  Object.fromEntries(
    Object.entries(parameters).map(([name, value]) => [name, Number(`1e${value.toExponential().split("e")[1]}`)]),
  );

/** Each run of the procedure, and its two rivals. A run's work includes that of the steps before it. */
export function annealingRuns(estimation: Estimation, seed: number, { iterations, starts }: Effort) {
  const [plain, grid, limits] = [unscaled(estimation), repeated(uniformCufgsDraw, starts), { seed, iterations }];
  const after = (earlier: Run, run: Run): Run => ({ ...run, evaluations: earlier.evaluations + run.evaluations });

  const prior = gridSearch(plain, "fsqp-nl", grid, limits);
  const magnitudes = magnitudesOf(prior.parameters);
  // The magnitudes themselves are the point at which every rescaled parameter is 1.
  const fromOnes = grid.with(0, at(magnitudes));
  const stored = after(prior, gridSearch(unscaled(estimation, magnitudes), "annealing", fromOnes, limits));
  return {
    single: gridSearch(plain, "annealing", [at(START)], limits),
    grid: gridSearch(plain, "annealing", grid, limits),
    stored,
    final: after(stored, gridSearch(plain, "annealing", [at(stored.parameters)], limits)),
    prior,
  };
}

type Runs = ReturnType<typeof annealingRuns>;

const ROWS: readonly (readonly [keyof Runs, string])[] = [
  ["single", "`annealing` from Table 1's start"],
  ["grid", "`annealing` under CUFGS"],
  ["stored", "Rescaled, after step 4"],
  ["final", "Rescaled, after step 5"],
  ["prior", "`fsqp-nl` under CUFGS"],
];

export function* rescaledAnnealing(series: Record<string, Float64Array> = fullSeries(), effort = FULL): Study {
  const names = Object.keys(series);
  const columns: Runs[][] = [];
  for (const returns of Object.values(series)) {
    const estimation = estimationOf(returns, { model: "scgarch" }, BOUNDS.cufgs);
    const column: Runs[] = [];
    for (let seed = 1; seed <= effort.samples; seed++) {
      column.push(annealingRuns(estimation, seed, effort));
      yield (columns.length + seed / effort.samples) / names.length;
    }
    columns.push(column);
  }
  const rows = ROWS.map(([key, label]) => [
    label,
    ...columns.map((column) => fixed(median(column.map((it) => it[key].logLikelihood - it.prior.logLikelihood)), 2)),
    fixed(median(columns.flat().map((it) => it[key].evaluations))),
  ]);
  const headings = [`Medians over ${effort.samples} seeds`, ...names, "Passes"];
  return { blocks: { "rescaled-annealing": table(headings, rows) }, plots: {} };
}
