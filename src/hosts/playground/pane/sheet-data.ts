import { BooleanNumber, HorizontalAlign } from "@univerjs/presets";
import type { ICellData, IStyleData, IWorksheetData, Styles } from "@univerjs/presets";
import { pause } from "../../../taskpane/pause";
import type { Entry, Look, SheetPlan } from "../../../taskpane/workbook";
import { cellOf, TYPE_SIZE } from "../grid/cells";

const asCell = (entry: Exclude<Entry, null>): ICellData =>
  typeof entry === "object" ? { f: entry.formula } : cellOf(entry);

const asStyle = ({ bold, size, color, fill, align, numberFormat }: Look): IStyleData => ({
  ...(bold && { bl: BooleanNumber.TRUE }),
  ...(size && { fs: size }),
  ...(color && { cl: { rgb: color } }),
  ...(fill && { bg: { rgb: fill } }),
  ...(align && { ht: align === "left" ? HorizontalAlign.LEFT : HorizontalAlign.RIGHT }),
  ...(numberFormat && { n: { pattern: numberFormat } }),
});

/** A whole sheet as Univer stores one. Its looks are added to `styles`. */
export async function sheetData(plan: SheetPlan, styles: Styles): Promise<Partial<IWorksheetData>> {
  const cellData: Record<number, Record<number, ICellData>> = {};
  const cellAt = (row: number, column: number) => ((cellData[row] ??= {})[column] ??= {});

  for (const { cells, look } of plan.looks) {
    // A look is laid over what its cells have already.
    const overlaid = new Map<ICellData["s"], ICellData["s"]>();
    for (let row = cells.row; row < cells.row + cells.rows; row++) {
      for (let column = cells.column; column < cells.column + cells.columns; column++) {
        const cell = cellAt(row, column);
        if (!overlaid.has(cell.s)) overlaid.set(cell.s, styles.setValue({ ...styles.get(cell.s), ...asStyle(look) }));
        cell.s = overlaid.get(cell.s);
      }
    }
  }
  for (const { row, column, entries } of plan.blocks()) {
    entries.forEach((line, i) =>
      line.forEach((entry, j) => {
        if (entry !== null && entry !== "") Object.assign(cellAt(row + i, column + j), asCell(entry));
      }),
    );
    await pause();
  }
  const columnData = Object.fromEntries(plan.widths.map((w, column) => [column, { w }]));
  return { cellData, columnData, defaultStyle: { fs: TYPE_SIZE } };
}
