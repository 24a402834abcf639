import { Refusal } from "../refusal";
import { refuseConflicts } from "./conflicts";
import { Estimation } from "./estimation";
import type { FitRequest } from "./request";
import { standardize, type Standardized } from "./standardize";

/** Refuses bounds that leave nothing feasible, and too few returns for the parameters. */
export function estimationOn(data: Standardized, request: FitRequest): Estimation {
  const estimation = new Estimation(data, request);
  const { terms, space, structure } = estimation;
  if (estimation.isBounded) refuseConflicts(estimation);
  if (terms <= space.free.length) {
    throw new Refusal(`${terms} returns cannot determine ${structure.names.length} parameters. Use a smaller model.`);
  }
  return estimation;
}

export const prepare = (returns: Float64Array, request: FitRequest): Estimation =>
  estimationOn(standardize(returns, request), request);
