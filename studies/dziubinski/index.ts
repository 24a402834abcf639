// Dziubinski's Tables 2 to 6: nine optimisers on simulated SCGARCH returns, from one start and under CUFGS.

import { cufgsDraw, uniformCufgsDraw } from "../../src/core/estimation/samplers";
import type { Task } from "../../src/core/task";
import { estimationOf, scaled, type Setting, unscaled } from "../setting";
import type { Study } from "../study";
import { feasibleShares } from "./draws";
import { at, type Draw, gridSearch, repeated } from "./grid";
import { BOUNDS, NAMES, START, TRUE_VALUES } from "./published";
import { type Outcome, report, type Sample, type Scale } from "./report";
import { sampleOf } from "./sample";

/** The length and the limit on iterations are the paper's. */
const FULL: Scale = { samples: 5, length: 1000, iterations: 1000, starts: 10, draws: 100_000 };

function* compare(returns: Float64Array, seed: number, { iterations, starts, samples }: Scale): Task<Sample, number> {
  const [single, cufgs] = [BOUNDS.single, BOUNDS.cufgs].map((it) => estimationOf(returns, { model: "scgarch" }, it));
  const truth = single.logLikelihood(single.problem.value(single.pointAt(TRUE_VALUES)));
  const [given, uniform] = [[at(START)], repeated(uniformCufgsDraw, starts)];
  const sample: Sample = [];
  for (const name of NAMES) {
    const search = (setting: Setting, draws: readonly Draw[]): Outcome => {
      const { logLikelihood, ...rest } = gridSearch(setting, name, draws, { seed, iterations });
      return { gap: logLikelihood - truth, ...rest };
    };
    sample.push({
      single: { unscaled: search(unscaled(single), given), scaled: search(scaled(single), given) },
      cufgs: { unscaled: search(unscaled(cufgs), uniform), scaled: search(scaled(cufgs), uniform) },
      narrowed: search(scaled(cufgs), repeated(cufgsDraw, starts)),
    });
    yield (seed - 1 + sample.length / NAMES.length) / samples;
  }
  return sample;
}

export function* dziubinski(scale: Scale = FULL): Study {
  const returns = (seed: number) => sampleOf(scale.length, seed);
  const samples: Sample[] = [];
  for (let seed = 1; seed <= scale.samples; seed++) samples.push(yield* compare(returns(seed), seed, scale));
  const { blocks, plots } = report(samples, scale);
  return { blocks: { ...blocks, "feasible-draws": feasibleShares(returns(1), scale.draws) }, plots };
}
