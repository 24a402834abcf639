// Where step two's parameters may lie, and the coordinates in which they are searched.
import type { Bound } from "../estimation/request";
import { clamp } from "../numerics/linear";
import type { Constraint } from "../optimizers/problem";
import { type Interval, SLACK } from "../parameter";
import { Refusal } from "../refusal";
import type { Dynamics } from "./correlation";
import { PARAMETERS } from "./pass";

export type Name = (typeof PARAMETERS)[number];

/** Everything but the data that decides step two. */
export interface CorrelationRequest {
  readonly correlation: "dcc" | "constant";
  readonly distribution: "normal" | "t";
  readonly bounds: Partial<Record<Name, Bound>>;
  readonly start: Partial<Record<Name, number>>;
}

export const STATIONARY = "a + b < 1";
const NU: Interval = [2.05, 500];
const LEAST_NU = 2.001;

function conflict(name: Name, { lower = "", upper = "" }: { lower?: number | ""; upper?: number | "" }, rule: string) {
  const bound = lower === upper ? lower : `${lower}..${upper}`;
  return new Refusal(`The bound ${name}=${bound} conflicts with ${rule}. Change or remove it.`);
}

/** A typed a + b of 1 may exceed it by this much, through rounding. */
const ROUNDING = 1e-12;

/** Refuses given parameters at which the model does not exist. */
export function checkDynamics({ a, b, nu }: Dynamics): void {
  const conditions = {
    "a ≥ 0": a >= 0,
    "b ≥ 0": b >= 0,
    "a + b ≤ 1": a + b <= 1 + ROUNDING,
    "nu > 2": nu === undefined || nu > 2,
  };
  const [broken] = Object.entries(conditions).find(([, holds]) => !holds) ?? [];
  if (broken) throw new Refusal(`The fit's parameters break the condition ${broken}. Change them so that it holds.`);
}

function rangesOf({ correlation, distribution, bounds, start }: CorrelationRequest): Interval[] {
  if (distribution === "normal" && (bounds.nu || start.nu !== undefined)) {
    throw new Refusal("nu is a parameter of t errors, and these are normal. Use the distribution t, or leave nu out.");
  }
  if (correlation === "constant" && (start.a !== undefined || start.b !== undefined)) {
    throw new Refusal("correlation=constant fixes a and b at 0, so they take no start. Leave it out.");
  }
  const [a, b] = (["a", "b"] as const).map((name): Interval => {
    const { lower = 0, upper = 1 } = bounds[name] ?? {};
    if (upper < 0) throw conflict(name, { ...bounds[name] }, `the model's condition ${name} ≥ 0`);
    if (lower >= 1) throw conflict(name, { ...bounds[name] }, `the model's condition ${STATIONARY}`);
    if (correlation === "dcc") return [Math.max(lower, 0), Math.min(upper, 1)];
    if (lower > 0) throw conflict(name, { ...bounds[name] }, "correlation=constant, which fixes a and b at 0");
    return [0, 0];
  });
  if (a[0] + b[0] >= 1) {
    throw new Refusal(`The bounds on a and b conflict with the model's condition ${STATIONARY}. Lower one of them.`);
  }
  // Bounds may leave less room than the slack, and at a = 0 nothing depends on b.
  const isTight = a[0] + b[0] >= 1 - SLACK;
  const ranges: Interval[] = [isTight ? [a[0], a[0]] : a, isTight || a[1] === 0 ? [b[0], b[0]] : b];
  if (distribution === "normal") return ranges;
  const { lower = NU[0], upper = NU[1] } = bounds.nu ?? {};
  if (upper <= 2) throw conflict("nu", { ...bounds.nu }, "the model's condition nu > 2");
  if (lower > upper) throw conflict("nu", { ...bounds.nu }, `the default range, ${NU.join("..")}, at its other end`);
  return [...ranges, [Math.min(Math.max(lower, LEAST_NU), upper), upper]];
}

/** A point x holds the parameters that are not fixed. It has 1/nu, in which the likelihood is closer to quadratic. */
export class Region {
  /** For a, b and, under t errors, nu. */
  readonly ranges: readonly Interval[];
  /** For each coordinate of x, its place among PARAMETERS. */
  readonly free: readonly number[];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly constraints: readonly Constraint[];

  /** Refuses bounds that leave nothing. */
  constructor(request: CorrelationRequest) {
    const ranges = (this.ranges = rangesOf(request));
    const free = (this.free = [...ranges.keys()].filter((i) => ranges[i][0] < ranges[i][1]));
    this.lower = Float64Array.from(free, (i) => (i === 2 ? 1 / ranges[i][1] : ranges[i][0]));
    this.upper = Float64Array.from(free, (i) => (i === 2 ? 1 / ranges[i][0] : ranges[i][1]));
    const stationary: Constraint = {
      name: STATIONARY,
      linear: true,
      value: (x) => this.valueAt(x, 0) + this.valueAt(x, 1) - (1 - SLACK),
      gradient: (_, out) => free.forEach((i, j) => (out[j] = i === 2 ? 0 : 1)),
    };
    this.constraints = free.some((i) => i < 2) ? [stationary] : [];
  }

  dynamicsAt(x: Float64Array): Dynamics {
    const [a, b, nu] = this.ranges.map((_, i) => this.valueAt(x, i));
    return nu === undefined ? { a, b } : { a, b, nu };
  }

  /** The nearest point in the box. */
  pointAt(values: Record<Name, number>): Float64Array {
    return Float64Array.from(this.free, (i) => {
      const value = clamp(values[PARAMETERS[i]], ...this.ranges[i]);
      return i === 2 ? 1 / value : value;
    });
  }

  /** The slope of each free parameter by its coordinate. */
  slopesAt(x: Float64Array): number[] {
    return this.free.map((i, j) => (i === 2 ? -1 / x[j] ** 2 : 1));
  }

  private valueAt(x: Float64Array, i: number): number {
    const [range, j] = [this.ranges[i], this.free.indexOf(i)];
    if (j < 0) return range[0];
    return i === 2 ? (range.find((end) => 1 / end === x[j]) ?? 1 / x[j]) : x[j];
  }
}
