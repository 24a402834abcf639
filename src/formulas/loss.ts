// The `loss` option. A simple loss, 1 − exp(sum), depends on the units of the returns, which a log loss does not.
import { wholePosition } from "../core/analysis/sizes";
import type { Options } from "./options/definitions";
import type { Series } from "./reading/series";

export interface LossUnit {
  /** For a simple loss, what the whole position is in the returns' units: 1, or 100 for percent. */
  readonly position?: number;
  readonly note: string;
}

export function lossUnit({ returns, prices }: Series, { loss }: Options): LossUnit {
  if (loss !== "simple") return { note: "" };
  if (prices || wholePosition(returns) === 1) return { position: 1, note: "" };
  return {
    position: 100,
    note: "The returns were taken to be in percent, so the losses are in percent of the position.",
  };
}
