import { distributions } from "../../core/distributions";
import type { FitRequest } from "../../core/estimation/request";
import { parameterNames } from "../../core/likelihood/specify";
import { models } from "../../core/models";
import { Refusal } from "../../core/refusal";
import type { WorksheetFunction } from "../definition";
import { FIT_OPTIONS, readData } from "../fit-call";
import { inLanes } from "../lanes";
import { noteOnData, withNote } from "../notes";
import { ALL_MODELS, type Options } from "../options/definitions";
import { modelParts, modelText, namesOf } from "../options/names";
import { checkApplies, parseOptions, selectOptions } from "../options/parse";
import { parameterIn, parameterMeant, requestOf, specificationOf } from "../options/request";
import { readBeside } from "../regressors/beside";
import { withRegressors } from "../regressors/use";
import { inAnyCase, unknown } from "../spelling";
import { noteOnZeros } from "./zeros-note";

interface Candidate {
  readonly model: string;
  readonly distribution: string;
}

/** A spill keeps its size, so this list does not grow with the list of models. */
const BY_DEFAULT = ["garch", "gjr", "egarch", "aparch", "igarch", "ewma", "scgarch"];

/** Every model with every distribution that it takes, or only those that the options name. */
function candidatesFor(options: Options): Candidate[] {
  const { model: asked } = options;
  const chosen = asked === undefined ? BY_DEFAULT : asked === ALL_MODELS ? namesOf(models) : [asked];
  return chosen.flatMap((text) => {
    const parts = modelParts(text);
    const gaussianOnly = models.some((model) => model.name === parts.model && model.gaussianOnly);
    const allowed = gaussianOnly ? ["normal"] : namesOf(distributions);
    const { distribution } = options;
    if (distribution !== undefined && !allowed.includes(distribution) && chosen.length > 1) return [];
    return (distribution === undefined ? allowed : [distribution]).map((name) => ({
      model: modelText(parts),
      distribution: name,
    }));
  });
}

function refusalOnly(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  throw error;
}

/** A bound or a start applies to the models that have its parameter, and among all models so does `truncation`. */
function requestFor(given: Options, candidate: Candidate): FitRequest | Refusal {
  const onlyModel = given.model;
  const isTruncated = models.some(({ name, takes }) => name === candidate.model && takes.includes("truncation"));
  const options = selectOptions(
    { ...given, ...candidate },
    (name) => name !== "truncation" || isTruncated || onlyModel !== ALL_MODELS,
  );
  try {
    const names = parameterNames(specificationOf(options));
    const applies = (name?: string) =>
      name === undefined || inAnyCase(names, parameterMeant(name, onlyModel)) !== undefined;
    return requestOf(selectOptions(options, (option) => applies(parameterIn(option))));
  } catch (error) {
    return refusalOnly(error);
  }
}

function checkParameters(options: Options, requests: readonly (FitRequest | Refusal)[]): void {
  const usable = requests.filter((request): request is FitRequest => !(request instanceof Refusal));
  if (usable.length === 0) throw requests[0];
  const known = [...new Set(usable.flatMap(({ specification }) => parameterNames(specification)))];
  for (const name of Object.keys(options).map(parameterIn)) {
    if (name !== undefined && !inAnyCase(known, parameterMeant(name, options.model)))
      throw unknown(name, "a parameter of these models", known);
  }
}

export const compare: WorksheetFunction["run"] = async ([data, optionsArgument, regressors], context) => {
  const given = parseOptions(optionsArgument, context.zerosAreReal);
  checkApplies(given, FIT_OPTIONS, "GARCH.COMPARE");
  const { series, options } = readBeside(readData(data, given, context), regressors, given);
  const candidates = candidatesFor(options);
  const requests = candidates
    .map((candidate) => requestFor(options, candidate))
    .map((request) => (request instanceof Refusal ? request : withRegressors(request, series)));
  checkParameters(options, requests);
  const fits = await inLanes(
    requests,
    series.returns.length,
    async (request) =>
      request instanceof Refusal ? request : context.engine.fit(series.returns, request, context).catch(refusalOnly),
    context.onStep,
  );
  if (fits.every((fit) => fit instanceof Refusal)) throw fits[0];
  const rows = fits.map((fit, index) => {
    const { model, distribution } = candidates[index];
    return fit instanceof Refusal
      ? { rank: Number.MAX_VALUE, cells: [model, distribution, "", "", "", `not fitted: ${fit.message}`] }
      : { rank: fit.bic, cells: [model, distribution, fit.logLikelihood, fit.aic, fit.bic, fit.status] };
  });
  const heading = ["model", "distribution", "log-likelihood", "aic", "bic", "status"];
  const ranking = fits
    .flatMap((fit, index) => (fit instanceof Refusal ? [] : [{ fit, request: requests[index] as FitRequest }]))
    .sort((a, b) => a.fit.bic - b.fit.bic);
  const table = [heading, ...rows.sort((a, b) => a.rank - b.rank).map(({ cells }) => cells)];
  return withNote(table, await noteOnZeros(series.returns, ranking, context), noteOnData(series));
};
