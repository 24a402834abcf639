// Derivatives of a total by a backward pass. With a multiplier λ for each state, let Λ = term + Σ λ·(next state). If each
// λ is the derivative of the following step's Λ by its state, the states' highest derivatives drop out of the total:
// the gradient needs no tangents, and the Hessian needs only the first.
import type { Calculus } from "./derivatives";
import { add, type Expr, multiply, Op, ZERO } from "./expression";
import { last, pivot, recurrenceOf, state, total } from "./sequences";

/** The derivatives of x by the states and parameters of one step, with the pivots passed through from last to first. */
export function stepPartials(calculus: Calculus, x: Expr): Map<Expr, Expr> {
  const partials = new Map(calculus.partials(x));
  for (;;) {
    let latest: Expr | undefined;
    for (const leaf of partials.keys()) if (leaf.op === Op.Pivot && !(latest && latest.id > leaf.id)) latest = leaf;
    if (!latest) return partials;
    const outer = partials.get(latest) ?? ZERO;
    partials.delete(latest);
    calculus
      .partials(latest.operands[0])
      .forEach((inner, leaf) => partials.set(leaf, add(partials.get(leaf) ?? ZERO, multiply(outer, inner))));
  }
}

export const statesOf = (calculus: Calculus, x: Expr): Expr[] =>
  [...calculus.leavesOf(x)].filter(({ op }) => op === Op.State);

export interface Adjoint {
  gradient(): Expr[];
  /** The lower triangle, by rows. */
  hessian(): Expr[];
}

export function adjointOf(calculus: Calculus, length: Expr, term: Expr): Adjoint {
  const { parameters } = calculus;
  const states = statesOf(calculus, term);
  const multipliers = states.map((it) => state([it], () => [ZERO, partials.get(it) ?? ZERO], 1, true));
  const lagrangian = states.reduce((all, it, k) => add(all, multiply(multipliers[k], recurrenceOf(it).next)), term);
  const partials = stepPartials(calculus, lagrangian);

  /** What the parameters add through the first states. */
  const throughStart = (derive: (first: Expr) => Expr): Expr =>
    states.reduce(
      (all, it, k) => add(all, multiply(last(length, multipliers[k]), derive(recurrenceOf(it).first))),
      ZERO,
    );

  /** A derivative in which the states' tangents are held still. */
  function bend(x: Expr, by: Expr): Expr {
    return calculus.derivative(x, by, (leaf) => {
      if (leaf.op === Op.Pivot) return pivot(bend(leaf.operands[0], by));
      return recurrenceOf(leaf).order > 0 ? ZERO : calculus.tangent(leaf, by);
    });
  }

  return {
    gradient: () =>
      parameters.map((by) =>
        add(
          total(length, partials.get(by) ?? ZERO, true),
          throughStart((first) => calculus.derivative(first, by)),
        ),
      ),
    hessian: () =>
      parameters.flatMap((row, i) => {
        const slope = calculus.derivative(lagrangian, row);
        return parameters.slice(0, i + 1).map((by) =>
          add(
            total(length, bend(slope, by)),
            throughStart((first) => calculus.derivative(calculus.derivative(first, row), by)),
          ),
        );
      }),
  };
}
