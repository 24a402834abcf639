// How the pane names models and states amounts.
import { distributions } from "../core/distributions";
import { models } from "../core/models";
import type { Specification } from "../core/specification";
import { optimizers } from "../core/optimizers";
import { DEFAULT_PERIODS } from "../formulas/options/definitions";
import { modelParts } from "../formulas/options/names";
import type { Series } from "../formulas/reading/series";
import { showList } from "../formulas/values";
import { brief, capitalised, significant } from "./format";
import { FORMATS } from "./sheets/canvas";
import type { Basis } from "./state/basis";

const labelIn = (list: readonly { name: string; label: string }[]) => (name: string) =>
  list.find((item) => item.name === name)?.label ?? name;

const distributionLabel = labelIn(distributions);
export const optimizerLabel = labelIn(optimizers);
const modelLabel = labelIn(models);

/** "GJR (Student t)", from the first two cells of a row of GARCH.COMPARE. */
export const candidateLabel = (model: number | string, distribution: number | string): string =>
  `${modelLabel(modelParts(String(model)).model)} (${distributionLabel(String(distribution))})`;

const meanPrefix = ({ ar, ma }: Specification): string =>
  ar && ma ? `ARMA(${ar},${ma})-` : ar ? `AR(${ar})-` : ma ? `MA(${ma})-` : "";

/** "GJR(1,1), Student-t errors" */
export function modelTitle(specification: Specification): string {
  const { model, p, q, distribution } = specification;
  const orders = models.some(({ name, hasOrders }) => name === model && hasOrders) ? `(${p},${q})` : "";
  const errors = distribution === "normal" ? "normal" : distributionLabel(distribution);
  return `${meanPrefix(specification)}${modelLabel(model)}${orders}, ${errors} errors`;
}

/** What the title leaves out: "Market and the volatility in the mean · VIX in the variance". Often "". */
export function termsOf({ meanRegressors = [], varianceRegressors = [], inMean, targeting }: Specification): string {
  const within = (terms: readonly string[], equation: string) =>
    terms.length > 0 && `${showList(terms, "and")} in the ${equation}`;
  const parts = [
    within(
      [...meanRegressors, ...(inMean ? [meanRegressors.length > 0 ? `the ${inMean}` : capitalised(inMean)] : [])],
      "mean",
    ),
    within(varianceRegressors, "variance"),
    targeting && "Variance targeting",
  ];
  return parts.filter(Boolean).join(" · ");
}

/** Returns whose typical size is below this are taken to be fractions, and not percentages. */
const LARGEST_FRACTION = 0.1;

export interface Units {
  /** For a return or a volatility: on an axis, as a figure, and in a cell. */
  tick(value: number): string;
  amount(value: number): string;
  readonly numberFormat: string;
  /** Whether a return of 0.01 is 1%. */
  readonly areFractions: boolean;
  /** What one observation spans: "day" for daily data. */
  readonly period: string;
}

const PERIOD_NAMES: Partial<Record<number, string>> = {
  [DEFAULT_PERIODS]: "day",
  250: "day",
  260: "day",
  365: "day",
  52: "week",
  12: "month",
  4: "quarter",
  1: "year",
};

/** What one observation spans. The dates know best; without them, the periods in a year may tell. */
export const periodName = (periods: number, { frequency }: Series): string =>
  frequency?.unit ?? PERIOD_NAMES[periods] ?? "period";

/** What a return is called, and so a loss that is not a share of the position. */
export const returnName = ({ prices }: Series): string => (prices ? "log return" : "return");

/** Fractions are shown as percentages. Other returns are shown as they are, since their units are not known. */
export function unitsOfSeries(series: Series, periods: number, said?: boolean): Units {
  const sample = series.returns.subarray(0, 10_000);
  const typical = sample.reduce((sum, value) => sum + Math.abs(value), 0) / sample.length;
  const areFractions = series.prices !== undefined || (said ?? typical < LARGEST_FRACTION);
  const [scale, sign, numberFormat] = areFractions ? [100, "%", FORMATS.percent] : [1, "", FORMATS.short];
  return {
    tick: (value) => brief(scale * value) + sign,
    amount: (value) => significant(scale * value, 3) + sign,
    numberFormat,
    areFractions,
    period: periodName(periods, series),
  };
}

export const unitsOf = ({ prepared, inputs, areFractions }: Basis): Units =>
  unitsOfSeries(prepared.series, inputs.periods, areFractions);
