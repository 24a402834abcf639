import type { Path } from "../likelihood/process";
import { Refusal } from "../refusal";
import type { ParameterisedModel } from "../specification";
import type { Task } from "../task";
import { affineOf } from "./affine";
import { impliedSpread, type Valuation } from "./black-scholes";
import { closedForm } from "./closed-form";
import { checkPricing, checkSimulation, checkUnits, isClosed, type PricingRequest, scaleOf } from "./conventions";
import { carryOf, expiryOf, ladderOf } from "./market";
import { monteCarlo, type Slice } from "./monte-carlo";
import { spectraOf } from "./spectrum";
import { startOf } from "./start";

/** A European call and put of one strike and maturity. */
export interface OptionPrice {
  readonly strike: number;
  readonly steps: number;
  readonly call: number;
  readonly put: number;
  /** The call's, at a fixed variance. */
  readonly delta: number;
  readonly gamma: number;
  /** Black–Scholes', yearly and decimal. Undefined where the cheaper price is below 1e-7 of the spot. */
  readonly impliedVolatility: number | undefined;
  /** Of both prices. Undefined for a closed form. */
  readonly standardError: number | undefined;
}

/** Steps of the recursion behind one closed-form table: about half a minute. */
const BUDGET = 2e9;

function* inClosedForm(model: ParameterisedModel, start: Path, slices: Slice[], scale: number): Task<Valuation[][]> {
  const affine = affineOf(model, start.variance, start.longRun ?? start.variance, scale);
  const maturities = slices.map(({ steps }) => steps);
  const spectra = yield* spectraOf(affine, maturities, BUDGET);
  if (!spectra) {
    throw new Refusal(
      "The closed form cannot be integrated at these parameters. Check their sizes, and that of the variance.",
    );
  }
  const valuations: Valuation[][] = [];
  for (const [index, spectrum] of spectra.entries()) {
    const row: Valuation[] = [];
    for (const moneyness of slices[index].moneyness) if (row.push(closedForm(spectrum, moneyness)) % 32 === 1) yield;
    valuations.push(row);
  }
  return valuations;
}

/**
 * Prices European options that expire some steps after the `returns` end, in the order asked for, with strikes varying
 * fastest. Without returns, the request gives the coming variance.
 */
export function* priceOptions(
  returns: Float64Array | undefined,
  model: ParameterisedModel,
  request: PricingRequest,
): Task<OptionPrice[]> {
  const { market, strikes, premium, seed } = request;
  checkPricing(model.specification, request);
  checkUnits(request, returns);
  const start = startOf(returns, model, request.variance);
  checkUnits(request, start.variance);
  yield;

  const ladder = ladderOf(request.steps);
  const slices = ladder.map((steps) => {
    const { forward } = expiryOf(market, steps);
    const moneyness = strikes.map((strike) => strike / forward);
    if (moneyness.every((ratio) => ratio > 1e-100 && ratio < 1e100)) return { steps, moneyness };
    throw new Refusal(
      `After ${steps} steps the forward is out of all scale with a strike. Check spot, rate and periods.`,
    );
  });
  const scale = scaleOf(request.units);
  const valuations = isClosed(model, request)
    ? yield* inClosedForm(model, start, slices, scale)
    : yield* monteCarlo(start, slices, {
        carry: carryOf(market),
        scale,
        premium,
        paths: checkSimulation(request),
        seed,
      });

  const options: OptionPrice[] = [];
  for (const steps of request.steps) {
    const rung = ladder.indexOf(steps);
    const { years, prepaid, leastTimeValue } = expiryOf(market, steps);
    for (const [index, { timeValue, delta, gamma, error }] of valuations[rung].entries()) {
      const moneyness = slices[rung].moneyness[index];
      const spread = timeValue < leastTimeValue ? undefined : impliedSpread(moneyness, timeValue);
      options.push({
        strike: strikes[index],
        steps,
        call: prepaid * (timeValue + Math.max(1 - moneyness, 0)),
        put: prepaid * (timeValue + Math.max(moneyness - 1, 0)),
        delta: (prepaid / market.spot) * delta,
        gamma: ((prepaid / market.spot) * gamma) / market.spot,
        impliedVolatility: spread && spread / Math.sqrt(years),
        standardError: error && prepaid * error,
      });
      if (options.length % 1024 === 0) yield;
    }
  }
  return options;
}
