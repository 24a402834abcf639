import type { FilteredPart } from "../../core/analysis/filter";
import { Refusal } from "../../core/refusal";
import { hasComponents } from "../../core/specification";
import type { CallContext, WorksheetFunction } from "../definition";
import { type ModelCall, prepareModel } from "../model-call";
import { align } from "../reading/align";
import { requireFit } from "../stored/rows";
import { DATA, FIT, optionsLike, REGRESSORS, REQUIRED_FIT } from "./arguments";

async function filtered(call: ModelCall, part: FilteredPart, context: CallContext): Promise<Float64Array> {
  // An aligned result has no room for a note.
  if (call.mismatch) throw new Refusal(call.mismatch);
  const { model } = await call.resolve();
  return context.engine.run("filterSeries", [call.series.returns, model, part], context);
}

function componentOf({ options, specification }: ModelCall): FilteredPart {
  if (options.component !== "long-run") return "variances";
  if (hasComponents(specification)) return "longRun";
  throw new Refusal(`component=long-run applies to SCGARCH and CGARCH only, and this model is ${specification.model}.`);
}

export const conditionalVariance: WorksheetFunction = {
  name: "GARCH.CONDVAR",
  description: "The conditional variance of each return, aligned with the data.",
  arguments: [DATA, FIT, optionsLike("component=long-run"), REGRESSORS],
  gives: "aligned",
  async run([data, fit, options, regressors], context) {
    const call = prepareModel("GARCH.CONDVAR", ["component"], { data, fit, options, regressors }, context);
    return align(call.series, await filtered(call, componentOf(call), context));
  },
};

export const volatility: WorksheetFunction = {
  name: "GARCH.VOL",
  description: "The annualised conditional volatility of each return, aligned with the data.",
  arguments: [DATA, FIT, optionsLike("periods=52"), REGRESSORS],
  gives: "aligned",
  async run([data, fit, options, regressors], context) {
    const call = prepareModel("GARCH.VOL", ["component"], { data, fit, options, regressors }, context);
    const { periods } = call;
    const values = await filtered(call, componentOf(call), context);
    for (let t = 0; t < values.length; t++) values[t] = Math.sqrt(periods * values[t]);
    return align(call.series, values);
  },
};

export const residuals: WorksheetFunction = {
  name: "GARCH.RESID",
  description: "The standardised residual of each return, aligned with the data.",
  arguments: [DATA, FIT, optionsLike("input=prices"), REGRESSORS],
  gives: "aligned",
  async run([data, fit, options, regressors], context) {
    const call = prepareModel("GARCH.RESID", [], { data, fit, options, regressors }, context);
    return align(call.series, await filtered(call, "standardized", context));
  },
};

export const logLikelihood: WorksheetFunction = {
  name: "GARCH.LOGLIK",
  description: "The log-likelihood of the data at the given parameters.",
  arguments: [DATA, REQUIRED_FIT, optionsLike("init=unconditional"), REGRESSORS],
  gives: "value",
  async run([data, fit, options, regressors], context) {
    requireFit(fit);
    const call = prepareModel("GARCH.LOGLIK", [], { data, fit, options, regressors }, context);
    const { model } = await call.resolve();
    return [[await context.engine.run("logLikelihoodAt", [call.series.returns, model], context)]];
  },
};
