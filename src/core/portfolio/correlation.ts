// Engle's (2002) dynamic conditional correlation:
//   Q₁ = S,   Q' = (1 − a − b)·S + a·z·zᵀ + b·Q,   R = unit(Q)
import { dot } from "../numerics/linear";
import { meanAndVariance } from "../numerics/moments";
import type { Task } from "../task";
import { factorise, start, submatrix, unit } from "./triangle";

/** Step two's parameters. Without `nu` the errors are normal. */
export interface Dynamics {
  readonly a: number;
  readonly b: number;
  readonly nu?: number;
}

/** What the margins leave for step two. */
export interface Shocks {
  /** Each asset's standardised residuals z. */
  readonly columns: readonly Float64Array[];
  /** S, packed. */
  readonly target: Float64Array;
  /** Leading days that feed the recursion but stay out of every sum. */
  readonly burn: number;
}

/** Multiplications between a task's pauses. */
export const WORK_PER_PAUSE = 2 ** 20;

export const shocksOf = ({ columns, target, burn }: Shocks, assets: readonly number[]): Shocks => ({
  columns: assets.map((i) => columns[i]),
  target: submatrix(target, assets),
  burn,
});

/**
 * The assets in an order that their shocks decide. Sums and random draws that follow it give the same bits however
 * the sheet's columns are arranged.
 */
export function ownOrder(columns: readonly Float64Array[]): number[] {
  return [...columns.keys()].sort((i, j) => {
    const t = columns[i].findIndex((z, day) => z !== columns[j][day]);
    return t < 0 ? 0 : columns[i][t] - columns[j][t];
  });
}

/** unit(Σ z·zᵀ), over the days from `burn` on. */
export function* targetOf(columns: readonly Float64Array[], burn: number): Task<Float64Array> {
  const kept = columns.map((column) => column.subarray(burn));
  const sums = new Float64Array(start(kept.length));
  for (let i = 0, at = 0; i < kept.length; i++) {
    for (let j = 0; j <= i; j++) sums[at++] = dot(kept[i], kept[j]);
    yield;
  }
  return unit(sums, kept.length);
}

const LEAST_UNEXPLAINED = 1e-8;

/** The first variable of a correlation matrix that the earlier ones explain, or −1. */
export const firstExplained = (matrix: Float64Array, n: number): number =>
  factorise(matrix, n, new Float64Array(matrix.length), LEAST_UNEXPLAINED);

/** The first series that the earlier ones explain, with the one that is most like it and their correlation. */
export function* redundancy(series: readonly Float64Array[]): Task<Redundancy | undefined> {
  const centred = series.map((values) => {
    const { mean } = meanAndVariance(values);
    return values.map((value) => value - mean);
  });
  const matrix = yield* targetOf(centred, 0);
  const asset = firstExplained(matrix, series.length);
  if (asset <= 0) return undefined;
  const sizes = Array.from(matrix.subarray(start(asset), start(asset) + asset), Math.abs);
  const most = Math.max(...sizes);
  return { asset, twin: 1 - most * most <= LEAST_UNEXPLAINED ? sizes.indexOf(most) : undefined };
}

export interface Redundancy {
  readonly asset: number;
  /** An earlier asset that explains it alone. */
  readonly twin?: number;
}

/** Moves Q on by one day's shocks. */
export function update(q: Float64Array, z: Float64Array, target: Float64Array, { a, b }: Dynamics): void {
  const rest = 1 - a - b;
  for (let i = 0, at = 0; i < z.length; i++) {
    for (let j = 0; j <= i; j++, at++) q[at] = rest * target[at] + a * (z[i] * z[j]) + b * q[at];
  }
}

export function readDay(columns: readonly Float64Array[], t: number, z: Float64Array): Float64Array {
  for (let i = 0; i < z.length; i++) z[i] = columns[i][t];
  return z;
}

/** Q for the day after the last. `visit` sees it before each day's shocks. */
export function* filterCorrelation(
  { columns, target }: Shocks,
  dynamics: Dynamics,
  visit?: (q: Float64Array, t: number) => void,
): Task<Float64Array> {
  const [q, z] = [target.slice(), new Float64Array(columns.length)];
  const daysPerPause = Math.ceil(WORK_PER_PAUSE / (q.length + 50));
  for (let t = 0; t < columns[0].length; t++) {
    visit?.(q, t);
    update(q, readDay(columns, t, z), target, dynamics);
    if (t % daysPerPause === 0) yield;
  }
  return q;
}

/** The conditional correlation of two assets on each day. */
export function* correlationHistory(pair: Shocks, dynamics: Dynamics): Task<Float64Array> {
  const history = new Float64Array(pair.columns[0].length);
  yield* filterCorrelation(pair, dynamics, (q, t) => (history[t] = q[1] / Math.sqrt(q[0] * q[2])));
  return history;
}
