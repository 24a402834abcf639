import { stepPartials, statesOf } from "./adjoint";
import { Calculus } from "./derivatives";
import { type Expr, log, over, sqrt, square, sum, times, ZERO } from "./expression";
import { recur, recurrenceOf } from "./sequences";

/** Keeps one step that happens to cancel an error from counting as infinitely many that shrink it. */
const LEAST_FACTOR = 0.003;

/**
 * The logarithm of the factor by which a small error in a state grows at each step. Its mean is the recursion's Lyapunov
 * exponent. With several states, the error's direction is carried along, as in the power method.
 */
export function growthOf(state: Expr): Expr {
  const calculus = new Calculus([]);
  const states = statesOf(calculus, state).filter((it) => calculus.leavesOf(it).has(state));
  const jacobian = states.map((it) => stepPartials(calculus, recurrenceOf(it).next));
  const image = (direction: (k: number) => Expr | number): Expr[] =>
    jacobian.map((row) => sum(...states.map((by, k) => times(row.get(by) ?? ZERO, direction(k)))));
  const squaredSize = (error: readonly Expr[]): Expr => sum(LEAST_FACTOR ** 2, ...error.map(square));
  if (states.length === 1) return times(0.5, log(squaredSize(image(() => 1))));

  const direction = recur(Object.fromEntries(states.map((it, k) => [k, +(it === state)])), (now) => {
    const error = image((k) => now[k]);
    return Object.fromEntries(error.map((part, k) => [k, over(part, sqrt(squaredSize(error)))]));
  });
  return times(0.5, log(squaredSize(image((k) => direction[k]))));
}
