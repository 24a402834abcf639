// Whether the cells behind a result still hold what they held.
import { pause } from "../pause";
import type { Workbook } from "../workbook";
import { type Cells, grown, readCells, sameCells } from "./read-area";
import { Newest, Store } from "./store";

export type Change = "edited" | "grown" | "gone";

/** Milliseconds of quiet after which a run of edits is taken to have ended. */
const SETTLING = 250;

/** Calls when a sheet may have changed. Where the host does not say, a move of the selection follows most edits. */
export const onPossibleChange = (workbook: Workbook, listener: (sheet?: string) => void): (() => void) =>
  workbook.onDataChange?.(listener) ?? workbook.onSelectionChange(() => listener());

export async function changeIn(workbook: Workbook, cells: Cells, signal?: AbortSignal): Promise<Change | undefined> {
  await workbook.settled?.();
  const { area } = cells;
  if (!(await workbook.sheetNames()).includes(area.sheet)) return "gone";
  const wider = cells.grows ? await grown(workbook, area, signal) : area;
  if (wider.rows > area.rows || wider.columns > area.columns) return "grown";
  return sameCells(cells, await readCells(workbook, area, signal)) ? undefined : "edited";
}

/** Watches one range, for as long as a result from it is on show. */
export class Freshness extends Store<{ readonly change?: Change }> {
  private readonly checks = new Newest();

  constructor(
    private readonly workbook: Workbook,
    private readonly cells: Cells,
  ) {
    super({});
  }

  /** Returns a function that stops it. */
  watch(): () => void {
    void this.check(0);
    const stop = onPossibleChange(this.workbook, (sheet) => {
      if (sheet === undefined || sheet === this.cells.area.sheet) void this.check(SETTLING);
    });
    return () => {
      stop();
      this.checks.abort();
    };
  }

  private async check(delay: number): Promise<void> {
    const signal = this.checks.begin();
    await pause(delay);
    if (signal.aborted) return;
    try {
      const change = await changeIn(this.workbook, this.cells, signal);
      if (!signal.aborted) this.set({ change });
    } catch {
      // Excel answers nothing while a cell is being edited.
      if (!signal.aborted) void this.check(4 * SETTLING);
    }
  }
}
