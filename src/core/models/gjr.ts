import { ifBelow, square, sum, times } from "../algebra";
import { ALPHA, BETA, defineModel, lagDynamics, lagNames, lags, OMEGA } from "../modelling";
import { finiteKurtosis, required, stationarity } from "../modelling";

/** Glosten, Jagannathan and Runkle (1993): h = omega + Σ (alpha_i + gamma_i·[e < 0])·e² + Σ beta_j·h */
export const gjr = defineModel({
  name: "gjr",
  label: "GJR",
  description: "GARCH in which a fall raises the variance more than a rise of the same size.",
  aliases: ["gjr-garch"],
  hasOrders: true,
  takes: ["variance regressors", "targeting", "kurtosis"],
  parameters: ({ p, q }) => ({
    omega: OMEGA,
    alpha: lags(p, ALPHA),
    gamma: lags(p, { typical: [-0.2, 0.5] }),
    beta: lags(q, BETA),
  }),
  dynamics({ omega, alpha, gamma, beta }, { specification: { p, q }, distribution, halfMoments, past }) {
    const weights = alpha.map((a, i) => sum(a, times(gamma[i], halfMoments(2)[0])));
    const dynamics = lagDynamics(
      {
        omega,
        beta,
        impacts: alpha.map((a, i) => ({
          of: ({ shock }) => sum(times(a, square(shock)), times(gamma[i], ifBelow(shock, 0, square(shock), 0))),
          weight: weights[i],
        })),
      },
      past,
    );
    const shares = lagNames("gamma", p).map((name) => name + (distribution.symmetric ? "/2" : "·E[z²; z < 0]"));
    const [[fall, rise], b] = [halfMoments(4), beta[0] ?? 0];
    return {
      ...dynamics,
      conditions: [
        ...alpha.map((a, i) => required(`alpha${i + 1} + gamma${i + 1} ≥ 0`, 0, sum(a, gamma[i]))),
        stationarity(
          `${[...lagNames("alpha", p), ...shares, ...lagNames("beta", q)].join(" + ")} < 1`,
          dynamics.persistence,
        ),
        finiteKurtosis(
          "E[(beta1 + (alpha1 + gamma1·[z < 0])·z²)²] < 1",
          sum(
            square(b),
            times(2, b, weights[0]),
            times(fall, square(sum(alpha[0], gamma[0]))),
            times(rise, square(alpha[0])),
          ),
        ),
      ],
    };
  },
});
