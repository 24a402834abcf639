// Option prices and calibration. Each gives the numbers of GARCH.OPTION or GARCH.CALIBRATE.
import { noteOnSteps } from "../analysis/steps-ahead";
import { specify } from "../likelihood/specify";
import { type Calibration as Calibrated, calibrate as calibrateTask } from "../pricing/calibrate";
import {
  checkPricing,
  checkUnits,
  longestOf,
  neutralRate,
  noteOnRate,
  type PricingRequest,
} from "../pricing/conventions";
import type { Market } from "../pricing/market";
import { type OptionPrice, priceOptions } from "../pricing/price";
import { type QuotedPrices, quoteFrom } from "../pricing/quotes";
import { LIMITS } from "../limits";
import { about, Refusal } from "../refusal";
import type { ParameterisedModel } from "../specification";
import { finish } from "../task";
import { readSampling } from "./analysis";
import { type Fit, fit, type FitOptions, requestFrom } from "./fit";
import { checkChoice, checkNames, checkWhole, readFit, readReturns, readReturnsAndFit } from "./input";
import type { WithRegressors } from "./regressors";

/** Rates are yearly, continuously compounded and decimal. By default `dividend` is 0, and a year has 252 `periods`. */
type MarketOptions = Pick<Market, "spot" | "rate"> & Partial<Market>;

const MARKET = ["spot", "rate", "dividend", "periods"];

function checkNumbers(values: object): void {
  for (const [name, value] of Object.entries(values)) {
    if (value !== undefined && !Number.isFinite(value)) throw new Refusal(`${name} must be a finite number.`);
  }
}

function readMarket({ spot = NaN, rate = NaN, dividend = 0, periods = 252 }: MarketOptions): Market {
  checkNumbers({ spot, rate, dividend, periods });
  return { spot, rate, dividend, periods };
}

function readList(name: string, given: number | ArrayLike<number>): number[] {
  const list = typeof given === "object" ? Array.from(given ?? []) : [given];
  if (list.length > 0 && list.every(Number.isFinite)) return list;
  throw new Refusal(`${name} must be a number, or an array of them.`);
}

/** Heston–Nandi's model fitted to quotes. It is plain data, and `optionPrices` takes it in place of a fit. */
export interface Calibration extends Calibrated, Pick<Market, "dividend" | "periods"> {}

type Conventions = Partial<Pick<PricingRequest, "units" | "variance" | "premium" | "paths" | "seed">>;

export interface PricingOptions extends MarketOptions, Conventions, WithRegressors {
  readonly strike: number | ArrayLike<number>;
  /** The returns until expiry. */
  readonly steps: number | ArrayLike<number>;
}

export interface OptionPrices {
  /** One for each strike and maturity, strikes varying fastest. */
  readonly prices: readonly OptionPrice[];
  /** Set where a fit's rf rules out the closed form, regressors end before expiry, or the fit that was made did not converge. */
  readonly note?: string;
}

function readRequest(options: PricingOptions): PricingRequest {
  const { units, variance, premium } = options;
  checkNumbers({ variance, premium });
  if (units !== undefined) checkChoice("units", units, ["decimal", "percent"]);
  const [strikes, steps] = [readList("strike", options.strike), readList("steps", options.steps)];
  return { market: readMarket(options), strikes, steps, units, variance, premium, ...readSampling(options) };
}

function priced(returns: Float64Array | undefined, model: ParameterisedModel, request: PricingRequest): OptionPrices {
  const prices = finish(priceOptions(returns, model, request));
  const note = noteOnRate(model, request) || noteOnSteps(model, longestOf(request));
  return note ? { prices, note } : { prices };
}

function fromReturns(returns: Float64Array, request: PricingRequest): OptionPrices {
  checkPricing(specify({ model: "hngarch" }), request);
  checkUnits(request, returns);
  const rf = neutralRate(request);
  const model = fit(returns, { model: "hngarch", bounds: { rf: { lower: rf, upper: rf } } });
  const result = priced(returns, model, request);
  return model.status === "converged" ? result : { ...result, note: `The fit's status is ${model.status}.` };
}

function fromCalibration(returns: Float64Array | undefined, model: Calibration, options: PricingOptions): OptionPrices {
  if (options.units === "percent") {
    throw new Refusal("A calibration is in decimals. Leave units out, and give any returns or variance in decimals.");
  }
  const own: Conventions = returns ? {} : { units: "decimal", variance: options.variance ?? model.variance };
  const { dividend = model.dividend, periods = model.periods } = options;
  const request = readRequest({ ...options, ...own, dividend, periods });
  const parameters = { rf: neutralRate(request), ...model.parameters };
  return priced(returns, { specification: specify({ model: "hngarch" }), parameters }, request);
}

/**
 * European options that expire some steps after the last return. Without a model, Heston–Nandi's is fitted. Without
 * returns, a calibration or `variance` gives the coming variance.
 *
 * @example
 * const { prices } = optionPrices(returns, undefined, { spot: 100, strike: [95, 105], steps: 21, rate: 0.05 });
 */
export function optionPrices(
  returns: ArrayLike<number> | undefined,
  model: Fit | Calibration | undefined,
  options: PricingOptions,
): OptionPrices {
  checkNames(options ?? 0, [
    ...MARKET,
    "strike",
    "steps",
    "units",
    "variance",
    "premium",
    "paths",
    "seed",
    "regressors",
  ]);
  const numbers = returns ? readReturns(returns) : undefined;
  const isCalibration = model && typeof model === "object" && "rmse" in model;
  if (options.regressors && (isCalibration || !model || !numbers)) {
    throw new Refusal("Regressors need returns, and a fit that was made with them. Give both, or leave them out.");
  }
  if (isCalibration) return fromCalibration(numbers, model, options);
  const request = readRequest(options);
  if (model)
    return priced(
      numbers,
      numbers ? readReturnsAndFit(numbers, model, options, longestOf(request))[1] : readFit(model),
      request,
    );
  if (numbers) return fromReturns(numbers, request);
  throw new Refusal("Prices need returns to fit a model to, or else a fit and a variance. Give either.");
}

export interface CalibrationOptions
  extends MarketOptions, Pick<FitOptions, "bounds" | "start" | "starts" | "iterations" | "seed"> {}

/**
 * Fits Heston–Nandi's model to quotes of European options, by the least root-mean-square error in implied volatility.
 * A quote counts by its `volatility`, else by the cheaper of its `call` and `put`.
 *
 * @example
 * const model = calibrate([{ strike: 95, steps: 21, volatility: 0.24 }, …], { spot: 100, rate: 0.05 });
 */
export function calibrate(quotes: readonly QuotedPrices[], options: CalibrationOptions): Calibration {
  checkNames(options ?? 0, [...MARKET, "bounds", "start", "starts", "iterations", "seed"]);
  const market = readMarket(options);
  const { bounds, start, starts, iterations, seed } = options;
  const search = requestFrom({ bounds, start, starts, iterations, seed });
  if (starts !== undefined) checkWhole("starts", starts, 1, LIMITS.starts);
  if (!Array.isArray(quotes)) throw new Refusal("The quotes must be an array of { strike, steps, volatility }.");
  const read = quotes.map((quote, index) =>
    about(`Quote ${index + 1}`, () => {
      checkNames(quote ?? 0, ["strike", "steps", "rate", "volatility", "call", "put"]);
      checkNumbers(quote);
      return quoteFrom(quote, market);
    }),
  );
  return { ...finish(calibrateTask(read, { ...search, market })), dividend: market.dividend, periods: market.periods };
}
