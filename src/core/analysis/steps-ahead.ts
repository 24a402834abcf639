import type { ParameterisedModel } from "../specification";

/** Says which regressors have no value for some of the coming steps, and so take their means there; else "". */
export function noteOnMeans({ regressors }: ParameterisedModel, steps: number): string {
  if (!regressors) return "";
  const lacking = Object.entries(regressors.columns).flatMap(([name, values]) => {
    const missing = Array.from({ length: steps }, (_, step) => step + 1).filter(
      (step) => !Number.isFinite(values[regressors.past + step - 1]),
    );
    if (missing.length === 0) return [];
    const [first] = missing;
    if (missing.length === 1) return `${name} at step ${first}`;
    return missing.length === steps - first + 1 ? `${name} from step ${first}` : `${name} at ${missing.length} steps`;
  });
  if (lacking.length === 0) return "";
  return `The mean over the data stands in for ${lacking.join(", ")}. To use other values, add rows past the newest return.`;
}
