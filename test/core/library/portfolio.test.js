import {
  conditionalCorrelations,
  fit,
  fitPortfolio,
  forecastCovariances,
  portfolioRisk,
  Refusal,
} from "../../../src/core";
import { call, cell, expectNear, parametersOf } from "../../formulas/support/call";
import { dccSample } from "../../support/panels";

const names = ["GE", "BRK.B", "KO"];
const rows = dccSample(4, 3, 400, { nu: 6 });
const data = [names, ...rows];
const returns = Object.fromEntries(names.map((name, i) => [name, rows.map((row) => row[i])]));

let model, table;
beforeAll(async () => {
  const bounds = { nu: { upper: 30 }, mu: { lower: 0, upper: 0 }, "BRK.B.beta1": { lower: 0.7, upper: 0.7 } };
  model = JSON.parse(JSON.stringify(fitPortfolio(returns, { model: "gjr", distribution: "t", bounds })));
  table = await call("GARCH.DCC", data, "gjr", "t", null, "nu=..30; mu=0; BRK.B.beta1=0.7");
});

test("a fit has GARCH.DCC's numbers, and its margins are ordinary fits", () => {
  expect(parametersOf(table)).toMatchObject({
    ...model.parameters,
    "BRK.B.omega": model.margins["BRK.B"].parameters.omega,
    "rho(GE, KO)": model.longRunCorrelations.KO.GE,
  });
  expect([model.logLikelihood, model.bic, model.standardErrors.a]).toEqual([
    cell(table, "log-likelihood"),
    cell(table, "bic"),
    cell(table, "a", 2),
  ]);
  expect(model.margins.KO).toEqual(
    JSON.parse(JSON.stringify(fit(returns.KO, { model: "gjr", bounds: { mu: { lower: 0, upper: 0 } } }))),
  );
});

test("a saved fit gives the formulas' covariances, histories and risk, with the assets in any order", async () => {
  const turned = Object.fromEntries(Object.entries(returns).reverse());
  const { covariances, correlations } = forecastCovariances(turned, model, 5);
  expectNear(covariances.GE.KO, (await call("GARCH.COVARIANCE", data, 5, table))[1][3], 1e-12);
  expectNear(correlations.KO.GE, (await call("GARCH.COVARIANCE", data, 5, table, "output=correlation"))[1][3], 1e-12);
  const betas = await call("GARCH.CORREL", data, "KO", "GE", table, "output=beta");
  expect([...conditionalCorrelations(turned, model, "KO", "GE", { output: "beta" })]).toEqual(betas.slice(1).flat());

  const { contributions, ...whole } = portfolioRisk(
    turned,
    model,
    { GE: 2, KO: -1 },
    { level: 0.95, horizon: 3, paths: 999 },
  );
  const [, ...expected] = await call("GARCH.PORTFOLIO", data, [[2, 0, -1]], 0.95, 3, table, "paths=999; periods=3");
  const measures = [whole, ...names.map((name) => contributions[name])];
  expect(measures.map((it) => [it.standardDeviation, it.valueAtRisk, it.expectedShortfall])).toEqual(
    expected.map((row) => row.slice(2)),
  );
});

const { GE, KO } = returns;
const risk = (changes, weights = { GE: 1 }, given = returns) => portfolioRisk(given, { ...model, ...changes }, weights);

test.each([
  ["a list of columns", () => fitPortfolio([GE, KO]), /an object with an array/],
  ["ragged returns", () => fitPortfolio({ GE, KO: KO.slice(1) }), /KO and GE have different numbers/],
  ["a gap", () => fitPortfolio({ GE, KO: KO.with(3, null) }), /^KO: Return 4/],
  ["a constant", () => fitPortfolio({ GE, cash: GE.map(() => 0), KO }), /cash.*constant/],
  ["a copy", () => fitPortfolio({ GE, KO, again: GE }), /again repeat those of GE/],
  ["too many cells", () => fitPortfolio({ GE: { length: 3e6 }, KO: { length: 3e6 } }), /limit is 5,000,000/],
  ["skewed errors", () => fitPortfolio(returns, { distribution: "skewt" }), /normal, t/],
  ["a bound on no asset", () => fitPortfolio(returns, { bounds: { "IBM.mu": { upper: 1 } } }), /"IBM"/],
  ["nu under normal errors", () => fitPortfolio(returns, { start: { nu: 5 } }), /t errors/],
  ["one series' fit", () => portfolioRisk(returns, model.margins.GE, { GE: 1 }), /fitPortfolio/],
  ["an explosive edit", () => risk({ parameters: { a: 0.2, b: 0.9 } }), /a \+ b ≤ 1/],
  ["missing correlations", () => risk({ longRunCorrelations: {} }), /complete/],
  ["an asset that the fit lacks", () => risk({}, { GE: 1 }, { ...returns, IBM: GE }), /no margin for IBM/],
  ["other units", () => risk({}, { GE: 1 }, { ...returns, GE: GE.map((it) => it / 100) }), /^GE: .*units/],
  ["weights with no names", () => risk({}, [1, 1, 1]), /by name/],
  ["a weight of no asset", () => risk({}, { ge: 1 }), /"ge"/],
  ["no weight", () => risk({}, { GE: 0 }), /Every weight is 0/],
])("%s is refused", (_, run, message) => {
  expect(run).toThrow(Refusal);
  expect(run).toThrow(message);
});
