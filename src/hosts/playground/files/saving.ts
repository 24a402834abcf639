import type { Desk } from "../desk";
import { element } from "../elements";
import { reporting } from "../status";
import { download } from "./download";

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

async function save(desk: Desk): Promise<void> {
  const { xlsxOf } = await import(/* webpackChunkName: "to-xlsx" */ "./to-xlsx");
  await desk.arrivals.idle();
  await desk.grid.endEditing();
  await desk.grid.calculation.finished();
  download(`${desk.book.getName()}.xlsx`, xlsxOf(desk.grid, desk.book), XLSX);
}

/** Lets the user download the workbook, once its formulas have their results. */
export function offerSaving(desk: Desk): void {
  const button = element("#save", HTMLButtonElement);
  const label = button.textContent;
  button.onclick = async () => {
    if (button.textContent !== label) return;
    button.textContent = "Saving…";
    await reporting(() => save(desk));
    button.textContent = label;
  };
}
