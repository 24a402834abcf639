// How far Heston–Nandi's implied volatilities lie from quoted ones.
import { finish } from "../task";
import { hestonNandi, SLOPES } from "./affine";
import { impliedSpread, vega } from "./black-scholes";
import { closedForm } from "./closed-form";
import { ladderOf, type Market } from "./market";
import { type Quote, quoteExpiry } from "./quotes";
import { spectraOf } from "./spectrum";

/** Quotes reveal only gamma1 + lambda. At this lambda the pricing measure is the model's own. */
export const LAMBDA = -0.5;

/** Steps of the recursion for one trial point. A point that needs more is rejected. */
const BUDGET = 2e7;

/** The model's volatility less each quote's. With `slopes`, each quote has a row of them, in the order of `SLOPES`. */
export interface Misfit {
  readonly errors: Float64Array;
  readonly slopes?: Float64Array;
  /** The quotes whose model prices are too small to imply a volatility, and count as the least that does. */
  readonly floored: readonly number[];
}

/** The misfit as a function of the parameters, in the order of `SLOPES`; undefined where a quote cannot be priced. */
export function misfitOf(quotes: readonly Quote[], market: Market) {
  const ladder = ladderOf(quotes.map(({ steps }) => steps));
  const targets = quotes.map((quote) => {
    const { forward, years, leastTimeValue } = quoteExpiry(market, quote);
    const [moneyness, rung] = [quote.strike / forward, ladder.indexOf(quote.steps)];
    return { moneyness, rung, rootYears: Math.sqrt(years), leastTimeValue, volatility: quote.volatility };
  });

  return ([omega, alpha1, gamma1, beta1, variance]: Float64Array, withSlopes: boolean): Misfit | undefined => {
    const model = hestonNandi({ lambda: LAMBDA, omega, alpha1, gamma1, beta1 }, variance);
    const spectra = finish(spectraOf(model, ladder, BUDGET, withSlopes));
    if (!spectra) return undefined;
    const errors = new Float64Array(quotes.length);
    const slopes = withSlopes ? new Float64Array(quotes.length * SLOPES.length) : undefined;
    const row = slopes && new Float64Array(SLOPES.length);
    const floored: number[] = [];
    for (const [index, { moneyness, rung, rootYears, leastTimeValue, volatility }] of targets.entries()) {
      const { timeValue } = closedForm(spectra[rung], moneyness, row);
      const spread = impliedSpread(moneyness, Math.max(timeValue, leastTimeValue));
      if (spread === undefined) return undefined;
      errors[index] = spread / rootYears - volatility;
      if (timeValue < leastTimeValue) floored.push(index);
      if (!row || timeValue < leastTimeValue) continue;
      const perPrice = 1 / (vega(moneyness, spread) * rootYears);
      for (let k = 0; k < row.length; k++) slopes[index * row.length + k] = row[k] * perPrice;
    }
    return { errors, slopes, floored };
  };
}
