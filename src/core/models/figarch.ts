import { convolved, type Expr, minus, over, recur, square, sum, times, total } from "../algebra";
import { defineModel, OMEGA, required } from "../modelling";

/**
 * Baillie, Bollerslev and Mikkelsen (1996), of orders (1, d, 1) and cut off after `truncation` lags:
 *
 *     h_t = omega/(1 − beta1) + Σ w_i·e²_{t−i}
 *     c_1 = d,  c_i = c_{i−1}·(i − 1 − d)/i
 *     w_1 = d + phi − beta1,  w_i = beta1·w_{i−1} + c_i − phi·c_{i−1}
 */
export const figarch = defineModel({
  name: "figarch",
  label: "FIGARCH",
  description: "A long-memory model, in which a shock to the variance fades as a power of its age.",
  aliases: ["fractionally integrated garch"],
  isIntegrated: true,
  takes: ["truncation"],
  parameters: () => ({
    omega: OMEGA,
    phi: { domain: { atLeast: 0 }, typical: [0, 0.5] },
    d: { domain: { atLeast: 0 }, bounds: [0, 1], typical: [0.1, 0.9] },
    beta1: { domain: { atLeast: 0, below: 1 }, typical: [0, 1] },
  }),
  dynamics({ omega, phi, d, beta1 }, { past, truncation }) {
    const { w } = recur({ i: 1, c: d, w: minus(sum(d, phi), beta1) }, ({ i, c, w }) => {
      const next = times(c, over(minus(i, d), sum(i, 1)));
      return { i: sum(i, 1), c: next, w: minus(sum(times(beta1, w), next), times(phi, c)) };
    });
    // Each e² is measured from the presample's, so that the convolution starts from nothing.
    const first = sum(over(omega, minus(1, beta1)), times(past.variance, total(truncation, w)));
    const after = (squared: Expr) => ({ level: sum(first, convolved(truncation, w, minus(squared, past.variance))) });
    return {
      first: { level: first },
      next: (_, { shock }) => after(square(shock)),
      expected: ({ level }) => after(level),
      persistence: 1,
      conditions: [
        required("phi ≤ (1 − d)/2", phi, over(minus(1, d), 2)),
        required("beta1 ≤ d + phi", beta1, sum(d, phi)),
      ],
    };
  },
});
