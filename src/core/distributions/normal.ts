import { exp, lnGamma, over, square, sum, times } from "../algebra";
import { gaussian } from "../numerics/random";
import { LOG_2PI, normalQuantile } from "../numerics/special";
import { defineDistribution } from "./distribution";

export const normal = defineDistribution({
  name: "normal",
  label: "Normal",
  description: "Gaussian errors. With robust standard errors, a safe choice even when the tails are fatter.",
  aliases: ["gaussian", "gauss", "norm", "n"],
  symmetric: true,
  parameters: () => [],
  logDensity: (z) => times(-0.5, sum(LOG_2PI, square(z))),
  halfMoments(power) {
    const half = over(exp(sum(times(Math.LN2 / 2, power), lnGamma(over(sum(power, 1), 2)))), 2 * Math.sqrt(Math.PI));
    return [half, half];
  },
  law: (_, { logDensity }) => ({
    tails: () => ({
      quantile: normalQuantile,
      tailMean: (probability) => -Math.exp(logDensity(normalQuantile(probability))) / probability,
    }),
    draw: gaussian,
  }),
});
