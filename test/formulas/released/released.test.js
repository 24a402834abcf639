// What saved workbooks rely on. A later release may add to these lists and files, and may change nothing in them.
import { worksheetFunctions } from "../../../src/formulas/functions";
import { parseOptions } from "../../../src/formulas/options";
import { column, daxPrices, dem } from "../../support/series";
import { call, cell, columnOf, expectNear } from "../support/call";
import { regressors, data as headed } from "../regressors/sheet";
import FIRST from "./fits-1.0.json";
import SECOND from "./fits-1.1.json";

const DATA = { dem: column(dem), dax: column(daxPrices), "dax newest first": column(daxPrices.toReversed()), headed };

test.each([
  "GARCH.FIT(data, [model], [distribution], [options], [bounds], [regressors]",
  "SCGARCH.FIT(data, [optimizer], [starts], [options], [bounds]",
  "GARCH.CONDVAR(data, [fit], [options], [regressors]",
  "GARCH.VOL(data, [fit], [options], [regressors]",
  "GARCH.RESID(data, [fit], [options], [regressors]",
  "GARCH.LOGLIK(data, fit, [options], [regressors]",
  "GARCH.OPTIMA(data, [model], [distribution], [options], [bounds], [regressors]",
  "GARCH.OPTIMIZERS(data, [model], [distribution], [options], [bounds], [regressors]",
  "GARCH.COMPARE(data, [options], [regressors]",
  "GARCH.DIAGNOSE(data, [fit], [options], [regressors]",
  "GARCH.FORECAST(data, horizon, [fit], [options], [regressors]",
  "GARCH.RISK(data, [level], [horizon], [fit], [options], [regressors]",
  "GARCH.BACKTEST(data, window, [level], [fit], [options], [regressors]",
  "GARCH.SIMULATE(fit, length, [paths], [options], [regressors]",
  "GARCH.OPTION(data, spot, strike, steps, rate, [fit], [options], [regressors]",
  "GARCH.CALIBRATE(quotes, spot, rate, [options], [bounds]",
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
    model: "garch gjr egarch aparch igarch ewma scgarch garch(2,1) tgarch(2,1) cgarch figarch hngarch ngarch all",
    distribution: "normal t skewt ged",
    mean: "constant zero ar(10) ma(1) arma(2,1)",
    "in-mean": "no volatility variance log-variance",
    "mean.regressors": "A A,b",
    "variance.regressors": "A A,b",
    targeting: "no yes",
    truncation: "1 10000",
    window: "rolling expanding",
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

describe.each([...FIRST, ...SECOND].map((it) => [cell(it.table, "settings"), it]))(
  "a table pasted with %s",
  (settings, saved) => {
    const { table } = saved;
    const data = DATA[saved.data];
    const beside = settings.includes("regressors") ? regressors : null;

    test("gives its likelihood and its risk", async () => {
      expectNear(await call("GARCH.LOGLIK", data, table, null, beside), cell(table, "log-likelihood"), 1e-9);
      expectNear(
        (await call("GARCH.RISK", data, 0.99, 1, table, null, beside))[1].slice(0, 3),
        [0.99, saved.var, saved.es],
        1e-9,
      );
    });

    test("drives the other functions", async () => {
      const forecast = await call("GARCH.FORECAST", data, 2, table, null, beside);
      expect(forecast.slice(1).map((row) => row[2] > 0)).toEqual([true, true]);
      expect(await call("GARCH.VOL", data, table, null, beside)).toHaveLength(data.length);
      expect(cell(await call("GARCH.DIAGNOSE", data, table, null, beside), "ljung-box")).toBeGreaterThan(0);
      expect((await call("GARCH.SIMULATE", table, 3, 1, null, beside)).flat().filter(Number.isFinite)).toHaveLength(3);
    });

    test("is estimated again from its settings, with its rows in place and no worse a likelihood", async () => {
      const again = await call("GARCH.FIT", data, null, null, settings, null, beside);
      expect([again[0], columnOf(again).slice(0, table.length)]).toEqual([table[0], columnOf(table)]);
      expect(cell(again, "log-likelihood")).toBeGreaterThan(cell(table, "log-likelihood") - 1e-4);
    });
  },
);
