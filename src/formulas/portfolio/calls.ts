// The four portfolio functions. functions/portfolio.ts describes them, and fetches this file when one is first called.
import { checkForecastPaths } from "../../core/analysis/limits";
import { LIMITS } from "../../core/limits";
import { DEFAULT_SEED } from "../../core/numerics/random";
import { allocate, total } from "../../core/portfolio/risk";
import { indexOf, unit } from "../../core/portfolio/triangle";
import { Refusal } from "../../core/refusal";
import type { Table } from "../cells";
import type { CallContext, WorksheetFunction } from "../definition";
import { fitOptions, modelArguments, periodsOf } from "../fit-call";
import { readCount, readLevel, readOutput } from "../functions/arguments";
import { withNote } from "../notes";
import { align } from "../reading/align";
import { blankHint, isBlank, show, singleCell, toNumber } from "../values";
import { finderOf, unknownAsset } from "./assets";
import { estimatePortfolio } from "./estimation";
import { ESTIMATING, preparePortfolio } from "./model";
import { outlookOf, riskOf } from "./outlook";
import { readPanel } from "./panel";
import { portfolioRequest, readErrors } from "./request";
import { portfolioTable } from "./table";
import { readWeights } from "./weights";

type Run = WorksheetFunction["run"];

export const dcc: Run = async ([data, model, distribution, argument, bounds], context) => {
  const given = modelArguments(model, distribution);
  const { merged: options, doubt } = fitOptions(given, argument, bounds, context, ESTIMATING);
  readErrors(options.distribution);
  const panel = await readPanel(data, options, context);
  const request = portfolioRequest(options, panel);
  const fit = await estimatePortfolio(panel, request, context);
  return portfolioTable(fit, await fit.logLikelihood(), { panel, request, doubt });
};

export const covariance: Run = async ([data, steps, fit, options], context) => {
  const name = "GARCH.COVARIANCE";
  const horizon = readCount(steps, "horizon", LIMITS.horizon, context) ?? 1;
  const call = await preparePortfolio(name, ["output", "seed", "paths"], { data, fit, options }, context);
  const output = readOutput(call.options, name, ["covariance", "correlation"]);
  const { seed = DEFAULT_SEED, paths } = call.options;
  if (paths !== undefined) checkForecastPaths(paths);
  const { names } = call.panel;
  const outlook = await outlookOf(await call.resolve([...names.keys()]), horizon, { seed, paths }, context);
  const matrix = output === "covariance" ? outlook.covariance : unit(outlook.covariance, names.length);
  const rows = names.map((asset, i) => [asset, ...names.map((_, j) => matrix[indexOf(i, j)])]);
  return withNote([["asset", ...names], ...rows], outlook.note);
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
  const output = readOutput(call.options, name, ["correlation", "covariance", "beta"]);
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
  const { margins, shocks, dynamics } = await call.resolve([...new Set([first, second])]);
  const { engine, signal } = context;
  const history =
    first === second
      ? shocks.columns[0].map(() => 1)
      : await engine.run("correlationHistory", [shocks, dynamics], { signal });
  if (output === "correlation") return align(series[first], history);
  const [own, others = own] = await Promise.all(
    margins.map(({ returns, model }) => engine.run("filterSeries", [returns, model, "variances"], { signal })),
  );
  const scale = (t: number) => Math.sqrt(own[t]) * Math.sqrt(others[t]) ** (output === "beta" ? -1 : 1);
  return align(series[first], history.map((correlation, t) => correlation * scale(t))); // prettier-ignore
};

export const portfolio: Run = async ([data, amounts, confidence, steps, fit, options], context) => {
  const level = readLevel(singleCell(confidence, "level"), context);
  const horizon = readCount(steps, "horizon", LIMITS.horizon, context) ?? 1;
  const call = await preparePortfolio("GARCH.PORTFOLIO", ["periods", "seed", "paths"], { data, fit, options }, context);
  const { names } = call.panel;
  const weights = readWeights(amounts, names, context.zerosAreReal);
  const { valueAtRisk, shortfall, held, exposure, note } = await riskOf(call, { weights, level, horizon }, context);
  const volatility = exposure.deviation * Math.sqrt(periodsOf(call.panel.series[0], call.options) / horizon);
  const parts = [
    exposure.shares.map((share) => share * volatility),
    ...[valueAtRisk, shortfall].map((loss) => allocate(loss, exposure)),
  ];
  const table: Table = [
    ["asset", "weight", "volatility", "var", "es"],
    ["portfolio", total(weights), volatility, valueAtRisk, shortfall],
    ...names.map((asset, i) => [asset, weights[i], ...parts.map((part) => part[held.indexOf(i)] ?? 0)]),
  ];
  return withNote(table, note);
};
