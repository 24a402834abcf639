// Several assets together. Each function gives the numbers of GARCH.DCC, COVARIANCE, CORREL or PORTFOLIO.
import { checkForecastPaths } from "../analysis/limits";
import { LIMITS } from "../limits";
import type { Dynamics } from "../portfolio/correlation";
import { estimatePortfolio, likelihoodFor } from "../portfolio/estimation";
import { shortOfReturns } from "../portfolio/limits";
import { type Measures, NO_PART, outlookOf, riskOf, riskRequest } from "../portfolio/outlook";
import { PARAMETERS } from "../portfolio/pass";
import { checkIndependent, HISTORIES, historyOf } from "../portfolio/portfolio";
import { summarise, type Summary } from "../portfolio/summary";
import { unit } from "../portfolio/triangle";
import { about, Refusal } from "../refusal";
import { readSampling, type Risk, type RiskOptions } from "./analysis";
import {
  type Assets,
  type ByAsset,
  type Matrix,
  matrixOf,
  positionOf,
  readAssets,
  readPortfolio,
  straightThrough,
} from "./assets";
import { type Fit, type FitOptions, requestFrom } from "./fit";
import { checkChoice, checkLevel, checkNames, checkWhole } from "./input";

/** Each asset's model is described as for `fit`. Bounds and starts name `a`, `b`, `nu`, `"GE.beta1"` or every `beta1`. */
export interface PortfolioOptions extends Omit<FitOptions, "distribution" | "regressors" | `${string}Regressors`> {
  /** Of the assets' joint errors. The margins are fitted with normal errors in either case. */
  readonly distribution?: "normal" | "t";
  readonly correlation?: "dcc" | "constant";
  /** By default `full` up to 10 assets. */
  readonly likelihood?: "auto" | "full" | "pairwise";
}

/** An estimated DCC model. It is plain data, so it can be saved as JSON and used later. */
export interface PortfolioFit extends Summary {
  readonly parameters: Dynamics;
  /** These take the margins and the long-run correlations as known. */
  readonly standardErrors: Partial<Dynamics>;
  readonly margins: ByAsset<Fit>;
  readonly longRunCorrelations: Matrix;
  readonly likelihood: "full" | "pairwise";
}

/** Those of some bounds or starts that belong to an asset's margin, its own before every margin's; else step two's. */
function belonging<Value>(all: Readonly<Record<string, Value>>, names: readonly string[], asset?: number) {
  const entries = Object.entries(all);
  const isSecond = (label: string) => PARAMETERS.some((name) => name === label);
  if (asset === undefined) return Object.fromEntries(entries.filter(([label]) => isSecond(label)));
  const own = entries.flatMap(([label, value]): [string, Value][] => {
    const dot = label.lastIndexOf(".");
    return dot >= 0 && positionOf(label.slice(0, dot), names) === asset ? [[label.slice(dot + 1), value]] : [];
  });
  return Object.fromEntries([...entries.filter(([label]) => !isSecond(label) && !label.includes(".")), ...own]);
}

/**
 * Estimates Engle's dynamic conditional correlations, on the calling thread. Every asset has returns for the same days.
 *
 * @example
 * const model = fitPortfolio({ GE, IBM, KO }, { distribution: "t" });
 */
export function fitPortfolio(returns: Assets, options: PortfolioOptions = {}): PortfolioFit {
  const { names, columns } = readAssets(returns);
  const { distribution = "normal", correlation = "dcc", likelihood: asked = "auto", ...rest } = options;
  checkChoice("distribution", distribution, ["normal", "t"]);
  checkChoice("correlation", correlation, ["dcc", "constant"]);
  checkChoice("likelihood", asked, ["auto", "full", "pairwise"]);
  const { bounds, start } = requestFrom(rest);
  const limitsOf = (asset?: number) => ({
    bounds: belonging(bounds, names, asset),
    start: belonging(start, names, asset),
  });
  const second = { correlation, distribution, ...limitsOf() };
  const likelihood = likelihoodFor(asked, second, names.length, columns[0].length);
  const margins = names.map((name, i) => about(name, () => requestFrom({ ...rest, ...limitsOf(i) })));

  straightThrough(checkIndependent(names, columns));
  const estimate = straightThrough(estimatePortfolio(names, columns, { margins, correlation: second, likelihood }));
  const summary = straightThrough(summarise(estimate));
  const fits = margins.map(({ specification, ...estimation }, i) => ({
    ...estimate.fits[i],
    specification,
    estimation,
  }));
  return {
    ...summary,
    parameters: estimate.dynamics,
    standardErrors: estimate.correlation.standardErrors,
    margins: Object.fromEntries(names.map((name, i) => [name, fits[i]])),
    longRunCorrelations: matrixOf(names, estimate.shocks.target),
    likelihood,
    warnings: [...shortOfReturns(columns[0].length, names.length), ...summary.warnings],
  };
}

/** The notes of the assets whose forecasts have one, as `forecast` gives them. */
const notesOf = (names: readonly string[], notes: readonly (string | undefined)[]): string[] =>
  notes.flatMap((note, i) => (note ? [`${names[i]}: ${note}`] : []));

export interface CovarianceForecast {
  /** Of the sums of the coming returns, not annualised: `covariances.GE.IBM`. */
  readonly covariances: Matrix;
  readonly correlations: Matrix;
  readonly notes: readonly string[];
}

export function forecastCovariances(
  returns: Assets,
  fit: PortfolioFit,
  horizon = 1,
  options: Pick<RiskOptions, "paths" | "seed"> = {},
): CovarianceForecast {
  checkNames(options, ["paths", "seed"]);
  checkWhole("horizon", horizon, 1, LIMITS.horizon);
  const sampling = readSampling(options);
  checkForecastPaths(sampling.paths ?? 0);
  const { names, resolve } = readPortfolio(returns, fit);
  const { covariance, notes } = straightThrough(outlookOf(resolve([...names.keys()]), horizon, sampling));
  const correlations = matrixOf(names, unit(covariance, names.length));
  return { covariances: matrixOf(names, covariance), correlations, notes: notesOf(names, notes) };
}

/** Two assets' correlation on each day, given the days before it; or their covariance, or the first's beta on the second. */
export function conditionalCorrelations(
  returns: Assets,
  fit: PortfolioFit,
  first: string,
  second: string,
  options: { readonly output?: (typeof HISTORIES)[number] } = {},
): Float64Array {
  checkNames(options, ["output"]);
  const { output = "correlation" } = options;
  checkChoice("output", output, HISTORIES);
  const { names, resolve } = readPortfolio(returns, fit);
  return straightThrough(historyOf(resolve([...new Set([first, second])].map((it) => positionOf(it, names))), output));
}

interface Contribution extends Risk {
  /** Of the return over the whole horizon, not annualised. */
  readonly standardDeviation: number;
}

export interface PortfolioRisk extends Contribution {
  /** Each asset's, which sum to the portfolio's. */
  readonly contributions: ByAsset<Contribution>;
  readonly notes: readonly string[];
}

const contributionOf = ({ deviation, valueAtRisk, shortfall }: Measures): Contribution => ({
  standardDeviation: deviation,
  valueAtRisk,
  expectedShortfall: shortfall,
});

/** The risk of Σ weight·return. Weights may be negative or amounts of money, and an asset that is left out has 0. */
export function portfolioRisk(
  returns: Assets,
  fit: PortfolioFit,
  weights: ByAsset<number>,
  options: Omit<RiskOptions, "method" | "loss"> = {},
): PortfolioRisk {
  checkNames(options, ["level", "horizon", "paths", "seed"]);
  const { level = 0.99, horizon = 1 } = options;
  checkLevel(level);
  checkWhole("horizon", horizon, 1, LIMITS.horizon);
  const { names, resolve } = readPortfolio(returns, fit);
  if (Array.isArray(weights)) throw new Refusal("The weights must be given by name, as in { GE: 0.6, IBM: 0.4 }.");
  const all = names.map(() => 0);
  for (const [name, weight] of Object.entries(weights ?? {})) {
    if (!Number.isFinite(weight)) throw new Refusal(`The weight of ${name} must be a finite number, not ${weight}.`);
    all[positionOf(name, names)] = weight;
  }
  const request = riskRequest(all, level, horizon, readSampling(options));
  const holdings = resolve(request.held);
  const risk = straightThrough(riskOf(holdings, request));
  const parts = names.map((name, i) => [name, contributionOf(risk.parts[request.held.indexOf(i)] ?? NO_PART)]);
  return {
    ...contributionOf(risk),
    contributions: Object.fromEntries(parts),
    notes: notesOf(holdings.names, risk.notes),
  };
}
