import { ErrorType, type FormulaDataModel } from "@univerjs/preset-sheets-core";
import { BuildTextUtils, CellValueType, ObjectMatrix } from "@univerjs/presets";
import type { FUniver, ICellData, IRange, Nullable } from "@univerjs/presets";
import type { CellValue } from "../../../taskpane/workbook";

export type GridBook = NonNullable<ReturnType<FUniver["getActiveWorkbook"]>>;
export type GridSheet = ReturnType<GridBook["getActiveSheet"]>;

/** Room below and beside what is written, for results that grow. */
export const MARGIN = { rows: 100, columns: 10 };

/** At this size Univer's Arial is about as wide as Excel's default type, for which column widths are meant. */
export const TYPE_SIZE = 10;

export function cellOf(value: Exclude<CellValue, null>): ICellData {
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  return { v: value, t: typeof value === "string" ? CellValueType.STRING : CellValueType.NUMBER };
}

export function valueOf(cell: Nullable<ICellData>): CellValue {
  const value = cell?.p?.body ? BuildTextUtils.transform.getPlainText(cell.p.body.dataStream) : (cell?.v ?? null);
  if (value === null || value === "") return value;
  if (cell?.t === CellValueType.BOOLEAN) return Boolean(Number(value));
  return cell?.t === CellValueType.NUMBER ? Number(value) : value;
}

/** A sheet's contents, to every digit. Univer keeps spilled cells apart from the rest, and its API rounds them. */
export class SheetCells {
  /** The range of each formula that spills, or would if nothing were in its way. */
  readonly spills: IRange[] = [];
  readonly stored: ObjectMatrix<Nullable<ICellData>>;
  private readonly spilled: ObjectMatrix<Nullable<ICellData>>;

  private readonly ranges: ObjectMatrix<IRange>;
  /** The formula that a cell holds, even if it is stored once for a whole filled range. */
  readonly formula: (row: number, column: number) => string | undefined;

  constructor(sheet: GridSheet, formulas: FormulaDataModel) {
    const [bookId, sheetId] = [sheet.getWorkbook().getUnitId(), sheet.getSheetId()];
    this.stored = sheet.getSheet().getCellMatrix();
    this.spilled = new ObjectMatrix(formulas.getArrayFormulaCellData()[bookId]?.[sheetId] ?? {});
    this.ranges = new ObjectMatrix(formulas.getArrayFormulaRange()[bookId]?.[sheetId] ?? {});
    this.ranges.forValue(
      (row, column, range) => void (range && this.hasFormula(row, column) && this.spills.push(range)),
    );
    this.formula = (row, column) => formulas.getFormulaStringByCell(row, column, sheetId, bookId) ?? undefined;
  }

  /** The range that the formula in a cell fills, if it does spill. */
  spillAt(row: number, column: number): IRange | undefined {
    const range = this.ranges.getValue(row, column);
    const spills = range && this.hasFormula(row, column) && this.value(row, column) !== ErrorType.SPILL;
    return spills && this.spilled.getValue(range.endRow, range.endColumn) ? range : undefined;
  }

  /** Visits each cell that is stored or spilled into, once. */
  forEach(visit: (row: number, column: number) => void): void {
    this.stored.forValue((row, column, cell) => void (cell && visit(row, column)));
    this.spilled.forValue(
      (row, column, cell) => void (cell && !this.stored.getValue(row, column) && visit(row, column)),
    );
  }

  hasFormula(row: number, column: number): boolean {
    const cell = this.stored.getValue(row, column);
    return Boolean(cell?.f || cell?.si);
  }

  cell(row: number, column: number): Nullable<ICellData> {
    return this.spilled.getValue(row, column) ?? this.stored.getValue(row, column);
  }

  value(row: number, column: number): CellValue {
    return valueOf(this.cell(row, column));
  }

  /** How many rows and columns it takes to hold every value and formula. */
  extent(): { rows: number; columns: number } {
    let [rows, columns] = [0, 0];
    this.forEach((row, column) => {
      if (this.value(row, column) === null && !this.hasFormula(row, column)) return;
      rows = Math.max(rows, row + 1);
      columns = Math.max(columns, column + 1);
    });
    return { rows, columns };
  }
}
