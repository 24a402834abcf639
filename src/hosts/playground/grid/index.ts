// Univer, the spreadsheet of the playground, and what is done to make it behave like Excel.
import "@univerjs/preset-sheets-core/lib/index.css";
import {
  CalculationMode,
  FormulaDataModel,
  ILayoutService,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { createUniver, generateRandomId, greenTheme, IResourceManagerService, LocaleType } from "@univerjs/presets";
import type { FUniver, IWorkbookData } from "@univerjs/presets";
import { type Calculate, univerFunctions } from "../functions";
import { Calculation } from "./calculation";
import { type GridBook, type GridSheet, SheetCells } from "./cells";
import { allowLongSequences, growForSpills } from "./growth";
import { keepNumbersReadable } from "./numbers";
import { supportSpillReferences } from "./spill-references";

export interface Grid {
  readonly api: FUniver;
  readonly calculation: Calculation;
  cellsOf(sheet: GridSheet): SheetCells;
  /** Shows a workbook in place of the one that is open. */
  open(data: Partial<IWorkbookData>): GridBook;
  /** All that `open` needs. It is not a copy, as a large workbook takes seconds to copy. */
  dataOf(book: GridBook): IWorkbookData;
  /** Enters whatever is being typed in a cell. */
  endEditing(): Promise<void>;
  focus(): void;
}

export function createGrid(container: HTMLElement, calculate: Calculate): Grid {
  keepNumbersReadable();
  supportSpillReferences();
  allowLongSequences();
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

  const services = univer.__getInjector();
  const calculation = new Calculation(api);
  const cellsOf = (sheet: GridSheet) => new SheetCells(sheet, services.get(FormulaDataModel));
  calculation.onEnd(() => {
    for (const sheet of api.getActiveWorkbook()?.getSheets() ?? []) growForSpills(api, sheet, cellsOf(sheet));
  });
  return {
    api,
    calculation,
    cellsOf,
    open(data) {
      const old = api.getActiveWorkbook();
      if (old) api.disposeUnit(old.getId());
      // Univer remembers results by the workbook's id.
      return api.createWorkbook({ ...data, id: generateRandomId() });
    },
    dataOf(book) {
      const model = book.getWorkbook();
      return {
        ...model.getSnapshot(),
        resources: services.get(IResourceManagerService).getResources(book.getId(), model.type),
      };
    },
    async endEditing() {
      const book = api.getActiveWorkbook();
      if (book?.isCellEditing()) await book.endEditingAsync(true);
    },
    focus: () => services.get(ILayoutService).focus(),
  };
}
