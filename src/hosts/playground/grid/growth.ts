import {
  BaseFunction,
  SetTriggerFormulaCalculationStartMutation,
  SetWorksheetColumnCountMutation,
  SetWorksheetRowCountMutation,
} from "@univerjs/preset-sheets-core";
import type { FUniver } from "@univerjs/presets";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../../taskpane/address";
import { type GridSheet, MARGIN, type SheetCells } from "./cells";

/** Many more would stall the page, and again each time that the work was opened. */
const MOST_GENERATED_ROWS = 100_000;

/** SEQUENCE and RANDARRAY give #REF! for more rows than their sheet has, before it has had the chance to grow. */
export function allowLongSequences(): void {
  const { setSheetRowColumnCount } = BaseFunction.prototype;
  BaseFunction.prototype.setSheetRowColumnCount = function (rows, columns) {
    setSheetRowColumnCount.call(this, Math.max(rows, MOST_GENERATED_ROWS), columns);
  };
}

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
