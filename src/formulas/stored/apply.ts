// A stored fit together with the options of the call that uses it.
import { parameterNames } from "../../core/likelihood/specify";
import type { ParameterisedModel } from "../../core/specification";
import { Refusal } from "../../core/refusal";
import { type Options, REGRESSOR_OPTIONS } from "../options/definitions";
import { modelParts, modelText, regressorsIn } from "../options/names";
import { selectOptions } from "../options/parse";
import { parameterIn, requestOf, specificationOf } from "../options/request";
import { inAnyCase } from "../spelling";
import { showList } from "../values";
import {
  inferDistribution,
  inferMean,
  inferModel,
  inferRegressors,
  isAddedTerm,
  isMeanParameter,
  isShapeParameter,
  mayBeOmitted,
} from "./inference";
import type { StoredFit } from "./rows";

function canApply(options: Options): boolean {
  try {
    requestOf(options);
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/** `options` over as many of the `settings` as can still apply beside them. */
function inherit(options: Options, settings: Options): Options {
  if (canApply({ ...settings, ...options })) return { ...settings, ...options };
  return Object.entries(settings).reduce((kept, [name, value]) => {
    const more = { [name]: value, ...kept };
    return canApply(more) ? more : kept;
  }, options);
}

/** The model, distribution, mean and regressors that the fit's rows describe. The call's options name what the fit does not. */
function shapeOf({ parameters, settings }: StoredFit, options: Options) {
  const names = Object.keys(parameters);
  const model = inferModel(names, settings.model ?? options.model);
  const distribution = settings.distribution ?? options.distribution ?? inferDistribution(names);
  if (names.includes("archm") && (options["in-mean"] ?? settings["in-mean"]) === undefined) {
    throw new Refusal(
      "The fit has archm, but does not say what it multiplies. Add in-mean=volatility, variance or log-variance " +
        "to the options, or in a row labelled settings.",
    );
  }
  const mean = names.length > 0 && { mean: inferMean(names, model, settings.mean) };
  return { ...inferRegressors(names, settings), model, distribution, ...mean };
}

const familyOf = (model: string) => modelParts(model).model;

/** The options under which to estimate the fit's specification again. Its estimates play no part. */
export function optionsToRefit(stored: StoredFit, options: Options): Options {
  const shape = shapeOf(stored, options);
  const { model = shape.model, distribution = shape.distribution } = options;
  // A parameter of another model or distribution may share a name, but not a meaning.
  const settings = selectOptions({ ...stored.settings, ...shape }, (option) => {
    const name = parameterIn(option);
    if (name === undefined || isMeanParameter(name) || isAddedTerm(name)) return true;
    return isShapeParameter(name) ? distribution === shape.distribution : familyOf(model) === familyOf(shape.model);
  });
  return inherit({ ...options, model }, settings);
}

function contradiction(what: string, own: string, given: string): Refusal {
  return new Refusal(
    `The fit's ${what} is ${own}, so its estimates do not describe ${what}=${given}. ` +
      "Leave that option out, or leave the fit out to estimate afresh.",
  );
}

const isSameList = (a: readonly string[], b: readonly string[]) =>
  a.length === b.length && b.every((name) => inAnyCase(a, name));

/** Refuses options that name other terms than those that the fit's estimates belong to. */
function checkTerms(own: Options, given: Options): void {
  const [form = "no", asked = "no"] = [own["in-mean"], given["in-mean"]];
  if (form !== "no" && asked !== "no" && form !== asked) throw contradiction("in-mean", form, asked);
  for (const option of REGRESSOR_OPTIONS) {
    const list = given[option];
    if (list !== undefined && !isSameList(regressorsIn(list), regressorsIn(own[option]))) {
      throw contradiction(option, own[option] ?? "empty", list);
    }
  }
}

/** The model that the fit holds, and the options in force. Options may drop the mean or the tails, and no more. */
export function modelToApply(stored: StoredFit, given: Options): { model: ParameterisedModel; options: Options } {
  const shape = shapeOf(stored, given);
  const names = Object.keys(stored.parameters);
  if (given.model !== undefined && inferModel(names, given.model) !== shape.model) {
    throw contradiction("model", shape.model, given.model);
  }
  if (given.distribution !== undefined && ![shape.distribution, "normal"].includes(given.distribution)) {
    throw contradiction("distribution", shape.distribution, given.distribution);
  }
  checkTerms({ ...stored.settings, ...shape }, given);
  const regressors = inferRegressors(names, stored.settings);
  const options = inherit({ ...shape, ...given, ...regressors, model: shape.model }, stored.settings);
  const specification = specificationOf(options);
  const expected = parameterNames(specification);
  const description = `${modelText(specification)} with mean=${options.mean} and ${specification.distribution} errors`;

  const missing = expected.filter((name) => !names.includes(name) && !mayBeOmitted(name));
  if (missing.length > 0) {
    throw new Refusal(`The fit has no row for ${showList(missing, "or")}, which ${description} needs.`);
  }
  const isDropped = (name: string) =>
    (isMeanParameter(name) && given.mean !== undefined) ||
    (name === "archm" && given["in-mean"] === "no") ||
    (isShapeParameter(name) && given.distribution === "normal");
  const extra = names.filter((name) => !expected.includes(name) && !isDropped(name));
  if (extra.length > 0) {
    throw new Refusal(
      `The fit holds ${showList(extra, "and")}, which ${description} does not have. ` +
        "Remove the row, or change the fit's model or distribution.",
    );
  }
  const parameters = Object.fromEntries(expected.map((name) => [name, stored.parameters[name] ?? 0]));
  const sampleLength = stored.observations && stored.observations + (stored.settings.burn ?? 0);
  return { model: { specification, parameters, sampleLength }, options };
}
