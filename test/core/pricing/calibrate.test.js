import fc from "fast-check";
import { hestonNandi } from "../../../src/core/pricing/affine";
import { impliedSpread } from "../../../src/core/pricing/black-scholes";
import { calibrate } from "../../../src/core/pricing/calibrate";
import { expiryOf } from "../../../src/core/pricing/market";
import { finish } from "../../../src/core/task";
import { normals } from "../../support/series";
import { between, holds, lewisCalls, logBetween } from "./reference";

const market = { spot: 4000, rate: 0.03, dividend: 0.01, periods: 252 };
const calibrated = (quotes, more) => finish(calibrate(quotes, { market, bounds: {}, start: {}, seed: 1, ...more }));

/** Quotes from the reference's prices, which share no code with those that a calibration makes. */
function quotesOf({ variance, ...parameters }, maturities = [10, 42, 126]) {
  return maturities.flatMap((steps) => {
    const { forward, years } = expiryOf(market, steps);
    const ratios = [-1.5, -0.7, 0, 0.5, 1].map((score) => Math.exp(score * Math.sqrt(variance * steps)));
    return lewisCalls(hestonNandi({ lambda: -0.5, ...parameters }, variance), ratios, steps).map((call, k) => ({
      strike: ratios[k] * forward,
      steps,
      volatility: impliedSpread(ratios[k], call - Math.max(1 - ratios[k], 0)) / Math.sqrt(years),
    }));
  });
}

const KNOWN = { omega: 1e-6, alpha1: 4e-6, gamma1: 180, beta1: 0.84, variance: 1.2e-4 };

const parameterSets = fc
  .tuple(logBetween(2e-5, 1e-3), logBetween(8, 150), between(0.3, 1), between(-0.5, 0.8), logBetween(0.5, 2))
  .map(([level, memory, shocks, lean, ratio]) => {
    const [persistence, alpha1] = [1 - 1 / memory, (shocks * level) / memory];
    const [gamma1, beta1] = [lean * Math.sqrt(persistence / alpha1), persistence * (1 - lean * lean)];
    return { omega: level / memory - alpha1, alpha1, gamma1, beta1, variance: ratio * level };
  });

test("a calibration recovers the prices that it was given", () =>
  holds(15, parameterSets, (truth) => {
    const found = calibrated(quotesOf(truth));
    expect(found).toMatchObject({ status: "converged", warnings: [] });
    expect(found.largestError).toBeLessThan(1e-5);
    expect(found.variance / truth.variance).toBeCloseTo(1, 2);
    expect(found.parameters.alpha1 / truth.alpha1).toBeCloseTo(1, 1);
  }));

test("with noise in the quotes it does at least as well as the truth", () => {
  const noise = Array.from({ length: 15 }, normals(3)).map((z) => 0.005 * z);
  const quotes = quotesOf(KNOWN).map((quote, k) => ({ ...quote, volatility: quote.volatility + noise[k] }));
  const { rmse, errors, status } = calibrated(quotes);
  expect(status).toBe("converged");
  expect(rmse).toBeLessThan(Math.hypot(...noise) / Math.sqrt(15));
  expect(rmse).toBeCloseTo(Math.hypot(...errors) / Math.sqrt(15), 12);
});

test.each([
  ["gamma1", { lower: 0, upper: 0 }, 0],
  ["gamma1", { upper: 100 }, 100],
  ["beta1", { lower: 0.9 }, 0.9],
  ["beta1", { lower: 0.5, upper: 0.5 }, 0.5],
  ["alpha1", { upper: 2e-6 }, 2e-6],
  ["omega", { lower: 3e-6 }, 3e-6],
  ["variance", { upper: 1e-4 }, 1e-4],
])("it keeps %s to %j", (name, bound, value) => {
  const found = calibrated(quotesOf(KNOWN), { bounds: { [name]: bound } });
  expect({ ...found.parameters, variance: found.variance }[name]).toBe(value);
  expect(found.status).toBe("converged");
  expect(found.persistence).toBeLessThan(1);
  expect(found.rmse).toBeGreaterThan(1e-5);
});

test("a flat surface is fitted exactly", () => {
  const found = calibrated(quotesOf(KNOWN).map((quote) => ({ ...quote, volatility: 0.2 })));
  expect(found.status).toBe("converged");
  expect(found.largestError).toBeLessThan(1e-5);
});

test("it says what it could not do", () => {
  expect(calibrated(quotesOf(KNOWN, [21, 21])).warnings.join()).toMatch(/one maturity/);
  const hurried = calibrated(quotesOf(KNOWN), { starts: 1, iterations: 1 });
  expect(hurried).toMatchObject({ status: "iteration limit", warnings: [expect.stringMatching(/Raise iterations/)] });
});

test.each([
  [{ bounds: { lambda: { lower: 0 } } }, /only gamma1 \+ lambda/],
  [{ start: { mu: 0 } }, /no mu/],
  [{ bounds: { beta1: { lower: 1 } } }, /conflict/],
  [{ bounds: { variance: { upper: 0 } } }, /variance > 0/],
])("it refuses %j", (request, message) => expect(() => calibrated(quotesOf(KNOWN), request)).toThrow(message));
