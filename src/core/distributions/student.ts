import { exp, type Expr, ifBelow, lnGamma, log, minus, over, square, sum, type Term, times } from "../algebra";
import { invertDecreasing } from "../numerics/calculus";
import type { Parameter } from "../parameter";
import { defineDistribution, type Density } from "./distribution";

export const degreesOfFreedom = (finiteKurtosis: boolean): Parameter => ({
  name: "nu",
  domain: { above: finiteKurtosis ? 4 : 2 },
  slack: 1e-3,
  bounds: [2.05, 500],
  typical: [3, 30],
  size: 2,
  reciprocal: true,
});

const lnGammaOfHalf = (x: Term): Expr => lnGamma(over(x, 2));

/** E[z·1(z ≤ limit)] */
export const partialMean = (nu: number, { logDensity }: Density, limit: number): number =>
  (-Math.exp(logDensity(limit)) * (nu - 2 + limit * limit)) / (nu - 1);

/** Student's t with unit variance: f(z) = Γ((ν + 1)/2) / (Γ(ν/2)·√((ν − 2)π)) · (1 + z²/(ν − 2))^(−(ν + 1)/2). */
export const student = defineDistribution({
  name: "t",
  label: "Student t",
  description: "Fat tails on both sides; the lower nu is, the fatter they are.",
  aliases: ["student", "student-t", "student's t", "studentst", "std", "t-distribution"],
  symmetric: true,
  parameters: (finiteKurtosis) => [degreesOfFreedom(finiteKurtosis)],
  logDensity(z, [nu]) {
    const constant = minus(
      lnGammaOfHalf(sum(nu, 1)),
      sum(lnGammaOfHalf(nu), over(log(times(Math.PI, minus(nu, 2))), 2)),
    );
    return sum(constant, times(-0.5, sum(nu, 1), log(sum(1, over(square(z), minus(nu, 2))))));
  },
  halfMoments(power, [nu]) {
    const gammas = minus(sum(lnGammaOfHalf(sum(power, 1)), lnGammaOfHalf(minus(nu, power))), lnGammaOfHalf(nu));
    const moment = exp(sum(times(0.5, power, log(minus(nu, 2))), gammas));
    const half = ifBelow(power, nu, over(moment, 2 * Math.sqrt(Math.PI)), Infinity);
    return [half, half];
  },
  law: ([nu], density) => ({
    isHeavyTailed: true,
    tails({ beta }) {
      const tail = (z: number): number => beta((nu - 2) / (nu - 2 + z * z), nu / 2, 0.5) / 2;
      const quantile = (p: number) => (p < 0.5 ? -invertDecreasing(tail, p) : invertDecreasing(tail, 1 - p));
      return {
        quantile,
        tailMean: (probability) => partialMean(nu, density, quantile(probability)) / probability,
      };
    },
    // Bailey's (1994) polar method.
    draw: (random) => Math.sqrt((nu - 2) * (random() ** (-2 / nu) - 1)) * Math.cos(2 * Math.PI * random()),
  }),
});
