import { square, times } from "../algebra";
import { ALPHA, BETA, defineModel, lagDynamics, lags, OMEGA } from "../modelling";

const bounds = [0, 1] as const;

/** Engle and Bollerslev (1986): GARCH with Σ alpha_i + Σ beta_j = 1. */
export const igarch = defineModel({
  name: "igarch",
  label: "IGARCH",
  description: "GARCH with a persistence of exactly 1, so that a shock to the variance never dies out.",
  aliases: ["integrated garch"],
  hasOrders: true,
  isIntegrated: true,
  takes: ["variance regressors"],
  fault: ({ q }) => q === 0 && "IGARCH needs a lag of the variance. Use igarch(1,1) or higher.",
  parameters: ({ p, q }) => ({
    omega: OMEGA,
    alpha: lags(p, { ...ALPHA, bounds }),
    beta: lags(q, { ...BETA, bounds }),
  }),
  dynamics: ({ omega, alpha, beta }, { past }) => ({
    ...lagDynamics(
      { omega, beta, impacts: alpha.map((a) => ({ of: ({ shock }) => times(a, square(shock)), weight: a })) },
      past,
    ),
    persistence: 1,
    sumToOne: [...alpha, ...beta],
  }),
});
