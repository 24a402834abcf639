import { abs, minus, sum, times } from "../algebra";
import { defineModel, lagDynamics, lags, LOGARITHM, rootsOutside } from "../modelling";
import { logConvexities, longRunLogConvexity } from "../modelling/egarch-moments";

const MEAN_SIZE = Math.sqrt(2 / Math.PI);

const UNBOUNDED =
  "The expected variance of EGARCH does not exist beyond one step when the errors have tails this fat. " +
  "The exponential of the expected log variance is given instead.";

/** Nelson (1991): ln h = omega + Σ (alpha_i·(|z| − √(2/π)) + gamma_i·z) + Σ beta_j·ln h */
export const egarch = defineModel({
  name: "egarch",
  label: "EGARCH",
  description: "An asymmetric model of the log variance, which needs no positivity constraints.",
  aliases: ["exponential garch"],
  hasOrders: true,
  mustInvert: true,
  takes: ["variance regressors"],
  parameters: ({ p, q }) => ({
    omega: { typical: [-0.3, 0.3] },
    alpha: lags(p, { typical: [0, 0.6 / p] }),
    gamma: lags(p, { typical: [-0.3 / p, 0.15 / p] }),
    beta: lags(q, { typical: [0, 1] }),
  }),
  dynamics: ({ omega, alpha, gamma, beta }, setting) => ({
    ...lagDynamics(
      {
        omega,
        beta,
        link: LOGARITHM,
        impacts: alpha.map((a, i) => ({
          of: ({ z }) => sum(times(a, minus(abs(z), MEAN_SIZE)), times(gamma[i], z)),
          drift: times(a, minus(times(2, setting.halfMoments(1)[0]), MEAN_SIZE)),
        })),
        startsByWeight: true,
        convexity: longRunLogConvexity({ alpha, gamma, beta }, setting),
      },
      setting.past,
    ),
    conditions: rootsOutside("beta", beta, "the log variance stationary"),
  }),
  convexity(parameters, innovation, { length }) {
    const logRatios = logConvexities(parameters, innovation, length);
    return logRatios ? { kind: "exact", logRatios } : { kind: "unbounded", note: UNBOUNDED };
  },
});
