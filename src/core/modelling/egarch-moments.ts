import { call, type Expr } from "../algebra";
import type { Innovation } from "../distributions/distribution";
import { integrateUnit } from "../numerics/calculus";
import type { Setting } from "./model";

// ln h is linear in past news, and the news j steps back enters as a_j·|z| + g_j·z, where a and g are impulse
// responses. The z are independent, so E h = exp(E ln h + Σ K_j), with K_j = ln E exp(a_j·(|z| − E|z|) + g_j·z).

interface Coefficients<Value = number> {
  readonly alpha: readonly Value[];
  readonly gamma: readonly Value[];
  readonly beta: readonly Value[];
}

const SERIES_TERMS = 120;
const SUMMED_SINGLY = 200;
const LONGEST_MEMORY = 20_000;
const NEGLIGIBLE = 1e-14;
const SETTLED = 1e-13;

type Cumulant = (a: number, g: number) => number;

/** K as a function of a and g, by the power series in the half moments; NaN where that series does not converge. */
function cumulant(innovation: Innovation): Cumulant {
  // Each side's moment of order m, over m!.
  const [negative, positive] = [new Float64Array(SERIES_TERMS), new Float64Array(SERIES_TERMS)];
  let [known, factorial] = [0, 1];
  function learnNext(): void {
    factorial *= ++known;
    [negative[known], positive[known]] = innovation.halfMoments(known).map((moment) => moment / factorial);
  }
  return (a, g) => {
    if (a === 0 && g === 0) return 0;
    for (let m = 1, excess = 0, fall = 1, rise = 1; m < SERIES_TERMS; m++) {
      if (m > known) learnNext();
      const onFall = (fall *= a - g) * negative[m];
      const onRise = (rise *= a + g) * positive[m];
      excess += onFall + onRise;
      if (Math.abs(onFall) + Math.abs(onRise) < 1e-17) return Math.log1p(excess) - a * (negative[1] + positive[1]);
    }
    return NaN;
  };
}

/** The response to one unit of news at each step, without end. */
class Response {
  /** What is owed to this step and to the coming ones. */
  private readonly due: number[];

  constructor(
    weights: readonly number[],
    private readonly beta: readonly number[],
  ) {
    this.due = [...weights, ...beta.slice(weights.length).fill(0), 0];
  }

  next(): number {
    const { due, beta } = this;
    const now = due[0];
    for (let lag = 0; lag < due.length - 1; lag++) due[lag] = due[lag + 1] + (lag < beta.length ? beta[lag] * now : 0);
    return now;
  }
}

const responses = ({ alpha, gamma, beta }: Coefficients) => [new Response(alpha, beta), new Response(gamma, beta)];

/** ln(E h / exp(E ln h)) at each step of a forecast; undefined if E h does not exist. */
export function logConvexities(model: Coefficients, innovation: Innovation, horizon: number): Float64Array | undefined {
  const sums = new Float64Array(horizon);
  if (horizon > 1 && innovation.isHeavyTailed) return undefined;
  const [at, [size, sign]] = [cumulant(innovation), responses(model)];
  for (let step = 1; step < horizon; step++) sums[step] = sums[step - 1] + at(size.next(), sign.next());
  return Number.isFinite(sums[horizon - 1]) ? sums : undefined;
}

/** Σ f(ratio^k) over k ≥ 0 by the Euler–Maclaurin formula, for a ratio near 1 and an f that vanishes at 0. */
function geometricSum(f: (u: number) => number, ratio: number): number {
  return integrateUnit((u) => f(u) / u) / -Math.log(ratio) + f(1) / 2 - (f(ratio) - f(1 / ratio)) / 24;
}

/** The ratio of each response to the one before, if only one root of the betas is still felt. */
function settledRatio([a0, g0]: readonly number[], [a1, g1]: readonly number[], [a2, g2]: readonly number[]) {
  const ratio = (a0 * a1 + g0 * g1) / (a0 * a0 + g0 * g0);
  const unexplained = Math.hypot(a1 - ratio * a0, g1 - ratio * g0, a2 - ratio * a1, g2 - ratio * g1);
  return unexplained < SETTLED * Math.hypot(a0, g0) ? ratio : undefined;
}

/** The limit of `logConvexities`; undefined if there is none, or if higher orders have too long a memory. */
function limitOf(model: Coefficients, at: Cumulant): number | undefined {
  const [size, sign] = responses(model);
  const [beta = 0, ...longer] = model.beta;
  const isFirstOrder = longer.every((weight) => weight === 0);
  let [sum, negligible, step] = [0, 0, 0];
  while (step < LONGEST_MEMORY) {
    const latest: number[][] = [];
    for (let left = SUMMED_SINGLY; left > 0; left--, step++) {
      const a = size.next();
      const g = sign.next();
      const term = at(a, g);
      if (!Number.isFinite((sum += term))) return undefined;
      negligible = term < NEGLIGIBLE ? negligible + 1 : 0;
      if (negligible > Math.max(model.alpha.length, model.beta.length)) return sum;
      if (left <= 3) latest.push([a, g]);
    }
    const ratio = isFirstOrder ? beta : settledRatio(latest[0], latest[1], latest[2]);
    if (ratio === undefined) continue;
    const termAt = (u: number) => at(u * ratio * latest[2][0], u * ratio * latest[2][1]);
    if (!isFirstOrder && !(termAt(ratio ** (LONGEST_MEMORY - step)) < NEGLIGIBLE)) return undefined;
    // Taken in pairs, since a negative ratio makes the responses alternate.
    sum += geometricSum((u) => termAt(u) + termAt(u * ratio), ratio * ratio);
    return Number.isFinite(sum) ? sum : undefined;
  }
  return undefined;
}

/** That limit as an expression; NaN where there is none. */
export function longRunLogConvexity({ alpha, gamma, beta }: Coefficients<Expr>, setting: Setting): Expr {
  // Its derivatives are differences, most of which leave the shape as it was.
  let last: { shape: readonly number[]; at: Cumulant | undefined } | undefined;
  function value(...numbers: number[]): number {
    const [a, g, b] = [alpha, gamma, beta].map(({ length }) => numbers.splice(0, length));
    if (!last?.shape.every((it, k) => it === numbers[k])) {
      const innovation = setting.distribution.at(numbers);
      last = { shape: numbers, at: innovation.isHeavyTailed ? undefined : cumulant(innovation) };
    }
    return (last.at && limitOf({ alpha: a, gamma: g, beta: b }, last.at)) ?? NaN;
  }
  return call({ value, slopes: [] }, ...alpha, ...gamma, ...beta, ...setting.shape);
}
