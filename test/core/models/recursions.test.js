import { specify } from "../../../src/core/likelihood/specify";
import { processOf } from "../../../src/core/likelihood/process";
import { dem, FCP, TABLE_1 } from "../../support/series";
import { worstError } from "../support";

// Each model's equations, written out again as directly as they can be.

const returns = dem.slice(0, 200);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const shocks = returns.map((value) => value - FCP.mu);
const meanSquare = mean(shocks.map((e) => e * e));

const filter = (specification, parameters, data = returns) =>
  processOf({ specification: specify(specification), parameters }).filter(Float64Array.from(data));

function iterate(first, next) {
  const states = [first];
  for (const shock of shocks.slice(0, -1)) states.push(next(states.at(-1), shock));
  return states;
}

const expectSame = (actual, expected) => expect(worstError(actual, expected, 0)).toBeLessThan(1e-12);
const { omega, alpha1, beta1 } = FCP;

test("GJR", () => {
  const news = (e) => (alpha1 + (e < 0 ? 0.05 : 0)) * e * e;
  const expected = iterate(omega + mean(shocks.map(news)) + beta1 * meanSquare, (h, e) => omega + news(e) + beta1 * h);
  expectSame(filter({ model: "gjr" }, { ...FCP, gamma1: 0.05 }).variances, expected);
});

test("APARCH", () => {
  const news = (e) => alpha1 * (Math.abs(e) - 0.3 * e) ** 1.4;
  const first = omega + mean(shocks.map(news)) + beta1 * meanSquare ** 0.7;
  const expected = iterate(first, (s, e) => omega + news(e) + beta1 * s).map((s) => s ** (1 / 0.7));
  expectSame(filter({ model: "aparch" }, { ...FCP, gamma1: 0.3, delta: 1.4 }).variances, expected);
});

test("EGARCH", () => {
  const news = (z) => alpha1 * (Math.abs(z) - Math.sqrt(2 / Math.PI)) - 0.1 * z;
  const logs = iterate(
    omega + beta1 * Math.log(meanSquare),
    (log, e) => omega + news(e / Math.exp(log / 2)) + beta1 * log,
  );
  expectSame(filter({ model: "egarch" }, { ...FCP, gamma1: -0.1 }).variances, logs.map(Math.exp));
});

test("EWMA", () => {
  const expected = iterate(meanSquare, (h, e) => 0.06 * e * e + 0.94 * h);
  expectSame(filter({ model: "ewma", mean: "constant" }, { mu: FCP.mu, decay: 0.94 }).variances, expected);
});

test("GARCH(2,2) with an AR(1) mean", () => {
  const e = shocks.map((deviation, t) => deviation - 0.2 * (shocks[t - 1] ?? 0));
  const before = mean(e.map((value) => value * value));
  const square = (t) => (t < 0 ? before : e[t] ** 2);
  const h = [];
  for (let t = 0; t < e.length; t++) {
    h[t] = omega + 0.1 * square(t - 1) + 0.05 * square(t - 2) + 0.5 * (h[t - 1] ?? before) + 0.3 * (h[t - 2] ?? before);
  }
  const parameters = { mu: FCP.mu, ar1: 0.2, omega, alpha1: 0.1, alpha2: 0.05, beta1: 0.5, beta2: 0.3 };
  expectSame(filter({ p: 2, q: 2, ar: 1 }, parameters).variances, h);
});

test("SCGARCH", () => {
  const { rf, lambda, nx, iv, ix, pv, px, gv } = TABLE_1;
  const data = returns.map((value) => rf + value / 50);
  const v = [mean(data.map((value) => (value - mean(data)) ** 2))];
  const x = [v[0]];
  data.slice(0, -1).forEach((value, t) => {
    const w = (value - rf - lambda * v[t]) / Math.sqrt(v[t]);
    x.push(nx + px * x[t] + ix * (w * w - 1));
    v.push(x[t + 1] + pv * (v[t] - x[t]) + iv * (w * w - 1 - 2 * gv * Math.sqrt(v[t]) * w));
  });
  const { variances, longRun } = filter({ model: "scgarch" }, TABLE_1, data);
  expectSame([...variances, ...longRun], [...v, ...x]);
});

const weights = Array.from({ length: 75 }, (_, t) => 0.94 ** t);
const backcast = mean(weights.map((weight, t) => weight * (returns[t] - mean(returns)) ** 2)) / mean(weights);

test.each([
  ["sample", omega + (alpha1 + beta1) * meanSquare],
  ["backcast", omega + (alpha1 + beta1) * backcast],
  ["unconditional", omega / (1 - alpha1 - beta1)],
  [0.7, 0.7],
])("init=%s gives its first variance", (init, first) => {
  const expected = iterate(first, (h, e) => omega + alpha1 * e * e + beta1 * h);
  expectSame(filter({ init }, FCP).variances, expected);
});
