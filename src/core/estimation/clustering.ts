import { normalCdf } from "../numerics/special";

// A likelihood ratio against constant variance would mislead twice. The null lies on a boundary, where beta is not
// identified, so the ratio is not χ²; and under fat tails one large return can raise it at will. This is a score test
// instead: one-sided, at a few fixed rates of decay, and on sizes that are capped, so that it holds for any tails.

/** In mean absolute shocks: 3.2 standard deviations of a normal variable. */
const CAP = 4;
const [FAST, SLOW, LEVERAGE] = [0.8, 0.97, 0.9];

/** Above this p-value, a fit says that its dynamics may be noise. */
export const CLUSTERING_LEVEL = 0.02;

/**
 * The p-value of the hypothesis that shocks are independent, against their size following the last size, a fast or a
 * slow average of past sizes, or an average of past falls. With ρ_k the correlation of a size with the value k steps
 * before, √(n(1 − d²))·Σ d^(k−1)·ρ_k is standard normal for each decay d. Bonferroni's rule covers the four.
 */
export function constantVariancePValue(shocks: Float64Array): number {
  const n = shocks.length;
  let total = 0;
  for (let t = 0; t < n; t++) total += Math.abs(shocks[t]);
  const cap = (CAP * total) / n;
  let sizes = 0, signed = 0; // prettier-ignore
  for (let t = 0; t < n; t++) {
    const shock = capped(shocks[t], cap);
    sizes += Math.abs(shock);
    signed += shock;
  }
  const [meanSize, meanShock] = [sizes / n, signed / n];

  let last = 0, fast = 0, slow = 0, falls = 0; // prettier-ignore
  let byLast = 0, byFast = 0, bySlow = 0, byFalls = 0, sizeSquares = 0, fallSquares = 0; // prettier-ignore
  for (let t = 0; t < n; t++) {
    const shock = capped(shocks[t], cap);
    const size = Math.abs(shock) - meanSize;
    const fall = meanShock - shock;
    byLast += size * last;
    byFast += size * fast;
    bySlow += size * slow;
    byFalls += size * falls;
    sizeSquares += size * size;
    fallSquares += fall * fall;
    last = size;
    fast = FAST * fast + size;
    slow = SLOW * slow + size;
    falls = LEVERAGE * falls + fall;
  }
  // Shocks that are all of one size leave only rounding errors to correlate.
  if (!(sizeSquares > 1e-20 * fallSquares)) return 1;
  const score = (sum: number, decay: number, squares: number) =>
    sum * Math.sqrt((n * (1 - decay * decay)) / (sizeSquares * squares));
  const largest = Math.max(
    score(byLast, 0, sizeSquares),
    score(byFast, FAST, sizeSquares),
    score(bySlow, SLOW, sizeSquares),
    score(byFalls, LEVERAGE, fallSquares),
  );
  return Math.min(1, 4 * normalCdf(-largest));
}

const capped = (value: number, cap: number) => (value > cap ? cap : value < -cap ? -cap : value);
