import { residualsOf } from "../analysis/filter";
import { type Path, processOf } from "../likelihood/process";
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

/** The same state, but for its coming variance. */
function withVariance(path: Path, { specification, parameters }: ParameterisedModel, init: number): Path {
  if (specification.ar > 0 || specification.p > 1 || specification.q > 1 || path.longRun !== undefined) {
    throw new Refusal("This model's state is more than its variance. Give data, and leave variance out.");
  }
  return processOf({ parameters, specification: { ...specification, init } }).steadyPath();
}

/** The model's state before the first step. */
function startOf(returns: Float64Array | undefined, model: ParameterisedModel, variance: number | undefined): Path {
  if (returns) {
    const { next } = residualsOf(returns, model);
    return variance === undefined ? next : withVariance(next, model, variance);
  }
  if (variance === undefined) {
    throw new Refusal("A price needs the coming variance. Give data, or add it as an option, such as variance=0.0001.");
  }
  const { specification, parameters } = model;
  if (specification.ar > 0 || specification.p > 1 || specification.q > 1) {
    const what = specification.ar > 0 ? "An AR mean" : "A model of higher orders";
    throw new Refusal(`${what} depends on the latest returns, so a variance is not enough. Give the data too.`);
  }
  const init = specification.model === "scgarch" ? parameters.nx / (1 - parameters.px) : variance;
  const path = processOf({ parameters, specification: { ...specification, init } }).steadyPath();
  return init === variance ? path : withVariance(path, model, variance);
}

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
