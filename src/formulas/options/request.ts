import type { Bound, FitRequest } from "../../core/estimation/request";
import { parameterNames, specify } from "../../core/likelihood/specify";
import type { Specification } from "../../core/specification";
import { DEFAULT_SEED } from "../../core/numerics/random";
import { unknown } from "../spelling";
import type { Options } from "./definitions";
import { readInterval } from "./interval";
import { meanParts, modelParts, modelText } from "./names";

export function specificationOf(options: Options): Specification {
  const { model, distribution, mean, init, burn, stationary, kurtosis } = options;
  return specify({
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
export const parameterIn = (option: string): string | undefined => /\.(.*)/s.exec(option)?.[1];

export function requestOf(options: Options): FitRequest {
  const specification = specificationOf(options);
  const bounds: Record<string, Bound> = {};
  const start: Record<string, number> = {};
  // Sorted, so that the same settings make the same request in whatever order they were typed.
  for (const option of Object.keys(options).sort()) {
    const name = parameterIn(option);
    if (name === undefined) continue;
    const names = parameterNames(specification);
    if (!names.includes(name)) throw unknown(name, `a parameter of this ${modelText(specification)} model`, names);
    if (option.startsWith("start.")) start[name] = options[`start.${name}`];
    else bounds[name] = readInterval(options[`bound.${name}`], name);
  }
  const { optimizer = "auto", sampler = "auto", starts, iterations, tolerance } = options;
  const { seed = DEFAULT_SEED, se = "robust" } = options;
  return { specification, bounds, start, optimizer, sampler, starts, iterations, tolerance, seed, se };
}
