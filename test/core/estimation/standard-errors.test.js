import { fit } from "../../../src/core";
import { processOf } from "../../../src/core/likelihood/process";
import { cholesky, choleskySolve } from "../../../src/core/numerics/linear";
import { dax, dem } from "../../support/series";
import { relativeError } from "../support";

/**
 * Standard errors from second differences of the likelihood in the data's units, over the `free` parameters alone.
 * `complete` works out the others from them.
 */
function byDifferences(returns, result, free, complete = (values) => values) {
  const steps = free.map((name) => result.standardErrors[name] / 3000);
  const at = (moves) => {
    const values = { ...result.parameters };
    for (const [k, sign] of moves) values[free[k]] += sign * steps[k];
    return processOf({ ...result, parameters: complete(values) }).filter(Float64Array.from(returns)).logLikelihood;
  };
  const corner = (i, a, j, b) => at([[i, a], [j, b]]); // prettier-ignore
  const across = (i, j, h) =>
    (corner(i, h, j, -h) + corner(i, -h, j, h) - corner(i, h, j, h) - corner(i, -h, j, -h)) / (4 * h * h);
  // Richardson's extrapolation, which the narrow curved valleys need.
  const bend = (i, j) => (4 * across(i, j, 1) - across(i, j, 2)) / 3;
  const factor = cholesky(Float64Array.from(free.flatMap((_, i) => free.map((_, j) => bend(i, j)))), free.length);
  return free.map(
    (_, i) =>
      steps[i] *
      Math.sqrt(
        choleskySolve(
          factor,
          Float64Array.from(free, (_, j) => +(i === j)),
        )[i],
      ),
  );
}

const errorsOf = (result, free) => free.map((name) => result.standardErrors[name]);

test.each([
  { model: "gjr", distribution: "skewt", stationary: false },
  { model: "aparch" },
  { model: "egarch", distribution: "t", mean: "zero" },
  { model: "ewma", distribution: "t" },
  { q: 2, ar: 1, init: "backcast" },
])("the Hessian errors of %j are those of the likelihood in the data's units", (options) => {
  const returns = dem.map((value) => value / 100);
  const result = fit(returns, { ...options, se: "hessian" });
  const free = Object.keys(result.parameters);
  expect(relativeError(errorsOf(result, free), byDifferences(returns, result, free))).toBeLessThan(5e-3);
});

test("on a linear constraint they are those of the model with the constraint substituted", () => {
  const result = fit(dem, { distribution: "t", se: "hessian" });
  const free = ["mu", "omega", "alpha1", "nu"];
  const expected = byDifferences(dem, result, free, (it) => ({ ...it, beta1: 1 - 1e-6 - it.alpha1 }));
  expect(result.activeConstraints).toEqual(["alpha1 + beta1 < 1"]);
  expect(relativeError(errorsOf(result, free), expected)).toBeLessThan(1e-4);
  expect(result.standardErrors.beta1).toBeCloseTo(result.standardErrors.alpha1, 12);
  expect(result.warnings.join()).toMatch(/directions that remain free/);
});

test("and so they are along SCGARCH's curved boundary", () => {
  const result = fit(dax, { model: "scgarch", se: "hessian" });
  const free = ["rf", "lambda", "iv", "ix", "px", "gv"];
  const onBoundary = (it) => ({ ...it, nx: it.iv + it.ix + 3e-12, pv: it.iv * it.gv ** 2 + 1e-8 });
  expect(result.activeConstraints).toEqual(["nx > iv + ix", "pv > iv·gv²"]);
  expect(relativeError(errorsOf(result, free), byDifferences(dax, result, free, onBoundary))).toBeLessThan(5e-3);
});

test("a parameter on a bound has none, and the others' are those of the smaller model", () => {
  const { standardErrors, activeConstraints } = fit(dem, { p: 2 });
  const { alpha2, ...others } = standardErrors;
  expect([alpha2, activeConstraints]).toEqual([undefined, ["alpha2 ≥ 0"]]);
  expect(relativeError(others, fit(dem).standardErrors)).toBeLessThan(1e-4);
});

test("a parameter on which the likelihood does not depend has none, and a warning names it", () => {
  const { standardErrors, warnings } = fit(dem, { model: "aparch", bounds: { alpha1: { lower: 0, upper: 0 } } });
  expect(standardErrors.gamma1).toBeUndefined();
  expect(standardErrors.mu).toBeGreaterThan(0);
  expect(warnings.join()).toMatch(/no standard error for gamma1/);
});
