import { MINIMUM_OBSERVATIONS } from "../../../core/limits";
import { Refusal } from "../../../core/refusal";
import { checkFileSize, heightOf } from "../../../formulas/files/sheet";
import { showCount } from "../../../formulas/values";
import { freeName } from "../../../taskpane/state/insertion";
import type { Desk } from "../desk";
import { element } from "../elements";
import { isForCells, pasted } from "../grid/pasting";
import type { UniverWorkbook } from "../pane/workbook";
import { reporting } from "../status";
import { filesIn, pastedFile } from "./clipboard";
import { dataSheet } from "./data-sheet";

/** More than this would make the grid too slow to use. */
const MOST_CELLS = 1_000_000;

/** A name that a sheet may have, with room for a number after it. */
const sheetName = (text: string) =>
  text
    .replace(/[\\/?*[\]:']/g, " ")
    .slice(0, 27)
    .trim() || "Data";

async function addTables(workbook: UniverWorkbook, name: string, bytes: Uint8Array): Promise<void> {
  const { readSheets } = await import(/* webpackChunkName: "files" */ "../../../formulas/files/read-file");
  const sheets = await readSheets(name, bytes);
  if (sheets.reduce((cells, { columns }) => cells + columns.length * heightOf(columns), 0) > MOST_CELLS) {
    throw new Refusal(
      `${name} has more than ${showCount(MOST_CELLS)} cells. Keep only the columns that you need, or use "garch-excel fit".`,
    );
  }
  for (const sheet of sheets) {
    const wanted = sheetName((sheets.length > 1 && sheet.name) || name.replace(/\.\w+$/, ""));
    const plan = dataSheet(freeName(wanted, await workbook.sheetNames()), sheet.columns);
    await workbook.addSheet(plan);
    workbook.turnTo(plan.name);
  }
}

function aboutFrozen([first, ...others]: readonly string[]): string {
  if (!first) return "";
  const which =
    others.length > 0 ? `${showCount(others.length + 1)} formulas, from ${first} on,` : `the formula in ${first}`;
  return ` The playground cannot calculate ${which} and has kept the values from the file instead.`;
}

async function addFile(desk: Desk, file: File): Promise<void> {
  checkFileSize(file.name, file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const isArchive = String.fromCharCode(...bytes.subarray(0, 4)) === "PK\x03\x04";
  const found = isArchive && (await import(/* webpackChunkName: "from-xlsx" */ "./from-xlsx")).workIn(file.name, bytes);
  if (found) await desk.adopt(found.work, `${file.name} is open.${aboutFrozen(found.frozen)}`);
  else await addTables(desk.workbook, file.name, bytes);
}

/** The pane waits for a paste into the cells. One that fills an empty sheet is new data, as a file is. */
function awaitPaste({ grid, book, workbook, arrivals }: Desk): Promise<void> {
  const sheet = book.getActiveSheet();
  const rowsInUse = () => grid.cellsOf(sheet).extent().rows;
  const wasEmpty = rowsInUse() === 0;
  const written = pasted(grid.api);
  return arrivals.run(async () => {
    await written;
    if (wasEmpty && rowsInUse() > MINIMUM_OBSERVATIONS) workbook.turnTo(sheet.getSheetName());
  });
}

/** Lets the user open, drop or paste data, which goes on new sheets. A workbook that uses the add-in opens as itself. */
export function offerImports(desk: Desk): void {
  const add = (files: readonly File[]) =>
    reporting(() =>
      desk.arrivals.run(async () => {
        for (const file of files) await addFile(desk, file);
      }),
    );

  const picker = element("#file", HTMLInputElement);
  element("#open", HTMLButtonElement).onclick = () => picker.click();
  picker.onchange = () => {
    void add([...(picker.files ?? [])]);
    picker.value = "";
  };

  for (const type of ["dragover", "drop"] as const) {
    const onDrag = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (type === "drop") void add([...event.dataTransfer.files]);
    };
    window.addEventListener(type, onDrag, { capture: true });
  }

  const onPaste = (event: ClipboardEvent) => {
    if (!event.clipboardData || !isForCells(desk.grid.api, event)) return;
    const files = filesIn(event.clipboardData);
    if (files.length === 0) return void awaitPaste(desk);
    event.preventDefault();
    event.stopPropagation();
    void add(files);
  };
  window.addEventListener("paste", onPaste, { capture: true });

  const dialog = element("#paste-dialog", HTMLDialogElement);
  const field = element("#pasted", HTMLTextAreaElement);
  element("#paste", HTMLButtonElement).onclick = () => {
    dialog.returnValue = "";
    dialog.showModal();
    field.select();
  };
  dialog.onclose = () => {
    if (dialog.returnValue === "add") void add([pastedFile(field.value)]);
  };
}
