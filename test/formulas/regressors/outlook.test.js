import { column, dem } from "../../support/series";
import { call, cell, columnOf, expectNear, expectRefusal, typed } from "../support/call";
import { BOTH, byHand, data, fit, headed, P, rangeOf, regressors, returns, X } from "./sheet";

const MEANS = Object.values(X).map((values) => values.reduce((sum, value) => sum + value) / values.length);
const Z_99 = 2.3263478740408408;

const forecast = (ahead, steps) => call("GARCH.FORECAST", data, steps, fit, null, [...regressors, ...ahead]);

function expectForecast(table, ahead) {
  const { means, variances } = byHand(ahead);
  expectNear(columnOf(table.slice(1), 1), means.slice(400));
  expectNear(columnOf(table.slice(1), 2), variances.slice(400));
}

describe("a forecast", () => {
  const ahead = [
    [2, 1],
    [0.5, 0],
  ];

  test("takes the rows past the data for its steps, and no more of them", async () => {
    const table = await forecast([...ahead, [0, 1e6]], 2);
    expectForecast(table, ahead);
    expect(table[0]).not.toContain("note");
  });

  test("finds them above data that run newest first", async () => {
    const range = headed(["", "", ...returns.toReversed()]);
    const beside = [regressors[0], ...[...regressors.slice(1), ...ahead].toReversed()];
    expectForecast(await call("GARCH.FORECAST", range, 2, fit, "order=newest", beside), ahead);
  });

  test("takes a column's mean where it has no value, and says so", async () => {
    const table = await forecast([["", 1], ahead[1]], 3);
    expectForecast(table, [[MEANS[0], 1], ahead[1], MEANS]);
    expect(table[1].at(-1)).toMatch(/stands in for Event at step 3, and for Last Size at 2 steps\./);
  });

  test("does not take another ticker's rows for its steps", async () => {
    const rowsOf = (ticker) => returns.map((value, t) => [40_000 + t, ticker, value, ...regressors[t + 1]]);
    const panel = [["Date", "Ticker", "Return", ...regressors[0]], ...rowsOf("AAA"), ...rowsOf("BBB")];
    expectForecast(await call("GARCH.FORECAST", panel, 1, fit, "column=AAA Return", panel), [MEANS]);
  });

  test("lets omega dip below 0, with a note, until the variance could follow", async () => {
    const table = await forecast([ahead[0], [0, 3]], 2);
    expectForecast(table, [ahead[0], [0, 3]]);
    expect(table[1].at(-1)).toMatch(/At step 2 the regressors take omega below 0/);
    await expectRefusal(forecast([ahead[0], [0, 300]], 2), /regressors in row 403/);
  });

  test("of TGARCH is refused where the volatility is negative, though its square is not", () => {
    const threshold = typed({ ...P, gamma1: 0, model: "tgarch" });
    return expectRefusal(call("GARCH.FORECAST", data, 1, threshold, null, [...regressors, [0, 300]]), /row 402/);
  });

  test("and a VaR rest on the same row", async () => {
    const { means, variances } = byHand(ahead);
    const [, [, loss]] = await call("GARCH.RISK", data, 0.99, 1, fit, null, [...regressors, ahead[0]]);
    expectNear(loss, Z_99 * Math.sqrt(variances[400]) - means[400]);
    expect((await call("GARCH.RISK", data, 0.99, 1, fit, null, regressors))[1].at(-1)).toMatch(/at step 1/);
  });
});

describe("a simulation", () => {
  test("follows the regressors row by row", async () => {
    const simulate = (output) => call("GARCH.SIMULATE", fit, 400, 1, `init=0.2; output=${output}`, regressors);
    const filtered = await call("GARCH.CONDVAR", [["r"], ...(await simulate("returns"))], fit, "init=0.2", regressors);
    expectNear(filtered.slice(1), await simulate("variance"));
  });

  test("starts at the long-run variance of the mean omega", async () => {
    const omega = P.omega + P["variance.Last Size"] * MEANS[0] + P["variance.Event"] * MEANS[1];
    const [[first]] = await call("GARCH.SIMULATE", fit, 400, 1, "output=variance", regressors);
    expectNear(first, omega / (1 - P.alpha1 - P.beta1));
  });

  test.each([
    [401, regressors, /Event ends before row 402.*401 steps/],
    [9, regressors.with(5, ["", 0]), /Last Size is blank in row 6/],
    [9, regressors.with(1, ["about 0.3", 0]), /Last Size holds "about 0.3" in row 2/],
    [9, regressors.with(5, [0, 50]), /regressors in row 6, omega/],
    [9, null, /needs Event and Last Size/],
  ])("of %i steps is refused in case %#", (length, range, pattern) =>
    expectRefusal(call("GARCH.SIMULATE", fit, length, 1, null, range), pattern),
  );
});

describe("a backtest", () => {
  const backtest = (options, range = regressors, given = null) =>
    call("GARCH.BACKTEST", data, 300, 0.99, given, `refit=50; ${options}`, range);

  test.each([
    ["rolling", 50],
    ["expanding", 0],
  ])("on %s windows gives the VaR of each window's fit, with the forecast's own row", async (kind, from) => {
    const options = "mean.regressors=Last Size,Event";
    const rows = (range, end) => [range[0], ...range.slice(from + 1, end + 1)];
    const series = await backtest(`${options}; window=${kind}; output=series`);
    const table = await call("GARCH.FIT", rows(data, 350), null, null, options, null, rows(regressors, 350));
    for (const end of [350, 353]) {
      const [, [, loss]] = await call("GARCH.RISK", rows(data, end), 0.99, 1, table, null, rows(regressors, end + 1));
      expectNear(series[end + 1], loss, 1e-4);
    }
  });

  test("expands from the first return in its later blocks too", async () => {
    const series = await call("GARCH.BACKTEST", column(returns), 340, 0.99, null, "window=expanding; output=series");
    expectNear(series[399], (await call("GARCH.RISK", column(returns.slice(0, 399))))[1][1], 1e-5);
  });

  test("takes a fit's regressors", async () =>
    expect(await backtest("output=series", regressors, fit)).toEqual(await backtest(`${BOTH}; output=series`)));

  test("leaves a column out, with its bounds, until it differs from a constant and from the others", async () => {
    const columns = rangeOf({
      Event: X.Event,
      Crisis: returns.map((_, t) => Number(t >= 320)),
      Twin: X.Event.map((value, t) => (t < 320 ? value : 0)),
    });
    const options = "mean.regressors=Event,Crisis,Twin; bound.mean.Crisis=-1..1";
    expect(cell(await backtest(options, columns), "warnings")).toMatch(/constant or collinear: Crisis, Twin/);
    const [all, few] = await Promise.all(
      [options, "mean.regressors=Event"].map((it) => backtest(`${it}; output=series`, columns)),
    );
    expect(all.slice(0, 351)).toEqual(few.slice(0, 351));
    expect(all[351]).not.toEqual(few[351]);
  });

  test.each(["parametric", "historical"])("counts a negative omega as 0, by the %s method", async (method) => {
    const options = `method=${method}; bound.variance.Event=-0.001`;
    const withEvent = (size) => rangeOf({ Event: X.Event.with(370, size) });
    const run = (size, output) => backtest(`${options}; output=${output}`, withEvent(size));
    expect(cell(await run(1e4, "summary"), "warnings")).toMatch(
      /counted as 0, in 1 of the forecasts, first at row 372/,
    );
    expect(await run(1e4, "series")).toEqual(await run(1e5, "series"));
  });

  test("estimates again where the variance overflows", async () => {
    const spiked = column(dem.slice(0, 313).with(310, 5000));
    const run = (refit) =>
      call(
        "GARCH.BACKTEST",
        spiked,
        300,
        0.99,
        null,
        `model=egarch; starts=1; iterations=20; refit=${refit}; output=series`,
      );
    expect((await run(100)).slice(300).filter(([loss]) => !Number.isFinite(loss))).toEqual([]);
  });
});

test("GARCH.COMPARE gives the regressors to the models that take them", async () => {
  const table = await call("GARCH.COMPARE", data, "distribution=normal; starts=1", regressors);
  const own = await call("GARCH.FIT", data, "gjr", null, "starts=1", null, regressors);
  expect(cell(table, "gjr(1,1)", 2)).toBe(cell(own, "log-likelihood"));
  expect(cell(table, "ewma", 5)).toMatch(/not fitted: EWMA takes no variance regressors/);
});
