// A result's one-step VaR, tried out of sample.
import { BASEL, type TrafficLight, trafficLight } from "../../core/analysis/traffic-light";
import { MINIMUM_OBSERVATIONS } from "../../core/limits";
import type { Table } from "../../formulas/cells";
import type { CallContext } from "../../formulas/definition";
import { pause } from "../pause";
import { type Call, call, evaluate, evaluateLine, type Setting } from "../sheets/calls";
import { FORMATS } from "../sheets/canvas";
import { unitsOf } from "../wording";
import type { Basis } from "./basis";
import type { WindowKind } from "./risk-form";

const LONGEST_WINDOW = 1000;

/** Few enough estimates that the chart comes at once. The inserted sheet has a cell in which to ask for more. */
const ESTIMATES = 12;

export interface Backtest {
  /** How many returns the first estimate has. */
  readonly window: number;
  readonly kind: WindowKind;
  readonly refit: number;
  readonly calls: { readonly summary: Call; readonly series: Call; readonly basel: Call };
  readonly summary: Table;
  /** The VaR of each return, as a loss in the returns' own units; NaN in the first window. */
  readonly limits: Float64Array;
  /** Only for a daily VaR at Basel's level, with enough forecasts. */
  readonly basel?: TrafficLight;
}

export const canBacktest = ({ prepared }: Basis): boolean => prepared.series.returns.length >= 2 * MINIMUM_OBSERVATIONS;

export const levelSetting = (value: number): Setting => ({ label: "level", value, numberFormat: FORMATS.level });

export async function backtestOf(
  result: Basis,
  confidence: number,
  context: CallContext,
  kind: WindowKind = "rolling",
): Promise<Backtest> {
  const { returns, layout } = result.prepared.series;
  const window = Math.min(LONGEST_WINDOW, Math.floor(returns.length / 2));
  const refit = Math.ceil((returns.length - window) / ESTIMATES);
  const [level, length, every] = [
    levelSetting(confidence),
    { label: "window", value: window },
    { label: "refit", value: refit },
  ];
  const giving = (output: string) =>
    call("GARCH.BACKTEST", "data", length, level, "fit", {
      text: `output=${output}; window=${kind}; refit=`,
      followedBy: every,
    });
  const calls = { summary: giving("summary"), series: giving("series"), basel: giving("basel") };

  const summary = await evaluate(calls.summary, result, context);
  await pause();
  const line = await evaluateLine(calls.series, result, context);
  await pause();
  const limits = new Float64Array(returns.length).fill(NaN);
  for (let t = window; t < returns.length; t++) limits[t] = Number(line[layout.positions[t]]);

  const first = returns.length - BASEL.days;
  const applies = confidence === BASEL.level && first >= window && unitsOf(result).period === "day";
  const basel = applies
    ? trafficLight(Uint8Array.from(returns.subarray(first), (r, t) => (-r > limits[first + t] ? 1 : 0)))
    : undefined;
  return { window, kind, refit, calls, summary, limits, basel };
}
