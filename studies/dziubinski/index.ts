// Dziubinski's Tables 2 to 6: nine optimisers on simulated SCGARCH returns, from one start and under CUFGS.

import { cufgsDraw } from "../../src/core/estimation/samplers";
import { specify } from "../../src/core/likelihood/specify";
import { named } from "../../src/core/likelihood/structure";
import { randomStream } from "../../src/core/numerics/random";
import { optimizers } from "../../src/core/optimizers";
import type { Task } from "../../src/core/task";
import { simulated } from "../series";
import { bestRun, estimationOf, runFrom, scaled, type Setting, unscaled } from "../setting";
import type { Study } from "../study";
import { feasibleShares } from "./draws";
import { BOUNDS, type Design, NAMES, START, TRUE_VALUES } from "./published";
import { type Outcome, report, type Sample, type Scale } from "./report";

/** The length and the limit on iterations are the paper's. */
const FULL: Scale = { samples: 5, length: 1000, iterations: 1000, starts: 10, draws: 100_000 };

/** The best of an optimiser's runs. The starts are the same for every optimiser and both settings. */
function search(setting: Setting, name: string, design: Design, seed: number, scale: Scale): Outcome {
  const { estimation } = setting;
  const runs = Array.from({ length: design === "single" ? 1 : scale.starts }, (_, k) => {
    const random = randomStream(seed, k);
    const start = design === "single" ? estimation.pointAt(START) : cufgsDraw(estimation, random);
    return runFrom(setting, named(optimizers, name, "optimizer"), start, { iterations: scale.iterations, random });
  });
  const { logLikelihood, parameters } = bestRun(runs);
  const truth = estimation.logLikelihood(estimation.problem.value(estimation.pointAt(TRUE_VALUES)));
  return { gap: logLikelihood - truth, parameters, evaluations: runs.reduce((sum, it) => sum + it.evaluations, 0) };
}

function* compare(returns: Float64Array, seed: number, scale: Scale): Task<Sample, number> {
  const estimations = (design: Design) => estimationOf(returns, { model: "scgarch" }, BOUNDS[design]);
  const both = (name: string, design: Design) => ({
    unscaled: search(unscaled(estimations(design)), name, design, seed, scale),
    scaled: search(scaled(estimations(design)), name, design, seed, scale),
  });
  const sample: Sample = [];
  for (const name of NAMES) {
    sample.push({ single: both(name, "single"), cufgs: both(name, "cufgs") });
    yield (seed - 1 + sample.length / NAMES.length) / scale.samples;
  }
  return sample;
}

export function* dziubinski(scale: Scale = FULL): Study {
  const model = { specification: specify({ model: "scgarch" }), parameters: TRUE_VALUES };
  const returns = (seed: number) => simulated(model, scale.length, seed);
  const samples: Sample[] = [];
  for (let seed = 1; seed <= scale.samples; seed++) samples.push(yield* compare(returns(seed), seed, scale));
  const { blocks, plots } = report(samples, scale);
  return { blocks: { ...blocks, "feasible-draws": feasibleShares(returns(1), scale.draws) }, plots };
}
