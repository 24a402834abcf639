import { Refusal } from "../refusal";
import { impliedSpread } from "./black-scholes";
import { checkPositive, checkRate, checkSteps, type Expiry, expiryOf, type Market } from "./market";

export interface Terms {
  readonly strike: number;
  readonly steps: number;
  /** In place of the market's. */
  readonly rate?: number;
}

/** A European option's price, as its Black–Scholes volatility: yearly and decimal. */
export interface Quote extends Terms {
  readonly volatility: number;
}

const HIGHEST_VOLATILITY = 5;

export const quoteExpiry = (market: Market, { steps, rate = market.rate }: Terms): Expiry =>
  expiryOf({ ...market, rate }, steps);

function checkTerms(terms: Terms, market: Market): void {
  const { strike, steps, rate } = terms;
  checkPositive(strike, "A strike");
  checkSteps(steps);
  if (rate !== undefined) checkRate(rate, "rate");
  const { forward, leastTimeValue } = quoteExpiry(market, terms);
  if (!(Math.min(strike / forward, 1) > 2 * leastTimeValue && strike / forward < 1e7)) {
    throw new Refusal(`The strike ${strike} is out of all scale with the spot, ${market.spot}. Check both.`);
  }
}

export function checkQuote(quote: Quote, market: Market): void {
  checkTerms(quote, market);
  if (quote.volatility > 0 && quote.volatility <= HIGHEST_VOLATILITY) return;
  throw new Refusal(`An implied volatility must be above 0 and at most 5, not ${quote.volatility}. Write 25% as 0.25.`);
}

/** The volatility that a quoted price implies. */
function volatilityOf(kind: "call" | "put", price: number, terms: Terms, market: Market): number {
  checkTerms(terms, market);
  const { years, forward, prepaid, leastTimeValue } = quoteExpiry(market, terms);
  const moneyness = terms.strike / forward;
  const intrinsic = Math.max(kind === "call" ? 1 - moneyness : moneyness - 1, 0);
  const timeValue = price / prepaid - intrinsic;
  const spread = timeValue < leastTimeValue ? undefined : impliedSpread(moneyness, timeValue);
  if (spread !== undefined) return spread / Math.sqrt(years);
  const [least, most] = [leastTimeValue, Math.min(1, moneyness)].map((it) =>
    Number((prepaid * (intrinsic + it)).toPrecision(7)),
  );
  throw new Refusal(
    `A ${kind} of ${price} implies no volatility: at this spot and rate it must lie between ${least} and ${most}. ` +
      "Correct it, or leave the quote out.",
  );
}

/** An option with whatever is quoted for it. */
export interface QuotedPrices extends Terms {
  readonly volatility?: number;
  readonly call?: number;
  readonly put?: number;
}

/** It counts once: by its volatility, else by its cheaper price. */
export function quoteFrom(
  { volatility, call = Infinity, put = Infinity, ...terms }: QuotedPrices,
  market: Market,
): Quote {
  const cheaper = Math.min(call, put);
  if (volatility === undefined && cheaper === Infinity)
    throw new Refusal("A quote needs a volatility, a call or a put.");
  const quote = {
    ...terms,
    volatility: volatility ?? volatilityOf(call <= put ? "call" : "put", cheaper, terms, market),
  };
  checkQuote(quote, market);
  return quote;
}
