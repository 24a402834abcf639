import { square, sum, times } from "../algebra";
import {
  ALPHA,
  BETA,
  defineModel,
  finiteKurtosis,
  lagDynamics,
  lagNames,
  lags,
  OMEGA,
  stationarity,
} from "../modelling";

/** Bollerslev (1986): h = omega + Σ alpha_i·e² + Σ beta_j·h */
export const garch = defineModel({
  name: "garch",
  label: "GARCH",
  description: "The standard model: today's variance follows yesterday's variance and squared shock.",
  aliases: ["sgarch"],
  hasOrders: true,
  takes: ["variance regressors", "targeting", "kurtosis"],
  parameters({ p, q, stationary }) {
    const bounds = [0, stationary ? 1 : Infinity] as const;
    return { omega: OMEGA, alpha: lags(p, { ...ALPHA, bounds }), beta: lags(q, { ...BETA, bounds }) };
  },
  dynamics({ omega, alpha, beta }, { specification: { p, q, distribution }, halfMoments, past }) {
    const dynamics = lagDynamics(
      { omega, beta, impacts: alpha.map((a) => ({ of: ({ shock }) => times(a, square(shock)), weight: a })) },
      past,
    );
    const [a, b] = [alpha[0], beta[0] ?? 0];
    return {
      ...dynamics,
      conditions: [
        stationarity(`${[...lagNames("alpha", p), ...lagNames("beta", q)].join(" + ")} < 1`, dynamics.persistence),
        finiteKurtosis(
          `${q ? "beta1² + 2·alpha1·beta1 + " : ""}${distribution === "normal" ? "3" : "E[z⁴]"}·alpha1² < 1`,
          sum(square(b), times(2, a, b), times(sum(...halfMoments(4)), square(a))),
        ),
      ],
    };
  },
});
