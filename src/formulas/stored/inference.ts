// What the names of a fit's parameters say about its model. All of it comes from the core's lists.
import { distributions } from "../../core/distributions";
import { LIMITS } from "../../core/limits";
import { parameterNames, specify } from "../../core/likelihood/specify";
import { models } from "../../core/models";
import { Refusal } from "../../core/refusal";
import { type Options, REGRESSOR_OPTIONS } from "../options/definitions";
import { hasOrders, meanParts, meanText, modelParts, modelText, regressorsIn } from "../options/names";
import { coefficientIn, inAnyCase } from "../spelling";
import { showList } from "../values";

const DEFAULT_MODEL = "garch";

export const isMeanParameter = (name: string): boolean => /^(mu|ar\d+|ma\d+)$/.test(name);

/** Whether a row is of a term that is added to a model: archm, or a regressor's coefficient. */
export const isAddedTerm = (name: string): boolean => name === "archm" || coefficientIn(name) !== undefined;

/** Whether a parameter is the variance model's own. */
export const isOwnParameter = (name: string): boolean =>
  !isMeanParameter(name) && !isAddedTerm(name) && !isShapeParameter(name);

/** A fit without rf has it at 0, or at the carry when it prices options. */
export const mayBeOmitted = (name: string): boolean => name === "rf";

function shapeParameters(distribution: string): string[] {
  const common = parameterNames(specify({}));
  return parameterNames(specify({ distribution })).filter((name) => !common.includes(name));
}

export const isShapeParameter = (name: string): boolean =>
  distributions.some((distribution) => shapeParameters(distribution.name).includes(name));

let allNames: readonly string[] | undefined;

export function everyParameter(): readonly string[] {
  const { lags } = LIMITS;
  return (allNames ??= [
    ...new Set([
      ...models.flatMap(({ name, hasOrders }) =>
        parameterNames(specify(hasOrders ? { model: name, p: lags, q: lags, ar: lags } : { model: name })),
      ),
      ...parameterNames(specify({ ma: lags, inMean: "variance" })),
      ...distributions.flatMap(({ name }) => shapeParameters(name)),
    ]),
  ]);
}

export const isParameter = (name: string): boolean => everyParameter().includes(name);

const highestLag = (names: readonly string[], pattern: RegExp) =>
  Math.max(0, ...names.map((name) => Number(pattern.exec(name)?.[1] ?? 0)));

/** The model with the orders that the names imply. */
function withOrders(model: string, names: readonly string[], leastQ: number): string {
  if (!hasOrders(model)) return model;
  const p = Math.max(1, highestLag(names, /^(?:alpha|gamma)(\d+)$/));
  return modelText({ model, p, q: Math.max(leastQ, highestLag(names, /^beta(\d+)$/)) });
}

const differences = (a: readonly string[], b: readonly string[]) =>
  a.filter((name) => !b.includes(name)).length + b.filter((name) => !a.includes(name) && !mayBeOmitted(name)).length;

/** The model in full: the one `stated`, or the one whose parameters are closest to `names`. */
export function inferModel(names: readonly string[], stated: string | undefined): string {
  if (stated !== undefined) return modelParts(stated).p === undefined ? withOrders(stated, names, 1) : stated;
  const own = names.filter(isOwnParameter);
  const candidates = models.map(({ name }) => {
    const text = withOrders(name, names, name === DEFAULT_MODEL ? 0 : 1);
    const expected = parameterNames(specify(modelParts(text))).filter((name) => !isMeanParameter(name));
    return { name, text, misfit: differences(own, expected) };
  });
  const least = Math.min(...candidates.map(({ misfit }) => misfit));
  const closest = candidates.filter(({ misfit }) => misfit === least);
  if (least === 0 && closest.length > 1 && closest[0].name !== DEFAULT_MODEL) {
    const choices = closest.map(({ name }) => name);
    throw new Refusal(
      `The fit's parameters could belong to ${showList(choices, "or")}. Add a row labelled model that says which.`,
    );
  }
  return closest[0].text;
}

/** The first distribution whose parameters are closest to those named, so that `nu` alone means Student's t. */
export function inferDistribution(names: readonly string[]): string {
  const own = names.filter(isShapeParameter);
  const misfits = distributions.map(({ name }) => differences(own, shapeParameters(name)));
  return distributions[misfits.indexOf(Math.min(...misfits))].name;
}

/** The mean that has every row named, and at least those that `stated` has, so that a lost row is noticed. */
export function inferMean(names: readonly string[], model: string, stated = "zero"): string {
  if (models.some(({ name, intercept }) => name === model && intercept)) return "constant";
  const least = meanParts(stated);
  const ar = Math.max(least.ar, highestLag(names, /^ar(\d+)$/));
  const ma = Math.max(least.ma, highestLag(names, /^ma(\d+)$/));
  return meanText({ mean: names.includes("mu") ? "constant" : least.mean, ar, ma });
}

/** The options that name the regressors of the rows, and at least those that `stated` has. */
export function inferRegressors(names: readonly string[], stated: Options): Options {
  const coefficients = names.flatMap((name) => coefficientIn(name) ?? []);
  const lists = REGRESSOR_OPTIONS.map((option) => {
    const own = coefficients.filter(({ equation }) => option.startsWith(equation)).map(({ regressor }) => regressor);
    return [option, [...own, ...regressorsIn(stated[option]).filter((name) => !inAnyCase(own, name))].join(",")];
  });
  return Object.fromEntries(lists.filter(([, list]) => list)) as Options;
}
