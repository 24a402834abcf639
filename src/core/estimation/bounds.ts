import { brokenLimit, limitNames, limitsOf, type Parameter } from "../parameter";
import { Refusal } from "../refusal";
import type { Bound } from "./request";
import type { Units } from "./units";

export type Side = "lower" | "upper";

/** The search works on the reciprocal of some parameters, which must not reach 0. */
const LARGEST_RECIPROCAL = 1e6;

const shown = (value: number): number => Number(value.toPrecision(6));

export const boundName = (name: string, side: Side, value: number): string =>
  `${name} ${side === "lower" ? "≥" : "≤"} ${value}`;

/** What to call an end of a parameter's range: the user's bound, the model's limit, or the default bound. */
export function endName(
  parameter: Parameter,
  side: Side,
  end: number,
  bound: Bound | undefined,
  toData: (end: number) => number,
): string {
  const at = side === "lower" ? 0 : 1;
  const limit = end === limitsOf(parameter)[at] ? limitNames(parameter)[at] : undefined;
  return limit ?? boundName(parameter.name, side, bound?.[side] ?? shown(toData(end)));
}

export function checkBound(parameter: Parameter, { lower = -Infinity, upper = Infinity }: Bound): void {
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
export function rangeOf(parameter: Parameter, bound: Bound | undefined, units: Units, i: number): [number, number] {
  const [least, most] = limitsOf(parameter);
  const own = (side: Side): number | undefined => {
    const end = bound?.[side];
    return end === undefined ? undefined : units.toStandard(i, end);
  };
  const lower = own("lower") ?? parameter.bounds?.[0] ?? least;
  const upper = own("upper") ?? parameter.bounds?.[1] ?? most;
  if (lower > upper && (own("lower") === undefined ? lower > least : upper < most)) {
    const [side, other] = own("lower") === undefined ? (["upper", "lower"] as const) : (["lower", "upper"] as const);
    const names = [side, other].map((end) =>
      endName(parameter, end, end === "lower" ? lower : upper, bound, (it) => units.toData(i, it)),
    );
    throw new Refusal(`The bound ${names[0]} conflicts with the default ${names[1]}. Give the ${other} end as well.`);
  }
  // An end between the domain's and the slack inside it is all that is left.
  if (upper <= least) return [upper, upper];
  if (lower >= most) return [lower, lower];
  const highest = parameter.reciprocal ? Math.max(lower, LARGEST_RECIPROCAL) : most;
  return [Math.max(lower, least), Math.min(upper, most, highest)];
}
