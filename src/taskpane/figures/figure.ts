import type { CallContext } from "../../formulas/definition";
import type { Series } from "../../formulas/reading/series";
import { showCount } from "../../formulas/values";
import { dateText } from "../format";
import { pause } from "../pause";
import type { Result } from "../state/estimation";
import { unitsOf } from "../wording";
import type { SheetPlan } from "../workbook";
import { counting, type Plot, thinned, type Trace } from "./plot";

export interface Figure {
  readonly plot: Plot;
  /** What the chart says about this fit. */
  readonly sentence: string;
  /** The same as formulas, for a figure whose numbers the fit's own sheet does not hold. */
  readonly sheet?: (withChart: boolean) => SheetPlan;
}

/** One entry in the menu of charts. */
export interface FigureKind {
  readonly label: string;
  readonly group: string;
  /** By default it is offered for every result. */
  appliesTo?(result: Result): boolean;
  draw(result: Result, context: CallContext): Promise<Figure>;
}

export const whenIn = ({ dates }: Series, index: number): string =>
  dates ? `on ${dateText(dates[index])}` : `at return ${showCount(index + 1)}`;

/** The dates, or else the count, of the returns from the one numbered `from` onwards. */
export const timeAxis = ({ dates, returns }: Series, from = 0) => ({
  x: (dates ?? counting(returns.length)).subarray(from),
  xLabel: dates ? "Date" : "Observation",
  dated: dates !== undefined,
  formatX: dates ? dateText : showCount,
});

/** Traces over time, in the units of a return, from the return numbered `from` onwards. */
export function timePlot(result: Result, traces: Trace[], from = 0): Plot {
  const { tick, amount } = unitsOf(result);
  return thinned({
    ...timeAxis(result.prepared.series, from),
    formatY: tick,
    formatValue: amount,
    traces: traces.map((trace) => ({ ...trace, values: trace.values.subarray(from) })),
  });
}

const VALUES_PER_TASK = 2 ** 17;

/** Like `values.map`, with pauses in a long series. */
export async function mapped(
  values: Float64Array,
  change: (value: number, index: number) => number,
): Promise<Float64Array> {
  const changed = new Float64Array(values.length);
  for (let from = 0; from < values.length; from += VALUES_PER_TASK) {
    const to = Math.min(from + VALUES_PER_TASK, values.length);
    for (let t = from; t < to; t++) changed[t] = change(values[t], t);
    if (values.length > VALUES_PER_TASK) await pause();
  }
  return changed;
}

export function countFinite(values: Float64Array): number {
  let count = 0;
  for (let t = 0; t < values.length; t++) if (Number.isFinite(values[t])) count++;
  return count;
}
