// The functions that go beyond one fit. Their code is fetched on first use, so that the first fit does not wait for it.
import { loaded } from "../../core/loading";
import type { WorksheetFunction } from "../definition";
import {
  DATA,
  FIT,
  FIT_ARGUMENTS,
  optional,
  optionsLike,
  REGRESSORS,
  REGRESSORS_AHEAD,
  regressorsLike,
  REQUIRED_FIT,
} from "./arguments";

const calls = () => loaded(import(/* webpackChunkName: "analysis-calls" */ "./analysis-calls"));

export const optima: WorksheetFunction = {
  name: "GARCH.OPTIMA",
  description: "Lists the distinct optima that the search found, best first.",
  arguments: FIT_ARGUMENTS,
  run: async (args, context) => (await calls()).optima(args, context),
};

export const optimizerComparison: WorksheetFunction = {
  name: "GARCH.OPTIMIZERS",
  description: "Runs every optimiser from the same starts, and shows where each one ends.",
  arguments: FIT_ARGUMENTS,
  run: async (args, context) => (await calls()).optimizerComparison(args, context),
};

export const compare: WorksheetFunction = {
  name: "GARCH.COMPARE",
  description: "Fits seven models, or with model=all every one, under every distribution, and ranks them by BIC.",
  arguments: [DATA, optionsLike("input=prices; distribution=t"), REGRESSORS],
  run: async (args, context) => (await calls()).compare(args, context),
};

export const diagnose: WorksheetFunction = {
  name: "GARCH.DIAGNOSE",
  description: "Tests the standardised residuals, or gives a QQ plot, autocorrelations, news impact or kurtosis.",
  arguments: [DATA, FIT, optionsLike("lags=20; output=acf"), REGRESSORS],
  run: async (args, context) => (await calls()).diagnose(args, context),
};

export const forecast: WorksheetFunction = {
  name: "GARCH.FORECAST",
  description: "Forecasts the mean, variance and annualised volatility of each coming return.",
  arguments: [
    DATA,
    { name: "horizon", description: "How many steps ahead." },
    FIT,
    optionsLike("periods=52"),
    REGRESSORS_AHEAD,
  ],
  run: async (args, context) => (await calls()).forecast(args, context),
};

export const risk: WorksheetFunction = {
  name: "GARCH.RISK",
  description: "Value at risk and expected shortfall of the summed log returns, or with loss=simple of the position.",
  arguments: [
    DATA,
    optional("level", "A confidence level, or a range of them. Default 0.99.", "list"),
    optional("horizon", "How many returns are summed. Default 1."),
    FIT,
    optionsLike("loss=simple; method=historical"),
    REGRESSORS_AHEAD,
  ],
  run: async (args, context) => (await calls()).risk(args, context),
};

export const backtest: WorksheetFunction = {
  name: "GARCH.BACKTEST",
  description:
    "Backtests one-step value at risk on a rolling or expanding window, with Kupiec's and Christoffersen's tests.",
  arguments: [
    DATA,
    { name: "window", description: "How many returns each estimate uses, or with window=expanding the first." },
    optional("level", "The confidence level. Default 0.99."),
    optional(
      "fit",
      "A fit table, for its specification only: the parameters are estimated again on each window.",
      "fit",
    ),
    optionsLike("refit=20; output=series"),
    REGRESSORS,
  ],
  gives: ({ output }) => (output === "series" ? "aligned" : "labelled"),
  run: async (args, context) => (await calls()).backtest(args, context),
};

export const simulate: WorksheetFunction = {
  name: "GARCH.SIMULATE",
  description: "Simulates returns from a model, a column for each path. The same seed gives the same paths.",
  arguments: [
    REQUIRED_FIT,
    { name: "length", description: "How many returns in each path." },
    optional("paths", "How many paths. Default 1."),
    optionsLike("seed=7; output=variance"),
    regressorsLike("A column for each of the fit's regressors, under its heading, with a row for each step."),
  ],
  run: async (args, context) => (await calls()).simulate(args, context),
};
