import { type Expr, minus, over, square, sum, times } from "../algebra";
import { ALPHA, BETA, defineModel, OMEGA, required, type State, stationarity } from "../modelling";

/**
 * Engle and Lee (1999):
 *
 *     q' = omega + rho·q + phi·(e² − h)
 *     h' = q' + alpha1·(e² − q) + beta1·(h − q)
 */
export const cgarch = defineModel({
  name: "cgarch",
  label: "CGARCH",
  description: "Engle and Lee's component model: the variance swings about a long-run level that itself moves.",
  aliases: ["component garch", "csgarch"],
  takes: ["variance regressors", "targeting"],
  parameters: () => ({
    omega: OMEGA,
    alpha1: { ...ALPHA, typical: [0, 0.3] },
    beta1: BETA,
    rho: { ...BETA, typical: [0.8, 1] },
    phi: { ...ALPHA, typical: [0, 0.15] },
  }),
  dynamics({ omega, alpha1, beta1, rho, phi }, { past }) {
    function step({ level: h, longRun: q }: State, squared: Expr): State {
      const longRun = sum(omega, times(rho, q), times(phi, minus(squared, h)));
      return { level: sum(longRun, times(alpha1, minus(squared, q)), times(beta1, minus(h, q))), longRun };
    }
    const first = sum(omega, times(rho, past.variance));
    return {
      first: { level: first, longRun: first },
      next: (state, { shock }) => step(state, square(shock)),
      expected: (state) => step(state, state.level),
      persistence: rho,
      longRunVariance: over(omega, minus(1, rho)),
      conditions: [
        required("phi ≤ beta1", phi, beta1),
        required("alpha1 + beta1 ≤ rho", sum(alpha1, beta1), rho),
        stationarity("rho < 1", rho),
      ],
    };
  },
});
