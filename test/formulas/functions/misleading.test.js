// Results that would be computed correctly, and still mislead.
import { normalCdf } from "../../../src/core/numerics/special";
import { column, dax, daxPrices, dem, FCP, sp500 } from "../../support/series";
import { call, cell, edited, expectNear, expectRefusal, parametersOf, typed } from "../support/call";

const noteOf = (table) => (table[0].at(-1) === "note" ? table[1].at(-1) : "");
const scaled = (values, factor) => column(values.map((value) => factor * value));

describe("a fit in other units", () => {
  test.each([
    ["garch", 100, 1, /smaller.*percent is used on decimals/],
    ["garch", 1, 100, /larger.*decimals is used on percent/],
    ["igarch", 100, 1, /smaller/],
    ["egarch", 1, 100, /larger/],
  ])("is named: %s fitted at %d times the returns and used at %d", async (model, own, other, message) => {
    const fit = await call("GARCH.FIT", scaled(dax.slice(0, 500), own), model);
    const data = scaled(dax.slice(400, 900), other);
    await expectRefusal(call("GARCH.VOL", data, fit), message);
    const said = await call("GARCH.RISK", data, 0.99, 1, fit).then(noteOf, (error) => error.message);
    expect(said).toMatch(message);
  });

  test("is named when it was typed, and GARCH.LOGLIK only computes", async () => {
    expect(noteOf(await call("GARCH.FORECAST", scaled(dem, 0.01), 1, typed(FCP)))).toMatch(/100 times smaller/);
    expect((await call("GARCH.LOGLIK", scaled(dem, 0.01), typed(FCP)))[0][0]).toBeGreaterThan(0);
  });

  test("is not the calmest year used on the wildest month, nor the reverse", async () => {
    const crash = sp500.indexOf(Math.min(...sp500));
    const [calm, wild] = [sp500.slice(9700, 9950), sp500.slice(crash - 5, crash + 30)].map(column);
    expect(noteOf(await call("GARCH.RISK", wild, 0.99, 1, await call("GARCH.FIT", calm)))).not.toMatch(/units/);
    expect(noteOf(await call("GARCH.RISK", calm, 0.99, 1, await call("GARCH.FIT", wild)))).not.toMatch(/units/);
  });

  test("is not a table whose parameters were converted, nor EWMA, which has no units", async () => {
    const fit = await call("GARCH.FIT", column(dem));
    const { mu, omega } = parametersOf(fit);
    const converted = edited(fit, { mu: mu / 100, omega: omega / 1e4 });
    for (const table of [converted, await call("GARCH.FIT", column(dem), "ewma")]) {
      expect(await call("GARCH.VOL", scaled(dem, 0.01), table)).toHaveLength(dem.length);
    }
  });
});

test("a daily fit used on weekly data says so", async () => {
  const every = (days) => dax.slice(0, 300).map((value, t) => [43831 + days * t, value]);
  const fit = await call("GARCH.FIT", every(1));
  expect(noteOf(await call("GARCH.FORECAST", every(7), 1, fit))).toMatch(/365 returns a year.*give 52/);
  expect(noteOf(await call("GARCH.FORECAST", every(1), 1, fit))).toBe("");
});

describe("loss=simple", () => {
  const prices = column(daxPrices);
  const risk = async (horizon, options) =>
    (await call("GARCH.RISK", prices, 0.99, horizon, null, `input=prices; ${options}`))[1];

  test("has the lognormal's shortfall for one step", async () => {
    const [, mean, variance] = (await call("GARCH.FORECAST", prices, 1, null, "input=prices"))[1];
    const [sd, z] = [Math.sqrt(variance), -2.3263478740408408];
    const shortfall = 1 - (Math.exp(mean + variance / 2) * normalCdf(z - sd)) / 0.01;
    expectNear(await risk(1, "loss=simple"), [0.99, -Math.expm1(mean + sd * z), shortfall], 1e-9);
  });

  test.each([
    [1, "distribution=t"],
    [1, "method=historical"],
    [10, "paths=5000"],
  ])("over %d steps with %s is the mean of the simple losses", async (horizon, options) => {
    const [log, simple] = [await risk(horizon, options), await risk(horizon, `loss=simple; ${options}`)];
    expectNear(simple[1], -Math.expm1(-log[1]));
    expect(simple[2]).toBeLessThan(-Math.expm1(-log[2]));
    expectNear(simple[2], -Math.expm1(-log[2]), 0.01);
  });

  test("is in percent for returns in percent, and says so", async () => {
    const table = await call("GARCH.RISK", scaled(dax, 100), 0.99, 1, null, "loss=simple");
    expectNear(table[1][1], 100 * (await risk(1, "loss=simple"))[1], 1e-6);
    expect(noteOf(table)).toMatch(/percent/);
  });

  test("applies to a backtest's series", async () => {
    const last = async (loss) =>
      (await call("GARCH.BACKTEST", column(dax), 1190, 0.99, null, `output=series; loss=${loss}`)).at(-1)[0];
    expectNear(await last("simple"), -Math.expm1(-(await last("log"))));
  });
});

test("a ranking says when zeros decided it", async () => {
  const returns = dax.slice(0, 400);
  const stale = await call("GARCH.COMPARE", column(returns.map((value, t) => (t % 4 === 1 ? 0 : value))), "model=ewma");
  expect([stale[1][1], noteOf(stale)]).toEqual(["ged", expect.stringMatching(/zeros decided.*100 of the 400/)]);
  expect(noteOf(await call("GARCH.COMPARE", column(returns), "model=ewma"))).toBe("");
});

test("a forecast from a return that is far beyond the rest says so", async () => {
  expect(noteOf(await call("GARCH.FORECAST", column([...dax, -1]), 1))).toMatch(/row 1198 \(-1\)/);
});

describe("what was meant", () => {
  const data = column(dem.slice(0, 300));

  test("lambda is EWMA's decay: as a bound, as an option, and in a typed fit", async () => {
    const fit = await call("GARCH.FIT", data, "ewma", null, null, "lambda=0.94");
    expect(parametersOf(fit)).toEqual({ decay: 0.94 });
    const expected = await call("GARCH.VOL", data, typed({ decay: 0.94 }));
    expect(await call("GARCH.VOL", data, fit)).toEqual(expected);
    expect(await call("GARCH.VOL", data, null, "model=ewma; lambda=0.94")).toEqual(expected);
    expect(await call("GARCH.VOL", data, typed({ lambda: 0.94 }))).toEqual(expected);
    const ranking = await call("GARCH.COMPARE", data, "model=ewma; distribution=normal; lambda=0.94");
    expect(ranking[1][2]).toBe(cell(fit, "log-likelihood"));
  });

  test.each([
    [["garch", null, null, "omega=0"], /model ewma/],
    [[null, null, "lambda=0.94"], /model ewma/],
    [["ewma", null, null, "lambda=0.94; decay=0.9"], /another name for decay/],
    [["t"], /a distribution, not a model.*distribution=t/],
    [["GJR-GARCH-t"], /gjr as the model, and t as the distribution/],
    [["garch(1,1)-skewed t"], /garch as the model, and skewt as the distribution/],
    [[null, "egarch"], /a model, not a distribution/],
  ])("%j is refused with a pointer", (args, message) => expectRefusal(call("GARCH.FIT", data, ...args), message));

  test("so is a typed omega of 0", () =>
    expectRefusal(call("GARCH.VOL", data, typed({ omega: 0, alpha1: 0.06, beta1: 0.94 })), /omega > 0.*ewma/));
});
