import { measuresOf } from "../likelihood/measures";
import { needsPositiveOmega } from "../likelihood/regressors";
import type { Task } from "../task";
import { INVERTIBILITY } from "./estimation";
import { guessesOf } from "./guesses";
import { prepare } from "./prepare";
import type { FitRequest } from "./request";
import { POSITIVE_OMEGA } from "./restrictions";
import type { Outline } from "./result";

/** The bounds and constraints that a fit would have. It refuses whatever the fit would refuse before its search. */
export function* outline(returns: Float64Array, request: FitRequest): Task<Outline> {
  yield;
  const { structure, space, units } = prepare(returns, request);
  const { conditions, sumToOne } = measuresOf(structure);
  const [theta] = guessesOf(structure).usual;
  return {
    parameters: structure.names.map((name, i) => {
      const end = (side: "lower" | "upper") =>
        request.bounds[name]?.[side] ?? units.toData(i, space.restrictions[side][i], theta);
      return { name, lower: end("lower"), upper: end("upper") };
    }),
    constraints: [
      ...conditions.map(({ name }) => name),
      ...(sumToOne ? [`${sumToOne.map((i) => structure.names[i]).join(" + ")} = 1`] : []),
      ...(needsPositiveOmega(request.specification) ? [POSITIVE_OMEGA] : []),
      ...(structure.model.mustInvert ? [INVERTIBILITY] : []),
    ],
  };
}
