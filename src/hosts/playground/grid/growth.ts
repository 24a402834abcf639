import {
  SetTriggerFormulaCalculationStartMutation,
  SetWorksheetColumnCountMutation,
  SetWorksheetRowCountMutation,
} from "@univerjs/preset-sheets-core";
import type { FUniver } from "@univerjs/presets";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../../taskpane/address";
import { type GridSheet, MARGIN, type SheetCells } from "./cells";

/** A Univer sheet is far smaller than Excel's, and a result that runs over its edge is #SPILL!. This makes room. */
export function growForSpills(api: FUniver, sheet: GridSheet, { spills }: SheetCells): void {
  const [rows, columns] = [sheet.getMaxRows(), sheet.getMaxColumns()];
  const cramped = spills.filter(
    ({ endRow, endColumn }) =>
      (endRow >= rows || endColumn >= columns) && endRow < SHEET_ROWS && endColumn < SHEET_COLUMNS,
  );
  if (cramped.length === 0) return;
  const [unitId, sheetId] = [sheet.getWorkbook().getUnitId(), sheet.getSheetId()];
  const run = (id: string, params: object) => api.syncExecuteCommand(id, params, { onlyLocal: true });
  const rowCount = Math.min(SHEET_ROWS, Math.max(rows, ...cramped.map(({ endRow }) => endRow + MARGIN.rows)));
  const columnCount = Math.min(
    SHEET_COLUMNS,
    Math.max(columns, ...cramped.map(({ endColumn }) => endColumn + MARGIN.columns)),
  );
  run(SetWorksheetRowCountMutation.id, { unitId, subUnitId: sheetId, rowCount });
  run(SetWorksheetColumnCountMutation.id, { unitId, subUnitId: sheetId, columnCount });
  run(SetTriggerFormulaCalculationStartMutation.id, {
    dirtyRanges: cramped.map((range) => ({ unitId, sheetId, range })),
    clearDependencyTreeCache: { [unitId]: { [sheetId]: "1" } },
  });
}
