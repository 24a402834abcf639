// The likelihood of two assets, which is run for two pairs at once, one in each SIMD lane.
import { column, compile, type Expr, inputs, lazy, log, minus, over, pivot, type Program } from "../algebra";
import { record, recur, sqrt, square, sum, type Term, times, total } from "../algebra";
import { Calculus } from "../algebra/derivatives";
import type { Task } from "../task";
import { type Dynamics, WORK_PER_PAUSE } from "./correlation";
import { logDensity } from "./density";
import type { Pair, PairBlock } from "./division";
import { PARAMETERS, type Pass } from "./pass";
import { indexOf } from "./triangle";

/** Its outputs are the value, a record of each parameter's daily scores, and the Hessian's lower triangle. */
function programOf(hasTails: boolean): Program {
  const [a, b, nu, days, target, first, second] = inputs(7);
  const [x, y] = [column(first), column(second)];
  // As S + a·news, an entry of Q carries a state that depends on b alone, and so has few derivatives to carry.
  const entry = (product: Expr, level: Term) => {
    const { news } = recur({ news: 0 }, (now) => ({ news: sum(minus(product, level), times(b, now.news)) }));
    return sum(level, times(a, news));
  };
  const rho = pivot(over(entry(times(x, y), target), sqrt(pivot(times(entry(square(x), 1), entry(square(y), 1))))));
  const determinant = minus(1, square(rho));
  const m = over(minus(sum(square(x), square(y)), times(2, times(x, y), rho)), determinant);
  const term = minus(logDensity(2, m, hasTails ? nu : undefined), times(0.5, log(determinant)));
  const calculus = new Calculus(hasTails ? [a, b, nu] : [a, b]);
  return compile([
    total(days, term),
    ...calculus.gradient(term).map((score) => record(days, score)),
    ...calculus.hessian(term).map((bend) => total(days, bend)),
  ]);
}

const programs = { normal: lazy(() => programOf(false)), t: lazy(() => programOf(true)) };

function addDaily(sums: Float64Array, left: Float64Array, right: Float64Array, from: number): void {
  for (let t = from, end = left.length; t < end; t++) sums[t] += left[t] + right[t];
}

/** About what a day of one pair costs, in multiplications. */
const WORK_PER_DAY = 20;

/** The sum of the two-asset likelihoods of a block's pairs. */
export function* pairwisePass({ shocks, pairs }: PairBlock, { a, b, nu }: Dynamics): Task<Pass> {
  const { columns, target, burn } = shocks;
  const [program, size] = nu === undefined ? [programs.normal(), 2] : [programs.t(), 3];
  const days = columns[0].length;
  const scores = PARAMETERS.map(() => new Float64Array(days));
  const hessian = new Float64Array(PARAMETERS.length ** 2);
  let value = 0;

  function add(both: readonly Pair[], length: number, sign: number): void {
    const [one, other = one] = both.map(([i, j]) => [a, b, nu ?? NaN, length, target[indexOf(i, j)], i, j]);
    const outputs = program.runBoth(one, other, columns);
    const perLane = outputs.length / 2;
    for (let k = 0; k < size; k++) {
      const [left, right] = [0, perLane].map((at) => program.recorded(outputs[at + 1 + k], length));
      addDaily(scores[k], left, both.length === 2 ? right : right.fill(0), burn);
    }
    for (let lane = 0; lane < both.length; lane++) {
      let at = lane * perLane + 1 + size;
      value += sign * outputs[lane * perLane];
      for (let i = 0; i < size; i++) {
        for (let j = 0; j <= i; j++) hessian[3 * j + i] = hessian[3 * i + j] += sign * outputs[at++];
      }
    }
  }

  const pairsPerPause = 2 * Math.ceil(WORK_PER_PAUSE / (2 * WORK_PER_DAY * days));
  for (let k = 0; k < pairs.length; k += 2) {
    const both = pairs.slice(k, k + 2);
    add(both, days, 1);
    if (burn > 0) add(both, burn, -1);
    if (k % pairsPerPause === 0) yield;
  }
  return { value: Number.isFinite(value) ? value : -Infinity, scores, hessian };
}
