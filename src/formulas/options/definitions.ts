import { LAG_LIMIT, PATH_LIMIT } from "../../core/analysis/limits";
import { distributions } from "../../core/distributions";
import { SAMPLERS, STANDARD_ERRORS } from "../../core/estimation/request";
import { LIMITS } from "../../core/limits";
import { models } from "../../core/models";
import { DEFAULT_TRUNCATION, IN_MEAN_FORMS, INIT_RULES, type Init } from "../../core/specification";
import { DEFAULT_SEED } from "../../core/numerics/random";
import { optimizers } from "../../core/optimizers";
import { Refusal } from "../../core/refusal";
import { asOptionValue } from "../files/choice";
import { fold, oneOf, regressorName } from "../spelling";
import { readNumber, readWholeNumber, show, toNumber } from "../values";
import { intervalText, readInterval } from "./interval";
import { namesOf, readDistribution, readMean, readModel, readOptimizer } from "./names";

export const DEFAULT_PERIODS = 252;
export const DEFAULT_LAGS = 10;

/**
 * What an option decides: how the data are read, which model is meant, how it is estimated, or what a function does
 * with it. A fit's `settings` hold the first three.
 */
export type OptionGroup = "reading" | "model" | "estimation" | "analysis";

export interface OptionDefinition {
  /** In `start.NAME` and `bound.NAME`, a parameter's name takes the place of NAME. */
  readonly name: string;
  readonly group: OptionGroup;
  /** The words that it takes; none if it takes only numbers. */
  readonly values: readonly string[];
  /** What it takes besides `values`, such as "a whole number". */
  readonly others?: string;
  /** As it would be typed. Absent if it depends on the problem. */
  readonly default?: string;
  readonly help: string;
}

type Description = Omit<OptionDefinition, "name" | "group" | "help">;
type Kind<Value> = Description & { read(cell: unknown, name: string): Value };

function words<const Word extends string>(
  values: readonly Word[],
  aliases: readonly (readonly [string, Word])[] = [],
): Kind<Word> {
  return { values, default: values[0], read: (cell, name) => oneOf(`a value of ${name}`, values, aliases)(cell) };
}

const whole = (least: number, most: number, fallback?: number): Kind<number> => ({
  values: [],
  others: "a whole number",
  default: fallback?.toString(),
  read: (cell, name) => readWholeNumber(cell, name, least, most),
});

const positive = (fallback?: number): Kind<number> => ({
  values: [],
  others: "a positive number",
  default: fallback?.toString(),
  read(cell, name) {
    const value = readNumber(cell, name);
    if (value > 0) return value;
    throw new Refusal(`${name} must be above 0, not ${show(cell)}.`);
  },
});

const number: Kind<number> = { values: [], others: "a number", read: readNumber };

const init: Kind<Init> = {
  ...words(INIT_RULES),
  others: "the first variance, as a number",
  read: (cell, name) => (toNumber(cell) === undefined ? words(INIT_RULES) : positive()).read(cell, name),
};

const heading: Kind<string> = {
  values: [],
  others: "a heading, or a number from 1",
  read(cell, name) {
    const text = typeof cell === "string" ? asOptionValue(cell) : "";
    return text || String(readWholeNumber(cell, name, 1, Number.MAX_SAFE_INTEGER));
  },
};

const headings: Kind<string> = {
  values: [],
  others: "headings, with commas between",
  read(cell, name) {
    const names = typeof cell === "string" && !/[;=]/.test(cell) ? cell.split(",").map(regressorName) : [""];
    if (names.every(Boolean)) return names.join(",");
    throw new Refusal(`${name} takes headings with commas between them, such as VIX,Volume, and not ${show(cell)}.`);
  },
};

const TRUTH = [
  ["true", "yes"],
  ["false", "no"],
] as const;

/** The value of `model` under which GARCH.COMPARE lists every model. */
export const ALL_MODELS = "all";

const option = <Value>(group: OptionGroup, kind: Kind<Value>, help: string) => ({ ...kind, group, help });

/** Every option, in the order in which `settings` lists them. */
export const OPTIONS = {
  model: option(
    "model",
    {
      values: namesOf(models),
      others: "with orders, as in garch(2,1)",
      default: "garch",
      read: (cell) => (typeof cell === "string" && fold(cell) === ALL_MODELS ? ALL_MODELS : readModel(cell)),
    },
    "The variance model. GARCH.COMPARE also takes all.",
  ),
  distribution: option(
    "model",
    { values: namesOf(distributions), default: "normal", read: readDistribution },
    "The distribution of the standardised errors.",
  ),
  mean: option(
    "model",
    { values: ["constant", "zero"], others: "ar(p), ma(q) or arma(p,q)", default: "constant", read: readMean },
    "The mean of the returns. EWMA's default is zero.",
  ),
  "in-mean": option(
    "model",
    words(["no", ...IN_MEAN_FORMS], [["false", "no"]]),
    "The function of the conditional variance that enters the mean, with the coefficient archm.",
  ),
  "mean.regressors": option("model", headings, "The columns of the regressors that enter the mean."),
  "variance.regressors": option(
    "model",
    headings,
    "Those that enter the variance. With neither option, all of them do.",
  ),
  truncation: option("model", whole(1, LIMITS.truncation, DEFAULT_TRUNCATION), "How many past shocks FIGARCH weighs."),
  init: option("model", init, "How the variance recursion starts."),
  burn: option(
    "model",
    whole(0, LIMITS.observations, 0),
    "Leading observations that feed the recursion but stay out of the likelihood.",
  ),
  stationary: option("model", words(["yes", "no"], TRUTH), "Whether persistence is kept below 1."),
  kurtosis: option("estimation", words(["any", "finite"]), "Whether the fourth moment must be finite."),
  targeting: option(
    "estimation",
    words(["no", "yes"], TRUTH),
    "Whether omega is set so that the long-run variance is the sample's.",
  ),
  input: option(
    "reading",
    words(
      ["returns", "prices"],
      [
        ["return", "returns"],
        ["price", "prices"],
      ],
    ),
    "What the data are. Prices become log returns.",
  ),
  order: option("reading", words(["oldest", "newest"]), "Which comes first, when there is no date column."),
  missing: option("reading", words(["skip", "refuse"]), "What to do about gaps in the data."),
  column: option("reading", heading, "The series to take from a wider block. Its dates come with it."),
  periods: option("reading", positive(), "Observations in a year. By default from the dates, or else 252."),
  se: option(
    "estimation",
    words(STANDARD_ERRORS, [["sandwich", "robust"]]),
    "Standard errors: the sandwich, the inverse Hessian, or the outer product of the scores.",
  ),
  optimizer: option(
    "estimation",
    { values: namesOf(optimizers), default: "auto", read: readOptimizer },
    "The algorithm that runs from each start.",
  ),
  sampler: option("estimation", words(SAMPLERS), "How starting points are drawn."),
  starts: option("estimation", whole(1, LIMITS.starts), "How many starting points are tried (CUFGS iterations)."),
  iterations: option("estimation", whole(1, 10_000_000), "The most iterations from each start."),
  tolerance: option("estimation", positive(), "The optimiser's stopping tolerance."),
  seed: option(
    "estimation",
    whole(0, Number.MAX_SAFE_INTEGER, DEFAULT_SEED),
    "Picks the random starting points and simulated paths.",
  ),
  "start.NAME": option("estimation", number, "A parameter's value in the first start."),
  "bound.NAME": option(
    "estimation",
    {
      values: [],
      others: "lower..upper, or one number",
      read: (cell, name) => intervalText(readInterval(cell, name.slice(name.indexOf(".") + 1))),
    },
    "A parameter's bounds, as in the bounds argument. One number fixes it.",
  ),
  correlation: option("analysis", words(["dcc", "constant"]), "Whether a portfolio's correlations move."),
  likelihood: option(
    "analysis",
    words(["auto", "full", "pairwise"]),
    "Whether a portfolio's correlations are fitted to all its assets at once, or to every pair.",
  ),
  component: option(
    "analysis",
    words(["total", "long-run"]),
    "The whole variance, or the long-run part of SCGARCH's or CGARCH's.",
  ),
  loss: option(
    "analysis",
    words(["log", "simple"]),
    "Whether a loss is the summed return, or the share of the position that is lost.",
  ),
  lags: option("analysis", whole(1, LAG_LIMIT, DEFAULT_LAGS), "Lags in the diagnostics."),
  method: option(
    "analysis",
    words(["parametric", "historical"]),
    "Whether shocks come from the model's distribution or from its standardised residuals.",
  ),
  paths: option("analysis", whole(100, PATH_LIMIT), "Simulated paths, where a result needs simulation."),
  refit: option("analysis", whole(1, LIMITS.observations, 1), "Rows between a backtest's estimates."),
  window: option(
    "analysis",
    words(["rolling", "expanding"]),
    "Whether a backtest's windows keep their length, or all start at the first return.",
  ),
  dividend: option(
    "analysis",
    { ...number, default: "0" },
    "A dividend yield or foreign rate, stated like an option's rate.",
  ),
  variance: option("analysis", positive(), "The variance of the coming return, from which options are priced."),
  units: option(
    "analysis",
    words(["decimal", "percent"]),
    "The units of the returns, the fit and variance, for options.",
  ),
  premium: option("analysis", number, "The price of risk for each standard deviation, where options are simulated."),
  output: option(
    "analysis",
    {
      ...words([
        "summary",
        "series",
        "basel",
        "returns",
        "variance",
        "tests",
        "qq",
        "acf",
        "news",
        "kurtosis",
        "table",
        "surface",
        "covariance",
        "correlation",
        "beta",
      ]),
      default: undefined,
    },
    "Which result to give, for a function that has several.",
  ),
};

export type OptionName = keyof typeof OPTIONS;

export const optionDefinitions: readonly OptionDefinition[] = Object.entries(OPTIONS).map(([name, definition]) => ({
  name,
  ...definition,
}));

/** The options that were given, each in its stored spelling, so that equal settings are equal values. */
export type Options = {
  readonly [Name in Exclude<OptionName, `${string}.NAME`>]?: ReturnType<(typeof OPTIONS)[Name]["read"]>;
} & { readonly [name: `start.${string}`]: number; readonly [name: `bound.${string}`]: string };

/** The name under which an option is defined: "start.NAME" for "start.omega". */
export const definedName = (name: string): string => name.replace(/^(start|bound)\..*/s, "$1.NAME");

export const REGRESSOR_OPTIONS = ["mean.regressors", "variance.regressors"] as const;

export const inGroups = (...groups: OptionGroup[]): string[] =>
  optionDefinitions.filter(({ group }) => groups.includes(group)).map(({ name }) => name);
