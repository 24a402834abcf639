// What a request for prices says, and the checks that keep a price from being wrong by a convention.
import { pathsFor } from "../analysis/limits";
import { LIMITS } from "../limits";
import { Refusal } from "../refusal";
import type { ParameterisedModel, Specification } from "../specification";
import { hasClosedForm } from "./affine";
import { carryOf, checkMarket, checkPositive, checkSteps, type Market } from "./market";

export type Units = "decimal" | "percent";

export interface PricingRequest {
  readonly market: Market;
  readonly strikes: readonly number[];
  readonly steps: readonly number[];
  /** Of the returns, the model and `variance`. If absent they are taken as decimal, unless they look like percent. */
  readonly units?: Units;
  /** The coming variance, in place of the one that the data give. */
  readonly variance?: number;
  /** The price of risk for each standard deviation, in place of what the model's mean implies. */
  readonly premium?: number;
  readonly paths?: number;
  readonly seed: number;
}

/** The size of a return of 100%. */
export const scaleOf = (units: Units | undefined): number => (units === "percent" ? 100 : 1);

export const longestOf = ({ steps }: PricingRequest): number => steps.reduce((most, each) => Math.max(most, each));

/** The value of rf, in the model's units, at which the closed form holds. */
export const neutralRate = ({ market, units }: Pick<PricingRequest, "market" | "units">): number =>
  carryOf(market) * scaleOf(units);

/** The closed form needs rf at the carry. A hundredth of a percent a year is near enough. */
export const isClosed = ({ specification, parameters }: ParameterisedModel, request: PricingRequest): boolean =>
  hasClosedForm(specification.model) &&
  Math.abs(parameters.rf - neutralRate(request)) <= (1e-4 / request.market.periods) * scaleOf(request.units);

/** Why a model that has a closed form is simulated; else "". */
export function noteOnRate(model: ParameterisedModel, request: PricingRequest): string {
  if (!hasClosedForm(model.specification.model) || isClosed(model, request)) return "";
  const yearly = (rate: number) =>
    Number(((100 * rate * request.market.periods) / scaleOf(request.units)).toPrecision(3));
  const neutral = neutralRate(request);
  return (
    `The fit's rf is ${yearly(model.parameters.rf)}% a year and the carry ${yearly(neutral)}%, so these prices are ` +
    `simulated. For the closed form, fit with the bound rf=${Number(neutral.toPrecision(6))}, or give no fit.`
  );
}

/** Refuses whatever can be refused before a model is fitted. */
export function checkPricing({ model, distribution }: Specification, request: PricingRequest): void {
  const { market, strikes, steps, variance, premium } = request;
  checkMarket(market);
  for (const strike of strikes) checkPositive(strike, "A strike");
  steps.forEach(checkSteps);
  if (variance !== undefined) checkPositive(variance, "variance");
  if (strikes.length * steps.length >= LIMITS.cells / 9) {
    throw new Refusal(
      `${strikes.length} strikes by ${steps.length} maturities are more than a result can hold. Ask for fewer.`,
    );
  }
  if (distribution !== "normal") {
    throw new Refusal(
      `Option prices need normal errors, and this model's are ${distribution}. Fit it with distribution=normal.`,
    );
  }
  if (premium !== undefined && hasClosedForm(model)) {
    throw new Refusal(`premium does not apply to ${model}, whose lambda is its price of risk. Leave it out.`);
  }
}

/** Refuses returns, or a coming variance, of over 100% a year in volatility, unless their units are known. */
export function checkUnits({ units, market }: PricingRequest, evidence: Float64Array | number | undefined): void {
  if (units !== undefined || evidence === undefined) return;
  const [what, variance] =
    typeof evidence === "number"
      ? ["the coming variance means", evidence]
      : ["the returns have", evidence.reduce((sum, value) => sum + value * value, 0) / evidence.length];
  const volatility = Math.sqrt(variance * market.periods);
  if (volatility <= 1) return;
  throw new Refusal(
    `Read as decimals, ${what} a volatility of ${Math.round(100 * volatility)}% a year. ` +
      "If the returns, the fit and the variance are in percent, add units=percent; to insist, add units=decimal.",
  );
}

/** Simulated paths times the options that are valued on each. */
const VALUATION_LIMIT = 1e9;

/** How many paths to simulate. */
export function checkSimulation(request: PricingRequest): number {
  const paths = pathsFor(longestOf(request), [], request.paths);
  const options = request.strikes.length * request.steps.length;
  if (paths * options <= VALUATION_LIMIT) return paths;
  throw new Refusal(
    `${options} options on ${paths} paths would take too long. ` +
      `Ask for fewer, or lower paths to ${Math.floor(VALUATION_LIMIT / options)}.`,
  );
}
