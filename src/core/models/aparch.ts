import { abs, ifBelow, minus, power, powerOfSize, sum, times } from "../algebra";
import { ALPHA, BETA, defineModel, lagDynamics, lagNames, lags, OMEGA, powerLink, stationarity } from "../modelling";

/** Ding, Granger and Engle (1993): σ^delta = omega + Σ alpha_i·(|e| − gamma_i·e)^delta + Σ beta_j·σ^delta */
export const aparch = defineModel({
  name: "aparch",
  label: "APARCH",
  description: "An asymmetric model that also estimates which power of the volatility follows the recursion.",
  aliases: ["apgarch", "asymmetric power arch"],
  hasOrders: true,
  takes: ["variance regressors"],
  parameters: ({ p, q }) => ({
    omega: OMEGA,
    alpha: lags(p, ALPHA),
    gamma: lags(p, { domain: { above: -1, below: 1 }, typical: [-0.9, 0.95] }),
    beta: lags(q, BETA),
    delta: { domain: { above: 0 }, slack: 0.01, bounds: [0.2, 4], typical: [0.5, 2.8], size: 4 },
  }),
  dynamics({ omega, alpha, gamma, beta, delta }, { specification: { q }, halfMoments, past }) {
    const [fall, rise] = halfMoments(delta);
    const dynamics = lagDynamics(
      {
        omega,
        beta,
        link: powerLink(delta),
        impacts: alpha.map((a, i) => {
          // The impact is (1 ± gamma)^delta·|e|^delta, so one power of the shock serves every lag.
          const [onFall, onRise] = [sum(1, gamma[i]), minus(1, gamma[i])].map((it) => times(a, power(it, delta)));
          return {
            of({ shock }) {
              const size = powerOfSize(abs(shock), delta);
              return sum(times(onFall, ifBelow(shock, 0, size, 0)), times(onRise, ifBelow(shock, 0, 0, size)));
            },
            weight: ifBelow(fall, Infinity, sum(times(onFall, fall), times(onRise, rise)), ifBelow(0, a, Infinity, 0)),
          };
        }),
      },
      past,
    );
    const news = alpha.map((_, i) => `alpha${i + 1}·E[(|z| − gamma${i + 1}·z)^delta]`);
    const name = `${[...news, ...lagNames("beta", q)].join(" + ")} < 1`;
    return { ...dynamics, conditions: [stationarity(name, dynamics.persistence)] };
  },
  convexity: ({ delta }) => (delta === 2 ? undefined : { kind: "simulated", exponent: delta / 2 }),
});
