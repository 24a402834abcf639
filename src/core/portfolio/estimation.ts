// The two steps of a portfolio's estimation.
import type { FitRequest } from "../estimation/request";
import type { Fit } from "../estimation/result";
import { type Dynamics, ownOrder, type Shocks, shocksOf } from "./correlation";
import { blocksOf, type PairBlock, runsOf, sampleOf } from "./division";
import { checkFullSearch, FEW_ASSETS } from "./limits";
import { addPasses, type Pass } from "./pass";
import { each, type Plan } from "./plan";
import { filterMargins, type Portfolio } from "./portfolio";
import { type CorrelationRequest, Region } from "./region";
import { total } from "./risk";
import { type CorrelationFit, fitCorrelation } from "./search";
import type { Likelihood } from "./surface";

export interface PortfolioRequest {
  readonly margins: readonly FitRequest[];
  readonly correlation: CorrelationRequest;
  readonly likelihood: "full" | "pairwise";
}

/** The likelihood that is to be maximised. Refuses bounds that leave nothing, and a search that would take too long. */
export function likelihoodFor(
  asked: "auto" | "full" | "pairwise",
  request: CorrelationRequest,
  assets: number,
  days: number,
) {
  const likelihood = asked !== "auto" ? asked : assets <= FEW_ASSETS ? "full" : "pairwise";
  const isSearched = new Region(request).free.length > 0;
  if (isSearched && likelihood === "full") checkFullSearch(assets, days);
  return likelihood;
}

/** A pass holds one copy of the shocks that it is sent, where a fit holds several of its returns. */
export const sizeOf = ({ columns }: Shocks): number => (columns.length * columns[0].length) / 4;

const countedDays = ({ columns, burn }: Shocks): number => columns[0].length - burn;

function* wholePass(shocks: Shocks, dynamics: Dynamics, scored: boolean): Plan<Pass> {
  return addPasses(
    yield* each(
      "fullPass",
      runsOf(shocks).map((days) => [shocks, dynamics, days, scored]),
      sizeOf(shocks),
    ),
  );
}

const full = (shocks: Shocks): Likelihood => ({
  days: countedDays(shocks),
  parts: 1,
  isCurved: false,
  at: (dynamics) => wholePass(shocks, dynamics, true),
});

const pairwise = (blocks: readonly PairBlock[]): Likelihood => ({
  days: countedDays(blocks[0].shocks),
  parts: total(blocks.map(({ pairs }) => pairs.length)),
  isCurved: true,
  *at(dynamics) {
    return addPasses(
      yield* each(
        "pairwisePass",
        blocks.map((block) => [block, dynamics]),
        sizeOf(blocks[0].shocks),
      ),
    );
  },
});

export interface PortfolioEstimate extends Portfolio {
  readonly fits: readonly Fit[];
  readonly correlation: CorrelationFit;
  /** L, which for many assets costs as much as several pairwise passes, and so waits until it is asked for. */
  logLikelihood(): Plan<number>;
}

export function* estimatePortfolio(
  names: readonly string[],
  returns: readonly Float64Array[],
  request: PortfolioRequest,
): Plan<PortfolioEstimate> {
  const fits = yield* each(
    "estimate",
    returns.map((own, i) => [own, request.margins[i]]),
    returns[0].length,
    names,
  );
  const margins = fits.map(({ specification, parameters, sampleLength }, i) => ({
    returns: returns[i],
    model: { specification, parameters, sampleLength },
  }));
  const { shocks, logVariance } = yield* filterMargins(names, margins);

  const ordered = shocksOf(shocks, ownOrder(shocks.columns));
  // With two assets the likelihoods are one and the same, and the pairwise pass is the quicker.
  const isFull = request.likelihood === "full" && names.length > 2;
  const sample = isFull ? undefined : sampleOf(ordered);
  const likelihood = isFull ? full(ordered) : pairwise(blocksOf(ordered));
  const correlation = yield* fitCorrelation(request.correlation, likelihood, sample && pairwise([sample]));
  const { dynamics } = correlation;
  function* logLikelihood() {
    return (yield* wholePass(ordered, dynamics, false)).value - logVariance / 2;
  }
  return { names, margins, shocks, dynamics, fits, correlation, logLikelihood };
}
