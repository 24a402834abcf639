import { abs, type Expr, ifBelow, lift, max, minus, negative, over, square, sum, type Term, times } from "../algebra";
import { SLACK } from "../parameter";

/** A constraint on the parameters, which holds where `excess` ≤ 0. */
export interface Condition {
  /** As a person would write it. */
  readonly name: string;
  readonly excess: Expr;
  /** The margin by which estimates are kept inside a strict inequality; 0 if it is not strict. */
  readonly slack: number;
  /** Typed parameters must meet those that are required. The others are imposed as their options say. */
  readonly kind: "required" | "stationarity" | "kurtosis";
}

/** a < b, or a ≤ b if there is no slack. Without it the model is not defined. */
export const required = (name: string, a: Term, b: Term, slack = 0): Condition => ({
  name,
  excess: minus(a, b),
  slack,
  kind: "required",
});

/** A measure below 1, unless stationary=no. */
export const stationarity = (name: string, measure: Term): Condition => ({
  ...required(name, measure, 1, SLACK),
  kind: "stationarity",
});

/** A measure below 1, under kurtosis=finite. */
export const finiteKurtosis = (name: string, measure: Term): Condition => ({
  ...stationarity(name, measure),
  kind: "kurtosis",
});

/** alpha1, alpha2, … */
export const lagNames = (stem: string, count: number): string[] =>
  Array.from({ length: count }, (_, i) => `${stem}${i + 1}`);

/** The largest partial autocorrelation in size, which is below 1 if and only if an autoregression is stationary. */
function largestPartialCorrelation(weights: readonly Expr[]): Expr {
  if (weights.length === 0) return lift(0);
  const last = weights[weights.length - 1];
  const shorter = weights
    .slice(0, -1)
    .map((weight, i) => over(sum(weight, times(last, weights[weights.length - 2 - i])), minus(1, square(last))));
  return ifBelow(abs(last), 1, max(abs(last), largestPartialCorrelation(shorter)), abs(last));
}

/**
 * That 1 − sign·Σ coefficient_i·Lⁱ has its roots outside the unit circle. Up to two lags, linear conditions say it all.
 * Beyond, the last is named for the `outcome`.
 */
export function rootsOutside(stem: string, coefficients: readonly Expr[], outcome: string, sign = 1): Condition[] {
  const { length } = coefficients;
  if (length === 0) return [];
  const names = lagNames(stem, length);
  const weights = coefficients.map((it) => times(sign, it));
  const [below, above] = sign > 0 ? ["< 1", "> -1"] : ["> -1", "< 1"];
  const alternating = names.reduce((all, name, j) => `${all} ${j % 2 ? "−" : "+"} ${name}`);
  const conditions = [
    stationarity(`${names.join(" + ")} ${below}`, sum(...weights)),
    stationarity(`${alternating} ${above}`, sum(...weights.map((it, j) => (j % 2 ? it : negative(it))))),
  ];
  if (length === 2) conditions.push(stationarity(`${names[1]} ${above}`, negative(weights[1])));
  if (length > 2)
    conditions.push(stationarity(`${names.join(", ")} make ${outcome}`, largestPartialCorrelation(weights)));
  return conditions;
}
