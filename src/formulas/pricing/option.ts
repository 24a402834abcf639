import { DEFAULT_SEED } from "../../core/numerics/random";
import {
  checkPricing,
  checkUnits,
  longestOf,
  neutralRate,
  noteOnRate,
  type PricingRequest,
} from "../../core/pricing/conventions";
import type { OptionPrice } from "../../core/pricing/price";
import { Refusal } from "../../core/refusal";
import { numberOrBlank, type Table } from "../cells";
import type { CallContext } from "../definition";
import { readOutput } from "../functions/arguments";
import { withNote } from "../notes";
import { readList, readMarket, readSteps, readStrike } from "./amounts";
import { NAME, preparePricing } from "./pricing-model";

const HEADINGS = ["strike", "steps", "call", "put", "delta", "gamma", "implied volatility", "std error"];

const priceRows = (options: readonly OptionPrice[]): Table => [
  [...HEADINGS],
  ...options.map(({ strike, steps, call, put, delta, gamma, impliedVolatility, standardError }) =>
    [strike, steps, call, put, delta, gamma, impliedVolatility, standardError].map(numberOrBlank),
  ),
];

const surfaceRows = (options: readonly OptionPrice[], { strikes, steps }: PricingRequest): Table => [
  ["strike", ...steps],
  ...strikes.map((strike, row) => [
    strike,
    ...steps.map((_, column) => numberOrBlank(options[column * strikes.length + row].impliedVolatility)),
  ]),
];

/** What GARCH.OPTION spills. */
export async function optionTable(
  [data, spot, strike, maturity, rate, fit, optionsArgument, regressors]: readonly unknown[],
  context: CallContext,
): Promise<Table> {
  const strikes = readList(strike, "strike").map((cell) => readStrike(cell, context));
  const steps = readList(maturity, "steps").map((cell) => readSteps(cell, context));
  const call = preparePricing({ data, fit, options: optionsArgument, regressors }, context);
  const { options, returns, isFromPrices } = call;
  const output = readOutput(options, NAME, ["table", "surface"]);
  if (options.units === "percent" && (isFromPrices || options.input === "prices")) {
    throw new Refusal("units=percent cannot go with input=prices, whose returns are decimal. Leave units out.");
  }
  const request: PricingRequest = {
    market: readMarket(spot, rate, options, context),
    strikes,
    steps,
    units: options.units ?? (isFromPrices ? "decimal" : undefined),
    variance: options.variance,
    premium: options.premium,
    paths: options.paths,
    seed: options.seed ?? DEFAULT_SEED,
  };
  checkPricing(call.specification, request);
  checkUnits(request, returns);
  if (output === "surface") context.checkSize?.(strikes.length, steps.length + 1);
  else context.checkSize?.(strikes.length * steps.length, HEADINGS.length);
  const { model, note } = await call.resolve(neutralRate(request), longestOf(request));
  const prices = await context.engine.run("priceOptions", [returns, model, request], context);
  const table = output === "surface" ? surfaceRows(prices, request) : priceRows(prices);
  return withNote(table, note, noteOnRate(model, request));
}
