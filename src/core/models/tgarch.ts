import { abs, ifBelow, sum, times } from "../algebra";
import { ALPHA, BETA, defineModel, lagDynamics, lagNames, lags, OMEGA } from "../modelling";
import { required, stationarity, VOLATILITY } from "../modelling";

/** Zakoian (1994): σ = omega + Σ (alpha_i + gamma_i·[e < 0])·|e| + Σ beta_j·σ */
export const tgarch = defineModel({
  name: "tgarch",
  label: "TGARCH",
  description: "Zakoian's threshold model: as GJR, but for the volatility, so that outliers weigh less.",
  aliases: ["zarch", "zakoian"],
  hasOrders: true,
  takes: ["variance regressors"],
  parameters: ({ p, q }) => ({
    omega: { ...OMEGA, power: 1 },
    alpha: lags(p, ALPHA),
    gamma: lags(p, { typical: [-0.2, 0.5] }),
    beta: lags(q, BETA),
  }),
  dynamics({ omega, alpha, gamma, beta }, { specification: { p, q }, halfMoments, past }) {
    // Since E z = 0, each side has half of E |z|.
    const [half] = halfMoments(1);
    const dynamics = lagDynamics(
      {
        omega,
        beta,
        link: VOLATILITY,
        impacts: alpha.map((a, i) => ({
          of: ({ shock }) => sum(times(a, abs(shock)), times(gamma[i], ifBelow(shock, 0, abs(shock), 0))),
          weight: times(half, sum(times(2, a), gamma[i])),
        })),
      },
      past,
    );
    const news = alpha.map((_, i) => `alpha${i + 1} + gamma${i + 1}/2`).join(" + ");
    return {
      ...dynamics,
      conditions: [
        ...lagNames("alpha", p).map((name, i) => required(`${name} + gamma${i + 1} ≥ 0`, 0, sum(alpha[i], gamma[i]))),
        stationarity(`${[`(${news})·E|z|`, ...lagNames("beta", q)].join(" + ")} < 1`, dynamics.persistence),
      ],
    };
  },
  /** σ' = omega + G·σ with an independent G, so Var σ' = E G²·Var σ + Var G·(E σ)². */
  convexity({ alpha, gamma, beta }, innovation, squaredMeans) {
    if (alpha.length > 1 || beta.length > 1) return { kind: "simulated", exponent: 1 / 2 };
    const [onFall, onRise] = [alpha[0] + gamma[0], alpha[0]];
    const [[half], [fall, rise]] = [innovation.halfMoments(1), innovation.halfMoments(2)];
    const mean = (onFall + onRise) * half;
    const spread = onFall ** 2 * fall + onRise ** 2 * rise - mean ** 2;
    let variance = 0;
    const logRatios = squaredMeans.map((squaredMean) => {
      const ratio = variance / squaredMean;
      variance = (spread + (mean + (beta[0] ?? 0)) ** 2) * variance + spread * squaredMean;
      return Math.log1p(ratio);
    });
    return { kind: "exact", logRatios };
  },
});
