import type { Status } from "../optimizers/problem";
import { CLUSTERING_LEVEL } from "./clustering";

const SHORT_SAMPLE = 250;

export const BLURRED_COMPONENTS =
  "SCGARCH's standard errors cannot be trusted here: the fit is on a constraint, or its two components are not " +
  "clearly apart. In simulations, the 95% intervals of such fits miss the true values up to half the time.";

export interface Findings {
  readonly observations: number;
  readonly status: Status;
  readonly activeConstraints: readonly string[];
  /** Parameters that are free to move and yet have no standard error. */
  readonly undetermined: readonly string[];
  /** The p-value of the test against constant variance. */
  readonly constantVariance: number;
  readonly rootsCancel: boolean;
  readonly hasRival: boolean;
  readonly hasBlurredComponents: boolean;
  /** Whether the best start is erratic, or a start that was set aside for that ended higher. */
  readonly erratic: "best" | "higher" | undefined;
  readonly persistence: number;
  readonly mayBeExplosive: boolean;
  /** Parameters whose starting values the bounds or constraints did not allow. */
  readonly movedStarts: readonly string[];
}

/** What a reader of the estimates should know, in plain sentences. */
export function warningsFor(findings: Findings): string[] {
  const { observations, erratic, undetermined, activeConstraints, movedStarts } = findings;
  const status = erratic === "best" ? undefined : findings.status;
  return [
    erratic === "best" &&
      "The best start found no optimum: the likelihood keeps rising to where the variance never forgets its start, " +
        "so the estimates are not usable. GARCH.OPTIMA lists any others; or use more data or a simpler model.",
    erratic === "higher" &&
      "The likelihood is higher where the variance never forgets its start, but the search found no optimum there. " +
        "This is the best one elsewhere; more data or a simpler model would be safer.",
    status === "iteration limit" &&
      "The search ran out of iterations before it reached an optimum. Raise iterations, or use optimizer=auto.",
    status === "stalled" &&
      "The search stopped at a point that is not an optimum. Try more starts, another optimiser or a simpler model.",
    observations < SHORT_SAMPLE &&
      `There are only ${observations} observations; estimates from fewer than ${SHORT_SAMPLE} are unreliable.`,
    findings.constantVariance > CLUSTERING_LEVEL &&
      "The returns show too little volatility clustering to rule out a constant variance " +
        `(p ${findings.constantVariance > 0.5 ? "> 0.5" : `= ${findings.constantVariance.toFixed(2)}`}), ` +
        "so the fitted dynamics may be noise, whatever their standard errors say.",
    activeConstraints.length > 0 &&
      `The estimate lies on the boundary of ${activeConstraints.join(" and ")}, ` +
        "so the standard errors cover only the directions that remain free.",
    findings.rootsCancel &&
      "An AR root and an MA root nearly cancel, so those coefficients say little. Try a mean with a lag less of each.",
    findings.hasRival &&
      "The parameters are weakly identified: very different values fit almost as well. GARCH.OPTIMA lists the optima.",
    findings.hasBlurredComponents && BLURRED_COMPONENTS,
    undetermined.length > 0 &&
      `There is no standard error for ${undetermined.join(", ")}: the likelihood is flat there, or not at a maximum.`,
    findings.mayBeExplosive &&
      findings.persistence >= 1 &&
      "The persistence is 1 or more, so the variance has no long-run level and forecasts of it grow without limit.",
    movedStarts.length > 0 &&
      `The first start was moved to meet the bounds and constraints, which changed ${movedStarts.join(", ")}.`,
  ].filter((sentence) => sentence !== false);
}
