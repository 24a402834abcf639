// Univer, the spreadsheet of the playground, and what is done to make it behave like Excel.
import "@univerjs/preset-sheets-core/lib/index.css";
import { CalculationMode, FormulaDataModel, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { createUniver, type FUniver, greenTheme, LocaleType } from "@univerjs/presets";
import { type Calculate, univerFunctions } from "../functions";
import { Calculation } from "./calculation";
import { type GridSheet, SheetCells } from "./cells";
import { growForSpills } from "./growth";
import { keepNumbersReadable } from "./numbers";
import { supportSpillReferences } from "./spill-references";

export interface Grid {
  readonly api: FUniver;
  readonly calculation: Calculation;
  cellsOf(sheet: GridSheet): SheetCells;
}

export function createGrid(container: HTMLElement, calculate: Calculate): Grid {
  keepNumbersReadable();
  supportSpillReferences();
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    theme: greenTheme,
    darkMode: dark.matches,
    presets: [
      UniverSheetsCorePreset({
        container,
        ribbonType: "simple",
        formula: { ...univerFunctions(calculate), initialFormulaComputing: CalculationMode.FORCED },
        // The functions read dates and numbers that are stored as text, so those are no fault.
        sheets: { disableForceStringMark: true, disableForceStringAlert: true },
      }),
    ],
  });
  dark.addEventListener("change", () => api.toggleDarkMode(dark.matches));

  const calculation = new Calculation(api);
  const cellsOf = (sheet: GridSheet) => new SheetCells(sheet, univer.__getInjector().get(FormulaDataModel));
  calculation.onEnd(() => {
    for (const sheet of api.getActiveWorkbook()?.getSheets() ?? []) growForSpills(api, sheet, cellsOf(sheet));
  });
  return { api, calculation, cellsOf };
}
