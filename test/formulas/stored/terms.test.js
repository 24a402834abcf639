// ARMA and in-mean terms, targeting and the later models, as options and as rows of a fit.
import { models } from "../../../src/core/models";
import { parseOptions } from "../../../src/formulas/options";
import { column, dem, FCP } from "../../support/series";
import { call, callWithoutWork, cell, columnOf, expectNear, expectRefusal, parametersOf, typed } from "../support/call";

const data = column(dem.slice(0, 400));
const likelihood = (rows, options) => call("GARCH.LOGLIK", data, typed(rows), options);

test.each([
  ["mean=MA(2)", { mean: "ma(2)" }],
  ["mean=ARMA(1; 2)", { mean: "arma(1,2)" }],
  ["mean=arma(2,0)", { mean: "ar(2)" }],
  ["mean=arma(0,1)", { mean: "ma(1)" }],
  ["mean=arma(0,0)", { mean: "constant" }],
  ["In Mean=Log Variance", { "in-mean": "log-variance" }],
  ["targeting=TRUE", { targeting: "yes" }],
  ["Mean.Regressors= Past  Week , VIX", { "mean.regressors": "Past Week,VIX" }],
])("%s is stored in one spelling", (text, options) => expect(parseOptions(text)).toEqual(options));

test.each([
  ["tarch", null, /gjr.*variance.*tgarch.*volatility/],
  [null, "model=TARCH(1,1)", /gjr.*tgarch/],
  [null, "model=all", /GARCH.COMPARE only/],
  ["cgarch(2,1)", null, /takes no orders/],
  [null, "mean=arma(1)", /two orders/],
  [null, "mean=ma(11)", /from 0 to 10/],
  [null, "mean.regressors=A,,B", /headings with commas between/],
  [null, "mean=zero; in-mean=log-variance", /needs a constant/],
  ["scgarch", "in-mean=variance", /mean of its own/],
  ["egarch", "targeting=yes", /EGARCH takes no targeting/],
  [null, "truncation=500", /GARCH takes no truncation/],
  [null, "window=expanding", /window does not apply/],
])("%s with %s is refused", (model, options, pattern) =>
  expectRefusal(callWithoutWork("GARCH.FIT", data, model, null, options), pattern),
);

describe("typed rows", () => {
  test.each([
    [{ omega: 0.01, alpha1: 0.1, beta1: 0.7, rho: 0.99, phi: 0.04 }, "model=cgarch"],
    [{ omega: 0.01, phi: 0.2, d: 0.4, beta1: 0.5 }, "model=figarch"],
    [{ ...FCP, AR: 0.3, MA: -0.2 }, "mean=arma(1,1)"],
  ])("%j mean %s", async (rows, settings) =>
    expect(await likelihood(rows)).toEqual(await likelihood({ ...rows, settings })),
  );

  test("with archm need its form, which options may drop but not change", async () => {
    const rows = { ...FCP, archm: 0.1 };
    const stored = { ...rows, settings: "in-mean=variance" };
    await expectRefusal(likelihood(rows), /archm, but does not say what it multiplies/);
    expect(await likelihood(rows, "in-mean=variance")).toEqual(await likelihood(stored));
    expect(await likelihood(stored)).not.toEqual(await likelihood(FCP));
    expect(await likelihood(stored, "in-mean=no")).toEqual(await likelihood(FCP));
    await expectRefusal(likelihood(stored, "in-mean=volatility"), /in-mean is variance/);
    await expectRefusal(likelihood(FCP, "in-mean=variance"), /no row for archm/);
  });

  test("stand as they are under targeting", async () =>
    expect(await likelihood({ ...FCP, settings: "targeting=yes" })).toEqual(await likelihood(FCP)));
});

test("a targeted fit's long-run variance is its mean squared shock, and its omega has no error", async () => {
  const table = await call("GARCH.FIT", data, "gjr", null, "targeting=yes");
  const { mu } = parametersOf(table);
  expectNear(cell(table, "long-run variance"), data.reduce((sum, [value]) => sum + (value - mu) ** 2, 0) / 400, 1e-9);
  expect(cell(table, "omega", 2)).toBe("");
  expectNear(cell(table, "aic"), 10 - 2 * cell(table, "log-likelihood"));
});

test("CGARCH has a long-run component", async () => {
  const p = { omega: 0.01, alpha1: 0.1, beta1: 0.7, rho: 0.99, phi: 0.04 };
  const path = async (options) => (await call("GARCH.CONDVAR", data, typed(p), options)).flat();
  const [h, q] = [await path(), await path("component=long-run")];
  expectNear(q[201], p.omega + p.rho * q[200] + p.phi * (dem[200] ** 2 - h[200]));
});

test("under model=all, GARCH.COMPARE fits every model, and truncates the one that can be", async () => {
  const options = "distribution=normal; starts=1; truncation=50";
  const table = (await call("GARCH.COMPARE", data, `model=all; ${options}`)).slice(1);
  const fitted = table.filter((row) => row[2] !== "");
  expect(
    columnOf(fitted)
      .map((name) => name.split("(")[0])
      .sort(),
  ).toEqual(models.map(({ name }) => name).sort());
  expect(cell(table, "figarch", 2)).toBe(
    cell(await call("GARCH.FIT", data, "figarch", null, options), "log-likelihood"),
  );
});
