/** The x ≥ 0 at which a decreasing function falls to `target`, by bisection to the last bit. */
export function invertDecreasing(f: (x: number) => number, target: number): number {
  if (f(0) <= target) return 0;
  let [low, high] = [0, 1];
  while (f(high) > target) [low, high] = [high, 2 * high];
  for (let middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
    if (f(middle) > target) low = middle;
    else high = middle;
  }
  return high;
}

const TANH_SINH_STEP = 1 / 8;
export const TANH_SINH = Array.from({ length: 53 }, (_, i) => {
  const t = (i - 26) * TANH_SINH_STEP;
  const s = (Math.PI / 2) * Math.sinh(t);
  return {
    node: 1 / (1 + Math.exp(-2 * s)),
    weight: (TANH_SINH_STEP * (Math.PI / 4) * Math.cosh(t)) / Math.cosh(s) ** 2,
  };
});

/** ∫₀¹ f by the tanh-sinh rule, which tolerates singular derivatives at the ends. */
export function integrateUnit(f: (u: number) => number): number {
  let sum = 0;
  for (const { node, weight } of TANH_SINH) sum += weight * f(node);
  return sum;
}
