// The charts of the fitted period.
import type { FilteredPart } from "../../core/analysis/filter";
import { hasComponents } from "../../core/specification";
import type { CallContext } from "../../formulas/definition";
import { showCount } from "../../formulas/values";
import { brief, percent } from "../format";
import { modelOn } from "../state/basis";
import type { Result } from "../state/estimation";
import { unitsOf } from "../wording";
import { countFinite, type FigureKind, mapped, timePlot, whenIn } from "./figure";
import type { Trace } from "./plot";

const group = "History";
const HISTORICAL_WINDOW = 30;

const annualised = (variances: Float64Array, periods: number) =>
  mapped(variances, (variance) => Math.sqrt(periods * variance));

function filtered(result: Result, part: FilteredPart, context: CallContext) {
  return context.engine.run(
    "filterSeries",
    [result.prepared.series.returns, modelOn(result, result.fit), part],
    context,
  );
}

const volatilityTrace = async ({ variances, inputs }: Result, label: string): Promise<Trace> => ({
  label,
  values: await annualised(variances, inputs.periods),
  tone: "main",
  mark: "line",
});

/** The sample variance of the `window` returns up to and including each one; NaN until there are that many. */
export function rollingVariance(returns: Float64Array, window: number): Float64Array {
  const variances = new Float64Array(returns.length).fill(NaN);
  let [sum, squares] = [0, 0];
  for (let t = 0; t < returns.length; t++) {
    const leaving = t < window ? 0 : returns[t - window];
    sum += returns[t] - leaving;
    squares += returns[t] ** 2 - leaving ** 2;
    if (t >= window - 1) variances[t] = Math.max(0, squares - (sum * sum) / window) / (window - 1);
  }
  return variances;
}

export const volatility: FigureKind = {
  label: "Volatility",
  group,
  async draw(result) {
    const { series } = result.prepared;
    const { amount, period } = unitsOf(result);
    const historical = await annualised(rollingVariance(series.returns, HISTORICAL_WINDOW), result.inputs.periods);
    const model = await volatilityTrace(result, "Fitted");
    const { values } = model;
    let peak = 0;
    for (let t = 1; t < values.length; t++) if (values[t] > values[peak]) peak = t;
    const label = `${HISTORICAL_WINDOW}-${period} historical`;
    return {
      plot: timePlot(result, [{ label, values: historical, tone: "second", mark: "line" }, model]),
      sentence:
        `Annualised volatility peaked at ${amount(values[peak])} ${whenIn(series, peak)}, ` +
        `and ends at ${amount(values[values.length - 1])}.`,
    };
  },
};

export const againstPrice: FigureKind = {
  label: "Volatility and price",
  group,
  async draw(result) {
    const { prices, returns } = result.prepared.series;
    let total = 0;
    const level = prices
      ? { label: "Price", values: prices, format: (price: number) => brief(price, 6) }
      : { label: "Summed return", values: await mapped(returns, (r) => (total += r)), format: unitsOf(result).tick };
    return {
      plot: timePlot(result, [{ ...level, tone: "second", mark: "line" }, await volatilityTrace(result, "Volatility")]),
      sentence: prices
        ? "Annualised volatility is on the left axis, and the price on the right."
        : "Annualised volatility is on the left axis. The data holds no prices, so the right shows the returns summed.",
    };
  },
};

export const bands: FigureKind = {
  label: "Returns inside ±2σ",
  group,
  async draw(result, context) {
    const { returns } = result.prepared.series;
    const z = await filtered(result, "standardized", context);
    // r = mean + σz, so mean ± 2σ = r + σ(±2 − z).
    const band = (side: number) => mapped(returns, (r, t) => r + Math.sqrt(result.variances[t]) * (side - z[t]));
    const [upper, lower] = [await band(2), await band(-2)];
    const outside = countFinite(await mapped(z, (value) => (Math.abs(value) > 2 ? value : NaN)));
    return {
      plot: timePlot(result, [
        { label: "Return", values: returns, tone: "faint", mark: "line" },
        { label: "−2σ", values: lower, tone: "main", mark: "line" },
        { label: "+2σ", values: upper, tone: "main", mark: "line" },
      ]),
      sentence:
        `${showCount(outside)} returns, or ${percent(outside / returns.length)}, lie more than two standard ` +
        "deviations from their mean. Normal errors would put 4.55% there.",
    };
  },
};

export const components: FigureKind = {
  label: "Long- and short-run components",
  group,
  appliesTo: ({ fit }) => hasComponents(fit.specification),
  async draw(result, context) {
    const longRun = await annualised(await filtered(result, "longRun", context), result.inputs.periods);
    const total = await volatilityTrace(result, "Total");
    const shortRun = await mapped(total.values, (value, t) => value - longRun[t]);
    const { specification, parameters } = result.fit;
    const { pv, px, alpha1, beta1, rho } = parameters;
    const [slow, quick] = specification.model === "scgarch" ? [px, pv] : [rho, alpha1 + beta1];
    return {
      plot: timePlot(result, [
        { label: "Short-run", values: shortRun, tone: "faint", mark: "line" },
        total,
        { label: "Long-run", values: longRun, tone: "second", mark: "line" },
      ]),
      sentence:
        `The long-run component keeps ${percent(slow)} of a shock from one ${unitsOf(result).period} to the next, ` +
        `and the short-run one ${percent(quick)}. Short-run is drawn as total less long-run volatility.`,
    };
  },
};
