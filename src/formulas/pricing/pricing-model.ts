// The model behind GARCH.OPTION. Unlike other functions' it may come without data, and its rf depends on the market.
import { hasClosedForm } from "../../core/pricing/affine";
import { Refusal } from "../../core/refusal";
import type { ParameterisedModel, Specification } from "../../core/specification";
import type { CallContext } from "../definition";
import { prepareModel, storedModel } from "../model-call";
import type { Options } from "../options/definitions";
import { checkApplies, optionsText, parseOptions, selectOptions } from "../options/parse";
import { namedIn } from "../regressors/choice";
import { isLeftOut } from "../regressors/columns";
import { readStoredFit, type StoredFit } from "../stored/rows";
import { isBlankOrZero, toRows } from "../values";

export const NAME = "GARCH.OPTION";

const OWN = ["dividend", "variance", "units", "premium", "periods", "paths", "seed", "output"];
const WITHOUT_DATA = [...OWN, "model", "distribution", "mean", "stationary"];

interface Cells {
  readonly data: unknown;
  readonly fit: unknown;
  readonly options: unknown;
  readonly regressors: unknown;
}

export interface PricingCall {
  readonly returns?: Float64Array;
  /** The call's options, over the fit's settings and what the dates say. */
  readonly options: Options;
  readonly specification: Specification;
  /** Whether the model was fitted to prices, and so to decimal returns. */
  readonly isFromPrices: boolean;
  /** The model, with `rf` for a rate that neither the fit nor a bound states, and any regressors of so many `steps`. */
  resolve(rf: number, steps: number): Promise<{ model: ParameterisedModel; note: string }>;
}

const withRate = (model: ParameterisedModel, stored: StoredFit, rf: number): ParameterisedModel =>
  "rf" in model.parameters && !("rf" in stored.parameters)
    ? { ...model, parameters: { ...model.parameters, rf } }
    : model;

function withoutData({ regressors }: Cells, stored: StoredFit | undefined, given: Options): PricingCall {
  if (!stored) throw new Refusal(`${NAME} needs data to fit a model to, or else a fit and a variance. Give either.`);
  checkApplies(given, WITHOUT_DATA, `${NAME} without data`, stored.settings);
  const { model, options } = storedModel(stored, given);
  if (namedIn(options).length > 0 || !isLeftOut(regressors)) {
    throw new Refusal(
      "Regressors lie beside the data, and there is none. Give the data too, or use a fit without them.",
    );
  }
  return {
    options: { ...options, variance: given.variance ?? stored.variance },
    specification: model.specification,
    isFromPrices: stored.settings.input === "prices",
    resolve: async (rf) => ({ model: withRate(model, stored, rf), note: "" }),
  };
}

function withFit(cells: Cells, stored: StoredFit, given: Options, context: CallContext): PricingCall {
  const { series, options, periods, specification, resolve } = prepareModel(
    NAME,
    OWN,
    { ...cells, options: optionsText(given) },
    context,
  );
  return {
    returns: series.returns,
    options: { ...options, periods },
    specification,
    isFromPrices: stored.settings.input === "prices",
    resolve: (rf, steps) => resolve(steps).then(({ model, note }) => ({ model: withRate(model, stored, rf), note })),
  };
}

function withoutFit(cells: Cells, given: Options, context: CallContext): PricingCall {
  const prepare = (options: Options, host: CallContext) =>
    prepareModel(NAME, OWN, { ...cells, options: optionsText({ model: "hngarch", ...options }) }, host);
  const { series, options, periods, specification, resolve } = prepare(given, context);
  // A seed leaves a closed form as it is, unless the call asks for a search of its own.
  const isSeeded = [given.starts, given.sampler, given.optimizer].some((it) => it !== undefined);
  const search = selectOptions(given, (name) => name !== "seed" || isSeeded);
  return {
    returns: series.returns,
    options: { ...options, periods },
    specification,
    isFromPrices: options.input === "prices",
    resolve: (rf, steps) =>
      hasClosedForm(specification.model)
        ? prepare({ "bound.rf": String(rf), ...search }, { ...context, series }).resolve()
        : resolve(steps),
  };
}

export function preparePricing(cells: Cells, context: CallContext): PricingCall {
  const given = parseOptions(cells.options, context.zerosAreReal);
  const stored = readStoredFit(cells.fit);
  if (stored?.settings.units === "decimal" && given.units === "percent") {
    throw new Refusal("This fit is in decimals, as its settings say. Leave units=percent out, and give decimal data.");
  }
  if (toRows(cells.data).every((row) => row.every(isBlankOrZero))) return withoutData(cells, stored, given);
  return stored ? withFit(cells, stored, given, context) : withoutFit(cells, given, context);
}
