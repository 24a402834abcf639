// A result in words.
import type { Status } from "../../core/optimizers/problem";
import { showList } from "../../formulas/values";
import { brief, decimals, duration } from "../format";
import { candidateLabel, optimizerLabel, unitsOf } from "../wording";
import type { ModelRow, OptimizerRow } from "./comparison";
import type { Result } from "./estimation";

const TROUBLE: Record<Status, string | undefined> = {
  converged: undefined,
  "iteration limit":
    "The optimiser ran out of iterations before it reached a maximum. Raise the limit under Advanced, or use Auto.",
  stalled: "The optimiser could go no further, but this point fails the test for a maximum. Try Auto, or more starts.",
};

/** What a status other than `converged` means, and what to do. */
export const statusSentence = (status: Status): string | undefined => TROUBLE[status];

/** The three figures at the head of a result. Volatilities are annualised. */
export function headlines(result: Result): [label: string, value: string][] {
  const { amount, period } = unitsOf(result);
  const { longRunVariance, halfLife } = result.fit;
  const volatility = (variance: number | undefined) =>
    variance === undefined ? "none" : amount(Math.sqrt(result.inputs.periods * variance));
  return [
    ["Latest volatility", volatility(result.variances.at(-1))],
    ["Long-run", volatility(longRunVariance)],
    ["Half-life", halfLife === undefined ? "none" : `${brief(halfLife, 2)} ${period}s`],
  ];
}

/** The warnings about the data and the fit. */
export const warningsOf = ({ cells, prepared, fit }: Result): string[] => [
  ...(cells.caution ? [cells.caution] : []),
  ...prepared.series.warnings,
  ...fit.warnings,
];

export function constraintsSentence(active: readonly string[]): string {
  if (active.length === 0) return "No constraint is active: the maximum lies inside the allowed region.";
  return `The estimates lie on the edge of the allowed region, held there by ${showList(active, "and")}.`;
}

/** The usual reading of a difference in BIC: under 2 is no evidence, and over 6 is strong. */
export function bestModelSentence([best, second]: readonly ModelRow[], address: string): string {
  const [first, next] = [best, second].map(([model, distribution]) => candidateLabel(model, distribution));
  const winner = `On ${address}, the lowest BIC is that of ${first}`;
  if (typeof second[4] !== "number") return `${winner}.`;
  const lead = second[4] - Number(best[4]);
  const strength = lead < 2 ? "too little to choose between them" : lead < 6 ? "a modest lead" : "a clear lead";
  return `${winner}. It is ${decimals(lead, 1)} ahead of ${next}: ${strength}.`;
}

export function optimizersSentence(rows: readonly OptimizerRow[], model: string): string {
  const best = Math.max(...rows.map(({ fit }) => fit.logLikelihood));
  const near = rows.filter(({ fit }) => best - fit.logLikelihood <= 0.001);
  const [quickest] = near.sort((a, b) => a.milliseconds - b.milliseconds);
  return (
    `For ${model}, ${near.length} of ${rows.length} came within 0.001 of the best log-likelihood. ` +
    `${optimizerLabel(quickest.optimizer)} was the quickest of those, in ${duration(quickest.milliseconds)}.`
  );
}
