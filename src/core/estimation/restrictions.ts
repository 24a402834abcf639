import { Formula, minus, times } from "../algebra";
import { equationsOf } from "../likelihood/equations";
import { measuresOf } from "../likelihood/measures";
import { needsPositiveOmega } from "../likelihood/regressors";
import { type Bound as Sample, symbolsOf } from "../likelihood/sample";
import { perStructure, type Structure } from "../likelihood/structure";
import { brokenLimit } from "../parameter";
import { Refusal } from "../refusal";
import { boundName, checkBound, endName, rangeOf, type Side } from "./bounds";
import { negatedOmegas } from "./positive-omega";
import type { Bound, FitRequest } from "./request";
import { linear, type Smooth, withInputs } from "./smooth";
import type { Standardized } from "./standardize";
import type { Units } from "./units";

/** A parameter that follows from the others, and from ties that come before it. */
export interface Tie {
  readonly index: number;
  readonly to: Smooth;
}

/** Holds where excess + slack ≤ 0. */
export interface Limit {
  readonly name: string;
  readonly excess: Smooth;
  readonly slack: number;
}

/** Where θ may lie, once the user's bounds have joined the model's. Equal ends fix a parameter. */
export interface Restrictions {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly ties: Tie[];
  readonly conditions: Limit[];
}

interface Setting {
  readonly structure: Structure;
  readonly request: FitRequest;
  readonly data: Standardized;
  readonly units: Units;
  readonly sample: Sample;
}

export const POSITIVE_OMEGA = "omega_t > 0";
/** Wider than omega's own, since omega_t is a sum whose terms may be far larger than it. */
const OMEGA_SLACK = 1e-9;

/** A bound in the data's units on a parameter that moves is a tie or a constraint. */
function addMovingBound({ structure, units }: Setting, index: number, bound: Bound, to: Restrictions): void {
  const parameter = structure.parameters[index];
  if (bound.lower !== undefined && bound.lower === bound.upper) {
    // A constant depends on its equation's coefficients, whose rows come after it.
    return void to.ties.unshift({ index, to: units.at(index, bound.lower, "standard") });
  }
  for (const side of ["lower", "upper"] as const) {
    const value = bound[side];
    if (value === undefined || !Number.isFinite(value) || brokenLimit(parameter, value)) continue;
    const excess = units.at(index, value, side === "lower" ? "below" : "above");
    to.conditions.push({ name: boundName(parameter.name, side, value), slack: 0, excess });
  }
}

/** The last of the parameters that is not fixed is what the others leave of 1. */
function addSumToOne({ structure, request, units }: Setting, places: readonly number[], to: Restrictions): void {
  const { parameters, names, model } = structure;
  const { lower, upper } = to;
  const total = (ends: Float64Array) => places.reduce((sum, i) => sum + ends[i], 0);
  if (total(lower) > 1 + 1e-12 || total(upper) < 1 - 1e-12) {
    const sum = places.map((i) => names[i]).join(" + ");
    throw new Refusal(`The bounds conflict with ${sum} = 1, which ${model.label} needs. Widen or remove one.`);
  }
  const last = places.findLast((i) => lower[i] < upper[i]);
  if (last === undefined) return;
  to.ties.push({
    index: last,
    to: linear(
      lower.map((_, i) => (i !== last && places.includes(i) ? -1 : 0)),
      1,
    ),
  });
  const keep = (side: Side, sign: number) =>
    to.conditions.push({
      name: endName(parameters[last], side, to[side][last], request.bounds[names[last]], (end) =>
        units.toData(last, end),
      ),
      excess: linear(
        lower.map((_, i) => (i === last ? sign : 0)),
        -sign * to[side][last],
      ),
      slack: 0,
    });
  keep("lower", -1);
  if (upper[last] < 1) keep("upper", 1);
}

/** The variance regressors are centred, so omega is the mean of omega_t. */
const targetOf = perStructure((structure) => {
  const { meanSquare, dynamics } = equationsOf(structure);
  return new Formula(times(meanSquare, minus(1, dynamics.persistence)), symbolsOf(structure).theta);
});

export function restrictionsOf(setting: Setting): Restrictions {
  const { structure, request, data, units, sample } = setting;
  const { parameters, names, specification } = structure;
  const { conditions, sumToOne } = measuresOf(structure);
  const [lower, upper] = [new Float64Array(parameters.length), new Float64Array(parameters.length)];
  const restrictions: Restrictions = { lower, upper, ties: [], conditions: [...conditions] };
  if (specification.targeting && "omega" in request.bounds) {
    throw new Refusal(
      "With targeting=yes, omega follows from the other parameters. Remove its bound, or the targeting.",
    );
  }
  parameters.forEach((parameter, i) => {
    const bound: Bound | undefined = request.bounds[parameter.name];
    if (bound) checkBound(parameter, bound);
    [lower[i], upper[i]] = rangeOf(parameter, units.moves[i] ? undefined : bound, units, i);
    if (bound && units.moves[i]) addMovingBound(setting, i, bound, restrictions);
  });
  if (sumToOne) addSumToOne(setting, sumToOne, restrictions);
  if (specification.targeting) {
    const to = withInputs(targetOf(structure), sample.inputs, sample.columns);
    restrictions.ties.push({ index: names.indexOf("omega"), to });
  }
  if (needsPositiveOmega(specification)) {
    const columns = names.flatMap((name) => (name.startsWith("variance.") && data.regressors.get(name)?.values) || []);
    for (const excess of negatedOmegas(structure, columns)) {
      restrictions.conditions.push({ name: POSITIVE_OMEGA, excess, slack: OMEGA_SLACK });
    }
  }
  return restrictions;
}
