const listeners = new Set<() => void>();
let subscribed: Promise<void> | undefined;

/** Whichever events this Excel has. They last as long as the page, so they are asked for once. */
const subscribe = () =>
  Excel.run({ delayForCellEdit: true }, async (context) => {
    const has = (version: string) => Office.context.requirements.isSetSupported("ExcelApi", version);
    const tell = async () => listeners.forEach((listener) => listener());
    const sheets = context.workbook.worksheets;
    sheets.onDeleted.add(tell);
    if (has("1.8")) sheets.onCalculated.add(tell);
    if (has("1.9")) sheets.onChanged.add(tell);
    await context.sync();
  });

/** An event gives its sheet's id, and the name would cost a request for each, so none is given. */
export function onDataChange(listener: () => void): () => void {
  listeners.add(listener);
  // If Excel declines, the next listener asks again. The pane also looks for itself whenever the selection moves.
  subscribed ??= subscribe().catch(() => void (subscribed = undefined));
  return () => void listeners.delete(listener);
}
