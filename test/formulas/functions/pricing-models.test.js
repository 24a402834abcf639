import { column, dax } from "../../support/series";
import { call, cell, expectNear } from "../support/call";

const data = column(dax);

const LONG_RUN = {
  hngarch: ({ omega, alpha1, gamma1, beta1 }) => (omega + alpha1) / (1 - beta1 - alpha1 * gamma1 ** 2),
  ngarch: ({ omega, alpha1, gamma1, beta1 }) => omega / (1 - beta1 - alpha1 * (1 + gamma1 ** 2)),
};

describe.each(Object.keys(LONG_RUN))("%s", (model) => {
  let fit;
  beforeAll(async () => (fit = await call("GARCH.FIT", data, model)));

  test("has one likelihood in every function that reports it", async () => {
    const expected = cell(fit, "log-likelihood");
    const [variances, residuals] = await Promise.all(["GARCH.CONDVAR", "GARCH.RESID"].map((it) => call(it, data, fit)));
    const sum = variances.reduce((total, [h], t) => total - (Math.log(2 * Math.PI * h) + residuals[t][0] ** 2) / 2, 0);
    const under = ([headings, row]) => row[headings.indexOf("log-likelihood")];
    const optima = await call("GARCH.OPTIMA", data, model, null, "starts=3");
    const ranking = await call("GARCH.COMPARE", data, `model=${model}; distribution=normal`);
    const [[given]] = await call("GARCH.LOGLIK", data, fit);
    expectNear([sum, given, under(optima), under(ranking)], Array(4).fill(expected), 1e-8);
  });

  test("tends to its long-run variance, in forecasts and on simulated paths", async () => {
    const level = LONG_RUN[model](Object.fromEntries(fit));
    expectNear(cell(fit, "long-run variance"), level, 1e-9);
    expectNear((await call("GARCH.FORECAST", data, 5000, fit)).at(-1)[2], level, 1e-6);
    const variances = (await call("GARCH.SIMULATE", fit, 20, 2000, "output=variance")).at(-1);
    expectNear(variances.reduce((sum, value) => sum + value) / variances.length, level, 0.05);
  });

  test("gives a VaR that a backtest repeats", async () => {
    const past = data.slice(0, -1);
    const [, [, valueAtRisk]] = await call("GARCH.RISK", past, 0.99, 1, null, `model=${model}`);
    const rows = await call("GARCH.BACKTEST", data, dax.length - 1, 0.99, fit, "output=series");
    expectNear(rows.at(-1)[0], valueAtRisk, 1e-4);
  });
});
