import type { Bound, FitRequest } from "../../core/estimation/request";
import { parameterNames, specify } from "../../core/likelihood/specify";
import type { Specification } from "../../core/specification";
import { DEFAULT_SEED } from "../../core/numerics/random";
import { Refusal } from "../../core/refusal";
import { inAnyCase, unknown } from "../spelling";
import { ALL_MODELS, type Options } from "./definitions";
import { readInterval } from "./interval";
import { meanParts, modelParts, modelText, regressorsIn } from "./names";

export function specificationOf(options: Options): Specification {
  const { model, distribution, mean, "in-mean": inMean = "no", init, burn, stationary, kurtosis } = options;
  if (model === ALL_MODELS) throw new Refusal(`model=${ALL_MODELS} is for GARCH.COMPARE only. Name one model.`);
  return specify({
    ...(inMean !== "no" && { inMean }),
    targeting: options.targeting === "yes",
    truncation: options.truncation,
    meanRegressors: regressorsIn(options["mean.regressors"]),
    varianceRegressors: regressorsIn(options["variance.regressors"]),
    ...(model !== undefined && modelParts(model)),
    ...(distribution !== undefined && { distribution }),
    ...(mean !== undefined && meanParts(mean)),
    ...(init !== undefined && { init }),
    ...(burn !== undefined && { burn }),
    ...(stationary !== undefined && { stationary: stationary === "yes" }),
    ...(kurtosis !== undefined && { kurtosis }),
  });
}

/** The parameter that a `start.NAME` or `bound.NAME` option is about. */
export const parameterIn = (option: string): string | undefined => /^(?:start|bound)\.(.*)/s.exec(option)?.[1];

/** RiskMetrics calls EWMA's decay lambda. */
export const parameterMeant = (name: string, model: string | undefined): string =>
  name === "lambda" && model === "ewma" ? "decay" : name;

/** To follow the refusal of a value of omega. */
export const hintOnOmega = (omega: number | undefined): string =>
  omega === 0 ? "For a variance with no constant term, as in RiskMetrics, use the model ewma." : "";

function notAParameter(name: string, specification: Specification): Refusal {
  const refusal = unknown(name, `a parameter of this ${modelText(specification)} model`, parameterNames(specification));
  if (name !== "lambda" && name !== "decay") return refusal;
  return new Refusal(`${refusal.message} For RiskMetrics' ${name}, use the model ewma.`);
}

export function requestOf(options: Options): FitRequest {
  const specification = specificationOf(options);
  const bounds: Record<string, Bound> = {};
  const start: Record<string, number> = {};
  // Sorted, so that the same settings make the same request in whatever order they were typed.
  for (const option of Object.keys(options).sort()) {
    const typed = parameterIn(option);
    if (typed === undefined) continue;
    const name = inAnyCase(parameterNames(specification), parameterMeant(typed, specification.model));
    if (name === undefined) throw notAParameter(typed, specification);
    const isStart = option.startsWith("start.");
    if (name in (isStart ? start : bounds))
      throw new Refusal(`${typed} is another name for ${name}. Keep one of them.`);
    if (isStart) start[name] = options[`start.${typed}`];
    else bounds[name] = readInterval(options[`bound.${typed}`], name);
  }
  const { optimizer = "auto", sampler = "auto", starts, iterations, tolerance } = options;
  const { seed = DEFAULT_SEED, se = "robust" } = options;
  return { specification, bounds, start, optimizer, sampler, starts, iterations, tolerance, seed, se };
}
