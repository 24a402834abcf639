// A portfolio's coming returns: their covariances, and the risk of a weighted sum of them.
import type { ForecastSettings } from "../analysis/forecast";
import { pathsFor } from "../analysis/limits";
import type { RiskMeasure } from "../analysis/risk";
import { Refusal } from "../refusal";
import { ownOrder } from "./correlation";
import type { CovarianceForecast } from "./covariance";
import { sizeOf } from "./estimation";
import { checkSimulation, FEW_ASSETS, PATHS_FOR_MANY } from "./limits";
import { each, once, type Plan } from "./plan";
import { partOf, type Portfolio } from "./portfolio";
import { allocate, exactRisk, exposureOf, simulatedRisk } from "./risk";
import { costOf } from "./simulation";

export interface Outlook extends CovarianceForecast {
  readonly means: readonly number[];
  /** What each asset's forecast has to say. */
  readonly notes: readonly (string | undefined)[];
}

/** `settings` matter only to a margin whose forecast is simulated. */
export function* outlookOf(portfolio: Portfolio, horizon: number, settings: ForecastSettings): Plan<Outlook> {
  const { names, margins, shocks, dynamics } = portfolio;
  const outlooks = yield* each(
    "marginOutlook",
    margins.map((margin) => [margin, horizon, settings]),
    margins[0].returns.length,
    names,
  );
  const loadings = outlooks.map((outlook) => outlook.loadings);
  const unbounded = loadings.findIndex((steps) => !steps.every((loading) => Math.abs(loading) < 1e150));
  if (unbounded >= 0) throw new Refusal(`${names[unbounded]}: The variance forecast overflows. Shorten the horizon.`);
  return {
    ...(yield* once("forecastCovariance", shocks, dynamics, loadings)),
    means: outlooks.map(({ mean }) => mean),
    notes: outlooks.map(({ note }) => note),
  };
}

export interface RiskRequest {
  /** The positions of the assets whose weight is not 0, and their weights. The others play no part. */
  readonly held: readonly number[];
  readonly weights: readonly number[];
  readonly level: number;
  readonly horizon: number;
  readonly paths: number;
  readonly seed: number;
}

/** Refuses whatever can be refused before anything is estimated. */
export function riskRequest(
  all: readonly number[],
  level: number,
  horizon: number,
  { seed, paths: asked }: ForecastSettings,
): RiskRequest {
  const held = [...all.keys()].filter((i) => all[i] !== 0);
  if (held.length === 0)
    throw new Refusal("Every weight is 0, so there is no portfolio. Give at least one asset a weight.");
  const paths = pathsFor(horizon, [level], asked ?? (held.length > FEW_ASSETS ? PATHS_FOR_MANY : undefined));
  if (horizon > 1) checkSimulation(paths, horizon, costOf(held.length, horizon).work);
  return { held, weights: held.map((i) => all[i]), level, horizon, paths, seed };
}

export interface Measures extends RiskMeasure {
  /** The standard deviation of the return over the whole horizon. */
  readonly deviation: number;
}

export interface PortfolioRisk extends Measures, Pick<Outlook, "notes"> {
  /** Those of the assets that are held, which sum to the whole. */
  readonly parts: readonly Measures[];
}

export const NO_PART: Measures = { deviation: 0, valueAtRisk: 0, shortfall: 0 };

/** The paths are drawn in this many batches, whatever the number of workers. */
const BATCHES = 8;

/** `holdings` has just the assets that are held. They are taken in an order of their own, and reported in theirs. */
export function* riskOf(holdings: Portfolio, request: RiskRequest): Plan<PortfolioRisk> {
  const { level, horizon, paths, seed } = request;
  const order = ownOrder(holdings.shocks.columns);
  const portfolio = partOf(holdings, order);
  const { margins, shocks, dynamics } = portfolio;
  const weights = order.map((i) => request.weights[i]);
  const { next, covariance, means, notes } = yield* outlookOf(portfolio, horizon, { seed });
  const exposure = exposureOf(weights, covariance, means);
  const { deviation, shares } = exposure;
  if (!(deviation > 0 && deviation < Infinity)) {
    throw new Refusal("With these weights the portfolio's variance is 0 or overflows. Check their size.");
  }

  function* simulated() {
    const book = { margins, weights, dynamics, target: shocks.target, next };
    const edge = (index: number) => Math.round((index * paths) / BATCHES);
    const batches = Array.from({ length: BATCHES }, (_, index) => ({
      index,
      paths: edge(index + 1) - edge(index),
      horizon,
      seed,
    }));
    return simulatedRisk(
      yield* each(
        "simulateBook",
        batches.map((batch) => [book, batch]),
        sizeOf(shocks),
      ),
      level,
    );
  }
  const { valueAtRisk, shortfall } = horizon === 1 ? exactRisk(exposure, dynamics, level) : yield* simulated();
  const [atRisk, beyond] = [valueAtRisk, shortfall].map((loss) => allocate(loss, exposure));
  const places = order.map((_, i) => order.indexOf(i));
  return {
    deviation,
    valueAtRisk,
    shortfall,
    parts: places.map((k) => ({ deviation: shares[k] * deviation, valueAtRisk: atRisk[k], shortfall: beyond[k] })),
    notes: places.map((k) => notes[k]),
  };
}
