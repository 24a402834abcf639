import { minus, sqrt, square, times } from "../algebra";
import { BETA, defineModel, lagDynamics, LEVERAGE, type News, PREMIUM, stationarity, type Trait } from "../modelling";

const LOADING: Trait = { domain: { atLeast: 0 }, bounds: [0, 5], typical: [0, 0.1], power: 2, size: 1 / 16 };

/** Heston and Nandi (2000): r = rf + lambda·h + √h·z, and h' = omega + alpha1·(z − gamma1·√h)² + beta1·h */
export const hngarch = defineModel({
  name: "hngarch",
  label: "HN-GARCH",
  description: "Heston and Nandi's model, with leverage and a risk premium, whose option prices have a closed form.",
  aliases: ["heston-nandi", "heston–nandi"],
  gaussianOnly: true,
  intercept: "rf",
  parameters: () => ({
    lambda: PREMIUM,
    omega: LOADING,
    alpha1: LOADING,
    gamma1: { ...LEVERAGE, typical: [-4, 8], size: 4 },
    beta1: BETA,
  }),
  dynamics({ lambda, omega, alpha1, gamma1, beta1 }, { past }) {
    const of = ({ z, variance }: News) => times(alpha1, square(minus(z, times(gamma1, sqrt(variance)))));
    const impacts = [{ of, drift: alpha1, weight: times(alpha1, square(gamma1)) }];
    const dynamics = lagDynamics({ omega, impacts, beta: [beta1] }, past);
    return {
      ...dynamics,
      first: { level: past.fixedVariance },
      premium: lambda,
      conditions: [stationarity("beta1 + alpha1·gamma1² < 1", dynamics.persistence)],
    };
  },
});
