import { linearCondition } from "../models/conditions";
import type { Condition } from "../models/model";
import type { Structure } from "../likelihood/structure";
import { differentiate } from "../numerics/calculus";
import { brokenLimit, limitNames, limitsOf, type Parameter } from "../parameter";
import { Refusal } from "../refusal";
import type { Bound, FitRequest } from "./request";
import { toData, toStandard, type Units } from "./units";

/** A parameter that follows from the others. */
export interface Tie {
  readonly index: number;
  readonly linear: boolean;
  value(theta: Float64Array): number;
  gradient(theta: Float64Array, out: Float64Array): void;
}

/** Where θ may lie, once the user's bounds have joined the model's. Equal ends fix a parameter. */
export interface Restrictions {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly ties: readonly Tie[];
  readonly conditions: readonly Condition[];
}

export type Side = "lower" | "upper";

const NO_THETA = new Float64Array(0);
/** The search works on the reciprocal of some parameters, which must not reach 0. */
const LARGEST_RECIPROCAL = 1e6;

const shown = (value: number): number => Number(value.toPrecision(6));

export const boundName = (name: string, side: Side, value: number): string =>
  `${name} ${side === "lower" ? "≥" : "≤"} ${value}`;

/** What to call an end of a parameter's range: the user's bound, the model's limit, or the default bound. */
export function endName(parameter: Parameter, side: Side, end: number, bound: Bound | undefined, units: Units): string {
  const at = side === "lower" ? 0 : 1;
  const limit = end === limitsOf(parameter)[at] ? limitNames(parameter)[at] : undefined;
  return limit ?? boundName(parameter.name, side, bound?.[side] ?? shown(toData(parameter, end, NO_THETA, units)));
}

function checkBound(parameter: Parameter, { lower = -Infinity, upper = Infinity }: Bound): void {
  const { name, domain = {} } = parameter;
  if (!(lower <= upper) || lower === Infinity || upper === -Infinity) {
    throw new Refusal(
      `The bounds on ${name} run from ${lower} to ${upper}, which leaves nothing. Put the lower first.`,
    );
  }
  const side = lower >= (domain.below ?? Infinity) ? "lower" : upper < (domain.below ?? Infinity) && "upper";
  const end = side === "lower" ? lower : upper;
  const broken = side && brokenLimit(parameter, end);
  if (side && broken) {
    const given = lower === upper ? `${name} = ${lower}` : boundName(name, side, end);
    throw new Refusal(`The bound ${given} conflicts with the model's condition ${broken}. Change or remove it.`);
  }
}

/** A user's end replaces the default one, but stays inside the domain. */
function rangeOf(parameter: Parameter, bound: Bound | undefined, units: Units): [number, number] {
  const [least, most] = limitsOf(parameter);
  const own = (side: Side): number | undefined => {
    const end = parameter.rescale ? undefined : bound?.[side];
    return end === undefined ? undefined : toStandard(parameter, end, NO_THETA, units);
  };
  const lower = own("lower") ?? parameter.bounds?.[0] ?? least;
  const upper = own("upper") ?? parameter.bounds?.[1] ?? most;
  if (lower > upper && (own("lower") === undefined ? lower > least : upper < most)) {
    const [side, other] = own("lower") === undefined ? (["upper", "lower"] as const) : (["lower", "upper"] as const);
    const names = [side, other].map((end) => endName(parameter, end, end === "lower" ? lower : upper, bound, units));
    throw new Refusal(`The bound ${names[0]} conflicts with the default ${names[1]}. Give the ${other} end as well.`);
  }
  // An end between the domain's and the slack inside it is all that is left.
  if (upper <= least) return [upper, upper];
  if (lower >= most) return [lower, lower];
  const highest = parameter.reciprocal ? Math.max(lower, LARGEST_RECIPROCAL) : most;
  return [Math.max(lower, least), Math.min(upper, most, highest)];
}

/** A bound in the data's units on a parameter with a `rescale` moves with the other parameters. */
function movingBounds(parameter: Parameter, index: number, bound: Bound, units: Units): [Tie[], Condition[]] {
  const end = (value: number) => (theta: Float64Array) => toStandard(parameter, value, theta, units);
  const withGradient = (f: (theta: Float64Array) => number) => ({
    linear: false,
    gradient: (theta: Float64Array, out: Float64Array) => differentiate(f, theta, out),
  });
  if (bound.lower !== undefined && bound.lower === bound.upper) {
    return [[{ index, value: end(bound.lower), ...withGradient(end(bound.lower)) }], []];
  }
  const conditions = (["lower", "upper"] as const).flatMap((side) => {
    const value = bound[side];
    if (value === undefined || !Number.isFinite(value) || brokenLimit(parameter, value)) return [];
    const excess = (theta: Float64Array) => (side === "lower" ? -1 : 1) * (theta[index] - end(value)(theta));
    return [{ name: boundName(parameter.name, side, value), slack: 0, excess, ...withGradient(excess) }];
  });
  return [[], conditions];
}

function remainder(index: number, all: readonly number[]): Tie {
  const others = all.filter((other) => other !== index);
  return {
    index,
    linear: true,
    value: (theta) => others.reduce((left, other) => left - theta[other], 1),
    gradient(_theta, out) {
      out.fill(0);
      for (const other of others) out[other] = -1;
    },
  };
}

export function restrict(structure: Structure, bounds: FitRequest["bounds"], units: Units): Restrictions {
  const { parameters, dynamics, model } = structure;
  const [lower, upper] = [new Float64Array(parameters.length), new Float64Array(parameters.length)];
  const ties: Tie[] = [];
  const conditions = [...dynamics.conditions];
  parameters.forEach((parameter, i) => {
    const bound: Bound | undefined = bounds[parameter.name];
    if (bound) checkBound(parameter, bound);
    [lower[i], upper[i]] = rangeOf(parameter, bound, units);
    if (!bound || !parameter.rescale) return;
    const [moreTies, moreConditions] = movingBounds(parameter, i, bound, units);
    ties.push(...moreTies);
    conditions.push(...moreConditions);
  });

  const { sumToOne } = dynamics;
  const last = sumToOne?.findLast((i) => lower[i] < upper[i]);
  if (sumToOne) {
    const total = (ends: Float64Array) => sumToOne.reduce((sum, i) => sum + ends[i], 0);
    if (total(lower) > 1 + 1e-12 || total(upper) < 1 - 1e-12) {
      const sum = sumToOne.map((i) => parameters[i].name).join(" + ");
      throw new Refusal(`The bounds conflict with ${sum} = 1, which ${model.label} needs. Widen or remove one.`);
    }
  }
  if (sumToOne && last !== undefined) {
    const name = (side: Side, end: number) =>
      endName(parameters[last], side, end, bounds[parameters[last].name], units);
    ties.push(remainder(last, sumToOne));
    conditions.push(linearCondition(name("lower", lower[last]), [[last, -1]], -lower[last], 0));
    if (upper[last] < 1) conditions.push(linearCondition(name("upper", upper[last]), [[last, 1]], upper[last], 0));
  }
  return { lower, upper, ties, conditions };
}
