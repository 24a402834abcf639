import { forecast } from "../../../src/core/analysis/forecast";
import { specify } from "../../../src/core/likelihood/specify";
import { processOf } from "../../../src/core/likelihood/process";
import { randomStream } from "../../../src/core/numerics/random";
import { finish } from "../../../src/core/task";
import { dem } from "../../support/series";
import { worstError } from "../support";

const returns = Float64Array.from([...dem.slice(0, 300), -1.5]);
const HORIZON = 8;
const GARCH = { mu: 0.05, omega: 0.02, alpha1: 0.12, beta1: 0.8 };
const EGARCH = { mu: 0, omega: -0.1, alpha1: 0.4, gamma1: -0.2, beta1: 0.9 };

const modelOf = (specification, parameters) => ({ specification: specify(specification), parameters });
const run = (model, horizon = HORIZON, seed = 1) => finish(forecast(returns, model, horizon, { seed }));

/** The mean over simulated paths of a measure of the state at each step, and its standard error. */
function simulated(model, measure, paths = 20_000) {
  const process = processOf(model);
  const { next } = process.filter(returns);
  const random = randomStream(9, "check");
  const [sums, squares] = [new Float64Array(HORIZON), new Float64Array(HORIZON)];
  for (let k = 0; k < paths; k++) {
    const path = next.copy();
    for (let step = 0; step < HORIZON; step++) {
      sums[step] += measure(path) / paths;
      squares[step] += measure(path) ** 2 / paths;
      path.observe(path.mean + Math.sqrt(path.variance) * process.innovation.draw(random));
    }
  }
  return Array.from(sums, (mean, step) => ({ mean, error: Math.sqrt(Math.abs(squares[step] - mean ** 2) / paths) }));
}

const mostErrorsAway = (values, steps) =>
  Math.max(...steps.map(({ mean, error }, step) => Math.abs(values[step] - mean) / (error + 1e-9)));

test.each([
  [
    { p: 2, q: 2, ar: 2 },
    { ...GARCH, ar1: 0.4, ar2: -0.2, alpha2: 0.1, beta1: 0.4, beta2: 0.3 },
  ],
  [
    { model: "gjr", distribution: "skewt" },
    { ...GARCH, alpha1: 0.02, gamma1: 0.25, nu: 10, skew: -0.6 },
  ],
  [{ model: "egarch" }, EGARCH],
  [
    { model: "egarch", p: 2, q: 2, distribution: "ged" },
    { ...EGARCH, alpha2: -0.1, gamma2: 0.1, beta2: -0.1, nu: 1.5 },
  ],
  [{ model: "aparch" }, { ...GARCH, gamma1: 0.4, delta: 2 }],
  [
    { model: "aparch", distribution: "t" },
    { ...GARCH, gamma1: 0.4, delta: 1.1, nu: 9 },
  ],
  [{ model: "igarch" }, { ...GARCH, beta1: 0.88 }],
  [{ model: "ewma" }, { decay: 0.9 }],
  [{ model: "scgarch" }, { rf: 0, lambda: 0.3, nx: 0.02, iv: 0.01, ix: 0.005, pv: 0.6, px: 0.9, gv: 5 }],
])("the forecast of %j is the mean of simulated paths", (specification, parameters) => {
  const model = modelOf(specification, parameters);
  const { means, variances, note } = run(model);
  expect(
    mostErrorsAway(
      variances,
      simulated(model, (path) => path.variance),
    ),
  ).toBeLessThan(4);
  expect(
    mostErrorsAway(
      means,
      simulated(model, (path) => path.mean),
    ),
  ).toBeLessThan(4);
  expect(note).toBeUndefined();
});

test.each([6, 500])("EGARCH with t(%d) errors has no expected variance, and gives exp(E ln h)", (nu) => {
  const model = modelOf({ model: "egarch", distribution: "t" }, { ...EGARCH, nu });
  const { variances, note } = run(model);
  expect(
    mostErrorsAway(
      variances.map(Math.log),
      simulated(model, (path) => Math.log(path.variance)),
    ),
  ).toBeLessThan(4);
  expect(note).toMatch(/does not exist/);
});

test.each([
  [{ model: "gjr" }, { ...GARCH, gamma1: 0.05 }],
  [{ model: "egarch" }, EGARCH],
  [{ model: "egarch" }, { ...EGARCH, omega: -0.002, alpha1: 0.1, gamma1: -0.05, beta1: 0.995 }],
  [{ model: "egarch" }, { ...EGARCH, alpha1: -0.1, gamma1: -0.05, beta1: -0.99 }],
  [
    { model: "egarch", q: 2 },
    { ...EGARCH, omega: -0.002, alpha1: 0.05, gamma1: -0.03, beta1: 1.7, beta2: -0.703 },
  ],
  [
    { model: "egarch", q: 2 },
    { ...EGARCH, alpha1: 0.05, gamma1: -0.03, beta1: 1, beta2: -0.98 },
  ],
  [
    { model: "egarch", q: 2 },
    { ...EGARCH, beta1: -0.9, beta2: -0.8 },
  ],
])("far ahead, the forecast of %j is its long-run variance", (specification, parameters) => {
  const model = modelOf(specification, parameters);
  expect(run(model, 6000).variances[5999] / processOf(model).longRunVariance).toBeCloseTo(1, 8);
});

test("a simulated forecast depends little on its seed, and not at all on the horizon", () => {
  const model = modelOf({ model: "aparch" }, { ...GARCH, gamma1: 0.4, delta: 1.3 });
  const { variances } = run(model);
  expect(run(model, 3).variances).toEqual(variances.slice(0, 3));
  expect(run(model, HORIZON, 2).variances).not.toEqual(variances);
  expect(worstError(run(model, HORIZON, 2).variances, variances, 0)).toBeLessThan(0.005);
});
