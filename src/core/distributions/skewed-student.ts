import { exp, type Expr, ifBelow, integralOverUnit, log, max, min, minus, negative, numeric, over } from "../algebra";
import { powerOfSize, sqrt, square, sum, type Term, times, ZERO } from "../algebra";
import { defineDistribution } from "./distribution";
import { degreesOfFreedom, partialMean, student } from "./student";

function constantsOf([nu, skew]: readonly Expr[]): [a: Expr, b: Expr] {
  const a = times(4, skew, exp(student.logDensity(ZERO, [nu])), over(minus(nu, 2), minus(nu, 1)));
  return [a, sqrt(minus(sum(1, times(3, square(skew))), square(a)))];
}

const constantsAt = numeric((...shape) => constantsOf(shape));

function logDensity(z: Expr, shape: readonly Expr[]): Expr {
  const [[nu, skew], [a, b]] = [shape, constantsOf(shape)];
  const centred = sum(a, times(b, z));
  const narrowing = ifBelow(centred, 0, over(1, minus(1, skew)), over(1, sum(1, skew)));
  return sum(log(b), student.logDensity(times(centred, narrowing), [nu]));
}

/** ∫₀^∞ x^power·f(side·x) dx, in pieces over which the integrand is smooth. */
function sideMoment(side: number, power: Term, shape: readonly Expr[]): Expr {
  const [[nu, skew], [a, b]] = [shape, constantsOf(shape)];
  const mode = max(0, over(times(-side, a), b));
  const knee = sum(mode, over(times(4, sum(1, times(side, skew))), b));
  // The tail falls like x^(power − ν − 1), so x = knee·u^(−1/decay) leaves a bounded integrand. Far out, where x
  // would overflow, that integrand has reached its limit.
  const decay = min(minus(nu, power), 4);
  const integral = integralOverUnit((u, logU) => {
    const between = (from: Term, to: Expr): Expr => {
      const x = sum(from, times(u, minus(to, from)));
      return times(minus(to, from), powerOfSize(x, power), exp(logDensity(times(side, x), shape)));
    };
    const stretch = min(over(negative(logU), decay), 60);
    const logTail = sum(
      times(power, sum(log(knee), stretch)),
      logDensity(times(side, knee, exp(stretch)), shape),
      times(sum(decay, 1), stretch),
    );
    return sum(between(0, mode), between(mode, knee), times(over(knee, decay), exp(logTail)));
  });
  return ifBelow(power, nu, integral, Infinity);
}

/**
 * Hansen's (1994) skewed t: f(z) = b·t((b·z + a)/(1 ∓ λ)), with 1 − λ left of the mode −a/b and 1 + λ right of it,
 * t the unit-variance Student density, a = 4λ·t(0)·(ν − 2)/(ν − 1) and b² = 1 + 3λ² − a².
 */
export const skewedStudent = defineDistribution({
  name: "skewt",
  label: "Skewed t",
  description: "Hansen's skewed t: fat tails, with the left one longer when skew is negative.",
  aliases: ["skewed-t", "skew-t", "skewed student", "skewed student-t", "skewstudent", "hansen"],
  symmetric: false,
  parameters: (finiteKurtosis) => [
    degreesOfFreedom(finiteKurtosis),
    { name: "skew", domain: { above: -1, below: 1 }, slack: 1e-4, bounds: [-0.99, 0.99], typical: [-0.4, 0.4] },
  ],
  logDensity,
  halfMoments: (power, shape) => [sideMoment(-1, power, shape), sideMoment(1, power, shape)],
  law([nu, skew]) {
    const symmetric = student.at([nu]);
    const [a, b] = constantsAt(nu, skew);
    const [left, right] = [1 - skew, 1 + skew];
    return {
      isHeavyTailed: true,
      tails(incomplete) {
        const { quantile } = symmetric.tails(incomplete);
        /** The Student quantile that corresponds to a probability, and the width of the side on which it falls. */
        const locate = (p: number): [w: number, width: number] =>
          p < left / 2 ? [quantile(p / left), left] : [-quantile((1 - p) / right), right];
        return {
          quantile(probability) {
            const [w, width] = locate(probability);
            return (width * w - a) / b;
          },
          tailMean(probability) {
            const [w, width] = locate(probability);
            // Right of the mode, take the upper tail away from the mean of b·z + a, which is a.
            const partial = width * width * partialMean(nu, symmetric, w) + (probability < left / 2 ? 0 : a);
            return (partial / probability - a) / b;
          },
        };
      },
      draw: (random) => ((random() < left / 2 ? -left : right) * Math.abs(symmetric.draw(random)) - a) / b,
    };
  },
});
