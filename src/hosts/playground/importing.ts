import { Refusal } from "../../core/refusal";
import { checkFileSize, heightOf } from "../../formulas/files/sheet";
import { showCount } from "../../formulas/values";
import { freeName } from "../../taskpane/state/insertion";
import { explain } from "../browser/explain";
import { dataSheet } from "./data-sheet";
import { element } from "./elements";
import type { UniverWorkbook } from "./pane/workbook";
import { clearStatus, showProblem } from "./status";

/** More than this would make the grid too slow to use. */
const MOST_CELLS = 1_000_000;

/** A name that a sheet may have, with room for a number after it. */
const sheetName = (text: string) =>
  text
    .replace(/[\\/?*[\]:']/g, " ")
    .slice(0, 27)
    .trim() || "Data";

async function addFile(workbook: UniverWorkbook, file: File): Promise<void> {
  checkFileSize(file.name, file.size);
  const { readSheets } = await import(/* webpackChunkName: "files" */ "../../formulas/files/read-file");
  const sheets = await readSheets(file.name, new Uint8Array(await file.arrayBuffer()));
  if (sheets.reduce((cells, { columns }) => cells + columns.length * heightOf(columns), 0) > MOST_CELLS) {
    throw new Refusal(
      `${file.name} has more than ${showCount(MOST_CELLS)} cells. Keep only the columns that you need, or use "garch-excel fit".`,
    );
  }
  for (const sheet of sheets) {
    const wanted = sheetName((sheets.length > 1 && sheet.name) || file.name.replace(/\.\w+$/, ""));
    await workbook.addData(dataSheet(freeName(wanted, await workbook.sheetNames()), sheet.columns));
  }
}

/** Lets the user open, drop or paste data. It always goes on new sheets. */
export function offerImports(workbook: UniverWorkbook): void {
  async function add(files: Iterable<File>): Promise<void> {
    clearStatus();
    try {
      await workbook.load(async () => {
        for (const file of files) await addFile(workbook, file);
      });
    } catch (error) {
      showProblem(explain(error));
    }
  }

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

  const dialog = element("#paste-dialog", HTMLDialogElement);
  const pasted = element("#pasted", HTMLTextAreaElement);
  element("#paste", HTMLButtonElement).onclick = () => {
    dialog.returnValue = "";
    dialog.showModal();
    pasted.select();
  };
  dialog.onclose = () => {
    if (dialog.returnValue === "add") void add([new File([pasted.value], "Pasted data")]);
  };
}
