import { Formula, inputs } from "../../../src/core/algebra";
import { distributions } from "../../../src/core/distributions";
import { tailsOf } from "../../../src/core/distributions/tails";
import { randomStream } from "../../../src/core/numerics/random";
import { jacobianOf, worstError } from "../support";

const SHAPES = {
  normal: [[]],
  t: [[5], [40]],
  skewt: [
    [6, -0.4],
    [12, 0.7],
  ],
  ged: [[0.8], [1.4], [5]],
};

/** By the midpoint rule in asinh z, which reaches far into the tails. */
function integral(innovation, f, from = -1e5, to = 1e5) {
  const [start, cells] = [Math.asinh(from), 60_000];
  const width = (Math.asinh(to) - start) / cells;
  let sum = 0;
  for (let k = 0; k < cells; k++) {
    const u = start + (k + 0.5) * width;
    sum += f(Math.sinh(u)) * Math.exp(innovation.logDensity(Math.sinh(u))) * Math.cosh(u) * width;
  }
  return sum;
}

const cases = distributions.flatMap((it) => SHAPES[it.name].map((shape) => [it.name, shape, it]));

describe.each(cases)("%s at %j", (_, shape, distribution) => {
  const innovation = distribution.at(shape);

  test("has mass 1, mean 0 and variance 1", () => {
    const moments = [0, 1, 2].map((power) => integral(innovation, (z) => z ** power));
    expect(worstError(moments, [1, 0, 1])).toBeLessThan(1e-6);
  });

  test.each([-3.1, -0.4, 0.2, 2.5])("has the score of its density at %d", (z) => {
    const [symbols, score] = [inputs(1 + shape.length), new Float64Array(1 + shape.length)];
    const density = new Formula(distribution.logDensity(symbols[0], symbols.slice(1)), symbols);
    expect(density.derive([z, ...shape], score)).toBeCloseTo(innovation.logDensity(z), 12);
    const differences = jacobianOf(([at, ...rest]) => [distribution.at(rest).logDensity(at)], [z, ...shape]);
    expect(worstError(score, differences)).toBeLessThan(1e-7);
  });

  test.each([0.6, 1, 2, 3])("knows each side's moment of order %d", (power) => {
    const size = (z) => Math.abs(z) ** power;
    const expected = [integral(innovation, size, -1e5, 0), integral(innovation, size, 0, 1e5)];
    expect(worstError(innovation.halfMoments(power), expected)).toBeLessThan(1e-5);
  });

  test.each([0.001, 0.05, 0.45, 0.9])("has the quantile and tail mean of its density at %d", (probability) => {
    const below = (f) => integral(innovation, f, -1e5, tailsOf(innovation).quantile(probability)) / probability;
    expect(below(() => 1)).toBeCloseTo(1, 5);
    expect(below((z) => z)).toBeCloseTo(tailsOf(innovation).tailMean(probability), 4);
  });

  test("draws from its own law", () => {
    const random = randomStream(3, "draws");
    const draws = Array.from({ length: 40_000 }, () => innovation.draw(random));
    for (const p of [0.01, 0.2, 0.5, 0.8, 0.99]) {
      const limit = tailsOf(innovation).quantile(p);
      const share = draws.filter((z) => z <= limit).length / draws.length;
      expect(Math.abs(share - p)).toBeLessThan(4 * Math.sqrt((p * (1 - p)) / draws.length));
    }
  });
});
