import { TANH_SINH } from "../numerics/calculus";
import { type Expr, times } from "./expression";
import { table, total } from "./sequences";

const columnOf = (value: (point: (typeof TANH_SINH)[number]) => number) => table(Float64Array.from(TANH_SINH, value));

/** ∫₀¹ f(u) du by the tanh-sinh rule. */
export function integralOverUnit(f: (u: Expr, logU: Expr) => Expr): Expr {
  const [u, logU] = [columnOf(({ node }) => node), columnOf(({ node }) => Math.log(node))];
  return total(
    TANH_SINH.length,
    times(
      columnOf(({ weight }) => weight),
      f(u, logU),
    ),
  );
}
