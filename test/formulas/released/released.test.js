// What saved workbooks rely on. A later release may add to these lists and files, and may change nothing in them.
import { worksheetFunctions } from "../../../src/formulas/functions";
import { parseOptions } from "../../../src/formulas/options";
import { column, daxPrices, dem } from "../../support/series";
import { call, cell, columnOf, expectNear } from "../support/call";
import FITS from "./fits-1.0.json";

const DATA = { dem: column(dem), dax: column(daxPrices), "dax newest first": column(daxPrices.toReversed()) };

test.each([
  "GARCH.FIT(data, [model], [distribution], [options], [bounds]",
  "SCGARCH.FIT(data, [optimizer], [starts], [options], [bounds]",
  "GARCH.CONDVAR(data, [fit], [options]",
  "GARCH.VOL(data, [fit], [options]",
  "GARCH.RESID(data, [fit], [options]",
  "GARCH.LOGLIK(data, fit, [options]",
  "GARCH.OPTIMA(data, [model], [distribution], [options], [bounds]",
  "GARCH.OPTIMIZERS(data, [model], [distribution], [options], [bounds]",
  "GARCH.COMPARE(data, [options]",
  "GARCH.DIAGNOSE(data, [fit], [options]",
  "GARCH.FORECAST(data, horizon, [fit], [options]",
  "GARCH.RISK(data, [level], [horizon], [fit], [options]",
  "GARCH.BACKTEST(data, window, [level], [fit], [options]",
  "GARCH.SIMULATE(fit, length, [paths], [options]",
  "GARCH.DCC(data, [model], [distribution], [options], [bounds]",
  "GARCH.COVARIANCE(data, [horizon], [fit], [options]",
  "GARCH.CORREL(data, [first], [second], [fit], [options]",
  "GARCH.PORTFOLIO(data, weights, [level], [horizon], [fit], [options]",
])("%s) keeps its arguments", (released) => {
  const { name, arguments: list } = worksheetFunctions.find(({ name }) => released.startsWith(`${name}(`));
  const signature = `${name}(${list.map((it) => (it.optional ? `[${it.name}]` : it.name)).join(", ")}`;
  expect(signature.slice(0, released.length)).toBe(released);
  expect(signature.slice(released.length)).toMatch(/^(, \[\w+\])*$/);
});

test.each(
  Object.entries({
    input: "returns prices",
    order: "oldest newest",
    missing: "skip refuse",
    model: "garch gjr egarch aparch igarch ewma scgarch garch(2,1)",
    distribution: "normal t skewt ged",
    mean: "constant zero ar(10)",
    init: "sample unconditional backcast 0.5",
    burn: "0",
    stationary: "yes no",
    kurtosis: "any finite",
    se: "robust hessian opg",
    optimizer:
      "auto fsqp-al fsqp-nl bhhh bfgs fletcher-reeves polak-ribiere projected-gradient spg nelder-mead annealing " +
      "threshold crs2 direct-l",
    sampler: "auto cufgs box moments",
    starts: "1 100000",
    iterations: "1",
    tolerance: "1e-9",
    "start.omega": "0.1",
    "bound.omega": "1 1..2 ..2 1..",
    seed: "0",
    periods: "365.25",
    lags: "1 250",
    component: "total long-run",
    method: "parametric historical",
    paths: "100",
    refit: "1",
    output: "summary series returns variance tests qq acf news",
  }),
)("the option %s still takes %s", (name, values) => {
  for (const value of values.split(" ")) expect(String(parseOptions(`${name}=${value}`)[name])).toBe(value);
});

describe.each(FITS.map((it) => [cell(it.table, "settings"), it]))("a table pasted with %s", (settings, saved) => {
  const { table } = saved;
  const data = DATA[saved.data];

  test("gives its likelihood and its risk", async () => {
    expectNear(await call("GARCH.LOGLIK", data, table), cell(table, "log-likelihood"), 1e-9);
    expectNear((await call("GARCH.RISK", data, 0.99, 1, table))[1], [0.99, saved.var, saved.es], 1e-9);
  });

  test("drives the other functions", async () => {
    const forecast = await call("GARCH.FORECAST", data, 2, table);
    expect(forecast.slice(1).map((row) => row[2] > 0)).toEqual([true, true]);
    expect(await call("GARCH.VOL", data, table)).toHaveLength(data.length);
    expect(cell(await call("GARCH.DIAGNOSE", data, table), "ljung-box")).toBeGreaterThan(0);
    expect((await call("GARCH.SIMULATE", table, 3)).flat().filter(Number.isFinite)).toHaveLength(3);
  });

  test("is estimated again from its settings, with its rows in place and no worse a likelihood", async () => {
    const again = await call("GARCH.FIT", data, null, null, settings);
    expect([again[0], columnOf(again).slice(0, table.length)]).toEqual([table[0], columnOf(table)]);
    expect(cell(again, "log-likelihood")).toBeGreaterThan(cell(table, "log-likelihood") - 1e-4);
  });
});
