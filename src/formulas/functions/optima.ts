import type { FitRequest } from "../../core/estimation/request";
import { parameterNames } from "../../core/likelihood/specify";
import { optimizers } from "../../core/optimizers";
import { Refusal } from "../../core/refusal";
import type { WorksheetFunction } from "../definition";
import { prepareFit, searchFor } from "../fit-call";
import { inLanes } from "../lanes";
import { noteOnData, withNote } from "../notes";

export const optima: WorksheetFunction["run"] = async (
  [data, model, distribution, options, bounds, regressors],
  context,
) => {
  const prepared = prepareFit(data, model, distribution, options, bounds, context, regressors);
  const fit = await searchFor(prepared, context);
  const names = Object.keys(fit.parameters);
  const rows = fit.optima.map(({ logLikelihood, starts, parameters }) => [
    logLikelihood,
    starts,
    ...names.map((name) => parameters[name]),
  ]);
  return withNote([["log-likelihood", "starts", ...names], ...rows], noteOnData(prepared.series), prepared.doubt);
};

const COMMON_STARTS = 3;

/** A request for each optimiser. Left to themselves they would choose different starts, so those are fixed. */
export const requestPerOptimizer = (request: FitRequest): FitRequest[] =>
  optimizers.map(({ name }) => ({ ...request, optimizer: name, starts: request.starts ?? COMMON_STARTS }));

export const optimizerComparison: WorksheetFunction["run"] = async (
  [data, model, distribution, options, bounds, regressors],
  context,
) => {
  const prepared = prepareFit(data, model, distribution, options, bounds, context, regressors);
  if (prepared.request.optimizer !== "auto") {
    throw new Refusal("The option optimizer does not apply to GARCH.OPTIMIZERS, which runs them all. Leave it out.");
  }
  const names = parameterNames(prepared.request.specification);
  const { series, doubt } = prepared;
  const rows = await inLanes(
    requestPerOptimizer(prepared.request),
    series.returns.length,
    async (request) => {
      const { logLikelihood, evaluations, status, parameters } = await searchFor({ ...prepared, request }, context);
      return [request.optimizer, logLikelihood, evaluations, status, ...names.map((name) => parameters[name])];
    },
    context.onStep,
  );
  const heading = ["optimizer", "log-likelihood", "evaluations", "status", ...names];
  return withNote([heading, ...rows], noteOnData(series), doubt);
};
