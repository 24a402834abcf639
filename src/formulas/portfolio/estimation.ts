// The two steps of a portfolio's estimation, as jobs for the engine.
import type { Fit } from "../../core/estimation/result";
import { type Dynamics, firstExplained, ownOrder, type Shocks, shocksOf } from "../../core/portfolio/correlation";
import type { Margin } from "../../core/portfolio/margin";
import { blocksOf, type PairBlock, runsOf, sampleOf } from "../../core/portfolio/division";
import { addPasses, type Pass } from "../../core/portfolio/pass";
import { total } from "../../core/portfolio/risk";
import { type CorrelationFit, fitCorrelation } from "../../core/portfolio/search";
import type { Likelihood } from "../../core/portfolio/surface";
import { Refusal } from "../../core/refusal";
import type { CallContext } from "../definition";
import { inLanes } from "../lanes";
import { blamed } from "./assets";
import type { Panel } from "./panel";
import type { PortfolioRequest } from "./request";

/** Runs a job for each of the assets, a few at a time. A refusal names its asset. */
export const forAssets = <Result>(
  { names, series }: Panel,
  assets: readonly number[],
  run: (asset: number) => Promise<Result>,
): Promise<Result[]> =>
  inLanes(assets, series[0].returns.length, (i) =>
    run(i).catch((error: unknown) => Promise.reject(blamed(names[i], error))),
  );

/** The margins' shocks, with S from `target` or else from the shocks themselves, and Σ ln h over assets and days. */
export async function filterMargins(
  panel: Panel,
  margins: readonly Margin[],
  target: Float64Array | undefined,
  { engine, signal }: CallContext,
): Promise<{ shocks: Shocks; logVariance: number }> {
  const parts = await forAssets(panel, [...margins.keys()], (i) => engine.run("standardise", [margins[i]], { signal }));
  const columns = parts.map(({ column }) => column);
  const { burn } = margins[0].model.specification;
  const shocks = { columns, burn, target: target ?? (await engine.run("targetOf", [columns, burn], { signal })) };
  const explained = target ? -1 : firstExplained(shocks.target, columns.length);
  if (explained >= 0) {
    throw new Refusal(
      `The standardised residuals of ${panel.names[explained]} follow from those of the assets before it, ` +
        "so the correlations are singular. Leave it out, or use more returns.",
    );
  }
  return { shocks, logVariance: total(ownOrder(columns).map((i) => parts[i].logVariance)) };
}

/** Counts finished jobs against a guess at their number, which grows if the search needs more. */
function counter(planned: number, { onStep }: CallContext) {
  let done = 0;
  return <Result>(result: Result): Result => {
    onStep?.(++done, Math.max(planned, done + 1));
    return result;
  };
}

/** Passes in a usual search: on a sample or few assets, and then on all the pairs of many. */
const PASSES = { first: 40, last: 4 };

/** The passes over a set of shocks, each divided among the workers. */
class Passes {
  constructor(
    private readonly shocks: Shocks,
    private readonly context: CallContext,
    private readonly count: (pass: Pass) => Pass,
  ) {}

  full(dynamics: Dynamics, scored: boolean): Promise<Pass> {
    const { shocks, context } = this;
    const { engine, signal } = context;
    return this.sum(runsOf(shocks), shocks, (days) =>
      engine.run("fullPass", [shocks, dynamics, days, scored], { signal }),
    );
  }

  fullLikelihood(): Likelihood {
    return { days: this.days, parts: 1, isCurved: false, at: (dynamics) => this.full(dynamics, true) };
  }

  pairwiseLikelihood(blocks: readonly PairBlock[]): Likelihood {
    const { engine, signal } = this.context;
    return {
      days: this.days,
      parts: total(blocks.map(({ pairs }) => pairs.length)),
      isCurved: true,
      at: (dynamics) =>
        this.sum(blocks, blocks[0].shocks, (block) => engine.run("pairwisePass", [block, dynamics], { signal })),
    };
  }

  private get days(): number {
    return this.shocks.columns[0].length - this.shocks.burn;
  }

  /** A job holds one copy of the shocks that it is `sent`, where a fit holds several of its returns. */
  private async sum<Part>(parts: readonly Part[], sent: Shocks, run: (part: Part) => Promise<Pass>): Promise<Pass> {
    const size = (sent.columns.length * sent.columns[0].length) / 4;
    return addPasses(await inLanes(parts, size, (part) => run(part).then(this.count)));
  }
}

export interface PortfolioFit {
  readonly fits: readonly Fit[];
  readonly margins: readonly Margin[];
  readonly shocks: Shocks;
  readonly correlation: CorrelationFit;
  /** L, which for many assets costs as much as several pairwise passes, and so waits until it is asked for. */
  logLikelihood(): Promise<number>;
}

export async function estimatePortfolio(
  panel: Panel,
  request: PortfolioRequest,
  context: CallContext,
): Promise<PortfolioFit> {
  const { engine, signal } = context;
  const { names, series } = panel;
  const count = counter(names.length + PASSES.first + PASSES.last * Math.ceil(names.length ** 2 / 1000), context);
  const fits = await forAssets(panel, [...names.keys()], (i) =>
    engine.fit(series[i].returns, request.margins[i], { signal }).then(count),
  );
  const margins = fits.map(({ specification, parameters }, i) => ({
    returns: series[i].returns,
    model: { specification, parameters },
  }));
  const { shocks, logVariance } = await filterMargins(panel, margins, undefined, context);

  const ordered = shocksOf(shocks, ownOrder(shocks.columns));
  const passes = new Passes(ordered, context, count);
  // With two assets the likelihoods are one and the same, and the pairwise pass is the quicker.
  const isFull = request.likelihood === "full" && names.length > 2;
  const sample = isFull ? undefined : sampleOf(ordered);
  const correlation = await fitCorrelation(
    request.correlation,
    isFull ? passes.fullLikelihood() : passes.pairwiseLikelihood(blocksOf(ordered)),
    sample && passes.pairwiseLikelihood([sample]),
  );
  const logLikelihood = async () => (await passes.full(correlation.dynamics, false)).value - logVariance / 2;
  return { fits, margins, shocks, correlation, logLikelihood };
}
