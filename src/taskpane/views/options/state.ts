import type { Engine } from "../../../formulas/engine";
import type { Pane } from "../../state/pane";
import { Store } from "../../state/store";
import { Work } from "../../state/work";
import { EMPTY_FIELDS, type Fields } from "./fields";
import { price, type Pricing } from "./pricing";

/** The view's controls, and the work that they start. */
export class OptionsForm extends Store<Fields> {
  readonly work: Work<Pricing>;

  constructor(engine: Engine) {
    super(EMPTY_FIELDS);
    this.work = new Work(engine);
  }

  change(changes: Partial<Fields>): void {
    this.set(changes);
  }

  run(pane: Pane): Promise<void> {
    const fields = this.get();
    return this.work.run(async (context, report) => {
      let done = 0;
      // A fit to the data ends in a moment, and then the count of its starts would say nothing of the prices.
      const onProgress = ({ planned }: { planned: number }) => fields.origin === "quotes" && report(++done, planned);
      const pricing = await price(fields, pane, { ...context, onProgress });
      // The selection moves on, as when a sheet is inserted, and the next run should find the same quotes.
      if (!context.signal.aborted && this.get().quotes === fields.quotes) this.set({ quotes: pricing.fields.quotes });
      return pricing;
    });
  }
}

export const createOptionsForm = (engine: Engine) => new OptionsForm(engine);
