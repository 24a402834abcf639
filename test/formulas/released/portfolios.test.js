// portfolios-1.1.json holds what release 1.1 stored of a portfolio: tables in workbooks, and the library's fit as JSON.
// It is never edited.
import { portfolioRisk } from "../../../src/core";
import { dow } from "../../support/panels";
import { logReturns } from "../../support/series";
import { call, cell, columnOf, expectNear } from "../support/call";
import { library, tables } from "./portfolios-1.1.json";

const data = [["Date", "GE", "BRK.B", "Acme, Inc."], ...dow.slice(1500, 2000).map((row) => row.slice(0, 4))];

describe.each(tables.map((it) => [cell(it.table, "settings"), it]))("a table pasted with %s", (settings, saved) => {
  const { table } = saved;

  test("gives its risk, its covariances and its history", async () => {
    expectNear((await call("GARCH.PORTFOLIO", data, [[5, 7, -2]], 0.99, 1, table))[1].slice(1), saved.risk, 1e-9);
    expectNear((await call("GARCH.COVARIANCE", data, 10, table))[1].slice(1), saved.covariances, 1e-9);
    expectNear((await call("GARCH.CORREL", data, 2, 3, table)).at(-1)[0], saved.correlation, 1e-9);
  });

  test("is estimated again from its settings, with its rows in place", async () => {
    const again = await call("GARCH.DCC", data, null, null, settings);
    expect([again[0], columnOf(again).slice(0, table.length)]).toEqual([table[0], columnOf(table)]);
    expect(cell(again, "log-likelihood")).toBeCloseTo(cell(table, "log-likelihood"), 2);
  });
});

test("the library's fit gives its risk", () => {
  const [[, ...names], ...rows] = data;
  const returns = Object.fromEntries(names.map((name, i) => [name, logReturns(rows.map((row) => row[i + 1]))]));
  expectNear(portfolioRisk(returns, library.fit, { GE: 5, "BRK.B": -2 }).valueAtRisk, library.valueAtRisk, 1e-9);
});
