import { backtest, conditionalVariances, fit, forecast, risk, simulate } from "../../../src/core";
import { BOTH, data, rangeOf, regressors, returns, X } from "../../formulas/regressors/sheet";
import { call, cell, columnOf, expectThrown, parametersOf } from "../../formulas/support/call";

const numbersIn = (table, index = 0) => columnOf(table, index).filter((value) => typeof value === "number");

const terms = { ma: 1, inMean: "volatility", meanRegressors: ["Event"], varianceRegressors: ["Last Size", "Event"] };
const model = JSON.parse(JSON.stringify(fit(returns, { ...terms, regressors: X })));
const ahead = { "Last Size": [...X["Last Size"], 1, null], Event: Uint8Array.from([...X.Event, 0, 0]) };

describe("with named arrays, a saved fit gives the formulas'", () => {
  let table;
  beforeAll(async () => {
    table = await call("GARCH.FIT", data, null, null, `mean=ma(1); in-mean=volatility; ${BOTH}`, null, regressors);
  });

  test("estimates and variances", async () => {
    expect(model.parameters).toEqual(parametersOf(table));
    expect([...conditionalVariances(returns, model, { regressors: ahead })]).toEqual(
      numbersIn(await call("GARCH.CONDVAR", data, table, null, regressors)),
    );
  });

  test("forecasts and risk, with their notes", async () => {
    const expected = await call("GARCH.FORECAST", data, 3, table, null, rangeOf(ahead));
    const { variances, note } = forecast(returns, model, 3, { regressors: ahead });
    expect([[...variances], note]).toEqual([numbersIn(expected, 2), expected[1][5]]);
    const [, row] = await call("GARCH.RISK", data, 0.9, 2, table, "paths=200", rangeOf(ahead));
    const found = risk(returns, model, { level: 0.9, horizon: 2, paths: 200, regressors: ahead });
    expect(Object.values(found)).toEqual(row.slice(1));
  });

  test("expanding backtest and paths", async () => {
    const { valueAtRisk } = backtest(returns, model, 360, { refit: 20, window: "expanding", regressors: X });
    const options = "refit=20; window=expanding; output=series";
    expect([...valueAtRisk]).toEqual(
      numbersIn(await call("GARCH.BACKTEST", data, 360, null, table, options, regressors)),
    );
    expect([...simulate(model, 9, { regressors: X })[0]]).toEqual(
      numbersIn(await call("GARCH.SIMULATE", table, 9, 1, null, regressors)),
    );
  });

  test("default, of all in the variance", async () => {
    const { logLikelihood, warnings, estimation } = fit(returns, { regressors: ahead, ma: 0, targeting: false });
    expect(logLikelihood).toBe(
      cell(await call("GARCH.FIT", data, null, null, null, null, regressors), "log-likelihood"),
    );
    expect(warnings[0]).toMatch(/Last Size, Event ran on past the last return/);
    expect(estimation).not.toHaveProperty("regressors");
  });
});

test.each([
  [() => fit(returns, { regressors: X.Event }), /object of arrays by name/],
  [() => fit(returns, { regressors: { Event: X.Event.slice(1) } }), /Event has no number for return 400/],
  [() => fit(returns, { regressors: { Event: X.Event.with(9, null) } }), /Event has no number for return 10/],
  [() => fit(returns, { regressors: X, meanRegressors: "Event" }), /arrays of names/],
  [() => fit(returns, { regressors: X, meanRegressors: ["VIX"] }), /needs the regressor VIX/],
  [() => fit(returns, { targeting: "no" }), /true or false/],
  [() => risk(returns, model), /needs the regressor Event/],
  [() => risk(returns, fit(returns), { regressors: X }), /the model has none/],
  [() => risk(returns, model, { regressors: { ...X, "Last Size": [...X["Last Size"], 1e6] } }), /row 401/],
  [() => simulate(model, 401, { regressors: X }), /no number for return 401/],
  [() => backtest(returns, model, 390, { regressors: X, window: "growing" }), /window must be/],
])("refusal %#", (run, pattern) => expectThrown(run, pattern));
