// What is reported of a portfolio's estimate as a whole.
import { halfLifeOf } from "../likelihood/process";
import type { Status } from "../optimizers/problem";
import type { PortfolioEstimate } from "./estimation";
import type { Plan } from "./plan";
import { total } from "./risk";
import type { CorrelationFit } from "./search";
import { start } from "./triangle";

const WORST_FIRST: readonly Status[] = ["stalled", "iteration limit"];

export function statusOf({ fits, correlation }: PortfolioEstimate): Status {
  const all = [...fits, correlation].map(({ status }) => status);
  return WORST_FIRST.find((status) => all.includes(status)) ?? "converged";
}

function warningsOf({ status, dynamics, activeConstraints, undetermined }: CorrelationFit): string[] {
  const isConstant = dynamics.a === 0 && activeConstraints.includes("a ≥ 0");
  const others = activeConstraints.filter((name) => name !== "a ≥ 0");
  return [
    status !== "converged" && `The search for the correlations ended short of an optimum (${status}).`,
    isConstant && "The estimate of a is 0: the correlations do not move, and b has no effect.",
    others.length > 0 &&
      `The correlations' estimate lies on the boundary of ${others.join(" and ")}, ` +
        "so the standard errors cover only the directions that remain free.",
    undetermined.length > 0 &&
      `There is no standard error for ${undetermined.join(" or ")}: the likelihood is flat there.`,
  ].filter((sentence) => sentence !== false);
}

/** A figure that does not exist is undefined. */
export interface Summary {
  /** Of all the assets together, whichever likelihood was maximised. */
  readonly logLikelihood: number;
  /** These count the margins' parameters and the long-run correlations too. */
  readonly aic: number;
  readonly bic: number;
  /** a + b */
  readonly persistence: number;
  readonly halfLife: number | undefined;
  readonly observations: number;
  /** The worst of all the searches. */
  readonly status: Status;
  /** Those of the correlations. Each margin has its own. */
  readonly activeConstraints: readonly string[];
  readonly warnings: readonly string[];
}

export function* summarise(estimate: PortfolioEstimate): Plan<Summary> {
  const { fits, correlation, dynamics } = estimate;
  const logLikelihood = yield* estimate.logLikelihood();
  const [{ observations }] = fits;
  const inMargins = total(fits.map((margin) => Math.round(margin.aic / 2 + margin.logLikelihood)));
  const estimated = correlation.estimated + inMargins + start(fits.length - 1);
  const persistence = dynamics.a + dynamics.b;
  return {
    logLikelihood,
    aic: 2 * estimated - 2 * logLikelihood,
    bic: estimated * Math.log(observations) - 2 * logLikelihood,
    persistence,
    halfLife: halfLifeOf(persistence),
    observations,
    status: statusOf(estimate),
    activeConstraints: correlation.activeConstraints,
    warnings: warningsOf(correlation),
  };
}
