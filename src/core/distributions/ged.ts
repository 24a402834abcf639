import { exp, type Expr, lnGamma, log, minus, numeric, over, powerOfSize, square, sum, times } from "../algebra";
import { invertDecreasing } from "../numerics/calculus";
import { gaussian } from "../numerics/random";
import { defineDistribution } from "./distribution";

const logScale = (nu: Expr): Expr => over(minus(lnGamma(over(1, nu)), lnGamma(over(3, nu))), 2);
const logScaleAt = numeric((nu) => [logScale(nu)]);

/** The generalised error distribution: f(z) = ν/(2s·Γ(1/ν))·exp(−|z/s|^ν), with s² = Γ(1/ν)/Γ(3/ν). */
export const ged = defineDistribution({
  name: "ged",
  label: "GED",
  description: "The generalised error distribution: normal at nu = 2, with fatter tails below.",
  aliases: ["generalized error", "generalised error", "generalized error distribution", "exponential power"],
  symmetric: true,
  parameters: () => [{ name: "nu", domain: { above: 0.1 }, bounds: [0.5, 50], typical: [0.9, 2.4], reciprocal: true }],
  logDensity(z, [nu]) {
    const kernel = times(exp(times(-1, nu, logScale(nu))), powerOfSize(square(z), over(nu, 2)));
    return minus(minus(log(over(nu, 2)), sum(logScale(nu), lnGamma(over(1, nu)))), kernel);
  },
  halfMoments(power, [nu]) {
    const gammas = minus(lnGamma(over(sum(power, 1), nu)), lnGamma(over(1, nu)));
    const half = over(exp(sum(times(power, logScale(nu)), gammas)), 2);
    return [half, half];
  },
  law([nu], { halfMoments }) {
    const [logS] = logScaleAt(nu);
    return {
      isHeavyTailed: nu < 1,
      tails({ upperGamma }) {
        /** The share of E |z|^power that comes from beyond ±z. |z/s|^ν has a gamma distribution of shape 1/ν. */
        const beyond = (z: number, power: number): number =>
          upperGamma(Math.exp(nu * (Math.log(Math.abs(z)) - logS)), (power + 1) / nu);
        function quantile(probability: number): number {
          const size = invertDecreasing((z) => beyond(z, 0) / 2, Math.min(probability, 1 - probability));
          return probability < 0.5 ? -size : size;
        }
        return {
          quantile,
          tailMean: (probability) => (-halfMoments(1)[0] * beyond(quantile(probability), 1)) / probability,
        };
      },
      // z = s·U·G^(1/ν), with U uniform on ±1 and G gamma of shape 1 + 1/ν, drawn as Marsaglia and Tsang (2000) do.
      draw(random) {
        const d = 2 / 3 + 1 / nu;
        for (;;) {
          const x = gaussian(random);
          const v = (1 + x / Math.sqrt(9 * d)) ** 3;
          if (v > 0 && Math.log(random()) < (x * x) / 2 + d * (1 - v + Math.log(v))) {
            return (2 * random() - 1) * Math.exp(logS + Math.log(d * v) / nu);
          }
        }
      },
    };
  },
});
