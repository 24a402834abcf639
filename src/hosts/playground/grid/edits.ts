import { CommandType, type FUniver } from "@univerjs/presets";

/** Calls whenever the user changes the workbook, by any means. Returns a function that stops the calls. */
export function onEdit(api: FUniver, listener: () => void): () => void {
  const subscription = api.addEvent(api.Event.CommandExecuted, ({ type, params, options }) => {
    // What formulas write is local, and the cell being typed in is a document with an id of its own.
    if (type !== CommandType.MUTATION || options?.onlyLocal || options?.fromFormula) return;
    if (params?.unitId === api.getActiveWorkbook()?.getId()) listener();
  });
  return () => subscription.dispose();
}
