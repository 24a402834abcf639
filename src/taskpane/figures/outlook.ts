// The charts that look ahead: the term structure of volatility, and value at risk.
import { joined } from "../../formulas/notes";
import { showCount } from "../../formulas/values";
import { capitalised, counted, percent } from "../format";
import { call, columnOf, evaluate, noteOf, rowOf } from "../sheets/calls";
import { Report } from "../sheets/report";
import { riskSheet } from "../sheets/risk-sheet";
import { type Backtest, backtestOf, canBacktest, levelSetting } from "../state/backtest";
import type { Result } from "../state/estimation";
import { measureOf } from "../state/risk";
import { verdictOf } from "../state/verdict";
import { returnName, unitsOf } from "../wording";
import { type FigureKind, timePlot } from "./figure";
import type { Plot } from "./plot";

const group = "Outlook";
const LONGEST_HORIZON = 1000;

export const termStructure: FigureKind = {
  label: "Term structure",
  group,
  async draw(result, context) {
    const { periods } = result.inputs;
    const { tick, amount, period, numberFormat } = unitsOf(result);
    const horizon = Math.min(Math.max(Math.round(periods), 2), LONGEST_HORIZON);
    const forecast = call("GARCH.FORECAST", "data", { label: "horizon", value: horizon }, "fit");
    const table = await evaluate(forecast, result, context);
    const [forward, term] = [columnOf(table, "volatility"), columnOf(table, "term volatility")];
    const [first, last] = [forward[0], forward[horizon - 1]];
    const direction = amount(first) === amount(last) ? "stay at" : `${last > first ? "rise" : "fall"} from`;
    const path = direction === "stay at" ? amount(first) : `${amount(first)} to ${amount(last)}`;
    const expected = Number.isFinite(last)
      ? `Volatility is expected to ${direction} ${path} over the next ${counted(horizon, period)}, ` +
        `and to average ${amount(term[horizon - 1])}.`
      : "";
    return {
      plot: {
        x: columnOf(table, "step"),
        xLabel: `${capitalised(period)}s ahead`,
        formatX: showCount,
        formatY: tick,
        formatValue: amount,
        traces: [
          { label: `That ${period}`, values: forward, tone: "second", mark: "dashes" },
          { label: "Term volatility", values: term, tone: "main", mark: "line" },
        ],
      },
      sentence: `${expected} ${noteOf(table)}`.trim(),
      sheet(withChart) {
        const title = "Volatility term structure";
        const report = new Report(result, { name: "GARCH forecast", title, calls: [forecast], withChart });
        const under = report.addTable(forecast, table, { volatility: numberFormat, "term volatility": numberFormat });
        const series = ["term volatility", "volatility"].map((name) => ({ name, values: under(name) }));
        return report.plan({ title, kind: "line", x: under("step"), series });
      },
    };
  },
};

/** The returns after the first window, against the VaR that was forecast for each. */
export function backtestPlot(result: Result, { limits, window }: Backtest): Plot {
  const { series } = result.prepared;
  const { returns } = series;
  return timePlot(
    result,
    [
      { label: capitalised(returnName(series)), values: returns, tone: "faint", mark: "line" },
      { label: "−VaR", values: limits.map((limit) => -limit), tone: "main", mark: "line" },
      { label: "Violation", values: returns.map((r, t) => (-r > limits[t] ? r : NaN)), tone: "alert", mark: "points" },
    ],
    window,
  );
}

export const valueAtRisk = (level: number): FigureKind => ({
  label: `Value at risk, ${percent(level)}`,
  group,
  appliesTo: canBacktest,
  async draw(result, context) {
    const { amount, period } = unitsOf(result);
    const measure = await measureOf(result, levelSetting(level), 1, "log", context);
    const backtest = await backtestOf(result, level, context);
    const [valueAtRisk, shortfall] = ["var", "es"].map((heading) => amount(columnOf(measure.table, heading)[0]));
    const losses = { measures: [measure], loss: "log" as const, scale: 1 };
    return {
      plot: backtestPlot(result, backtest),
      sentence: joined(
        `As a ${returnName(result.prepared.series)}, the next ${period}'s VaR is ${valueAtRisk}, ` +
          `with an expected shortfall of ${shortfall}.`,
        noteOf(measure.table),
        verdictOf(backtest, period, result.fit.specification).sentence,
        String(rowOf(backtest.summary, "warnings") ?? ""),
      ),
      sheet: (withChart) => riskSheet(result, { losses, backtest }, withChart),
    };
  },
});
