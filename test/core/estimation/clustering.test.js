import fc from "fast-check";
import { fit } from "../../../src/core";
import { CLUSTERING_LEVEL, constantVariancePValue } from "../../../src/core/estimation/clustering";
import { dax, dem, garchSample, normals, sp500 } from "../../support/series";

const WARNING = /constant variance/;
const centred = (values) => {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return Float64Array.from(values, (value) => value - mean);
};
const rejects = (values) => constantVariancePValue(centred(values)) <= CLUSTERING_LEVEL;
const shareRejected = (count, sample) =>
  Array.from({ length: count }, (_, seed) => sample(seed)).filter(rejects).length / count;

const LAWS = {
  normal: (draw) => draw(),
  "Student's t with 3 degrees of freedom": (draw) => draw() / Math.sqrt((draw() ** 2 + draw() ** 2 + draw() ** 2) / 3),
  skewed: (draw) => -Math.exp(draw() / 2),
  "half zeros": (draw) => (draw() > 0 ? draw() : 0),
};

test.each(Object.keys(LAWS))("independent %s returns are seldom taken for clustering", (law) => {
  const share = shareRejected(400, (seed) => {
    const draw = normals(seed);
    return Array.from({ length: 500 }, () => LAWS[law](draw));
  });
  expect(share).toBeLessThan(0.045);
});

test("mild clustering is found in 1,000 returns", () => {
  const mild = { mu: 0, omega: 0.04, alpha1: 0.06, beta1: 0.9 };
  expect(shareRejected(100, (seed) => garchSample(seed, 1000, mild))).toBeGreaterThan(0.9);
});

test("one bad tick does not hide clustering", () => expect(rejects(dem.with(700, 500))).toBe(true));

test("the p-value is a probability, in any units", () => {
  const shocks = fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 30, maxLength: 80 });
  fc.assert(
    fc.property(shocks, (values) => {
      const p = constantVariancePValue(Float64Array.from(values));
      expect(p >= 0 && p <= 1).toBe(true);
      expect(constantVariancePValue(Float64Array.from(values, (value) => value / 1024))).toBeCloseTo(p, 9);
    }),
    { seed: 1 },
  );
});

test("a fit of noise warns, and a fit of real returns does not", () => {
  expect(fit(Array.from({ length: 1000 }, normals(1))).warnings.join()).toMatch(WARNING);
  for (const returns of [dem, dax, sp500]) expect(fit(returns).warnings.join()).not.toMatch(WARNING);
});

test("an autoregressive mean is not clustering", () => {
  const draw = normals(2);
  let last = 0;
  const returns = Array.from({ length: 600 }, () => (last = 0.7 * last + draw()));
  expect(rejects(returns)).toBe(true);
  expect(fit(returns, { ar: 1 }).warnings.join()).toMatch(WARNING);
});
