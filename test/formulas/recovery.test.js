// Each series is simulated here from the manual's equations, with none of the product's code.
import { column, normals } from "../support/series";
import { call, cell, parametersOf } from "./support/call";

const [LENGTH, DISCARDED] = [12_000, 500];
const GARCH = { omega: 0.05, alpha1: 0.1, beta1: 0.85 };

/** Each gives a function from the last shock and variance, and this row's omega, to this row's variance. */
const RECURSIONS = {
  garch: (p) => (e, h, omega) => omega + p.alpha1 * e * e + p.beta1 * h,
  egarch: (p) => (e, h, omega) => {
    const z = e / Math.sqrt(h);
    return Math.exp(omega + p.alpha1 * (Math.abs(z) - Math.sqrt(2 / Math.PI)) + p.gamma1 * z + p.beta1 * Math.log(h));
  },
  tgarch: (p) => (e, h, omega) =>
    (omega + (p.alpha1 + (e < 0 ? p.gamma1 : 0)) * Math.abs(e) + p.beta1 * Math.sqrt(h)) ** 2,
  ngarch: (p) => (e, h, omega) => omega + p.alpha1 * (e - p.gamma1 * Math.sqrt(h)) ** 2 + p.beta1 * h,
  cgarch(p) {
    let q = 1;
    return (e, h, omega) => {
      const last = q;
      q = omega + p.rho * q + p.phi * (e * e - h);
      return q + p.alpha1 * (e * e - last) + p.beta1 * (h - last);
    };
  },
  figarch(p) {
    const [weights, squares] = [[p.d + p.phi - p.beta1], Array(100).fill(1)];
    for (let i = 2, c = p.d; i <= 100; i++) {
      const next = (c * (i - 1 - p.d)) / i;
      weights.push(p.beta1 * weights.at(-1) + next - p.phi * c);
      c = next;
    }
    return (e, _h, omega) => {
      squares.unshift(e * e);
      squares.pop();
      return weights.reduce((sum, weight, i) => sum + weight * squares[i], omega / (1 - p.beta1));
    };
  },
};

const IN_MEAN = { volatility: Math.sqrt, variance: (h) => h, "log-variance": Math.log };

function simulated(model, p, options) {
  const [draw, next] = [normals(`${model} ${options}`), RECURSIONS[model](p)];
  const { ar1 = 0, ma1 = 0, ma2 = 0, archm = 0, nu } = p;
  const g = IN_MEAN[/in-mean=([\w-]+)/.exec(options)?.[1] ?? "variance"];
  const chiSquared = () => Array.from({ length: nu }, () => draw() ** 2).reduce((sum, square) => sum + square);
  let [e, before, u, h] = [0, 0, 0, 1];
  const rows = Array.from({ length: DISCARDED + LENGTH }, (_, t) => {
    const x = { Market: draw(), Stress: draw() ** 2, Monday: Number(t % 5 === 0) };
    const terms = (equation) =>
      Object.keys(x).reduce((sum, name) => sum + (p[`${equation}.${name}`] ?? 0) * x[name], 0);
    h = next(e, h, p.omega + terms("variance"));
    const shock = Math.sqrt(h) * draw() * (nu ? Math.sqrt((nu - 2) / chiSquared()) : 1);
    [u, e, before] = [ar1 * u + ma1 * e + ma2 * before + shock, shock, e];
    return [p.mu + terms("mean") + archm * g(h) + u, ...Object.values(x)];
  }).slice(DISCARDED);
  return {
    data: column(["return", ...rows.map(([value]) => value)]),
    regressors: /regressors/.test(options)
      ? [["Market", "Stress", "Monday"], ...rows.map((row) => row.slice(1))]
      : null,
  };
}

test.each([
  ["garch", "mean=ma(2)", { ma1: 0.3, ma2: -0.2, ...GARCH }],
  ["garch", "mean=arma(1,1)", { ar1: 0.6, ma1: -0.3, ...GARCH }],
  ["garch", "in-mean=volatility", { archm: 0.4, ...GARCH }],
  ["garch", "in-mean=variance", { archm: 0.2, ...GARCH }],
  ["garch", "in-mean=log-variance", { archm: 0.3, ...GARCH }],
  ["garch", "targeting=yes", GARCH],
  ["garch", "mean.regressors=Market,Monday", { "mean.Market": 0.8, "mean.Monday": -0.3, ...GARCH }],
  [
    "garch",
    "variance.regressors=Stress,Monday",
    { ...GARCH, omega: 0.2, beta1: 0.6, "variance.Stress": 0.15, "variance.Monday": -0.17 },
  ],
  [
    "egarch",
    "variance.regressors=Market",
    { omega: 0.05, alpha1: 0.2, gamma1: -0.1, beta1: 0.9, "variance.Market": -0.1 },
  ],
  ["tgarch", "distribution=t", { omega: 0.05, alpha1: 0.06, gamma1: 0.1, beta1: 0.86, nu: 6 }],
  ["ngarch", "", { omega: 0.05, alpha1: 0.08, gamma1: 0.7, beta1: 0.82 }],
  ["cgarch", "", { omega: 0.01, alpha1: 0.15, beta1: 0.55, rho: 0.99, phi: 0.04 }],
  ["figarch", "truncation=100", { omega: 0.08, phi: 0.25, d: 0.4, beta1: 0.5 }],
])("%s %s finds the parameters behind a long series", async (model, options, own) => {
  const truth = { mu: 0.05, ...own };
  const { data, regressors } = simulated(model, truth, options);
  const table = await call("GARCH.FIT", data, model, null, `input=returns; ${options}`, null, regressors);
  expect([cell(table, "status"), Object.keys(parametersOf(table))]).toEqual(["converged", Object.keys(truth)]);
  const misses = Object.entries(own).filter(([name, value]) => {
    // A targeted omega has no standard error. An error over a third of the value would show nothing.
    const error = name === "omega" && options.includes("targeting") ? value / 10 : cell(table, name, 2);
    return !(Math.abs(cell(table, name) - value) < 3 * error && error < Math.abs(value) / 3);
  });
  expect(misses.map(([name]) => table.find(([label]) => label === name))).toEqual([]);
});
