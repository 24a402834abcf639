import { parseAddress } from "../../../taskpane/address";
import type { Rectangle } from "../../../taskpane/workbook";
import type { Question } from "./ask";

/** Keeps each answer well under Excel's limit of 5 MB. */
const CELLS_PER_READ = 300_000;

/** Whether the cell at this row and column of the sheet is blank. */
export type IsBlank = (row: number, column: number) => boolean;

/** Reads the cells' types. Only the used part of each area is read, so a whole column costs no more than its data. */
export const readBlanks =
  (sheetName: string, areas: readonly Rectangle[]): Question<IsBlank[]> =>
  async (context, sync) => {
    const sheet = context.workbook.worksheets.getItem(sheetName);
    const rangeOf = ({ row, column, rows, columns }: Rectangle) => sheet.getRangeByIndexes(row, column, rows, columns);
    const usedRanges = areas.map((area) => rangeOf(area).getUsedRangeOrNullObject(true).load("address"));
    await sync();

    const found: IsBlank[] = [];
    let cellsAsked = 0;
    for (const [index, area] of areas.entries()) {
      const range = usedRanges[index];
      const used = range.isNullObject ? { ...area, rows: 0 } : parseAddress(range.address, sheetName);
      const height = Math.floor(CELLS_PER_READ / used.columns);
      const pieces: Excel.Range[] = [];
      for (let done = 0; done < used.rows; done += height) {
        const rows = Math.min(height, used.rows - done);
        if (cellsAsked + rows * used.columns > CELLS_PER_READ) {
          await sync();
          cellsAsked = 0;
        }
        pieces.push(rangeOf({ ...used, row: used.row + done, rows }).load("valueTypes"));
        cellsAsked += rows * used.columns;
      }
      found.push((row, column) => {
        const [i, j] = [row - used.row, column - used.column];
        return (pieces[Math.floor(i / height)]?.valueTypes[i % height]?.[j] ?? "Empty") === "Empty";
      });
    }
    await sync();
    return found;
  };
