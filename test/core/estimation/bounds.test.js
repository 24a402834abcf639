import fc from "fast-check";
import { fit, Refusal } from "../../../src/core";
import { outline } from "../../../src/core/estimation/outline";
import { processOf } from "../../../src/core/likelihood/process";
import { finish } from "../../../src/core/task";
import { dax, dem, FCP } from "../../support/series";
import { requestFor } from "../support";

const fixed = (value) => ({ lower: value, upper: value });

test.each([
  ["garch", "normal", "beta1", { upper: 0.7 }, "beta1 ≤ 0.7"],
  ["garch", "normal", "mu", { lower: 0.003 }, "mu ≥ 0.003"],
  ["garch", "normal", "omega", { lower: 1.1e-5 }, "omega ≥ 0.000011"],
  ["garch", "t", "nu", { upper: 7.3 }, "nu ≤ 7.3"],
  ["igarch", "normal", "beta1", { upper: 0.85 }, "beta1 ≤ 0.85"],
  ["egarch", "normal", "omega", { upper: -0.5 }, "omega ≤ -0.5"],
  ["aparch", "normal", "omega", { lower: 0.004 }, "omega ≥ 0.004"],
  ["scgarch", "normal", "gv", { upper: 100 }, "gv ≤ 100"],
])("a bound binds in %s-%s on %s, as fixing it there would", (model, distribution, name, bound, label) => {
  const end = bound.lower ?? bound.upper;
  const [bounded, pinned] = [bound, fixed(end)].map((it) => fit(dax, { model, distribution, bounds: { [name]: it } }));
  expect(bounded.parameters[name] / end).toBeCloseTo(1, 9);
  expect(bounded.activeConstraints).toContain(label);
  expect(pinned.parameters[name]).toBe(end);
  expect(bounded.logLikelihood).toBeCloseTo(pinned.logLikelihood, 5);
  expect(bounded.aic - pinned.aic).toBeCloseTo(2, 4);
  for (const result of [bounded, pinned])
    expect([result.status, result.standardErrors[name]]).toEqual(["converged", undefined]);
});

test("with every parameter fixed, the fit is the likelihood there", () => {
  const result = fit(dem, { bounds: Object.fromEntries(Object.entries(FCP).map(([name, it]) => [name, fixed(it)])) });
  expect(result.parameters).toEqual(FCP);
  expect(result.logLikelihood).toBeCloseTo(-1106.607881, 5);
  expect(result.aic).toBe(-2 * result.logLikelihood);
});

test("a user's bound may widen a default one", () => {
  expect(fit(dem, { distribution: "t", bounds: { nu: { lower: 600, upper: 900 } } }).parameters.nu).toBe(600);
});

test.each([
  [
    {},
    { alpha1: { lower: 0.6 }, beta1: { lower: 0.6 }, mu: fixed(0) },
    /alpha1 \+ beta1 < 1 cannot hold with alpha1 ≥ 0.6 and beta1 ≥ 0.6\./,
  ],
  [{}, { omega: fixed(0) }, /omega = 0 conflicts with .* omega > 0/],
  [{}, { alpha1: { upper: -0.1 } }, /alpha1 ≤ -0.1 conflicts with .* alpha1 ≥ 0/],
  [{}, { alpha1: { lower: 0.3, upper: 0.2 } }, /Put the lower first/],
  [{}, { nu: fixed(5) }, /no parameter "nu"/],
  [{ distribution: "t" }, { nu: { lower: 600 } }, /nu ≥ 600 conflicts with the default nu ≤ 500/],
  [{ kurtosis: "finite" }, { alpha1: { lower: 0.6 } }, /3·alpha1² < 1 cannot hold with alpha1 ≥ 0.6/],
  [{ model: "igarch" }, { alpha1: fixed(0.1), beta1: fixed(0.8) }, /alpha1 \+ beta1 = 1/],
  [{ model: "ewma" }, { decay: { lower: 1 } }, /decay < 1/],
  [{ model: "scgarch" }, { pv: { lower: 0.9 }, px: { upper: 0.5 } }, /px > pv cannot hold with pv ≥ 0.9 and px ≤ 0.5/],
])("%j with the bounds %j is refused by name", (specification, bounds, message) => {
  expect(() => fit(dem, { ...specification, bounds })).toThrow(message);
});

test.each(["garch", "gjr", "igarch", "egarch", "aparch", "scgarch"])("any bounds on %s are met or refused", (model) => {
  const returns = Float64Array.from(dem.slice(0, 300));
  const names = Object.keys(fit(returns, { model, starts: 1 }).parameters);
  const end = fc.option(fc.constantFrom(-0.5, 0, 0.001, 0.05, 0.3, 0.9, 1, 2), { nil: undefined, freq: 2 });
  const anyBounds = fc.dictionary(fc.constantFrom(...names), fc.record({ lower: end, upper: end }), { maxKeys: 3 });
  const property = fc.property(anyBounds, (bounds) => {
    let result;
    try {
      result = fit(returns, { model, bounds, starts: 2 });
    } catch (error) {
      fc.pre(!(error instanceof Refusal));
      throw error;
    }
    const outside = ([name, { lower, upper }]) => result.parameters[name] < lower || result.parameters[name] > upper;
    expect(Object.entries(bounds).filter(outside)).toEqual([]);
    if (result.status !== "converged") return;
    expect(processOf(result).filter(returns).logLikelihood / result.logLikelihood).toBeCloseTo(1, 7);
  });
  fc.assert(property, { seed: 6, numRuns: 25 });
});

test("the outline gives SCGARCH's default bounds in the data's units", () => {
  const { parameters, constraints } = finish(outline(Float64Array.from(dem), requestFor({ model: "scgarch" })));
  const ends = Object.fromEntries(parameters.map(({ name, lower, upper }) => [name, [lower, upper]]));
  const [mean, sigma] = [-0.0164268, 0.470125];
  expect(ends.rf).toEqual([expect.closeTo(mean - 2 * sigma, 5), expect.closeTo(mean + 2 * sigma, 5)]);
  expect([ends.lambda[1] * sigma, (ends.gv[0] * sigma) / 100]).toEqual([expect.closeTo(1, 5), expect.closeTo(-1, 5)]);
  expect(ends.nx[1]).toBeCloseTo(5 * sigma ** 2, 4);
  expect(constraints).toEqual(["nx > iv + ix", "px > pv", "pv > iv·gv²"]);
});
