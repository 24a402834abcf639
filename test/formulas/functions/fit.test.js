import { optimizers } from "../../../src/core/optimizers";
import { column, dax, daxPrices, dem, FCP, garchSample } from "../../support/series";
import { call, callWithoutWork, cell, columnOf, expectNear, expectRefusal, parametersOf } from "../support/call";
import { mean } from "../support/plain";

const data = column(dem);
const short = column(dem.slice(0, 300));

describe("published figures", () => {
  test.each([
    ["hessian", [0.00846212, 0.00285271, 0.0265228, 0.0335527]],
    ["opg", [0.00843359, 0.00132298, 0.0139737, 0.0165604]],
    ["robust", [0.00918935, 0.00649319, 0.0535317, 0.0724614]],
  ])("Fiorentini, Calzolari and Panattoni's estimates and %s standard errors", async (kind, errors) => {
    const table = await call("GARCH.FIT", data, null, null, `se=${kind}`);
    expectNear(columnOf(table.slice(1, 5), 1), Object.values(FCP), 1e-5);
    expectNear(columnOf(table.slice(1, 5), 2), errors, 1e-5);
    expectNear(cell(table, "log-likelihood"), -1106.607881, 1e-9);
  });

  test.each([
    ["any", 3221.951004715, 0.096176, 0.896612],
    ["finite", 3221.91017, 0.094331, 0.896731],
  ])("AVt's DAX likelihood with kurtosis=%s", async (kurtosis, logLikelihood, alpha1, beta1) => {
    const centre = mean(dax);
    const options = `mean=zero; init=unconditional; burn=1; kurtosis=${kurtosis}`;
    const table = await call("GARCH.FIT", column(dax.map((value) => value - centre)), null, null, options);
    expectNear(cell(table, "log-likelihood") - Math.log(2 * Math.PI) / 2, logLikelihood, 1e-8);
    expectNear([cell(table, "alpha1"), cell(table, "beta1")], [alpha1, beta1], 1e-4);
    expect(cell(table, "active constraints") !== "").toBe(kurtosis === "finite");
  });
});

describe("the fit table", () => {
  test("z and p-values are those that gretl prints", async () => {
    const table = await call("GARCH.FIT", data, null, null, "se=hessian");
    expectNear(columnOf(table.slice(1, 5), 3), [-0.7315, 3.772, 5.774, 24.02], 2e-4);
    expectNear(
      [cell(table, "mu", 4), cell(table, "alpha1", 4), cell(table, "beta1", 4)],
      [0.4644, 7.76e-9, 1.67e-127],
      4e-3,
    );
  });

  test("a fixed parameter has no standard error, and what does not exist is blank", async () => {
    const table = await call("GARCH.FIT", data, "ewma", null, null, "decay=0.94");
    expect(table[1]).toEqual(["decay", 0.94, "", "", ""]);
    expect([cell(table, "long-run variance"), cell(table, "half-life")]).toEqual(["", ""]);
  });

  test("warnings come from the reading and from the estimation", async () => {
    const table = await call("GARCH.FIT", column(dem.slice(0, 100).with(50, "#N/A")));
    expect(cell(table, "warnings")).toMatch(/skipped.*\b99\b/);
  });
});

describe("settings reproduce the fit", () => {
  const prices = column(daxPrices.slice(0, 300).reverse());
  test.each([
    ["GARCH.FIT", short],
    ["GARCH.FIT", short, "GJR(2,1)", "Student-t", "mean=ar(1); se=opg; init=0,2; burn=3", "nu=4..9; alpha2=0.01"],
    ["GARCH.FIT", prices, "ewma", null, "input=prices; order=newest", [["decay", 0.94, 0.94]]],
    ["GARCH.FIT", short, null, null, "optimizer=annealing; seed=9; starts=2; iterations=20; start.omega=1e-2"],
    ["SCGARCH.FIT", short, "fsqp-nl", 3, "tolerance=1e-4; sampler=cufgs", "lambda=-1..1"],
  ])("case %#", async (name, series, ...rest) => {
    const table = await call(name, series, ...rest);
    const settings = cell(table, "settings");
    expect(await call("GARCH.FIT", series, null, null, settings)).toEqual(table);
    expect(await call(name, series, rest[0], rest[1], settings, rest[3])).toEqual(table);
    expect(await call("GARCH.CONDVAR", series, null, settings)).toEqual(await call("GARCH.CONDVAR", series, table));
  });
});

describe("arguments", () => {
  test.each([null, "", " ", 0, [[null]], [[0]]])("%j leaves out an argument that takes text", async (blank) =>
    expect(await call("GARCH.FIT", short, blank, blank, blank, blank)).toEqual(await call("GARCH.FIT", short)),
  );

  test("a range of one cell means its value", async () =>
    expect(await call("scgarch.fit", short, [["fsqp-al"]], [["2"]])).toEqual(
      await call("GARCH.FIT", short, "scgarch", "normal", "optimizer=fsqp-al; starts=2"),
    ));

  test.each([
    [["GARCH.FTI", data], /Did you mean GARCH\.FIT\?/],
    [["GARCH.FIT"], /needs its data argument/],
    [["GARCH.FIT", data, null, null, null, null, null, 1], /at most 6 arguments/],
    [["GARCH.FIT", data, "grach"], /Did you mean garch\?/],
    [["GARCH.FIT", data, "input=prices"], /in the options argument/],
    [["GARCH.FIT", data, [["garch"], ["gjr"]]], /model must be one cell/],
    [["GARCH.FIT", data, "gjr", null, "model=egarch"], /model is given twice/],
    [["GARCH.FIT", data, null, null, "loss=simple"], /loss does not apply/],
    [["GARCH.FIT", data, null, null, "start.nu=5"], /"nu" is not a parameter/],
    [["SCGARCH.FIT", data, null, null, "model=garch"], /model is given twice/],
    [["SCGARCH.FIT", data, null, null, "distribution=t"], /normal|Gaussian/],
    [["SCGARCH.FIT", data, null, 40, "starts=4"], /starts is given twice/],
    [["SCGARCH.FIT", data, null, 100_001], /from 1 to 100,000/],
    [["SCGARCH.FIT", data, null, 0], /blank cell can arrive as 0/],
    [["GARCH.OPTIMIZERS", data, null, null, "optimizer=bfgs"], /runs them all/],
  ])("refusal %# comes before any work", (args, pattern) => expectRefusal(callWithoutWork(...args), pattern));
});

test("GARCH.OPTIMA lists distinct optima, best first, each with its true likelihood", async () => {
  const sample = column(garchSample(3, 50));
  const options = "optimizer=fsqp-al; starts=30";
  const [heading, ...rows] = await call("GARCH.OPTIMA", sample, null, null, options);
  const fit = await call("GARCH.FIT", sample, null, null, options);
  expect(heading).toEqual(["log-likelihood", "starts", "mu", "omega", "alpha1", "beta1"]);
  expect(rows[0]).toEqual([
    cell(fit, "log-likelihood"),
    cell(fit, "starts at best"),
    ...Object.values(parametersOf(fit)),
  ]);
  expect(rows.length).toBeGreaterThan(1);
  for (const [index, row] of rows.entries()) {
    expect(row[0]).toBeLessThan(rows[index - 1]?.[0] ?? Infinity);
    const parameters = heading.map((name, i) => [name, row[i]]).slice(2);
    expectNear(await call("GARCH.LOGLIK", sample, parameters), row[0], 1e-9);
  }
});

test("GARCH.OPTIMIZERS has a row for each optimiser, as GARCH.FIT would give it", async () => {
  const options = "starts=2; iterations=15";
  const [heading, ...rows] = await call("GARCH.OPTIMIZERS", short, null, null, options, "mu=0");
  expect(heading).toEqual(["optimizer", "log-likelihood", "evaluations", "status", "mu", "omega", "alpha1", "beta1"]);
  expect(columnOf(rows)).toEqual(optimizers.map(({ name }) => name));
  for (const [optimizer, logLikelihood, evaluations, status, ...parameters] of rows) {
    const fit = await call("GARCH.FIT", short, null, null, `${options}; optimizer=${optimizer}`, "mu=0");
    expect([logLikelihood, status]).toEqual([cell(fit, "log-likelihood"), cell(fit, "status")]);
    expect(parameters).toEqual(Object.values(parametersOf(fit)));
    expect(evaluations).toBeGreaterThan(0);
  }
});
