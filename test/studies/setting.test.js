import { fit } from "../../src/core";
import { randomStream } from "../../src/core/numerics/random";
import { fsqpAl } from "../../src/core/optimizers/fsqp/monotone";
import { estimationOf, runFrom, scaled, unscaled } from "../../studies/setting";
import { dem, FCP, TABLE_1 } from "../support/series";

/** Dziubinski's Q, straight from the recursion. */
function objective(returns, [rf, lambda, nx, iv, ix, pv, px, gv]) {
  const mean = returns.reduce((sum, r) => sum + r) / returns.length;
  let v = returns.reduce((sum, r) => sum + (r - mean) ** 2, 0) / returns.length;
  let [x, total] = [v, 0];
  for (const r of returns) {
    const w = (r - rf - lambda * v) / Math.sqrt(v);
    total += Math.log(v) + w * w;
    const next = nx + px * x + ix * (w * w - 1);
    [v, x] = [next + pv * (v - x) + iv * (w * w - 1 - 2 * gv * Math.sqrt(v) * w), next];
  }
  return total;
}

describe("the unscaled setting", () => {
  const returns = Float64Array.from(dem.slice(0, 200), (value) => 0.1 + value / 50);
  const estimation = estimationOf(returns, { model: "scgarch" }, {});
  const { problem, enter, leave } = unscaled(estimation);
  const point = enter(estimation.pointAt(TABLE_1));
  const ratios = (values, to) => Array.from(values, (value, i) => value / to[i]);
  const ones = (digits) => Array(8).fill(expect.closeTo(1, digits));

  test("has the parameters in the data's units for its coordinates", () => {
    expect(ratios(point, Object.values(TABLE_1))).toEqual(ones(12));
    expect(ratios(leave(point), estimation.pointAt(TABLE_1))).toEqual(ones(9));
  });

  test("counts each parameter in multiples of its magnitude, if it is given one", () => {
    const rescaled = unscaled(estimation, TABLE_1);
    expect([...rescaled.enter(estimation.pointAt(TABLE_1))]).toEqual(ones(12));
    expect(rescaled.problem.value(new Float64Array(8).fill(1))).toBeCloseTo(problem.value(point), 6);
  });

  test("has the paper's objective", () => {
    expect(problem.value(point)).toBeCloseTo(objective(returns, point), 8);
  });

  test.each([
    ["objective", problem],
    ["curved constraint", problem.constraints.find(({ linear }) => !linear)],
  ])("has the gradient of its %s", (_, f) => {
    const gradient = new Float64Array(8);
    f.gradient(point, gradient);
    const byLogarithm = Array.from(point, (value, i) => {
      const [above, below] = [1e-6, -1e-6].map((step) => f.value(point.with(i, value * (1 + step))));
      return expect.closeTo((above - below) / 2e-6, 3);
    });
    expect(Array.from(gradient, (slope, i) => slope * point[i])).toEqual(byLogarithm);
  });

  test("refuses a model that it cannot put in the data's units", () => {
    expect(() => unscaled(estimationOf(returns, { distribution: "t" }, {}))).toThrow(/nu/);
  });
});

test.each([
  ["scaled", scaled],
  ["unscaled", unscaled],
])("a %s run reports the likelihood and the estimates of a fit", (_, setting) => {
  const estimation = estimationOf(Float64Array.from(dem), {}, {});
  const start = estimation.pointAt({ mu: 0, omega: 0.05, alpha1: 0.1, beta1: 0.7 });
  const run = runFrom(setting(estimation), fsqpAl, start, { iterations: 200, random: randomStream(1, 0) });
  expect(run.logLikelihood).toBeCloseTo(fit(dem).logLikelihood, 6);
  expect(run.parameters.beta1).toBeCloseTo(FCP.beta1, 5);
});
