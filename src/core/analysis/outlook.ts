import type { ParameterisedModel } from "../specification";
import { residualsOf } from "./filter";

/** The mean and variance of the coming return, which move on as each return is observed. */
export interface Outlook {
  readonly mean: number;
  readonly variance: number;
  observe(value: number): void;
}

/**
 * GARCH(1,1) under init=sample, in one pass. The first variance needs the mean squared shock, which is known only at
 * the end, so the recursion starts from 0 and the first variance's share, beta1ⁿ, is added afterwards.
 */
function garchOutlook(returns: Float64Array, { mu = 0, omega, alpha1, beta1 }: ParameterisedModel["parameters"]) {
  let variance = 0;
  let squares = 0;
  for (let t = 0; t < returns.length; t++) {
    const square = (returns[t] - mu) * (returns[t] - mu);
    squares += square;
    variance = omega + alpha1 * square + beta1 * variance;
  }
  const first = omega + ((alpha1 + beta1) * squares) / returns.length;
  return {
    mean: mu,
    variance: variance + first * beta1 ** returns.length,
    observe(value: number) {
      this.variance = omega + alpha1 * (value - mu) * (value - mu) + beta1 * this.variance;
    },
  };
}

/** The outlook after the last return. For the default model the general filter would cost half as much as the fit. */
export function outlookAfter(returns: Float64Array, fit: ParameterisedModel): Outlook {
  const { model, p, q, ar, init } = fit.specification;
  const isDefault = model === "garch" && p === 1 && q === 1 && ar === 0 && init === "sample";
  const readsAll = returns.length <= (fit.sampleLength ?? Infinity);
  return isDefault && readsAll ? garchOutlook(returns, fit.parameters) : residualsOf(returns, fit).next;
}
