import fc from "fast-check";
import { fit } from "../../../src/core";
import { conclude, estimate } from "../../../src/core/estimation/estimate";
import { boxDraw, momentsDraw } from "../../../src/core/estimation/samplers";
import { descend, runStarts } from "../../../src/core/estimation/search";
import { models } from "../../../src/core/models";
import { processOf } from "../../../src/core/likelihood/process";
import { specify } from "../../../src/core/likelihood/specify";
import { randomStream } from "../../../src/core/numerics/random";
import { isFeasible } from "../../../src/core/optimizers/feasibility";
import { finish } from "../../../src/core/task";
import { dowShares } from "../../../studies/series";
import { dax, dem, garchSample, normals } from "../../support/series";
import { drawPoint, estimationOf, relativeError, requestFor } from "../support";

const names = models.map(({ name }) => name);

test("on short samples, with or without an outlier, the default is never below forty CUFGS starts", () => {
  const cases = fc.tuple(fc.nat(), fc.constantFrom(50, 100, 200, 400), fc.constantFrom(0, 0, 6));
  const property = fc.property(cases, ([seed, length, outlier]) => {
    const returns = garchSample(seed, length).map((value, t) => (t === 31 ? value + outlier : value));
    const result = fit(returns);
    expect(result.logLikelihood).toBeGreaterThan(fit(returns, { starts: 40, sampler: "cufgs" }).logLikelihood - 1e-4);
    expect(result.status).toBe("converged");
  });
  fc.assert(property, { seed: 2, numRuns: 90 });
});

test("effort goes where the problem is hard", () => {
  expect(fit(dem).starts).toBe(1);
  expect(fit(dem.slice(0, 100)).starts).toBeGreaterThan(10);
});

test.each(names)("%s is the same model in any units", (model) => {
  const returns = dem.slice(0, 800);
  const reference = fit(returns, { model });
  const variances = (result, data) => processOf(result).filter(Float64Array.from(data)).variances;
  const property = fc.property(fc.integer({ min: -60, max: 60 }), (tenths) => {
    const scale = 10 ** (tenths / 10);
    const scaled = returns.map((value) => value * scale);
    const result = fit(scaled, { model });
    expect(result.logLikelihood + returns.length * Math.log(scale)).toBeCloseTo(reference.logLikelihood, 6);
    const unscaled = variances(result, scaled).map((variance) => variance / scale ** 2);
    expect(relativeError(unscaled, variances(reference, returns))).toBeLessThan(1e-4);
  });
  fc.assert(property, { seed: 3, numRuns: 3 });
});

test.each([
  [{ p: 2 }, {}],
  [{ q: 2 }, {}],
  [{}, { q: 0 }],
  [{}, { mean: "zero" }],
  [{ ar: 1 }, {}],
  [{ model: "gjr" }, {}],
  [{ model: "aparch" }, { model: "gjr" }],
  [{ distribution: "ged" }, {}],
  [{ distribution: "skewt" }, { distribution: "t" }],
  [{ model: "gjr", p: 2 }, { p: 2 }],
])("%j never fits worse than %j, which it nests", (larger, smaller) => {
  const property = fc.property(fc.nat(), (seed) => {
    const returns = garchSample(seed, 120);
    expect(fit(returns, larger).logLikelihood).toBeGreaterThan(fit(returns, smaller).logLikelihood - 1e-6);
  });
  fc.assert(property, { seed: 4, numRuns: 4 });
});

describe("samplers", () => {
  test.each([
    ...names.map((model) => [{ model }, {}]),
    [{ model: "gjr", p: 2, q: 2, distribution: "skewt" }, {}],
    [{ p: 3, q: 2 }, { beta2: { lower: 0.7 } }],
    [{ model: "scgarch" }, { lambda: { lower: 1, upper: 3 }, px: { upper: 0.5 }, nx: { lower: 1e-4 } }],
  ])("every CUFGS draw for %j within %j is feasible", (specification, bounds) => {
    const estimation = estimationOf(dax, specification, { bounds });
    const property = fc.property(fc.nat(), (seed) => isFeasible(estimation.space, drawPoint(estimation, seed)));
    expect(fc.check(property, { seed: 5, numRuns: 100 }).failed).toBe(false);
  });

  test("the naive grid gives up after a bounded number of draws, and its start is repaired", () => {
    const bounds = { nx: { upper: 1e-9 } };
    const estimation = estimationOf(dax, { model: "scgarch" }, { bounds });
    expect(isFeasible(estimation.space, boxDraw(estimation, randomStream(1, 0)))).toBe(false);
    expect(fit(dax, { model: "scgarch", sampler: "box", starts: 1, bounds }).parameters.nx).toBeLessThanOrEqual(1e-9);
  });

  test("moments matches the sample's variance and kurtosis", () => {
    const estimation = estimationOf(dem, {});
    const { omega, alpha1, beta1 } = estimation.valuesAt(momentsDraw(estimation, randomStream(1, 0)));
    const rest = 1 - (alpha1 + beta1) ** 2;
    expect(omega / (1 - alpha1 - beta1)).toBeCloseTo(0.221018, 5);
    expect((3 * rest) / (rest - 2 * alpha1 ** 2)).toBeCloseTo(6.62765, 4);
    expect(() => fit(dem, { model: "egarch", sampler: "moments" })).toThrow(/is for GARCH/);
  });
});

test("a start stops short of an optimum that is known, but not of one that is only as high", () => {
  const estimation = estimationOf(dem, {});
  const run = (seed, known) =>
    finish(descend(estimation, seed, drawPoint(estimation, seed), randomStream(seed, 0), known));
  const [first, whole] = [run(1), run(2)];
  const joined = run(2, [first]);
  expect(joined).toEqual({ ...first, index: 2, evaluations: joined.evaluations });
  expect(joined.evaluations).toBeLessThan(whole.evaluations);
  expect(run(2, [{ ...first, point: first.point.map((value) => value + 0.1) }])).toEqual(whole);
});

test("a search gives the same fit however its starts are divided", () => {
  const [returns, request] = [Float64Array.from(dax), requestFor({ model: "scgarch" }, { starts: 7 })];
  const [late, early] = [finish(runStarts(returns, request, 3, 7)), finish(runStarts(returns, request, 0, 3))];
  expect(finish(conclude(returns, request, [...early, ...late]))).toEqual(finish(estimate(returns, request)));
});

test("starting values are the first start, and one that is not allowed is reported", () => {
  const start = { mu: 0.1, omega: 0.05, alpha1: 0.3, beta1: 0.2 };
  expect(relativeError(fit(dem, { start, starts: 1, tolerance: 1e9 }).parameters, start)).toBeLessThan(1e-12);
  expect(fit(dem, { start: { alpha1: 0.7, beta1: 0.7 } }).warnings.join()).toMatch(/moved.*alpha1, beta1/);
});

test("rival optima are listed, best first, and draw a warning", () => {
  const draw = normals(3);
  const { optima, warnings, starts } = fit(Array.from({ length: 300 }, draw));
  const heights = optima.map(({ logLikelihood }) => logLikelihood);
  expect(heights.length).toBeGreaterThan(1);
  expect(heights).toEqual([...new Set(heights)].sort((a, b) => b - a));
  expect(optima.reduce((sum, optimum) => sum + optimum.starts, 0)).toBe(starts);
  expect(warnings.join()).toMatch(/weakly identified/);
});

test("on short samples EGARCH is held to filters that forget their start, and says when that binds", () => {
  const held = Array.from({ length: 12 }, (_, seed) => {
    const returns = garchSample(seed, 100);
    const { parameters, activeConstraints } = fit(returns, { model: "egarch" });
    const { alpha1, gamma1, beta1 } = parameters;
    const { standardized } = processOf({ specification: specify({ model: "egarch" }), parameters }).filter(
      Float64Array.from(returns),
    );
    // ∂ ln h' / ∂ ln h, which the product keeps a little away from 0.
    const logFactors = standardized.map((z) => Math.log(Math.abs(beta1 - (alpha1 * Math.abs(z) + gamma1 * z) / 2)));
    const growth = logFactors.reduce((sum, value) => sum + value) / returns.length;
    const binds = /invertib/.test(activeConstraints.join());
    expect([growth < 0, growth > -1e-4]).toEqual([true, binds]);
    return binds;
  });
  expect(new Set(held)).toEqual(new Set([true, false]));
});

test("where the likelihood has cusps, the mean is exactly the return that it sits on", () => {
  const returns = dem.slice(0, 600).map((value, t) => (t % 4 ? value : 0));
  const result = fit(returns, { distribution: "ged" });
  expect([result.parameters.mu, result.status]).toEqual([0, "converged"]);
  expect(processOf(result).filter(Float64Array.from(returns)).logLikelihood).toBeCloseTo(result.logLikelihood, 8);
});

test("a mean that is given as one of the returns makes that shock exactly 0", () => {
  const estimation = estimationOf(dem, { model: "aparch" });
  const means = dem.slice(0, 200).map((mu) => estimation.space.toTheta(estimation.pointAt({ mu }))[0]);
  expect(means).toEqual([...estimation.data.returns.slice(0, 200)]);
});

test.each([
  [531, -574.4729],
  [150, -668.6047],
])("APARCH finds its second optimum, at a high power, in the 1,000 returns of DEM/GBP from %i", (from, best) => {
  const { logLikelihood, parameters } = fit(dem.slice(from, from + 1000), { model: "aparch" });
  expect(logLikelihood).toBeCloseTo(best, 3);
  expect(parameters.delta).toBe(4);
});

test("FIGARCH finds a long memory where its best guess leads to IGARCH", () => {
  const { logLikelihood, parameters } = fit(dowShares()[4].subarray(481, 2481), { model: "figarch" });
  expect(logLikelihood).toBeCloseTo(5043.663, 2);
  expect(parameters.d).toBeCloseTo(0.342, 2);
});
