import { Refusal } from "../../core/refusal";
import { formatAddress } from "../address";
import { withPrefix } from "../sheets/prefix";
import type { SheetPlan, Workbook } from "../workbook";
import { type Cells, findSheet, readCells, sameCells } from "./read-area";
import { explain, Store } from "./store";

export interface InsertionState {
  readonly busy: boolean;
  readonly outcome?: { readonly succeeded: boolean; readonly text: string };
}

/** "Fit", or else the first of "Fit 2", "Fit 3", … that is free. Sheet names ignore case. */
export function freeName(name: string, taken: readonly string[]): string {
  const used = new Set(taken.map((other) => other.toLowerCase()));
  let candidate = name;
  for (let number = 2; used.has(candidate.toLowerCase()); number++) candidate = `${name} ${number}`;
  return candidate;
}

/** Adds sheets to the workbook, one at a time, and says how it went. */
export class Insertion extends Store<InsertionState> {
  constructor(private readonly workbook: Workbook) {
    super({ busy: false });
  }

  /**
   * `live` is the data that the sheet's formulas will read. If it has changed they would not give the pane's numbers.
   * Resolves to the new sheet's name, or to undefined if there is none.
   */
  async insert(
    lay: (drawsCharts: boolean) => SheetPlan | Promise<SheetPlan>,
    live?: Cells,
  ): Promise<string | undefined> {
    if (this.get().busy) return undefined;
    this.set({ busy: true, outcome: undefined });
    try {
      if (live) await this.checkUnchanged(live);
      const plan = await lay(this.workbook.drawsCharts);
      const name = freeName(plan.name, await this.workbook.sheetNames());
      await this.workbook.addSheet(withPrefix({ ...plan, name }, this.workbook.functionPrefix));
      this.set({ busy: false, outcome: { succeeded: true, text: `Added the sheet "${name}".` } });
      return name;
    } catch (error) {
      this.set({ busy: false, outcome: { succeeded: false, text: explain(error) } });
      return undefined;
    }
  }

  dismiss(): void {
    this.set({ outcome: undefined });
  }

  private async checkUnchanged(cells: Cells): Promise<void> {
    await findSheet(this.workbook, cells.area.sheet);
    if (sameCells(cells, await readCells(this.workbook, cells.area))) return;
    throw new Refusal(
      `${formatAddress(cells.area)} has changed, so formulas would not give the numbers shown here. Run it again first.`,
    );
  }
}
