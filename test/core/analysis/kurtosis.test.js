import fc from "fast-check";
import { varianceRatios } from "../../../src/core/analysis/variance-moments";
import { distributions } from "../../../src/core/distributions";
import { models } from "../../../src/core/models";
import { specify } from "../../../src/core/likelihood/specify";
import { randomStream } from "../../../src/core/numerics/random";
import { callFunction } from "../../../src/formulas/call";
import { inlineEngine } from "../../../src/formulas/inline-engine";
import { dax, dem } from "../../support/series";

const kurtosis = (data, fit, options = "") =>
  callFunction("GARCH.DIAGNOSE", [[...data], fit && Object.entries(fit), `output=kurtosis; ${options}`], {
    engine: inlineEngine,
  });

test("GARCH(1,1) implies 3 more than the excess kurtosis of AVt's formula", async () => {
  const [alpha1, beta1] = [0.094, 0.89];
  const [headings, returns, residuals] = await kurtosis(dax, { omega: 3e-6, alpha1, beta1 });
  const excess = (6 * alpha1 ** 2) / (1 - beta1 ** 2 - 2 * alpha1 * beta1 - 3 * alpha1 ** 2);
  expect(headings).toEqual(["kurtosis", "sample", "implied"]);
  expect(returns).toEqual(["returns", expect.closeTo(4.62, 2), expect.closeTo(3 + excess, 10)]);
  expect(residuals).toEqual(["standardised residuals", expect.closeTo(3.3, 0), expect.closeTo(3, 12)]);
});

test.each([
  [{ omega: 0.01, alpha1: 0.3, beta1: 0.65 }, /does not exist, since large shocks/],
  [{ omega: 0.01, alpha1: 0.01, beta1: 0.5, nu: 4 }, /does not exist, since nu is 4 or less/],
  [{ decay: 0.94 }, /does not exist, since the persistence/],
  [{ model: "egarch", omega: -0.1, alpha1: 0.1, gamma1: 0, beta1: 0.9, nu: 30 }, /does not exist/],
  [{ omega: 0.01, alpha1: 0.3, gamma1: 0.5, beta1: 0.72, delta: 1.3 }, /does not exist, since large shocks/],
  [{ omega: 0.01, alpha1: 0.05, gamma1: 0.5, beta1: 0.8, delta: 1.3 }, /not known/],
])("%j has words in place of a number", async (fit, words) => {
  const [headings, [, sample, implied, note]] = await kurtosis(dem, fit);
  expect([headings[3], sample, implied]).toEqual(["note", expect.closeTo(6.62765, 4), ""]);
  expect(note).toMatch(words);
});

test.each(models.map(({ name }) => name))("a fitted %s has a kurtosis of 3 or more, or says why not", async (model) => {
  const [, [, , implied, note]] = await kurtosis(dax.slice(0, 400), null, `model=${model}`);
  expect(implied >= 3 || /does not exist|not known/.test(note)).toBe(true);
});

const innovationOf = (name, ...shape) => distributions.find((it) => it.name === name).at(shape);
const [NORMAL, SKEWED] = [innovationOf("normal"), innovationOf("skewt", 200, -0.5)];

test("the quadrature for any delta finds the edge that the closed form has at delta = 2", () => {
  const property = fc.property(fc.double({ min: 0.05, max: 0.4, noNaN: true }), fc.boolean(), (alpha1, isBeyond) => {
    const beta1 = Math.sqrt((isBeyond ? 1.003 : 0.997) - 2 * alpha1 ** 2) - alpha1;
    const model = { specification: { p: 1, q: 1 }, parameters: { alpha1, beta1, delta: 2 + 1e-9 } };
    return varianceRatios.aparch(model, { innovation: NORMAL }) === (isBeyond ? Infinity : undefined);
  });
  fc.assert(property, { seed: 1 });
});

// Each recursion is written out here. It takes its state, whose first entry is h, and the next z.
const CASES = [
  {
    specification: { model: "gjr", p: 2, q: 2 },
    parameters: { alpha1: 0.02, alpha2: 0.03, gamma1: 0.08, gamma2: -0.02, beta1: 0.3, beta2: 0.5 },
    innovation: SKEWED,
    step: ([h, carry], z) => [
      0.1 + (0.02 + 0.08 * (z < 0)) * h * z * z + 0.3 * h + carry,
      (0.03 - 0.02 * (z < 0)) * h * z * z + 0.5 * h,
    ],
  },
  ...[1, 2].map((delta) => ({
    specification: { model: "aparch", p: 1, q: 1 },
    parameters: { alpha1: 0.03, gamma1: 0.4, beta1: 0.8, delta },
    innovation: SKEWED,
    step: ([h], z) => [(0.1 + (0.03 * (Math.abs(z) - 0.4 * z) ** delta + 0.8) * h ** (delta / 2)) ** (2 / delta)],
  })),
  {
    specification: { model: "tgarch", p: 1, q: 1 },
    parameters: { alpha1: 0.03, gamma1: 0.1, beta1: 0.8 },
    innovation: SKEWED,
    step: ([h], z) => [(0.1 + ((0.03 + 0.1 * (z < 0)) * Math.abs(z) + 0.8) * Math.sqrt(h)) ** 2],
  },
  {
    specification: specify({ model: "egarch", distribution: "ged" }),
    parameters: { mu: 0, omega: 0.1, alpha1: 0.15, gamma1: -0.1, beta1: 0.85, nu: 1.5 },
    innovation: innovationOf("ged", 1.5),
    step: ([h], z) => [Math.exp(0.15 * Math.abs(z) - 0.1 * z + 0.85 * Math.log(h))],
  },
  {
    specification: { model: "ngarch" },
    parameters: { alpha1: 0.04, gamma1: 1 },
    persistence: 0.83,
    innovation: SKEWED,
    step: ([h], z) => [0.1 + 0.04 * h * (z - 1) ** 2 + 0.75 * h],
  },
  {
    specification: { model: "cgarch" },
    parameters: { alpha1: 0.06, beta1: 0.5, rho: 0.9, phi: 0.04 },
    step([h, q], z) {
      const next = 0.1 + 0.9 * q + 0.04 * h * (z * z - 1);
      return [next + 0.06 * (h * z * z - q) + 0.5 * (h - q), next];
    },
  },
  {
    specification: { model: "hngarch" },
    parameters: { omega: 0.1, alpha1: 0.1, gamma1: 1.5 },
    persistence: 0.825,
    step: ([h], z) => [0.1 + 0.1 * (z - 1.5 * Math.sqrt(h)) ** 2 + 0.6 * h],
  },
  {
    specification: { model: "scgarch" },
    parameters: { nx: 0.15, iv: 0.08, ix: 0.05, pv: 0.6, px: 0.9, gv: 1.5 },
    step([v, x], z) {
      const next = 0.15 + 0.9 * x + 0.05 * (z * z - 1);
      return [next + 0.6 * (v - x) + 0.08 * (z * z - 1 - 3 * Math.sqrt(v) * z), next];
    },
  },
];

test.each(CASES)("the formula for $specification.model agrees with a simulation", (it) => {
  const { innovation = NORMAL, persistence, step } = it;
  const [random, count] = [randomStream(1, "kurtosis"), 500_000];
  let [state, sum, squares] = [[1, 1], 0, 0];
  for (let t = -200; t < count; t++) {
    state = step(state, innovation.draw(random));
    if (t < 0) continue;
    sum += state[0];
    squares += state[0] ** 2;
  }
  const ratio = varianceRatios[it.specification.model](it, { innovation, persistence });
  expect((ratio - 1) / ((squares * count) / sum ** 2 - 1)).toBeCloseTo(1, 1);
});
