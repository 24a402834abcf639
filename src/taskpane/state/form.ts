import type { FitRequest } from "../../core/estimation/request";
import { parameterNames } from "../../core/likelihood/specify";
import { models } from "../../core/models";
import { Refusal } from "../../core/refusal";
import { optionDefinitions, type Options, parseOptions } from "../../formulas/options";
import { parseBounds } from "../../formulas/options/bounds";
import { DEFAULT_PERIODS, REGRESSOR_OPTIONS } from "../../formulas/options/definitions";
import { readEnds } from "../../formulas/options/interval";
import { modelParts, readModel, regressorsIn } from "../../formulas/options/names";
import { requestOf, specificationOf } from "../../formulas/options/request";
import { isBlank, readNumber } from "../../formulas/values";
import { isSameName } from "./regressors";
import { attempt } from "./store";

/** One row of the bounds grid, as typed. */
export interface BoundFields {
  readonly lower: string;
  readonly upper: string;
  /** The starting value, or the value at which the parameter is fixed. */
  readonly value: string;
  readonly fixed: boolean;
}

/** The pane's controls, as typed. An empty field takes its default. */
export interface Form {
  readonly model: string;
  /** "p,q" */
  readonly orders: string;
  readonly distribution: string;
  /** By option name. */
  readonly options: Readonly<Record<string, string>>;
  /** By model, then by parameter: a bound on GARCH's omega would mean something else to EGARCH. */
  readonly bounds: Readonly<Record<string, Readonly<Record<string, BoundFields>>>>;
}

const EMPTY_BOUND: BoundFields = { lower: "", upper: "", value: "", fixed: false };
export const DEFAULT_FORM: Form = { model: "garch", orders: "", distribution: "normal", options: {}, bounds: {} };

/** The arguments of GARCH.FIT after the data. The pane passes these very cells, and writes them to the sheet. */
export interface Inputs {
  readonly model: string;
  readonly distribution: string;
  readonly options: readonly (readonly [name: string, value: number | string])[];
  /** A row for every parameter; "" keeps the default. */
  readonly bounds: readonly (readonly [name: string, lower: number | "", upper: number | ""])[];
  /** Observations in a year: those typed, or once the data is known, those that its dates give. */
  readonly periods: number;
}

const HAVE_OWN_CONTROLS = [
  "model",
  "distribution",
  "input",
  "column",
  "optimizer",
  "starts",
  ...REGRESSOR_OPTIONS,
  "start.NAME",
  "bound.NAME",
];

/** Every other option of a fit, and the one that annualises it. */
export const advancedOptions = optionDefinitions.filter(
  ({ name, group }) => (group !== "analysis" || name === "periods") && !HAVE_OWN_CONTROLS.includes(name),
);

export const modelOf = (form: Pick<Form, "model">) => models.find(({ name }) => name === form.model) ?? models[0];

/** A model that is Gaussian only leaves the chosen distribution in place for the next model. */
export const distributionOf = (form: Form): string => (modelOf(form).gaussianOnly ? "normal" : form.distribution);

export const boundOf = (form: Form, name: string): BoundFields => form.bounds[form.model]?.[name] ?? EMPTY_BOUND;

export const withOption = (form: Form, name: string, text: string): Form => ({
  ...form,
  options: Object.fromEntries(Object.entries({ ...form.options, [name]: text }).filter(([, value]) => value !== "")),
});

type RegressorOption = (typeof REGRESSOR_OPTIONS)[number];

export const regressorsOf = (form: Form, option: RegressorOption): string[] => regressorsIn(form.options[option]);

export function withRegressor(form: Form, option: RegressorOption, name: string, isUsed: boolean): Form {
  const others = regressorsOf(form, option).filter((other) => !isSameName(other, name));
  return withOption(form, option, (isUsed ? [...others, name] : others).join(","));
}

export const withBound = (form: Form, name: string, changes: Partial<BoundFields>): Form => ({
  ...form,
  bounds: {
    ...form.bounds,
    [form.model]: { ...form.bounds[form.model], [name]: { ...boundOf(form, name), ...changes } },
  },
});

/** `truncation` has a field only under the model that takes it, so it goes with that. */
export function withModelNamed(form: Form, model: string): Form {
  return { ...(modelOf({ model }).takes.includes("truncation") ? form : withOption(form, "truncation", "")), model };
}

/** The form set to a model as GARCH.COMPARE names it, such as "gjr(1,1)". */
export function withModel(form: Form, text: string, distribution: string): Form {
  const { model, p = 1, q = 1 } = modelParts(text);
  return { ...withModelNamed(form, model), distribution, orders: p === 1 && q === 1 ? "" : `${p},${q}` };
}

export const withoutBounds = (form: Form): Form => ({ ...form, bounds: { ...form.bounds, [form.model]: {} } });

export const isSet = ({ lower, upper, value, fixed }: BoundFields): boolean => fixed || !isBlank(lower + upper + value);

/** Why the text is no value for that option; undefined if it is one. */
export function optionProblem(name: string, text: string): string | undefined {
  return refusalOf(() => parseOptions([[name, text]], true));
}

export const boundProblem = (name: string, fields: BoundFields): string | undefined =>
  refusalOf(() => readBound(name, fields));

const refusalOf = (read: () => unknown): string | undefined => attempt(read).refusal;

function readBound(name: string, fields: BoundFields): { lower?: number; upper?: number; start?: number } {
  if (fields.fixed) {
    if (isBlank(fields.value)) throw new Refusal(`Type the value at which to fix ${name}.`);
    const value = readNumber(fields.value, `The fixed value of ${name}`);
    return { lower: value, upper: value };
  }
  const start = isBlank(fields.value) ? undefined : readNumber(fields.value, `The start of ${name}`);
  return { ...readEnds(fields.lower, fields.upper, name), start };
}

const modelText = (form: Form): string =>
  readModel(modelOf(form).hasOrders && !isBlank(form.orders) ? `${form.model}(${form.orders})` : form.model);

/** The rows of the bounds grid. While the orders or the terms are refused, they are those of the plain model. */
export function parametersOf(form: Form): string[] {
  const namesFor = (model: string, terms: readonly string[] = []) => {
    const options = parseOptions(
      Object.entries(form.options).filter(([name]) => terms.includes(name)),
      true,
    );
    return parameterNames(specificationOf({ ...options, model, distribution: distributionOf(form) }));
  };
  const full = () => namesFor(modelText(form), ["mean", "in-mean", ...REGRESSOR_OPTIONS]);
  return refusalOf(full) === undefined ? full() : namesFor(form.model);
}

/** Reads the form as the formulas would, and refuses what they would refuse. */
export function inputsOf(form: Form, reading: Pick<Options, "input" | "column">): Inputs {
  const model = modelText(form);
  const distribution = distributionOf(form);
  const given = parseOptions(Object.entries(form.options), true);
  const rows = parametersOf(form).map((name) => ({ name, ...readBound(name, boundOf(form, name)) }));
  const starts = rows.flatMap(({ name, start }) => (start === undefined ? [] : [[`start.${name}`, start]]));
  return {
    model,
    distribution,
    options: Object.entries({ ...reading, optimizer: "auto", ...given, ...Object.fromEntries(starts) }),
    bounds: rows.map(({ name, lower, upper }) => [name, lower ?? "", upper ?? ""]),
    periods: given.periods ?? DEFAULT_PERIODS,
  };
}

export const optionsOf = (inputs: Inputs): Options => parseOptions(inputs.options, true);

/** What the inputs ask of the core, without the cost of reading the data again. */
export const requestFor = (inputs: Inputs): FitRequest =>
  requestOf({
    ...optionsOf(inputs),
    ...parseBounds(inputs.bounds, true),
    model: inputs.model,
    distribution: inputs.distribution,
  });

/** The inputs with some options added, replaced or, where the change is undefined, removed. */
export const changing = (inputs: Inputs, changes: Record<string, number | string | undefined>): Inputs => ({
  ...inputs,
  options: Object.entries({ ...Object.fromEntries(inputs.options), ...changes }).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, value] as const],
  ),
});
