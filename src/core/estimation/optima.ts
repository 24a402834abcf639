import { NEGLIGIBLE_GAIN } from "../optimizers/optimality";
import { Refusal } from "../refusal";
import type { StartOutcome } from "./result";

/** Starts whose log-likelihoods are this close reached the same optimum, or the same flat ridge. */
export const SAME_HEIGHT = 1e-4;
/** So did starts that are this close in both log-likelihood and place. */
const NEAR_HEIGHT = 0.01;
const NEAR_PLACE = 0.01;

/** A likelihood-ratio test at 5% could not tell two optima this close apart, even on one degree of freedom. */
const NEARLY_AS_GOOD = 1.92;
const FAR = 0.1;

export function distance(a: Float64Array, b: Float64Array): number {
  let most = 0;
  for (let j = 0; j < a.length; j++) most = Math.max(most, Math.abs(a[j] - b[j]));
  return most;
}

/** The optimum among `known` with which a start would be grouped if it ended here, just below. */
export const optimumAbove = (known: readonly StartOutcome[], point: Float64Array, logLikelihood: number) =>
  known.find((it) => {
    const gap = it.logLikelihood - logLikelihood;
    return gap >= 0 && gap < NEAR_HEIGHT && it.status === "converged" && distance(it.point, point) < NEAR_PLACE;
  });

/**
 * The highest start; among those that differ negligibly from it, the earliest that converged. Those set aside count
 * only if none converged.
 */
export function bestOf(all: readonly StartOutcome[]): StartOutcome {
  const outcomes = all.some(({ status }) => status === "converged") ? all.filter((it) => !it.isSetAside) : all;
  const highest = outcomes.reduce((best, it) => (it.logLikelihood > best.logLikelihood ? it : best));
  const floor = highest.logLikelihood - NEGLIGIBLE_GAIN / 100;
  return outcomes.find(({ logLikelihood, status }) => status === "converged" && logLikelihood >= floor) ?? highest;
}

export function bestFinite(outcomes: readonly StartOutcome[]): StartOutcome {
  const best = outcomes.length ? bestOf(outcomes) : undefined;
  if (best && best.logLikelihood > -Infinity) return best;
  throw new Refusal(
    "The likelihood cannot be computed at any start, because the variance overflows or vanishes. " +
      "Check the bounds, the starting values and init against the data's units.",
  );
}

export interface Group {
  readonly leader: StartOutcome;
  starts: number;
}

/** The distinct optima, best first. A start that did not converge founds none, unless it is the best of all. */
export function groupOutcomes(outcomes: readonly StartOutcome[], best: StartOutcome): Group[] {
  const groups: Group[] = [{ leader: best, starts: 1 }];
  const others = outcomes.filter((it) => it !== best && !it.isSetAside && it.logLikelihood > -Infinity);
  for (const outcome of others.sort((a, b) => b.logLikelihood - a.logLikelihood || a.index - b.index)) {
    let home: Group | undefined;
    for (let k = groups.length - 1; k >= 0 && !home; k--) {
      const gap = groups[k].leader.logLikelihood - outcome.logLikelihood;
      if (gap > NEAR_HEIGHT) break;
      if (gap < SAME_HEIGHT || distance(groups[k].leader.point, outcome.point) < NEAR_PLACE) home = groups[k];
    }
    if (home) home.starts++;
    else if (outcome.status === "converged") groups.push({ leader: outcome, starts: 1 });
  }
  return groups;
}

const MOST_LEADING = 3;

/** The best optimum, and the next few that are within some points of it. None if no start had a likelihood. */
export function leadingOptima(outcomes: readonly StartOutcome[], points: number): StartOutcome[] {
  const best = bestOf(outcomes);
  const leaders = groupOutcomes(outcomes, best).map(({ leader }) => leader);
  return leaders.filter(
    ({ logLikelihood }, rank) => rank < MOST_LEADING && logLikelihood > best.logLikelihood - points,
  );
}

/** Whether another optimum is nearly as good as the best, but far from it. */
export const hasRival = (outcomes: readonly StartOutcome[], best: StartOutcome): boolean =>
  outcomes.some(
    (it) =>
      it.status === "converged" &&
      best.logLikelihood - it.logLikelihood < NEARLY_AS_GOOD &&
      distance(it.point, best.point) > FAR,
  );
