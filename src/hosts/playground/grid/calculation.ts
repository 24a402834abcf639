import {
  type ISetFormulaCalculationNotificationMutation,
  SetFormulaCalculationNotificationMutation,
  SetFormulaCalculationStartMutation,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/preset-sheets-core";
import type { FUniver } from "@univerjs/presets";
import { pause } from "../../../taskpane/pause";

const STARTS = [SetTriggerFormulaCalculationStartMutation.id, SetFormulaCalculationStartMutation.id];

/** Univer starts a calculation 10 ms after an edit, and as long after one that an edit has overtaken. */
const LULL_MS = 15;

/** Follows Univer's rounds of calculation. */
export class Calculation {
  private isRunning = false;
  private readonly listeners = new Set<() => void>();

  constructor(private readonly api: FUniver) {
    api.addEvent(api.Event.CommandExecuted, ({ id, params }) => {
      if (STARTS.includes(id)) this.isRunning = true;
      if (id !== SetFormulaCalculationNotificationMutation.id) return;
      if ((params as ISetFormulaCalculationNotificationMutation).functionsExecutedState === undefined) return;
      this.isRunning = false;
      this.listeners.forEach((listener) => listener());
    });
  }

  /** Calls at the end of each round. Returns a function that stops the calls. */
  onEnd(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Abandons any round that is under way. */
  async stop(): Promise<void> {
    await pause(LULL_MS);
    if (this.isRunning) this.api.getFormula().stopCalculation();
    await this.finished();
  }

  /** Resolves once every formula shows its result for the cells as they are. */
  async finished(): Promise<void> {
    for (await pause(LULL_MS); this.isRunning; await pause(LULL_MS)) {
      await new Promise<void>((resolve) => {
        const stop = this.onEnd(() => (stop(), resolve()));
      });
    }
  }
}
