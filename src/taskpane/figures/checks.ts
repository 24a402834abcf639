// The charts by which a model is judged. Their points come from GARCH.DIAGNOSE.
import type { Table } from "../../formulas/cells";
import { DEFAULT_LAGS } from "../../formulas/options/definitions";
import { brief, decimals, percent, pPhrase } from "../format";
import { type Call, call, columnOf, evaluate, type OptionCells } from "../sheets/calls";
import { FORMATS } from "../sheets/canvas";
import { Report } from "../sheets/report";
import type { Result } from "../state/estimation";
import { unitsOf } from "../wording";
import type { ChartPlan } from "../workbook";
import type { FigureKind } from "./figure";

const group = "Checks";

const diagnose = (...options: OptionCells["options"]) => call("GARCH.DIAGNOSE", "data", "fit", { options });

interface Layout {
  readonly name: string;
  readonly title: string;
  readonly kind: ChartPlan["kind"];
  /** The headings of the columns that are charted against the first. */
  readonly series: readonly string[];
  readonly formats: Record<string, string>;
}

/** The first call's table is charted; any others stand beside it. */
const sheetOf =
  (result: Result, { name, title, kind, series, formats }: Layout, ...tables: [Call, Table][]) =>
  (withChart: boolean) => {
    const report = new Report(result, { name, title, calls: tables.map(([each]) => each), withChart });
    const [under] = tables.map(([each, table]) => report.addTable(each, table, formats));
    const x = under(String(tables[0][1][0][0]));
    return report.plan({
      title,
      kind,
      x,
      series: series.map((heading) => ({ name: heading, values: under(heading) })),
    });
  };

const allShort = (...headings: string[]) => Object.fromEntries(headings.map((heading) => [heading, FORMATS.short]));

/** Compares the outermost ten residuals on each side with the quantiles that the model gives them. */
export function tailVerdict(theoretical: Float64Array, sample: Float64Array): string {
  const count = Math.min(10, Math.floor(sample.length / 4));
  const total = (values: Float64Array) => values.reduce((sum, value) => sum + value, 0);
  const ratio = (from: number) =>
    total(sample.subarray(from, from + count)) / total(theoretical.subarray(from, from + count));
  const sides = { losses: ratio(0), gains: ratio(sample.length - count) };
  const off = Object.entries(sides)
    .filter(([, size]) => Math.abs(size - 1) > 0.1)
    .map(
      ([side, size]) =>
        `the largest ${side} are ${brief(100 * Math.abs(size - 1), 2)}% ${size > 1 ? "larger" : "smaller"}`,
    );
  if (off.length === 0) return "Both tails lie within 10% of the line, so the distribution suits the residuals.";
  const advice = Math.max(sides.losses, sides.gains) > 1.1 ? " A fatter-tailed or skewed one may fit better." : "";
  return `Points leave the line in the tails: ${off.join(" and ")} than this distribution expects.${advice}`;
}

export const quantiles: FigureKind = {
  label: "QQ plot",
  group,
  async draw(result, context) {
    const qq = diagnose(["output", "qq"]);
    const table = await evaluate(qq, result, context);
    const [theoretical, sample] = [columnOf(table, "theoretical"), columnOf(table, "sample")];
    const formats = allShort("theoretical", "sample");
    return {
      plot: {
        x: theoretical,
        xLabel: "Quantile",
        formatX: brief,
        formatY: brief,
        traces: [
          { label: "Perfect fit", values: theoretical, tone: "faint", mark: "line", unlisted: true },
          { label: "Residual", values: sample, tone: "main", mark: "points" },
        ],
      },
      sentence: tailVerdict(theoretical, sample),
      sheet: sheetOf(result, { name: "GARCH QQ", title: "QQ plot", kind: "scatter", series: ["sample"], formats }, [
        qq,
        table,
      ]),
    };
  },
};

export const autocorrelations: FigureKind = {
  label: "Autocorrelations",
  group,
  async draw(result, context) {
    const lags = ["lags", DEFAULT_LAGS] as const;
    const [tests, acf] = [diagnose(lags), diagnose(lags, ["output", "acf"])];
    const table = await evaluate(acf, result, context);
    const testTable = await evaluate(tests, result, context);
    const p = columnOf(testTable, "p-value")[testTable.findIndex(([name]) => name === "ljung-box squared") - 1];
    const band = columnOf(table, "95% band");
    const verdict =
      p >= 0.05
        ? "The squared residuals show no more autocorrelation than chance would give, so the model has captured the clustering"
        : "The squared residuals are still autocorrelated, so the model leaves some clustering unexplained";
    const layout: Layout = {
      name: "GARCH autocorrelations",
      title: "Autocorrelations",
      kind: "column",
      series: ["squared residuals", "squared returns"],
      formats: allShort("residuals", "squared residuals", "squared returns", "95% band", "statistic", "p-value"),
    };
    return {
      plot: {
        x: columnOf(table, "lag"),
        xLabel: "Lag",
        formatX: brief,
        formatY: brief,
        formatValue: (value) => decimals(value, 3),
        traces: [
          { label: "Lower band", values: band.map((value) => -value), tone: "second", mark: "dashes", unlisted: true },
          { label: "95% band", values: band, tone: "second", mark: "dashes" },
          { label: "Returns²", values: columnOf(table, "squared returns"), tone: "faint", mark: "points" },
          { label: "Residuals²", values: columnOf(table, "squared residuals"), tone: "main", mark: "bars" },
        ],
      },
      sentence: Number.isNaN(p) ? "The squared residuals do not vary." : `${verdict} (Ljung–Box ${pPhrase(p)}).`,
      sheet: sheetOf(result, layout, [acf, table], [tests, testTable]),
    };
  },
};

/** `variances` follow shocks that run evenly from the largest fall to the largest rise, five standard deviations. */
export function asymmetryVerdict(variances: Float64Array): string {
  const middle = (variances.length - 1) / 2;
  const [fall, rise] = [-1, 1].map((side) => variances[middle + Math.round((side * 2 * middle) / 5)]);
  const excess = Math.max(fall, rise) / Math.min(fall, rise) - 1;
  if (excess < 0.005)
    return "The curve is symmetric: a fall moves the next variance as much as a rise of the same size.";
  const [more, less] = fall > rise ? ["fall", "rise"] : ["rise", "fall"];
  return `After a ${more} of two standard deviations, the next variance is ${percent(excess)} higher than after an equal ${less}.`;
}

export const newsImpact: FigureKind = {
  label: "News impact",
  group,
  async draw(result, context) {
    const { tick, amount, numberFormat } = unitsOf(result);
    const news = diagnose(["output", "news"]);
    const table = await evaluate(news, result, context);
    const layout: Layout = {
      name: "GARCH news impact",
      title: "News impact curve",
      kind: "scatter",
      series: ["volatility"],
      formats: { shock: numberFormat, volatility: numberFormat },
    };
    return {
      plot: {
        x: columnOf(table, "shock"),
        xLabel: "Shock",
        formatX: tick,
        formatY: tick,
        formatValue: amount,
        traces: [{ label: "Next volatility", values: columnOf(table, "volatility"), tone: "main", mark: "line" }],
      },
      sentence: asymmetryVerdict(columnOf(table, "variance")),
      sheet: sheetOf(result, layout, [news, table]),
    };
  },
};
