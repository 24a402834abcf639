// The four portfolio functions. functions/portfolio.ts describes them, and fetches this file when one is first called.
import { checkForecastPaths } from "../../core/analysis/limits";
import { LIMITS } from "../../core/limits";
import { DEFAULT_SEED } from "../../core/numerics/random";
import { estimatePortfolio } from "../../core/portfolio/estimation";
import { type Measures, NO_PART, type Outlook, outlookOf, riskOf, riskRequest } from "../../core/portfolio/outlook";
import { HISTORIES, historyOf } from "../../core/portfolio/portfolio";
import { total } from "../../core/portfolio/risk";
import { summarise } from "../../core/portfolio/summary";
import { indexOf, unit } from "../../core/portfolio/triangle";
import { Refusal } from "../../core/refusal";
import type { Table } from "../cells";
import type { CallContext, WorksheetFunction } from "../definition";
import { fitOptions, modelArguments, periodsOf } from "../fit-call";
import { readCount, readLevel, readOutput } from "../functions/arguments";
import { withNote } from "../notes";
import { align } from "../reading/align";
import { blankHint, isBlank, show, singleCell, toNumber } from "../values";
import { byAsset, finderOf, unknownAsset } from "./assets";
import { follow } from "./follow";
import { ESTIMATING, preparePortfolio } from "./model";
import { readPanel, returnsOf } from "./panel";
import { portfolioRequest, readErrors } from "./request";
import { portfolioTable } from "./table";
import { readWeights } from "./weights";

type Run = WorksheetFunction["run"];

const notesOf = (names: readonly string[], { notes }: Pick<Outlook, "notes">): string[] =>
  byAsset(
    names,
    notes.map((note) => [note]),
  );

export const dcc: Run = async ([data, model, distribution, argument, bounds], context) => {
  const given = modelArguments(model, distribution);
  const { merged: options, doubt } = fitOptions(given, argument, bounds, context, ESTIMATING);
  readErrors(options.distribution);
  const panel = await readPanel(data, options, context);
  const request = portfolioRequest(options, panel);
  const fit = await follow(estimatePortfolio(panel.names, returnsOf(panel), request), context);
  const summary = await follow(summarise(fit), { ...context, onStep: undefined });
  return portfolioTable(fit, summary, { panel, request, doubt });
};

export const covariance: Run = async ([data, steps, fit, options], context) => {
  const name = "GARCH.COVARIANCE";
  const horizon = readCount(steps, "horizon", LIMITS.horizon, context) ?? 1;
  const call = await preparePortfolio(name, ["output", "seed", "paths"], { data, fit, options }, context);
  const output = readOutput(call.options, name, ["covariance", "correlation"]);
  const { seed = DEFAULT_SEED, paths } = call.options;
  if (paths !== undefined) checkForecastPaths(paths);
  const { names } = call.panel;
  const assets = await call.resolve([...names.keys()]);
  const outlook = await follow(outlookOf(assets, horizon, { seed, paths }), context);
  const matrix = output === "covariance" ? outlook.covariance : unit(outlook.covariance, names.length);
  const rows = names.map((asset, i) => [asset, ...names.map((_, j) => matrix[indexOf(i, j)])]);
  return withNote([["asset", ...names], ...rows], assets.note, ...notesOf(names, outlook));
};

/** A name, or else a position from 1. */
function readAsset(argument: unknown, what: string, names: readonly string[], host: CallContext): number | undefined {
  const cell = singleCell(argument, what);
  if (isBlank(cell)) return undefined;
  const [named, position] = [finderOf(names)(cell), toNumber(cell)];
  if (named !== undefined) return named;
  if (position === undefined) throw unknownAsset(`${what} names the asset`, cell, names);
  if (names[position - 1] !== undefined) return position - 1;
  throw new Refusal(
    `${what} must be an asset's name, or its position from 1 to ${names.length}, not ${show(cell)}.` +
      blankHint(cell, host.zerosAreReal),
  );
}

export const correl: Run = async ([data, one, other, fit, options], context) => {
  const name = "GARCH.CORREL";
  const call = await preparePortfolio(name, ["output"], { data, fit, options }, context);
  const output = readOutput(call.options, name, HISTORIES);
  const { names, series } = call.panel;
  const [first, second] = [
    readAsset(one, "first", names, context) ?? 0,
    readAsset(other, "second", names, context) ?? 1,
  ];
  if (first === second && (isBlank(one) || isBlank(other))) {
    throw new Refusal(`Both assets are ${names[first]}, since first is 1 and second is 2 by default. Give them both.`);
  }
  const doubtful = [first, second].find((asset) => call.mismatches[asset]);
  if (doubtful !== undefined) throw new Refusal(`${names[doubtful]}: ${call.mismatches[doubtful]}`);
  const pair = await call.resolve([...new Set([first, second])]);
  return align(series[first], await follow(historyOf(pair, output), context));
};

export const portfolio: Run = async ([data, amounts, confidence, steps, fit, options], context) => {
  const level = readLevel(singleCell(confidence, "level"), context);
  const horizon = readCount(steps, "horizon", LIMITS.horizon, context) ?? 1;
  const call = await preparePortfolio("GARCH.PORTFOLIO", ["periods", "seed", "paths"], { data, fit, options }, context);
  const { names } = call.panel;
  const weights = readWeights(amounts, names, context.zerosAreReal);
  const { seed = DEFAULT_SEED, paths } = call.options;
  const request = riskRequest(weights, level, horizon, { seed, paths });
  const holdings = await call.resolve(request.held);
  const risk = await follow(riskOf(holdings, request), context);
  const yearly = Math.sqrt(periodsOf(call.panel.series[0], call.options) / horizon);
  const cellsOf = ({ deviation, valueAtRisk, shortfall }: Measures) => [deviation * yearly, valueAtRisk, shortfall];
  const table: Table = [
    ["asset", "weight", "volatility", "var", "es"],
    ["portfolio", total(weights), ...cellsOf(risk)],
    ...names.map((asset, i) => [asset, weights[i], ...cellsOf(risk.parts[request.held.indexOf(i)] ?? NO_PART)]),
  ];
  return withNote(table, holdings.note, ...notesOf(holdings.names, risk));
};
