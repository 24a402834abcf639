// A backtest in words.
import { BASEL } from "../../core/analysis/traffic-light";
import type { Specification } from "../../core/specification";
import { counted, decimals, pPhrase } from "../format";
import { rowOf } from "../sheets/calls";
import { fatterTails } from "./advice";
import type { Backtest } from "./backtest";

const SIGNIFICANCE = 0.05;

/** With fewer violations than this to expect, a wrong VaR would pass the tests too. */
const FEWEST_EXPECTED = 2;

export interface Verdict {
  readonly outcome: "passes" | "fails" | "unproven";
  readonly sentence: string;
  /** What to try, if anything. */
  readonly advice?: string;
}

export function verdictOf(
  { summary, basel }: Pick<Backtest, "summary" | "basel">,
  period: string,
  specification: Specification,
): Verdict {
  const [forecasts, violations, expected, kupiec, independence, both] = [
    "forecasts",
    "violations",
    "expected",
    "kupiec p-value",
    "independence p-value",
    "conditional coverage p-value",
  ].map((label) => Number(rowOf(summary, label)));
  const [isOff, isClustered] = [kupiec < SIGNIFICANCE, independence < SIGNIFICANCE];
  const failsJointly = !isOff && !isClustered && both < SIGNIFICANCE;
  const isRejected = isOff || isClustered || failsJointly || basel?.zone === "red";
  const outcome = isRejected ? "fails" : expected < FEWEST_EXPECTED ? "unproven" : "passes";

  const opening = {
    passes: "The VaR passes its coverage tests",
    fails: "The VaR fails its backtest",
    unproven: "The backtest is too short to judge this level",
  }[outcome];
  const count = isOff ? `too ${violations > expected ? "many" : "few"}` : "within chance";
  const sentence =
    `${opening}: ${counted(violations, "violation")} in ${counted(forecasts, period)} against ` +
    `${decimals(expected, 1)} expected is ${count} (Kupiec ${pPhrase(kupiec)}), ` +
    `${isClustered ? "they cluster" : "with no sign of clustering"} (Christoffersen ${pPhrase(independence)})` +
    (failsJointly ? `, yet the two tests together reject it (${pPhrase(both)})` : "") +
    (basel ? `, and ${basel.violations} in the last ${BASEL.days} days is Basel's ${basel.zone} zone.` : ".");

  if (outcome === "unproven") return { outcome, sentence, advice: "Use more data, or a lower level." };
  if (outcome === "passes") {
    const advice = basel?.zone === "yellow" ? "The latest year was worse than the model expected." : undefined;
    return { outcome, sentence, advice };
  }
  const advice = !isOff
    ? "The model is slow to follow changes in risk. Try another model."
    : violations > expected
      ? `The figures above are probably too low. ${fatterTails(specification)}`
      : "The figures above are probably too high. Try another distribution.";
  return { outcome, sentence, advice };
}
