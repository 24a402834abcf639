import * as core from "../../src/core";
import { dem } from "../support/series";

const { fit, Refusal } = core;

test("the root export is small", () =>
  expect(Object.keys(core).sort()).toEqual([
    "Refusal",
    "backtest",
    "calibrate",
    "conditionalCorrelations",
    "conditionalVariances",
    "fit",
    "fitPortfolio",
    "forecast",
    "forecastCovariances",
    "optionPrices",
    "portfolioRisk",
    "risk",
    "simulate",
  ]));

test.each([
  ["a gap", dem.with(9, NaN), {}, /Return 10 is NaN/],
  ["a null", dem.with(9, null), {}, /Return 10/],
  ["a constant series", Array(100).fill(0.1), {}, /constant/],
  ["zeros", Array(100).fill(0), { mean: "zero" }, /constant/],
  ["too few returns", dem.slice(0, 29), {}, /at least 30/],
  ["too long a burn", dem, { burn: 1960 }, /burn=1960 leaves 14/],
  ["huge returns", dem.map((value) => value * 1e200), {}, /too large/],
  ["tiny returns", dem.map((value) => value * 1e-200), {}, /too small/],
  ["more parameters than returns", dem.slice(0, 30), { model: "gjr", p: 10, q: 10 }, /smaller model/],
  ["an unknown option", dem, { modle: "gjr" }, /"modle"/],
  ["an unknown optimiser", dem, { optimizer: "solver" }, /no optimizer "solver"/],
  ["no starts", dem, { starts: 0 }, /starts must be/],
  ["a bound written as a pair", dem, { bounds: { beta1: [0, 0.5] } }, /lower, upper/],
  ["a bound written as a number", dem, { bounds: { beta1: 0.5 } }, /lower, upper/],
  ["fat tails for SCGARCH", dem, { model: "scgarch", distribution: "t" }, /Gaussian/],
])("fit refuses %s", (_, returns, options, message) => {
  expect(() => fit(returns, options)).toThrow(Refusal);
  expect(() => fit(returns, options)).toThrow(message);
});
