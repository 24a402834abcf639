import { adjointOf, statesOf } from "./adjoint";
import { Calculus } from "./derivatives";
import { type Expr, multiply, Op, over, times, ZERO } from "./expression";
import type { Heap } from "./heap";
import { compile, lazy, type Program } from "./program";
import { total } from "./sequences";

/**
 * The programs of a sum of terms, each derived and compiled when it is first asked for. Their outputs are the value,
 * then the gradient, then a matrix's lower triangle by rows.
 */
export interface Objective {
  value(): Program;
  gradient(): Program;
  /** Its matrix is the sum of the outer products of the terms' gradients. */
  outerProduct(): Program;
  hessian(): Program;
}

/** With more carried derivatives than this, a backward pass is cheaper than carrying them. */
const MOST_TANGENTS = { gradient: 9, hessian: 9 };

interface Options {
  /** Every output is divided by this. */
  readonly divisor?: Expr;
  /** A constant by which the term is multiplied outside the loop. */
  readonly factor?: number;
  /** Whether to derive by a backward pass. By default, where that is cheaper. */
  readonly isAdjoint?: boolean;
  readonly heap?: Heap;
}

/** Σ term over `length` steps, with its derivatives by the parameters, which are inputs. */
export function objectiveOf(length: Expr, term: Expr, parameters: readonly Expr[], options: Options = {}): Objective {
  const { factor = 1, heap } = options;
  const weight = over(factor, options.divisor ?? 1);
  const calculus = new Calculus(parameters);
  const adjoint = lazy(() => adjointOf(calculus, length, term));
  const tangents = lazy(() => {
    if ([...calculus.leavesOf(term)].some(({ op }) => op === Op.Convolved)) return 0;
    const carried = statesOf(calculus, term).flatMap((state) => parameters.map((by) => calculus.tangent(state, by)));
    return carried.filter((tangent) => tangent !== ZERO).length;
  });
  const goesBack = (kind: keyof typeof MOST_TANGENTS) => options.isAdjoint ?? tangents() > MOST_TANGENTS[kind];
  const totals = (terms: readonly Expr[]): Expr[] => terms.map((it) => total(length, it));
  const program = (derivatives: () => Expr[]) =>
    lazy(() =>
      compile(
        [total(length, term), ...derivatives()].map((it) => multiply(weight, it)),
        heap,
      ),
    );

  return {
    value: program(() => []),
    gradient: program(() => (goesBack("gradient") ? adjoint().gradient() : totals(calculus.gradient(term)))),
    outerProduct: program(() => {
      const scores = calculus.gradient(term);
      const products = scores.flatMap((score, i) => scores.slice(0, i + 1).map((other) => multiply(score, other)));
      return [...totals(scores), ...totals(products).map((it) => times(factor, it))];
    }),
    hessian: program(() =>
      goesBack("hessian")
        ? [...adjoint().gradient(), ...adjoint().hessian()]
        : totals([...calculus.gradient(term), ...calculus.hessian(term)]),
    ),
  };
}

/** Copies a gradient and a matrix out of an objective's outputs. Returns the value, or Infinity if anything overflowed. */
export function unpack(outputs: Float64Array, gradient?: Float64Array, matrix?: Float64Array): number {
  let all = outputs[0];
  for (let i = 0, size = gradient?.length ?? 0, at = 1 + size; gradient && i < size; i++) {
    all += gradient[i] = outputs[1 + i];
    for (let j = 0; matrix && j <= i; j++) all += matrix[i * size + j] = matrix[j * size + i] = outputs[at++];
  }
  return Number.isFinite(all) ? outputs[0] : Infinity;
}
