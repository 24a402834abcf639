import fc from "fast-check";
import { hestonNandi, SLOPES } from "../../../src/core/pricing/affine";
import { impliedSpread, timeValueAt } from "../../../src/core/pricing/black-scholes";
import { closedForm } from "../../../src/core/pricing/closed-form";
import { spectraOf } from "../../../src/core/pricing/spectrum";
import { finish } from "../../../src/core/task";
import { affineModels, between, blackScholesCall, holds, lewisCalls, logBetween, nestedCall } from "./reference";

const spectrumOf = (model, steps, withSlopes) => finish(spectraOf(model, [steps], Infinity, withSlopes))[0];
const callAt = (spectrum, strike) => closedForm(spectrum, strike).timeValue + Math.max(1 - strike, 0);
const strikesAt = ({ variance }, scores) => scores.map((score) => Math.exp(score * Math.sqrt(variance)));
const largestGap = (a, b) => Math.max(...a.map((value, k) => Math.abs(value - b[k])));

const maturities = logBetween(1, 400).map(Math.round);

test("it is Lewis's integral, to 1e-9 of the spot", () =>
  holds(40, affineModels, maturities, (model, steps) => {
    const spectrum = spectrumOf(model, steps);
    const strikes = strikesAt(spectrum, [-9, -4, -1, 0, 0.5, 3, 7]);
    const calls = strikes.map((strike) => callAt(spectrum, strike));
    expect(largestGap(calls, lewisCalls(model, strikes, steps))).toBeLessThan(1e-9);
  }));

test.each([
  [2, 40, 400],
  [3, 4, 32],
])("over %i steps it is the payoff's expectation under the model's own recursion", (steps, runs, panels) =>
  holds(runs, affineModels, between(-3, 3), (model, score) => {
    const spectrum = spectrumOf(model, steps);
    const [strike] = strikesAt(spectrum, [score]);
    expect(Math.abs(callAt(spectrum, strike) - nestedCall(model, strike, steps, panels))).toBeLessThan(1e-9);
  }),
);

test("an integrand that barely dies is followed to its end", () => {
  const model = hestonNandi({ lambda: 2, omega: 0, alpha1: 1e-5, gamma1: 300, beta1: 1e-4 }, 1e-4);
  for (const strike of [0.97, 1, 1.02, 1.03]) {
    expect(Math.abs(callAt(spectrumOf(model, 2), strike) - nestedCall(model, strike, 2, 4000))).toBeLessThan(1e-9);
  }
});

test("a maturity's prices do not depend on which others are asked for", () =>
  holds(20, affineModels, maturities, (model, steps) => {
    const [, among] = finish(spectraOf(model, [steps, steps + 5, 3 * steps + 9], Infinity));
    expect(among).toEqual(spectrumOf(model, steps + 5));
  }));

test("at a constant variance it is Black–Scholes", () =>
  holds(50, logBetween(1e-7, 1e-2), logBetween(1, 10_000), between(-6, 6), (variance, length, score) => {
    const steps = Math.round(length);
    const model = hestonNandi({ lambda: 3, omega: variance, alpha1: 0, gamma1: 50, beta1: 0 }, variance);
    const strike = Math.exp(Math.min(score * Math.sqrt(variance * steps), 5));
    const call = callAt(spectrumOf(model, steps), strike);
    expect(Math.abs(call - blackScholesCall(strike, variance * steps))).toBeLessThan(1e-10);
  }));

test("the slopes that a calibration follows are those of the price", () =>
  holds(20, affineModels, maturities, between(-2, 2), ({ nx, iv, ix, pv, gv, v }, steps, score) => {
    const point = { omega: nx - iv + ix, alpha1: iv, gamma1: gv, beta1: pv - iv * gv * gv, variance: v };
    const at = (values) => hestonNandi({ lambda: -0.5, ...values }, values.variance);
    const spectrum = spectrumOf(at(point), steps, true);
    const [strike] = strikesAt(spectrum, [score]);
    const slopes = new Float64Array(SLOPES.length);
    closedForm(spectrum, strike, slopes);
    const sizes = { omega: nx, alpha1: iv / 100, gamma1: 1 / Math.sqrt(v), beta1: 0.01, variance: v };
    SLOPES.forEach((name, k) => {
      const step = 1e-4 * sizes[name];
      const [up, down] = [step, -step].map((by) => spectrumOf(at({ ...point, [name]: point[name] + by }), steps));
      expect(Math.abs(callAt(up, strike) - callAt(down, strike) - 2 * step * slopes[k])).toBeLessThan(1e-11);
    });
  }));

test("an implied volatility gives back its price, and none is found for an impossible one", () => {
  holds(500, logBetween(1e-4, 8), between(-5, 5), (spread, score) => {
    const strike = Math.exp(score * Math.min(spread, 1));
    expect(impliedSpread(strike, timeValueAt(strike, spread)) / spread).toBeCloseTo(1, 8);
  });
  holds(20, logBetween(0.1, 10), fc.constantFrom(-0.1, 0, 1, 2, NaN), (strike, share) => {
    expect(impliedSpread(strike, share * Math.min(1, strike))).toBeUndefined();
  });
});
