import { ladderOf } from "../../../core/pricing/market";
import type { Plot, Tone, Trace } from "../../figures/plot";
import { brief, counted, decimals, percent } from "../../format";
import { columnOf } from "../../sheets/calls";
import type { Pricing } from "./pricing";

/** As many maturities as can be told apart by colour. Of more, one stands out and the rest are faint. */
const TONES: readonly Tone[] = ["main", "second", "alert"];

interface Smile {
  readonly steps: number;
  readonly model: Float64Array;
  readonly market?: Float64Array;
}

/** Fills the gaps between the values with straight lines, since a chart would break its line at each. */
function joinedUp(x: readonly number[], values: Float64Array): Float64Array {
  const known = x.flatMap((_, at) => (Number.isNaN(values[at]) ? [] : [at]));
  for (const [index, to] of known.slice(1).entries()) {
    const from = known[index];
    const slope = (values[to] - values[from]) / (x[to] - x[from]);
    for (let at = from + 1; at < to; at++) values[at] = values[from] + slope * (x[at] - x[from]);
  }
  return values;
}

/** A calibration's smiles are those at the quotes themselves, each at its own rate. */
function smilesOf({ strikes, steps, prices, calibrated }: Pricing): { x: readonly number[]; smiles: Smile[] } {
  if (!calibrated) {
    const all = columnOf(prices, "implied volatility");
    const of = (index: number) => all.subarray(index * strikes.length, (index + 1) * strikes.length);
    return { x: strikes, smiles: steps.map((steps, index) => ({ steps, model: of(index) })) };
  }
  const { quotes, found } = calibrated;
  const x = ladderOf(quotes.map(({ strike }) => strike));
  const smiles = ladderOf(quotes.map(({ steps }) => steps)).map((steps) => {
    const [model, market] = [new Float64Array(x.length).fill(NaN), new Float64Array(x.length).fill(NaN)];
    quotes.forEach((quote, index) => {
      if (quote.steps !== steps) return;
      const at = x.indexOf(quote.strike);
      market[at] = quote.volatility;
      if (!found.floored.includes(index)) model[at] = quote.volatility + found.errors[index];
    });
    return { steps, model: joinedUp(x, model), market };
  });
  return { x, smiles };
}

/** Implied volatility by strike, for each maturity, against the flat line of Black–Scholes. */
export function smilePlot(pricing: Pricing, chosen: number): Plot {
  const { x, smiles } = smilesOf(pricing);
  const nearest = smiles.reduce((a, b) => (Math.abs(b.steps - chosen) < Math.abs(a.steps - chosen) ? b : a));
  const shown = smiles.length <= TONES.length ? smiles : [nearest];
  const behind = smiles
    .filter((smile) => !shown.includes(smile))
    .map(({ steps, model }): Trace => ({
      label: String(steps),
      values: model,
      tone: "faint",
      mark: "line",
      unlisted: true,
    }));
  const inFront = shown.map(({ steps, model, market }, index): Trace[] => {
    const [label, tone] = [counted(steps, "step"), TONES[index]];
    const line: Trace = { label, values: model, tone, mark: "line" };
    return market ? [{ label: `Quoted, ${steps}`, values: market, tone, mark: "points" }, line] : [line];
  });
  const values = new Float64Array(x.length).fill(pricing.flat);
  const flat: Trace = { label: "Black–Scholes", values, tone: shown.length > 1 ? "faint" : "second", mark: "dashes" };
  return {
    x: Float64Array.from(x),
    xLabel: "Strike",
    formatX: (strike) => brief(strike, 7),
    formatY: percent,
    formatValue: (volatility) => `${decimals(100 * volatility, 1)}%`,
    // The legend lists them from the last.
    traces: [...behind, ...inFront.reverse().flat(), flat],
  };
}
