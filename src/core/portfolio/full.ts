// The likelihood of all the assets together. With u_i = z_i·√Q_ii,
//   ln det R = ln det Q − Σ ln Q_ii,   m = zᵀR⁻¹z = uᵀQ⁻¹u
import { column, compile, inputs, lazy, record, sum, total } from "../algebra";
import { Calculus } from "../algebra/derivatives";
import { dot } from "../numerics/linear";
import type { Task } from "../task";
import { type Dynamics, readDay, type Shocks, update, WORK_PER_PAUSE } from "./correlation";
import { logDensity } from "./density";
import type { Days } from "./division";
import { PARAMETERS, type Pass } from "./pass";
import { factorise, invertFrom, solveLower, start } from "./triangle";

/** Along a column of m: the sum of the log-densities, and records of their slopes by m and by nu. */
function densities(hasTails: boolean) {
  const [days, n, nu, shift] = inputs(4);
  const term = logDensity(n, sum(column(0), shift), hasTails ? nu : undefined);
  return compile([total(days, term), ...new Calculus([shift, nu]).gradient(term).map((slope) => record(days, slope))]);
}

const programs = { normal: lazy(() => densities(false)), t: lazy(() => densities(true)) };

/** ln det R. Each pivot of R is at most 1, so their product is taken in runs that cannot underflow. */
function logDeterminant(q: Float64Array, factor: Float64Array, n: number): number {
  let sum = 0, product = 1; // prettier-ignore
  for (let i = 0, at = 0; i < n; i++, at += i + 1) {
    product *= (factor[at] * factor[at]) / q[at];
    if (product < 1e-200) [sum, product] = [sum + Math.log(product), 1];
  }
  return sum + Math.log(product);
}

/** The derivatives of Q by a and b, and from them each day's of m and of ln det R. */
class Slopes {
  private readonly byA: Float64Array;
  private readonly byB: Float64Array;
  private readonly inverse: Float64Array;
  private readonly solved: Float64Array;
  readonly ofDistance: readonly Float64Array[];
  readonly ofDeterminant: readonly Float64Array[];

  constructor(
    private readonly n: number,
    days: number,
  ) {
    [this.ofDistance, this.ofDeterminant] = [0, 1].map(() => [new Float64Array(days), new Float64Array(days)]);
    [this.byA, this.byB, this.inverse] = [0, 1, 2].map(() => new Float64Array(start(n)));
    this.solved = new Float64Array(n);
  }

  /** To be called before Q itself moves on. */
  update(q: Float64Array, z: Float64Array, target: Float64Array, b: number): void {
    const { byA, byB, n } = this;
    for (let i = 0, at = 0; i < n; i++) {
      for (let j = 0; j <= i; j++, at++) {
        byA[at] = z[i] * z[j] - target[at] + b * byA[at];
        byB[at] = q[at] - target[at] + b * byB[at];
      }
    }
  }

  /**
   * With v = Q⁻¹u, dm = Σ u_i·v_i·dQ_ii/Q_ii − vᵀ·dQ·v and d ln det R = tr(Q⁻¹·dQ) − Σ dQ_ii/Q_ii.
   * It spoils `factor`.
   */
  note(q: Float64Array, factor: Float64Array, u: Float64Array, day: number): void {
    const { byA, byB, inverse, solved: v, n } = this;
    invertFrom(factor, n, inverse);
    for (let i = 0, at = 0; i < n; i++) {
      let sum = 0;
      for (let j = 0; j < i; j++, at++) {
        sum += inverse[at] * u[j];
        v[j] += inverse[at] * u[i];
      }
      v[i] = sum + inverse[at++] * u[i];
    }
    for (let k = 0; k < 2; k++) {
      const slope = k === 0 ? byA : byB;
      let distance = 0, determinant = 0; // prettier-ignore
      for (let i = 0, at = 0; i < n; i++, at++) {
        for (let j = 0; j < i; j++, at++) {
          distance -= 2 * v[i] * v[j] * slope[at];
          determinant += 2 * inverse[at] * slope[at];
        }
        distance += (u[i] / q[at] - v[i]) * v[i] * slope[at];
        determinant += (inverse[at] - 1 / q[at]) * slope[at];
      }
      this.ofDistance[k][day] = distance;
      this.ofDeterminant[k][day] = determinant;
    }
  }
}

/** The days after which Q and its slopes keep less of a shock than rounding takes from them. */
const memoryOf = ({ b }: Dynamics): number =>
  b < 1 ? 1 + Math.ceil(Math.log(1e-20) / Math.log(Math.abs(b))) : Infinity;

/** Σ l over some of the days. Scores cost three times as much as the value, so without `scored` there are none. */
export function* fullPass(shocks: Shocks, dynamics: Dynamics, { from, to }: Days, scored: boolean): Task<Pass> {
  const { columns, target, burn } = shocks;
  const n = columns.length;
  const [q, factor] = [target.slice(), target.slice()];
  const [z, u, y] = [0, 1, 2].map(() => new Float64Array(n));
  const first = Math.max(from, burn);
  const distances = new Float64Array(Math.max(0, to - first));
  const slopes = scored ? new Slopes(n, distances.length) : undefined;
  const scores = PARAMETERS.map(() => new Float64Array(scored ? columns[0].length : 0));
  const daysPerPause = Math.ceil(WORK_PER_PAUSE / (n ** 3 / 2 + 200));
  let determinants = 0;
  for (let t = Math.max(0, first - memoryOf(dynamics)); t < to; t++) {
    readDay(columns, t, z);
    if (t >= first) {
      const isFactored = t > first && dynamics.a === 0 && !slopes;
      if (!isFactored && factorise(q, n, factor) >= 0) return { value: -Infinity, scores };
      for (let i = 0; i < n; i++) u[i] = z[i] * Math.sqrt(q[start(i) + i]);
      solveLower(factor, u, y);
      distances[t - first] = dot(y, y);
      determinants += logDeterminant(q, factor, n);
      slopes?.note(q, factor, u, t - first);
    }
    slopes?.update(q, z, target, dynamics.b);
    if (dynamics.a !== 0) update(q, z, target, dynamics);
    if (t % daysPerPause === 0) yield;
  }

  const program = dynamics.nu === undefined ? programs.normal() : programs.t();
  const [density, ...records] = program.run([distances.length, n, dynamics.nu ?? NaN, 0], [distances]);
  if (slopes) {
    const [byDistance, byNu] = records.map((output) => program.recorded(output, distances.length));
    slopes.ofDistance.forEach((daily, k) =>
      daily.forEach((slope, t) => (scores[k][first + t] = byDistance[t] * slope - slopes.ofDeterminant[k][t] / 2)),
    );
    scores[2].set(byNu, first);
  }
  return { value: density - determinants / 2, scores };
}
