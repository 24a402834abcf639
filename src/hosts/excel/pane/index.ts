import type { Engine } from "../../../formulas/engine";
import { mountPane } from "../../../taskpane/mount";
import type { View } from "../../../taskpane/views/view";
import { excelWorkbook } from "./workbook";

const CHECK: View = {
  name: "Check",
  load: async () => (await import(/* webpackChunkName: "check" */ "./check/view")).CheckView,
};

/** Whether Office's theme is dark; undefined where Office does not say. */
function isDark(): boolean | undefined {
  const theme: Office.OfficeTheme | undefined = Office.context.officeTheme;
  const channels = theme?.bodyBackgroundColor?.match(/[\da-f]{2}/gi);
  return channels?.slice(-3).every((channel) => parseInt(channel, 16) < 128);
}

/** Shows the task pane in Excel. Office must be ready. */
export function openPane(element: HTMLElement, engine: Engine): void {
  mountPane(element, { workbook: excelWorkbook(), engine, isDark, views: [CHECK] });
}
