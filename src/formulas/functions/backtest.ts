import { type BacktestPlan, blockArguments, blocksOf, notesOnRegressors } from "../../core/analysis/backtest";
import { coverageTests } from "../../core/analysis/coverage";
import { simpleReturn } from "../../core/analysis/risk";
import { LIMITS } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { numberOrBlank, type Table } from "../cells";
import type { CallContext, WorksheetFunction } from "../definition";
import { FIT_OPTIONS } from "../fit-call";
import { inLanes } from "../lanes";
import { lossUnit } from "../loss";
import { readDataFor } from "../model-call";
import { joined, noteOnBlanks } from "../notes";
import { checkApplies, parseOptions } from "../options/parse";
import { requestOf } from "../options/request";
import { align } from "../reading/align";
import { placeIn } from "../reading/cell-refusal";
import type { Series } from "../reading/series";
import { readBeside } from "../regressors/beside";
import { withRegressors } from "../regressors/use";
import { optionsToRefit } from "../stored/apply";
import { readStoredFit } from "../stored/rows";
import { showCount, singleCell } from "../values";
import { readLevel, readOutput, readRequiredCount } from "./arguments";
import { baselTable, checkBasel } from "./basel";

const placeOf = ({ layout, place }: Series, index: number) =>
  (place ?? placeIn(layout.orientation))(layout.positions[index]);

/** The forecasts for every return after the first window. */
async function roll(series: Series, plan: BacktestPlan, context: CallContext) {
  const { returns } = series;
  const valueAtRisk = new Float64Array(returns.length);
  const converged = new Uint8Array(returns.length);
  const blocks = blocksOf(returns.length, plan);
  const results = await inLanes(
    blocks,
    plan.expands ? returns.length : plan.window + blocks[0].to - blocks[0].from,
    async ({ from, to }) => {
      const block = await context.engine.run("backtestBlock", blockArguments(returns, plan, { from, to }), context);
      if (block.failure) {
        const { at, reason } = block.failure;
        throw new Refusal(`The window before ${placeOf(series, from + at)} of the data cannot be fitted. ${reason}`);
      }
      valueAtRisk.set(block.valueAtRisk, from);
      converged.set(block.converged, from);
      return { from, to, ...block };
    },
    context.onStep,
  );
  const notes = notesOnRegressors(results, (index) => `${placeOf(series, index)} of the data`);
  return { valueAtRisk, converged, notes };
}

type Forecasts = Awaited<ReturnType<typeof roll>>;

function testsTable(hits: Uint8Array, level: number): Table {
  const tests = coverageTests(hits, 1 - level);
  return [
    ["forecasts", hits.length],
    ["violations", tests.violations],
    ["expected", tests.expected],
    ["kupiec p-value", tests.kupiec],
    ["independence p-value", numberOrBlank(tests.independence)],
    ["conditional coverage p-value", numberOrBlank(tests.conditionalCoverage)],
  ];
}

/** `tabulate` takes a 1 for each violation, and a 0 for each other forecast. */
function summaryTable(
  series: Series,
  { window, level }: BacktestPlan,
  { valueAtRisk, converged, notes }: Forecasts,
  tabulate: typeof testsTable,
): Table {
  const hits = new Uint8Array(series.returns.length - window);
  let doubtful = 0;
  for (let t = window; t < series.returns.length; t++) {
    hits[t - window] = -series.returns[t] > valueAtRisk[t] ? 1 : 0;
    doubtful += 1 - converged[t];
  }
  const table = tabulate(hits, level);
  const unconverged =
    doubtful > 0
      ? `The estimates behind ${showCount(doubtful)} of the forecasts did not converge, ` +
        `first at ${placeOf(series, converged.indexOf(0, window))} of the data.`
      : "";
  const warnings = joined(noteOnBlanks(series), series.beside?.leftOut, ...notes, unconverged);
  return warnings ? [...table, ["warnings", warnings]] : table;
}

export const backtest: WorksheetFunction["run"] = async (
  [data, length, confidence, fit, optionsArgument, regressors],
  context,
) => {
  const window = readRequiredCount(length, "window", LIMITS.observations, context);
  const level = readLevel(singleCell(confidence, "level"), context);
  const given = parseOptions(optionsArgument, context.zerosAreReal);
  checkApplies(given, [...FIT_OPTIONS, "refit", "window", "method", "loss", "output"], "GARCH.BACKTEST");
  const output = readOutput(given, "GARCH.BACKTEST", ["summary", "series", "basel"]);
  const stored = readStoredFit(fit);
  const asked = stored ? optionsToRefit(stored, given) : given;
  const { series, options } = readBeside(readDataFor(data, asked, given, context), regressors, asked, Boolean(stored));
  context.onRemarks?.(series.warnings);
  const { refit = 1, method = "parametric" } = options;
  const request = withRegressors(requestOf(options), series);
  const plan = { request, window, level, refit, method, expands: options.window === "expanding" };
  if (output === "basel") checkBasel(level, series.returns.length - window);
  const forecasts = await roll(series, plan, context);
  const tabulate = output === "basel" ? baselTable : testsTable;
  if (output !== "series") return summaryTable(series, plan, forecasts, tabulate);
  const { position } = lossUnit(series, options);
  const losses = forecasts.valueAtRisk.fill(NaN, 0, window);
  return align(series, position ? losses.map((loss) => -simpleReturn(-loss, position)) : losses);
};
