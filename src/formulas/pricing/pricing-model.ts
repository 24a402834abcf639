// The model behind GARCH.OPTION. Unlike other functions' it may come without data, and its rf depends on the market.
import { hasClosedForm } from "../../core/pricing/affine";
import { Refusal } from "../../core/refusal";
import type { ParameterisedModel, Specification } from "../../core/specification";
import type { CallContext } from "../definition";
import { prepareModel, storedModel } from "../model-call";
import type { Options } from "../options/definitions";
import { checkApplies, optionsText, parseOptions, selectOptions } from "../options/parse";
import { readStoredFit, type StoredFit } from "../stored/rows";
import { isBlankOrZero, toRows } from "../values";

export const NAME = "GARCH.OPTION";

const OWN = ["dividend", "variance", "units", "premium", "periods", "paths", "seed", "output"];
const WITHOUT_DATA = [...OWN, "model", "distribution", "mean", "stationary"];

export interface PricingCall {
  readonly returns?: Float64Array;
  /** The call's options, over the fit's settings and what the dates say. */
  readonly options: Options;
  readonly specification: Specification;
  /** Whether the model was fitted to prices, and so to decimal returns. */
  readonly isFromPrices: boolean;
  /** The model, with `rf` for a rate that neither the fit nor a bound states. */
  resolve(rf: number): Promise<{ model: ParameterisedModel; note: string }>;
}

const withRate = (model: ParameterisedModel, stored: StoredFit, rf: number): ParameterisedModel =>
  "rf" in model.parameters && !("rf" in stored.parameters)
    ? { ...model, parameters: { ...model.parameters, rf } }
    : model;

function withoutData(stored: StoredFit | undefined, given: Options): PricingCall {
  if (!stored) throw new Refusal(`${NAME} needs data to fit a model to, or else a fit and a variance. Give either.`);
  checkApplies(given, WITHOUT_DATA, `${NAME} without data`, stored.settings);
  const { model, options } = storedModel(stored, given);
  return {
    options: { ...options, variance: given.variance ?? stored.variance },
    specification: model.specification,
    isFromPrices: stored.settings.input === "prices",
    resolve: async (rf) => ({ model: withRate(model, stored, rf), note: "" }),
  };
}

function withFit(data: unknown, fit: unknown, stored: StoredFit, given: Options, context: CallContext): PricingCall {
  const { series, options, periods, specification, resolve } = prepareModel(
    NAME,
    OWN,
    { data, fit, options: optionsText(given) },
    context,
  );
  return {
    returns: series.returns,
    options: { ...options, periods },
    specification,
    isFromPrices: stored.settings.input === "prices",
    resolve: (rf) => resolve().then(({ model, note }) => ({ model: withRate(model, stored, rf), note })),
  };
}

function withoutFit(data: unknown, given: Options, context: CallContext): PricingCall {
  const prepare = (options: Options, host: CallContext) =>
    prepareModel(NAME, OWN, { data, fit: null, options: optionsText({ model: "hngarch", ...options }) }, host);
  const { series, options, periods, specification, resolve } = prepare(given, context);
  // A seed leaves a closed form as it is, unless the call asks for a search of its own.
  const isSeeded = [given.starts, given.sampler, given.optimizer].some((it) => it !== undefined);
  const search = selectOptions(given, (name) => name !== "seed" || isSeeded);
  return {
    returns: series.returns,
    options: { ...options, periods },
    specification,
    isFromPrices: options.input === "prices",
    resolve: (rf) =>
      hasClosedForm(specification.model)
        ? prepare({ "bound.rf": String(rf), ...search }, { ...context, series }).resolve()
        : resolve(),
  };
}

export function preparePricing(
  { data, fit, options }: { data: unknown; fit: unknown; options: unknown },
  context: CallContext,
): PricingCall {
  const given = parseOptions(options, context.zerosAreReal);
  const stored = readStoredFit(fit);
  if (stored?.settings.units === "decimal" && given.units === "percent") {
    throw new Refusal("This fit is in decimals, as its settings say. Leave units=percent out, and give decimal data.");
  }
  if (toRows(data).every((row) => row.every(isBlankOrZero))) return withoutData(stored, given);
  return stored ? withFit(data, fit, stored, given, context) : withoutFit(data, given, context);
}
