import type { Innovation, Tails } from "../distributions/distribution";
import { tailsOf } from "../distributions/tails";
import type { Path } from "../likelihood/process";
import type { ParameterisedModel } from "../specification";
import { integrateUnit } from "../numerics/calculus";
import { randomStream } from "../numerics/random";
import { Refusal } from "../refusal";
import type { Task } from "../task";
import { residualsOf } from "./filter";
import { advance, STEPS_PER_PAUSE } from "./simulate";

/** Where standardised shocks come from: the model's distribution, or its residuals (filtered historical simulation). */
export type RiskMethod = "parametric" | "historical";

export interface RiskRequest {
  readonly levels: readonly number[];
  readonly horizon: number;
  readonly method: RiskMethod;
  /** These two matter only beyond one step. */
  readonly paths: number;
  readonly seed: number;
  /** If given, losses are simple, and this is the whole position in the returns' units: 1, or 100 for percent. */
  readonly position?: number;
}

/** Losses are positive. */
export interface RiskMeasure {
  readonly valueAtRisk: number;
  readonly shortfall: number;
}

type Shocks = Tails & Pick<Innovation, "draw">;

/**
 * The distribution that gives each value the same weight. Its quantile is an order statistic, and its tail mean counts
 * only as much of that value as fills the probability, which keeps expected shortfall coherent.
 */
export function empirical(values: Float64Array): Shocks {
  const sorted = values.toSorted();
  // 1 − 0.99 is a little over 0.01, which must not tip the rank over.
  const countBelow = (p: number) => Math.round(p * sorted.length * 1e6) / 1e6;
  const quantile = (p: number) => {
    if (countBelow(p) >= 1) return sorted[Math.ceil(countBelow(p)) - 1];
    throw new Refusal(
      `method=historical needs at least ${Math.round(1 / p)} returns for this level, and has ${sorted.length}. ` +
        "Use more data or a lower level.",
    );
  };
  return {
    quantile,
    tailMean(p) {
      const [count, edge] = [countBelow(p), quantile(p)];
      let excess = 0;
      for (let i = 0; i < Math.floor(count); i++) excess += sorted[i] - edge;
      return edge + excess / count;
    },
    draw: (random) => sorted[Math.floor(random() * sorted.length)],
  };
}

/** The loss when the coming return has the standardised shock `z`. */
export const lossAt = ({ mean, variance }: Path, z: number): number => -(mean + Math.sqrt(variance) * z);

/** The change in a position that a log return makes. */
export const simpleReturn = (logReturn: number, position: number): number =>
  position * Math.expm1(logReturn / position);

/** The distribution of an increasing function of a shock. Its tail mean is the mean of its quantiles up to p. */
const transformed = (shocks: Tails, f: (z: number) => number): Tails => ({
  quantile: (p) => f(shocks.quantile(p)),
  tailMean: (p) => integrateUnit((u) => f(shocks.quantile(p * u))),
});

function* simulatedSums(start: Path, shocks: Shocks, { horizon, paths, seed }: RiskRequest): Task<Float64Array> {
  const random = randomStream(seed, "risk");
  const pathsPerPause = Math.ceil(STEPS_PER_PAUSE / horizon);
  const sums = new Float64Array(paths);
  for (let index = 0; index < paths; index++) {
    const path = start.copy();
    let sum = 0;
    for (let step = 0; step < horizon; step++) sum += advance(path, shocks.draw(random));
    sums[index] = sum;
    if (index % pathsPerPause === 0) yield;
  }
  return sums;
}

/** VaR and expected shortfall of the sum of the coming returns, at each level: exact for one, simulated for more. */
export function* risk(returns: Float64Array, model: ParameterisedModel, request: RiskRequest): Task<RiskMeasure[]> {
  const { process, next, residuals } = residualsOf(returns, model);
  yield;
  const { innovation } = process;
  const shocks =
    request.method === "historical" ? empirical(residuals) : { ...tailsOf(innovation), draw: innovation.draw };
  const { position } = request;
  const isExact = request.horizon === 1;
  let outcomes: Tails;
  if (!isExact) {
    const sums = yield* simulatedSums(next, shocks, request);
    outcomes = empirical(position ? sums.map((sum) => simpleReturn(sum, position)) : sums);
  } else if (position) {
    const change = (z: number) => simpleReturn(-lossAt(next, z), position);
    outcomes = request.method === "historical" ? empirical(residuals.map(change)) : transformed(shocks, change);
  } else outcomes = shocks;
  const loss = (outcome: number) => (isExact && !position ? lossAt(next, outcome) : -outcome);
  const measures: RiskMeasure[] = [];
  for (const level of request.levels) {
    measures.push({ valueAtRisk: loss(outcomes.quantile(1 - level)), shortfall: loss(outcomes.tailMean(1 - level)) });
    yield;
  }
  return measures;
}
