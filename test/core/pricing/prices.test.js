import fc from "fast-check";
import { fit } from "../../../src/core";
import { residualsOf } from "../../../src/core/analysis/filter";
import { specify } from "../../../src/core/likelihood/specify";
import { models } from "../../../src/core/models";
import { normalCdf } from "../../../src/core/numerics/special";
import { hasClosedForm } from "../../../src/core/pricing/affine";
import { normalDensity } from "../../../src/core/pricing/black-scholes";
import { carryOf, expiryOf } from "../../../src/core/pricing/market";
import { monteCarlo } from "../../../src/core/pricing/monte-carlo";
import { quickCdf, quickDensity } from "../../../src/core/pricing/normal-table";
import { priceOptions } from "../../../src/core/pricing/price";
import { finish } from "../../../src/core/task";
import { dax, normals, TABLE_1 } from "../../support/series";
import { affineModels, between, blackScholesCall, holds, logBetween } from "./reference";

const MARKET = { spot: 100, rate: 0.05, dividend: 0.02, periods: 252 };
const modelOf = (model, parameters, more) => ({ specification: specify({ model, ...more }), parameters });
const price = (returns, model, request) =>
  finish(priceOptions(returns, model, { market: MARKET, units: "decimal", seed: 1, ...request }));

const markets = fc.record({
  spot: logBetween(0.01, 50_000),
  rate: between(-0.02, 0.2),
  dividend: between(0, 0.1),
  periods: fc.constantFrom(252, 365),
});

/** The drawn model as hngarch if it has one component, or else as scgarch, with rf at the carry. */
function withClosedForm({ lambda, nx, iv, ix, pv, px, gv, v }, market) {
  const single = { lambda, omega: nx - iv, alpha1: iv, gamma1: gv, beta1: pv - iv * gv * gv };
  const [name, parameters] =
    ix > 0 ? ["scgarch", { lambda, nx: nx * (1 + 1e-9), iv, ix, pv, px, gv }] : ["hngarch", single];
  return { model: modelOf(name, { rf: carryOf(market), ...parameters }), variance: v };
}

const ladder = (spot, spread) => Array.from({ length: 25 }, (_, k) => spot * Math.exp(((k - 12) / 2) * spread));

/** Parity, the no-arbitrage bounds, and a call that falls with the strike and is convex in it, to within `slack`. */
function expectNoArbitrage(options, { spot, rate, dividend, periods }, slack) {
  const years = options[0].steps / periods;
  const [stock, discount] = [spot * Math.exp(-dividend * years), Math.exp(-rate * years)];
  options.forEach(({ strike, call, put, delta, gamma }, k) => {
    expect(Math.abs(call - put - (stock - discount * strike))).toBeLessThan(1e-12 * (spot + strike));
    expect(Math.min(call, put, delta, gamma)).toBeGreaterThanOrEqual(0);
    expect(Math.max(call / stock, put / (discount * strike), (delta * spot) / stock)).toBeLessThan(1 + 1e-12);
    const [lower, higher] = [options[k - 1], options[k + 1]];
    if (!lower || !higher) return;
    const share = (strike - lower.strike) / (higher.strike - lower.strike);
    expect(call).toBeLessThanOrEqual(lower.call + slack * spot);
    expect(call).toBeLessThanOrEqual((1 - share) * lower.call + share * higher.call + slack * spot);
  });
}

/** `at(spot)` gives one option. The step is a small share of the last return's spread, on which gamma turns. */
function expectGreeks(at, spot, step, tolerance) {
  const [down, { call, delta, gamma }, up] = [spot - step, spot, spot + step].map(at);
  expect(Math.abs((up.call - down.call) / (2 * step) - delta)).toBeLessThan(tolerance);
  expect(Math.abs((up.call - 2 * call + down.call) / step ** 2 / gamma - 1)).toBeLessThan(100 * tolerance);
}

describe("in closed form", () => {
  const maturities = logBetween(1, 750).map(Math.round);

  test("prices admit no arbitrage", () =>
    holds(60, affineModels, markets, maturities, (drawn, market, steps) => {
      const { model, variance } = withClosedForm(drawn, market);
      const strikes = ladder(market.spot, Math.min(Math.sqrt(variance * steps), 0.5));
      const options = price(undefined, model, { market, strikes, steps: [steps], variance });
      expect(options[0].standardError).toBeUndefined();
      expectNoArbitrage(options, market, 1e-10);
    }));

  test("the Greeks are the price's differences", () =>
    holds(40, affineModels, markets, maturities, between(-1, 1), (drawn, market, steps, score) => {
      const { model, variance } = withClosedForm(drawn, market);
      const spread = Math.sqrt(Math.min(variance, drawn.nx / (1 - drawn.px)) * steps);
      const request = {
        strikes: [expiryOf(market, steps).forward * Math.exp(score * spread)],
        steps: [steps],
        variance,
      };
      const at = (spot) => price(undefined, model, { ...request, market: { ...market, spot } })[0];
      expectGreeks(at, market.spot, 1e-3 * spread * market.spot, 1e-6);
    }));

  test("prices are those of paths of the recursion that the likelihood runs, for SCGARCH too", () => {
    const seen = new Set();
    holds(12, affineModels, between(5, 60).map(Math.round), (drawn, steps) => {
      const { model, variance } = withClosedForm(drawn, MARKET);
      // A history, after which SCGARCH's two components differ.
      const returns = Float64Array.from({ length: 60 }, normals(steps)).map((z) => z * Math.sqrt(variance));
      const { next } = residualsOf(returns, model);
      const { forward, prepaid } = expiryOf(MARKET, steps);
      const moneyness = [-1.5, 0, 1].map((score) => Math.exp(score * Math.sqrt(next.variance * steps)));
      const simulation = { carry: carryOf(MARKET), scale: 1, paths: 20_000, seed: steps };
      const [simulated] = finish(monteCarlo(next, [{ steps, moneyness }], simulation));
      price(returns, model, { strikes: moneyness.map((it) => it * forward), steps: [steps] }).forEach((option, k) => {
        const { timeValue, error, delta } = simulated[k];
        expect(Math.abs(Math.min(option.call, option.put) / prepaid - timeValue)).toBeLessThan(4 * error);
        expect(Math.abs((option.delta * MARKET.spot) / prepaid - delta)).toBeLessThan(0.015);
      });
      seen.add(model.specification.model);
    });
    expect(seen).toEqual(new Set(["hngarch", "scgarch"]));
  });

  test("SCGARCH is Heston–Nandi once its components merge", () => {
    const rf = carryOf(MARKET);
    const merged = modelOf("scgarch", {
      rf,
      lambda: 1,
      nx: 5e-6,
      iv: 1e-6,
      ix: 3e-6,
      pv: 0.96 - 1e-10,
      px: 0.96,
      gv: 600,
    });
    const single = modelOf("hngarch", { rf, lambda: 1, omega: 1e-6, alpha1: 4e-6, gamma1: 150, beta1: 0.87 });
    const request = { strikes: [85, 100, 115], steps: [10, 252], variance: 2e-4 };
    const [a, b] = [merged, single].map((model) => price(undefined, model, request));
    a.forEach(({ call }, k) => expect(call).toBeCloseTo(b[k].call, 6));
  });

  test("an rf away from the carry is simulated, and nears the closed form as the gap closes", () => {
    const at = (gap) => {
      const model = modelOf("scgarch", { ...TABLE_1, rf: carryOf(MARKET) + gap / 252 });
      return price(undefined, model, { strikes: [100], steps: [21], variance: 1e-4, paths: 20_000 })[0];
    };
    const [closed, simulated] = [at(0.99e-4), at(1.01e-4)];
    expect(closed).toEqual({ ...at(0), standardError: undefined });
    expect(Math.abs(simulated.call - closed.call)).toBeLessThan(4 * simulated.standardError);
  });
});

describe.each(models.map(({ name }) => name).filter((name) => !hasClosedForm(name)))("simulated %s", (name) => {
  const returns = Float64Array.from(dax);
  let model;
  beforeAll(() => void (model = fit(returns, { model: name })));

  test("prices admit no arbitrage", () =>
    holds(4, markets, between(1, 60).map(Math.round), fc.nat(), (market, steps, seed) => {
      const strikes = ladder(market.spot, 0.008 * Math.sqrt(steps));
      expectNoArbitrage(price(returns, model, { market, strikes, steps: [steps], paths: 4000, seed }), market, 2e-5);
    }));

  test("the Greeks are the differences of prices on the same paths", () => {
    const request = { strikes: [102], steps: [21], paths: 2000 };
    expectGreeks((spot) => price(returns, model, { ...request, market: { ...MARKET, spot } })[0], 100, 1e-3, 1e-6);
  });
});

describe("simulation", () => {
  const gjr = modelOf("gjr", { omega: 2e-6, alpha1: 0.024, gamma1: 0.059, beta1: 0.93 }, { mean: "zero" });

  test("reads the normal law from a table that is as exact as it says", () =>
    holds(2000, between(-9, 9), (z) => {
      expect(Math.abs(quickCdf(z) - normalCdf(z))).toBeLessThan(1e-14);
      expect(Math.abs(quickDensity(z) - normalDensity(z))).toBeLessThan(2e-11);
    }));

  test("gives Black–Scholes at a constant variance", () =>
    holds(10, markets, logBetween(1e-5, 1e-3), between(1, 50).map(Math.round), (market, variance, steps) => {
      const model = modelOf("garch", { mu: 0.001, omega: variance, alpha1: 0, beta1: 0 });
      const { forward, prepaid } = expiryOf(market, steps);
      const strikes = [-1, 0, 1].map((score) => forward * Math.exp(score * Math.sqrt(variance * steps)));
      for (const option of price(undefined, model, { market, strikes, steps: [steps], variance, paths: 4000 })) {
        const expected = prepaid * blackScholesCall(option.strike / forward, variance * steps);
        expect(Math.abs(option.call - expected)).toBeLessThan(4 * option.standardError + 1e-12 * market.spot);
      }
    }));

  test("reports as its standard error the scatter between seeds", () => {
    const request = { strikes: [100], steps: [10], variance: 1e-4, paths: 1000 };
    const runs = Array.from({ length: 200 }, (_, seed) => price(undefined, gjr, { ...request, seed })[0]);
    const mean = (of) => runs.reduce((sum, run) => sum + of(run), 0) / runs.length;
    const centre = mean(({ call }) => call);
    const ratio = Math.sqrt(mean(({ call }) => (call - centre) ** 2) / mean((run) => run.standardError ** 2));
    expect(Math.abs(ratio - 1)).toBeLessThan(0.15);
  });

  test("leaves an option's price alone when others are added", () => {
    const request = { variance: 1e-4, paths: 1000 };
    const [alone] = price(undefined, gjr, { ...request, strikes: [101], steps: [10] });
    expect(price(undefined, gjr, { ...request, strikes: [90, 101], steps: [30, 10, 3] })[3]).toEqual(alone);
  });

  test("needs data for a mean that remembers", () => {
    const model = modelOf("garch", { mu: 0, ma1: 0.1, omega: 1e-6, alpha1: 0.05, beta1: 0.9 }, { ma: 1 });
    expect(() => price(undefined, model, { strikes: [100], steps: [5], variance: 1e-4 })).toThrow(/^An MA mean/);
  });

  test("survives a variance that explodes", () => {
    const model = modelOf("garch", { omega: 1e-4, alpha1: 0.4, beta1: 0.7 }, { mean: "zero", stationary: false });
    const options = price(undefined, model, { strikes: [50, 100, 200], steps: [400], variance: 0.003, paths: 2000 });
    expectNoArbitrage(options, MARKET, 1e-6);
  });
});
