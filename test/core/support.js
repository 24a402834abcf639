import { prepare } from "../../src/core/estimation/prepare";
import { cufgsDraw } from "../../src/core/estimation/samplers";
import { specify } from "../../src/core/likelihood/specify";
import { randomStream } from "../../src/core/numerics/random";

export const requestFor = (specification, rest) => ({
  specification: specify(specification),
  bounds: {},
  start: {},
  optimizer: "auto",
  sampler: "auto",
  seed: 1,
  se: "robust",
  ...rest,
});

export const estimationOf = (returns, specification, rest) =>
  prepare(Float64Array.from(returns), requestFor(specification, rest));

export const drawPoint = (estimation, seed) => cufgsDraw(estimation, randomStream(seed, "test"));

/** The derivative of a function with array values by each coordinate, from fourth-order central differences. */
export const jacobianOf = (f, x, step = 1e-5) =>
  Array.from(x, (value, i) => {
    const h = step * Math.max(Math.abs(value), 1e-2);
    const [a, b, c, d] = [-2, -1, 1, 2].map((k) => f(x.with(i, value + k * h)));
    return Array.from(a, (_, j) => (a[j] - 8 * b[j] + 8 * c[j] - d[j]) / (12 * h));
  }).flat();

/** The largest difference between two arrays, each entry's relative to its size or to `floor`. */
export function worstError(actual, expected, floor = 1) {
  if (actual.length !== expected.length) return Infinity;
  return Math.max(
    ...Array.from(expected, (value, i) => Math.abs(actual[i] - value) / Math.max(Math.abs(value), floor)),
  );
}

export const relativeError = (actual, expected) => worstError(Object.values(actual), Object.values(expected), 0);

/**
 * How far below another a fit may end. Where a shock of 0 is a corner of the likelihood, each return near mu leaves a
 * ripple with a peak of its own, and two searches may end on neighbouring ones.
 */
export const rippleOf = ({ model, distribution }) =>
  /^(egarch|aparch|tgarch)$/.test(model) || distribution === "ged" ? 1e-3 : 5e-6;

/** Calls one of a likelihood's or a problem's functions, and collects what it wrote. */
export function evaluateAt(owner, name, x) {
  const [gradient, matrix] = [new Float64Array(x.length), new Float64Array(x.length ** 2)];
  const value = name === "gradient" ? owner.gradient(x, gradient) : owner[name](x, gradient, matrix);
  return { value, gradient, matrix };
}
