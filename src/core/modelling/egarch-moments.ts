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

/** K as a function of a and g, by the power series in the half moments; NaN where that series does not converge. */
function cumulant(innovation: Innovation): (a: number, g: number) => number {
  const moments: (readonly [number, number])[] = [];
  return (a, g) => {
    if (a === 0 && g === 0) return 0;
    let [excess, fall, rise] = [0, 1, 1];
    for (let m = 1; m < SERIES_TERMS; m++) {
      const [negative, positive] = (moments[m] ??= innovation.halfMoments(m));
      fall *= (a - g) / m;
      rise *= (a + g) / m;
      excess += fall * negative + rise * positive;
      if (Math.abs(fall * negative) + Math.abs(rise * positive) < 1e-17) {
        return Math.log1p(excess) - a * (moments[1][0] + moments[1][1]);
      }
    }
    return NaN;
  };
}

/** (a_0, g_0), (a_1, g_1), … without end. */
function* responses({ alpha, gamma, beta }: Coefficients): Generator<[a: number, g: number], never> {
  const [a, g] = [alpha, gamma].map((weights) => [...weights, ...beta.slice(weights.length).fill(0)]);
  for (;;) {
    const [size, sign] = [a.shift() ?? 0, g.shift() ?? 0];
    yield [size, sign];
    a.push(0);
    g.push(0);
    beta.forEach((weight, lag) => {
      a[lag] += weight * size;
      g[lag] += weight * sign;
    });
  }
}

/** ln(E h / exp(E ln h)) at each step of a forecast; undefined if E h does not exist. */
export function logConvexities(model: Coefficients, innovation: Innovation, horizon: number): Float64Array | undefined {
  const sums = new Float64Array(horizon);
  if (horizon > 1 && innovation.isHeavyTailed) return undefined;
  const [at, next] = [cumulant(innovation), responses(model)];
  for (let step = 1; step < horizon; step++) sums[step] = sums[step - 1] + at(...next.next().value);
  return Number.isFinite(sums[horizon - 1]) ? sums : undefined;
}

/** Σ f(ratio^k) over k ≥ 0 by the Euler–Maclaurin formula, for a ratio near 1 and an f that vanishes at 0. */
function geometricSum(f: (u: number) => number, ratio: number): number {
  return integrateUnit((u) => f(u) / u) / -Math.log(ratio) + f(1) / 2 - (f(ratio) - f(1 / ratio)) / 24;
}

/** The limit of `logConvexities`; undefined if there is none, or if the memory is too long to find it. */
function limitOf(model: Coefficients, innovation: Innovation): number | undefined {
  if (innovation.isHeavyTailed) return undefined;
  const [at, next] = [cumulant(innovation), responses(model)];
  const [beta = 0, ...longer] = model.beta;
  const isGeometric = longer.every((weight) => weight === 0);
  let sum = 0;
  for (let step = 0, negligible = 0; step < LONGEST_MEMORY && Number.isFinite(sum); step++) {
    const [a, g] = next.next().value;
    if (step === SUMMED_SINGLY && isGeometric) {
      // Taken in pairs, since a negative beta makes the responses alternate.
      sum += geometricSum((u) => at(u * a, u * g) + at(u * beta * a, u * beta * g), beta * beta);
      return Number.isFinite(sum) ? sum : undefined;
    }
    const term = at(a, g);
    sum += term;
    negligible = term < 1e-14 ? negligible + 1 : 0;
    if (negligible > Math.max(model.alpha.length, model.beta.length)) return sum;
  }
  return undefined;
}

/** That limit as an expression; NaN where there is none. */
export function longRunLogConvexity({ alpha, gamma, beta }: Coefficients<Expr>, setting: Setting): Expr {
  function value(...numbers: number[]): number {
    const [a, g, b] = [alpha, gamma, beta].map(({ length }) => numbers.splice(0, length));
    return limitOf({ alpha: a, gamma: g, beta: b }, setting.distribution.at(numbers)) ?? NaN;
  }
  return call({ value, slopes: [] }, ...alpha, ...gamma, ...beta, ...setting.shape);
}
