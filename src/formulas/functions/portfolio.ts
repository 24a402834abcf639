import { loaded } from "../../core/loading";
import type { ArgumentDefinition, WorksheetFunction } from "../definition";
import { boundsLike, optional, optionsLike } from "./arguments";

const calls = () => loaded(import(/* webpackChunkName: "portfolio-calls" */ "../portfolio/calls"));

const DATA: ArgumentDefinition = {
  name: "data",
  description: "A column of returns for each asset, under its name, after any dates. For prices, add input=prices.",
  holds: "assets",
};

const FIT = optional("fit", "The table that GARCH.DCC spills. Without it, a model is fitted.", "fit");
const HORIZON = optional("horizon", "How many returns are summed. Default 1.");

export const dcc: WorksheetFunction = {
  name: "GARCH.DCC",
  description: "Fits a volatility model to each asset and dynamic correlations between them, and spills the estimates.",
  arguments: [
    DATA,
    optional("model", "Each asset's variance model, as in GARCH.FIT. Default garch."),
    optional("distribution", "normal or t. Default normal."),
    optionsLike("input=prices; correlation=constant"),
    boundsLike("b=0.9; DAX.beta1=0.5..0.9"),
  ],
  gives: "fit",
  run: async (args, context) => (await calls()).dcc(args, context),
};

export const covariance: WorksheetFunction = {
  name: "GARCH.COVARIANCE",
  description: "Forecasts the covariance matrix of the assets' returns, summed over a horizon.",
  arguments: [DATA, HORIZON, FIT, optionsLike("output=correlation")],
  run: async (args, context) => (await calls()).covariance(args, context),
};

export const correl: WorksheetFunction = {
  name: "GARCH.CORREL",
  description: "The conditional correlation of two assets, aligned with the data.",
  arguments: [
    DATA,
    optional("first", "An asset's name, or its position. Default 1."),
    optional("second", "The other asset's name or position. Default 2."),
    FIT,
    optionsLike("output=beta"),
  ],
  gives: "aligned",
  run: async (args, context) => (await calls()).correl(args, context),
};

export const portfolio: WorksheetFunction = {
  name: "GARCH.PORTFOLIO",
  description: "A portfolio's volatility, value at risk and expected shortfall, with each asset's contribution.",
  arguments: [
    DATA,
    { name: "weights", description: "A number for each asset, or two columns of names and numbers.", holds: "list" },
    optional("level", "The confidence level. Default 0.99."),
    HORIZON,
    FIT,
    optionsLike("input=prices"),
  ],
  run: async (args, context) => (await calls()).portfolio(args, context),
};
