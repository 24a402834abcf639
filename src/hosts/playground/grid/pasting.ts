import { SheetPasteShortKeyCommand } from "@univerjs/preset-sheets-core";
import type { FUniver } from "@univerjs/presets";

/** Univer does not report a paste that it refuses, so none is waited for longer than this. */
const PATIENCE_MS = 10_000;

/** Whether a paste goes into the grid's cells, and not into the text of one, or into a field. */
export const isForCells = (api: FUniver, { target }: ClipboardEvent): boolean =>
  target instanceof HTMLElement && target.isContentEditable && !api.getActiveWorkbook()?.isCellEditing();

/** Resolves once the paste that is beginning has been written, which Univer does in one step, some time later. */
export const pasted = (api: FUniver): Promise<void> =>
  new Promise((resolve) => {
    const subscription = api.addEvent(
      api.Event.CommandExecuted,
      ({ id }) => id === SheetPasteShortKeyCommand.id && end(),
    );
    const timer = setTimeout(end, PATIENCE_MS);
    function end(): void {
      subscription.dispose();
      clearTimeout(timer);
      resolve();
    }
  });
