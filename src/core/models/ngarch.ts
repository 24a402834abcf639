import { minus, sqrt, square, sum, times } from "../algebra";
import { ALPHA, BETA, defineModel, lagDynamics, type News, OMEGA, stationarity } from "../modelling";

/** Engle and Ng (1993): h' = omega + alpha1·(e − gamma1·√h)² + beta1·h */
export const ngarch = defineModel({
  name: "ngarch",
  label: "NGARCH",
  description: "Engle and Ng's model, whose news curve is shifted so that a small rise calms the variance.",
  aliases: ["nagarch"],
  takes: ["variance regressors"],
  parameters: () => ({ omega: OMEGA, alpha1: ALPHA, gamma1: { typical: [-1, 2] }, beta1: BETA }),
  dynamics({ omega, alpha1, gamma1, beta1 }, { past }) {
    const of = ({ shock, variance }: News) => times(alpha1, square(minus(shock, times(gamma1, sqrt(variance)))));
    const impacts = [{ of, weight: times(alpha1, sum(1, square(gamma1))) }];
    const dynamics = lagDynamics({ omega, impacts, beta: [beta1], startsByWeight: true }, past);
    return { ...dynamics, conditions: [stationarity("beta1 + alpha1·(1 + gamma1²) < 1", dynamics.persistence)] };
  },
});
