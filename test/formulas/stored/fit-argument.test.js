import { distributions } from "../../../src/core/distributions";
import { models } from "../../../src/core/models";
import { column, dem, FCP } from "../../support/series";
import { call, cell, edited, expectNear, expectRefusal, parametersOf, typed } from "../support/call";
import { plainGarch } from "../support/plain";

const returns = dem.slice(0, 300);
const data = column(returns);
const likelihood = (fit, options) => call("GARCH.LOGLIK", data, fit, options);
const variances = (fit, options) => call("GARCH.CONDVAR", data, fit, options);
const { mu, ...ZERO_MEAN } = FCP;

let table;
beforeAll(async () => {
  table = await call("GARCH.FIT", data, "garch", "t", "init=0.3; burn=2; optimizer=bfgs; starts=1", "nu=4..9");
});

describe("a fit is read by its labels", () => {
  test.each([
    ["its first two columns", (rows) => rows.map((row) => row.slice(0, 2))],
    ["its rows in another order", (rows) => rows.toSorted(([a], [b]) => a.localeCompare(b))],
    ["capitals and spaces", (rows) => rows.map(([label, value]) => [` ${label.toUpperCase()} `, value])],
    ["numbers as text", (rows) => rows.map(([label, value]) => [label, +value ? `${value}`.replace(".", ",") : value])],
    ["a title and blank rows", (rows) => [["My model", null], [null, null], ...rows, ["", ""], [null, null]]],
    ["blanks as zeros", (rows) => [["My model", ""], ...rows, ["", ""]].map((row) => row.map((value) => value || 0))],
    ["rows that a later release appends", (rows) => [...rows, ["hannan-quinn", 12.5]]],
  ])("with %s", async (_, change) => expectNear(await likelihood(change(table)), cell(table, "log-likelihood")));

  test("an edited estimate takes effect", async () =>
    expectNear(await variances(edited(table, FCP)), plainGarch(returns, FCP, 0.3).variances.slice(0, -1)));

  test("edited rows prevail over the settings", async () => {
    const gjr = { ...FCP, gamma1: 0.1, ar1: 0.2, model: "gjr", distribution: "normal" };
    expect(await likelihood(edited(table, { ...gjr, nu: undefined }))).toEqual(
      await likelihood(typed(gjr), "init=0.3; burn=2"),
    );
  });
});

describe("two typed columns", () => {
  test("of omega, alpha1 and beta1 are GARCH(1,1) with a zero mean", async () =>
    expectNear(await variances(typed(ZERO_MEAN)), plainGarch(returns, ZERO_MEAN).variances.slice(0, -1)));

  test("may be spelt as other packages spell them", async () =>
    expect(await likelihood(typed({ Mu: mu, Omega: FCP.omega, "alpha[1]": FCP.alpha1, beta: FCP.beta1 }))).toEqual(
      await likelihood(typed(FCP)),
    ));

  test.each([
    ["garch(2,0)", "normal", "mean=zero"],
    ["garch(1,2)", "t", "mean=ar(2)"],
    ["aparch", "skewt", ""],
    ["ewma", "normal", "mean=constant"],
    ["scgarch", "normal", "optimizer=fsqp-al; starts=2"],
  ])("need not name %s with %s errors", async (model, distribution, options) => {
    const fit = await call("GARCH.FIT", data, model, distribution, options);
    expectNear(await likelihood(typed(parametersOf(fit))), cell(fit, "log-likelihood"));
  });

  test("that could be two models need a row or an option to say which", async () => {
    const asymmetric = { ...FCP, gamma1: -0.05 };
    await expectRefusal(likelihood(typed(asymmetric)), /could belong to gjr, egarch, tgarch or ngarch/);
    expect(await likelihood(typed(asymmetric), "model=egarch")).toEqual(
      await likelihood(typed({ ...asymmetric, model: "EGARCH" })),
    );
  });
});

test.each(
  models.flatMap(({ name, gaussianOnly }) =>
    (gaussianOnly ? ["normal"] : distributions.map((distribution) => distribution.name)).map((tails) => [name, tails]),
  ),
)("a table of %s with %s errors gives back its own likelihood", async (model, distribution) => {
  const fit = await call("GARCH.FIT", data, model, distribution, "optimizer=fsqp-al; starts=1; iterations=10");
  expectNear(await likelihood(fit), cell(fit, "log-likelihood"));
});

describe("the call's options", () => {
  test("override the settings", async () =>
    expect(await likelihood(table, "init=sample; burn=0")).toEqual(await likelihood(typed(parametersOf(table)))));

  test("may drop the mean or the tails", async () =>
    expect(await likelihood(edited(table, FCP), "mean=zero; distribution=normal")).toEqual(
      await likelihood(typed(ZERO_MEAN), "init=0.3; burn=2"),
    ));

  test("may repeat the settings", async () =>
    expect(await variances(table, cell(table, "settings"))).toEqual(await variances(table)));

  test.each([
    ["optimizer=spg", /optimizer does not apply to GARCH\.CONDVAR when it is given a fit/],
    ["lags=5", /lags does not apply to GARCH\.CONDVAR\./],
    ["model=egarch", /model is garch\(1,1\), so its estimates do not describe model=egarch/],
    ["distribution=ged", /distribution is t/],
    ["mean=ar(1)", /no row for ar1/],
  ])("may not say %s", (options, pattern) => expectRefusal(variances(table, options), pattern));
});

test.each([
  [{ omega: -1 }, /omega > 0/],
  [{ alpha1: -0.1 }, /alpha1 (≥|>=) 0/],
  [{ nu: 2 }, /nu/],
  [{ beta1: "" }, /beta1 must be a number, not blank/],
  [{ beta1: "#REF!" }, /#REF!/],
  [{ beta1: undefined }, /no row for beta1/],
  [{ mu: undefined }, /no row for mu/],
  [{ gama1: 0.1 }, /Did you mean gamma1\?/],
  [{ gamma1: 0.1 }, /holds gamma1, which garch\(1,1\)/],
  [{ model: "realgarch" }, /not a model/],
  [{ settings: "init=often" }, /fit's settings row/],
])("the edit %j is refused", (changes, pattern) => expectRefusal(variances(edited(table, changes)), pattern));

test.each([
  [[...typed(FCP), ["alpah2", 0.1]], /Did you mean alpha2\?/],
  [[["modle", "egarch"], ...typed(FCP)], /Did you mean model\?/],
  [[...typed(FCP), ["beta1", 0.5]], /beta1 is given twice/],
  [column(Object.values(FCP)), /holds no parameters/],
  [column([null, null]), /holds no parameters/],
  ["parameter", /write A1#/],
  ["input=prices", /Options go in the argument after it/],
])("the fit %j is refused", (fit, pattern) => expectRefusal(variances(fit), pattern));

test("a model that is not stationary is used, unless the call insists", async () => {
  const explosive = { ...FCP, alpha1: 0.3 };
  expectNear(await variances(typed(explosive)), plainGarch(returns, explosive).variances.slice(0, -1));
  await expectRefusal(variances(typed(explosive), "stationary=yes"), /persistence is 1\.106/);
});

test("returns read as prices because of the fit are refused with the remedy", () =>
  expectRefusal(variances(typed({ ...FCP, settings: "input=prices" })), /add input=returns/));
