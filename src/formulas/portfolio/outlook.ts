// A portfolio's coming returns: their covariances, and the risk of a weighted sum of them.
import { pathsFor } from "../../core/analysis/limits";
import type { RiskMeasure } from "../../core/analysis/risk";
import { DEFAULT_SEED } from "../../core/numerics/random";
import { ownOrder, shocksOf } from "../../core/portfolio/correlation";
import { checkSimulation, FEW_ASSETS, PATHS_FOR_MANY } from "../../core/portfolio/limits";
import { exactRisk, type Exposure, exposureOf, simulatedRisk } from "../../core/portfolio/risk";
import { planFor } from "../../core/portfolio/simulation";
import { Refusal } from "../../core/refusal";
import type { CallContext } from "../definition";
import { inLanes } from "../lanes";
import { joined } from "../notes";
import { byAsset } from "./assets";
import { forAssets } from "./estimation";
import type { Portfolio, PortfolioCall } from "./model";
import { someAssets } from "./panel";

/** `settings` matter only to a margin whose forecast is simulated. */
export async function outlookOf(
  { panel, margins, shocks, dynamics, note }: Portfolio,
  horizon: number,
  settings: { seed: number; paths?: number },
  { engine, signal }: CallContext,
) {
  const outlooks = await forAssets(panel, [...margins.keys()], (i) =>
    engine.run("marginOutlook", [margins[i], horizon, settings], { signal }),
  );
  const unbounded = outlooks.findIndex(({ loadings }) => !loadings.every((loading) => Math.abs(loading) < 1e150));
  if (unbounded >= 0) {
    throw new Refusal(`${panel.names[unbounded]}: The variance forecast overflows. Shorten the horizon.`);
  }
  const loadings = outlooks.map((outlook) => outlook.loadings);
  const notes = outlooks.map((outlook) => [outlook.note]);
  return {
    ...(await engine.run("forecastCovariance", [shocks, dynamics, loadings], { signal })),
    means: outlooks.map(({ mean }) => mean),
    note: joined(note, ...byAsset(panel.names, notes)),
  };
}

/** The paths are drawn in this many batches, whatever the number of workers. */
const BATCHES = 8;

export interface PortfolioRisk extends RiskMeasure {
  /** The positions of the assets whose weight is not 0, in the order of the exposure's lists. */
  readonly held: readonly number[];
  readonly exposure: Exposure;
  readonly note: string;
}

/** An asset that is not held plays no part, and the rest are taken in an order of their own. */
async function holdings(call: PortfolioCall, weights: readonly number[]): Promise<Portfolio & { held: number[] }> {
  const assets = [...weights.keys()].filter((i) => weights[i] !== 0);
  const whole = await call.resolve(assets);
  const order = ownOrder(whole.shocks.columns);
  return {
    ...whole,
    held: order.map((i) => assets[i]),
    panel: someAssets(whole.panel, order),
    margins: order.map((i) => whole.margins[i]),
    shocks: shocksOf(whole.shocks, order),
  };
}

export async function riskOf(
  call: PortfolioCall,
  { weights: all, level, horizon }: { weights: readonly number[]; level: number; horizon: number },
  context: CallContext,
): Promise<PortfolioRisk> {
  const { seed = DEFAULT_SEED, paths: asked } = call.options;
  const count = all.filter((weight) => weight !== 0).length;
  const paths = pathsFor(horizon, [level], asked ?? (count > FEW_ASSETS ? PATHS_FOR_MANY : undefined));
  const plan = planFor(count, horizon);
  if (horizon > 1) checkSimulation(paths, horizon, plan.work);

  const portfolio = await holdings(call, all);
  const { held, margins, shocks, dynamics } = portfolio;
  const weights = held.map((i) => all[i]);
  const { next, covariance, means, note } = await outlookOf(portfolio, horizon, { seed }, context);
  const exposure = exposureOf(weights, covariance, means);
  if (!(exposure.deviation > 0 && exposure.deviation < Infinity)) {
    throw new Refusal("With these weights the portfolio's variance is 0 or overflows. Check their size.");
  }
  if (horizon === 1) return { ...exactRisk(exposure, dynamics, level), held, exposure, note };

  const book = { margins, weights, dynamics, target: shocks.target, next };
  const edge = (index: number) => Math.round((index * paths) / BATCHES);
  const batches = Array.from({ length: BATCHES }, (_, index) => ({
    index,
    paths: edge(index + 1) - edge(index),
    horizon,
    seed,
  }));
  const { engine, signal, onStep } = context;
  const size = (count * margins[0].returns.length) / 4;
  const sums = await inLanes(batches, size, (batch) => engine.run("simulateBook", [book, batch], { signal }), onStep);
  return { ...simulatedRisk(sums, level), held, exposure, note };
}
