// The Risk view's numbers: the losses to come, and the backtest that says whether to believe them.
import type { Table } from "../../formulas/cells";
import type { CallContext } from "../../formulas/definition";
import type { Engine } from "../../formulas/engine";
import { lossUnit } from "../../formulas/loss";
import { noteOnData } from "../../formulas/notes";
import { pause } from "../pause";
import { type Call, call, evaluate, noteOf, type Setting } from "../sheets/calls";
import { unitsOf } from "../wording";
import type { Backtest } from "./backtest";
import type { Basis } from "./basis";
import { type Job, Work } from "./work";

/** One call of GARCH.RISK. */
export interface Measure {
  readonly steps: number;
  readonly call: Call;
  readonly table: Table;
}

export interface Losses {
  /** For the next period, and for the horizon if that is longer. */
  readonly measures: readonly Measure[];
  /** `simple` is the share of the position lost, and `log` the summed returns. */
  readonly loss: "simple" | "log";
  /** What the tables' figures must be divided by to give a share of the position. */
  readonly scale: number;
  /** What the formula says that the pane does not say elsewhere, such as what it took for a regressor's next values. */
  readonly note?: string;
}

export async function measureOf(
  result: Basis,
  level: Setting,
  steps: number,
  loss: Losses["loss"],
  context: CallContext,
): Promise<Measure> {
  const horizon = steps === 1 ? { text: "" } : { label: "horizon", value: steps };
  const risk = call("GARCH.RISK", "data", level, horizon, "fit", { text: `loss=${loss}` });
  return { steps, call: risk, table: await evaluate(risk, result, context) };
}

export async function lossesOf(result: Basis, level: Setting, horizon: number, context: CallContext): Promise<Losses> {
  const scale = unitsOf(result).areFractions ? 1 : 100;
  // A simple loss rests on the formula's own guess at the units, which the user may have overruled.
  const { series } = result.prepared;
  const unit = lossUnit(series, { loss: "simple" });
  const loss = unit.position === scale ? "simple" : "log";
  const measures: Measure[] = [];
  for (const steps of new Set([1, horizon])) measures.push(await measureOf(result, level, steps, loss, context));
  const note = [noteOnData(series), unit.note].reduce(
    (rest, said) => rest.replace(said, "").trim(),
    noteOf(measures[measures.length - 1].table),
  );
  return { measures, loss, scale, note };
}

/** Milliseconds of quiet after which typing is taken to have stopped. */
const SETTLING = 200;

/** Work that is done again only when what it depends on has changed. */
export class Derived<Value> extends Work<Value> {
  private key: readonly unknown[] = [];
  private job?: Job<Value>;

  derive(key: readonly unknown[], job: Job<Value>): void {
    if (key.every((part, index) => part === this.key[index])) return;
    const isTyping = key[0] === this.key[0];
    [this.key, this.job] = [key, job];
    this.set({ value: undefined });
    void this.run(async (context, report) => {
      if (isTyping) await pause(SETTLING);
      return job(context, report);
    });
  }

  /** After a cancellation. */
  resume(): void {
    if (this.job) void this.run(this.job);
  }
}

export class RiskAnalysis {
  readonly losses: Derived<Losses>;
  readonly backtest: Derived<Backtest>;

  constructor(engine: Engine) {
    this.losses = new Derived(engine);
    this.backtest = new Derived(engine);
  }
}
