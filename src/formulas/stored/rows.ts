import { Refusal } from "../../core/refusal";
import { SUMMARY_LABELS } from "../fit-table";
import type { Options } from "../options/definitions";
import { readDistribution, readModel } from "../options/names";
import { parseOptions, setOnce } from "../options/parse";
import { isUnusableName, unusableName } from "../regressors/columns";
import { fold, inAnyCase, nearest, parameterName } from "../spelling";
import { explaining, filledRows, isBlank, isBlankOrZero, readNumber, show, toNumber, toRows } from "../values";
import { everyParameter, isAddedTerm, isOwnParameter, isParameter } from "./inference";

/** What a `fit` argument says. */
export interface StoredFit {
  readonly parameters: Readonly<Record<string, number>>;
  /** Its `settings`, with the `model` and `distribution` rows in place of what those say. */
  readonly settings: Options;
  /** Those rows, where it has them. */
  readonly logLikelihood?: number;
  readonly observations?: number;
  /** The coming variance, for pricing options without data. */
  readonly variance?: number;
}

const SUMMARY = new Set(["parameter", "rmse", "largest error", ...SUMMARY_LABELS].map(fold));
const EXPECTED = "Give the table that GARCH.FIT spills, or two columns of parameter names and values.";

function unknownRow(label: unknown, value: unknown): Refusal {
  if (typeof label !== "string" || isBlank(label)) {
    return new Refusal(`The fit has ${show(label)} where a label should be, beside ${show(value)}. ${EXPECTED}`);
  }
  const guess = nearest(label, [...everyParameter(), ...SUMMARY_LABELS]);
  return new Refusal(`The fit has a row labelled ${show(label)}. ${guess ? `Did you mean ${guess}?` : EXPECTED}`);
}

const isTitle = (label: unknown, value: unknown) =>
  toNumber(value) === undefined &&
  !(typeof label === "string" && nearest(label, ["model", "distribution", "settings"]));

/** Whether a row below the table may be one that a later release appends, and not a misspelt parameter. */
const isAppended = (name: string) => !(/\d$/.test(name) && nearest(name, everyParameter()));

function refuseOneCell(cell: unknown): never {
  const isOptions = typeof cell === "string" && cell.includes("=");
  const hint = isOptions ? "Options go in the argument after it." : "For a spill at A1, write A1#.";
  throw new Refusal(`The fit is one cell, holding ${show(cell)}. ${EXPECTED} ${hint}`);
}

/** Each parameter's value, and the cell beside each other label that a fit table has. */
function readRows(argument: unknown) {
  const parameters: Record<string, number> = {};
  const others = new Map<string, unknown[]>();
  let hasBegun = false;
  for (const [label, value] of filledRows(argument, "fit")) {
    const name = typeof label === "string" ? parameterName(label) : "";
    const isValued = !isBlank(value) && (hasBegun || !isTitle(label, value));
    if (isParameter(name) || isAddedTerm(name) || (name === "variance" && isValued)) {
      if (isUnusableName(name)) throw unusableName(name);
      setOnce(parameters, inAnyCase(Object.keys(parameters), name) ?? name, readNumber(value, `The fit's ${name}`));
    } else if (SUMMARY.has(name)) {
      others.set(name, [...(others.get(name) ?? []), ...(isBlankOrZero(value) ? [] : [value])]);
    } else {
      const isAbove = !hasBegun && (value === 0 || isTitle(label, value));
      if (isBlank(value) || isAbove || (others.has("warnings") && isAppended(name))) continue;
      throw unknownRow(label, value);
    }
    hasBegun = true;
  }
  return { parameters, cellsBeside: (label: string) => others.get(fold(label)) ?? [] };
}

/** A lambda with no other parameter of the variance is RiskMetrics' name for EWMA's decay. */
function withDecay(parameters: Record<string, number>, model = "ewma"): Record<string, number> {
  const { lambda, ...rest } = parameters;
  const isAlone = !Object.keys(rest).some(isOwnParameter);
  return "lambda" in parameters && isAlone && model === "ewma" ? { ...rest, decay: lambda } : parameters;
}

/** Reads a fit by its labels; undefined if the argument was left out. */
export function readStoredFit(argument: unknown): StoredFit | undefined {
  const rows = toRows(argument);
  if (rows.length <= 1 && (rows[0]?.length ?? 0) <= 1) {
    return isBlankOrZero(rows[0]?.[0]) ? undefined : refuseOneCell(rows[0][0]);
  }
  const { parameters: values, cellsBeside } = readRows(rows);
  const { variance, ...typed } = values;
  const named: Record<string, string> = {};
  for (const cell of cellsBeside("model")) setOnce(named, "model", readModel(cell));
  for (const cell of cellsBeside("distribution")) setOnce(named, "distribution", readDistribution(cell));
  const stated = explaining(" This is in the fit's settings row.", () => parseOptions(cellsBeside("settings")));
  const settings = { ...stated, ...named };
  const parameters = withDecay(typed, settings.model);
  if (Object.keys(parameters).length === 0 && settings.model === undefined) {
    throw new Refusal(`The fit holds no parameters. ${EXPECTED}`);
  }
  const [logLikelihood, observations] = ["log-likelihood", "observations"].map((it) => toNumber(cellsBeside(it)[0]));
  // A calibration's observations are quotes, and say nothing of any returns.
  const isCount =
    cellsBeside("rmse").length === 0 &&
    observations !== undefined &&
    Number.isInteger(observations) &&
    observations > 1;
  return { parameters, settings, variance, logLikelihood, observations: isCount ? observations : undefined };
}

export function requireFit(argument: unknown): StoredFit {
  const stored = readStoredFit(argument);
  if (stored) return stored;
  throw new Refusal(`The fit is blank. ${EXPECTED}`);
}
