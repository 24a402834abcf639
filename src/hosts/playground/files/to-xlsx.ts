import { ERROR_TYPE_SET, type ErrorType, NEW_EXCEL_FUNCTIONS } from "@univerjs/preset-sheets-core";
import {
  CellValueType,
  type ICellData,
  type IRange,
  type IStyleData,
  type Nullable,
  type Styles,
} from "@univerjs/presets";
import type { Cell, DefinedName, Line, Sheet, Style, Value } from "../../xlsx/book";
import { writeXlsx } from "../../xlsx/write";
import { compact } from "../../xlsx/xml";
import type { Grid } from "../grid";
import { type GridBook, type GridSheet, valueOf } from "../grid/cells";
import { toFileStyle } from "./styles";

/** Univer's list of Excel's functions since 2007 lacks these. */
const ALSO_NEWER =
  "CONCAT FORECAST.ETS IMAGE ISOMITTED LAMBDA LET PERCENTOF PIVOTBY REGEXEXTRACT REGEXREPLACE REGEXTEST TRIMRANGE";
const NEWER_FUNCTIONS = new Set([...NEW_EXCEL_FUNCTIONS, ...ALSO_NEWER.split(" ")].map(String));

type Look = Nullable<string | IStyleData>;

function fileValue(cell: Nullable<ICellData>): Value | undefined {
  const value = valueOf(cell);
  const isError = cell?.t !== CellValueType.FORCE_STRING && ERROR_TYPE_SET.has(value as ErrorType);
  return isError ? { error: String(value) } : (value ?? undefined);
}

const sizeOf = ({ startRow, endRow, startColumn, endColumn }: IRange) => ({
  rows: endRow - startRow + 1,
  columns: endColumn - startColumn + 1,
});

/** Gives the file's style for some of Univer's, each laid over the one before. */
function styleMaker(styles: Styles): (...looks: Look[]) => Style | undefined {
  const made = new Map<string, Style | undefined>();
  return (...looks) => {
    const key = JSON.stringify(looks);
    if (!made.has(key)) made.set(key, toFileStyle(Object.assign({}, ...looks.map((look) => styles.get(look)))));
    return made.get(key);
  };
}

function fileSheet(grid: Grid, sheet: GridSheet): Sheet {
  const { rowData, columnData, mergeData, freeze, hidden, showGridlines } = sheet.getSheet().getSnapshot();
  const styleOf = styleMaker(sheet.getWorkbook().getStyles());
  const contents = grid.cellsOf(sheet);
  const cells: Cell[] = [];
  contents.forEach((row, column) => {
    const spill = contents.spillAt(row, column);
    const style = styleOf(rowData[row]?.s, columnData[column]?.s, contents.stored.getValue(row, column)?.s);
    const [value, formula] = [fileValue(contents.cell(row, column)), contents.formula(row, column)];
    if (value !== undefined || formula || style)
      cells.push({ row, column, value, formula, spill: spill && sizeOf(spill), style });
  });

  const linesOf = (data: object): Record<number, Line> =>
    Object.fromEntries(
      Object.entries(data).map(([index, line]) => [
        index,
        compact({ pixels: line?.w ?? line?.h ?? undefined, hidden: Boolean(line?.hd), style: styleOf(line?.s) }),
      ]),
    );
  return {
    name: sheet.getSheetName(),
    cells,
    rows: linesOf(rowData),
    columns: linesOf(columnData),
    merges: mergeData.map((range) => ({ row: range.startRow, column: range.startColumn, ...sizeOf(range) })),
    frozen: { rows: freeze.ySplit, columns: freeze.xSplit },
    hidden: Boolean(hidden),
    hidesGridlines: !showGridlines,
  };
}

/** The workbook as it stands, with the pane's settings where the add-in looks for them. */
export function xlsxOf(grid: Grid, book: GridBook): Uint8Array<ArrayBuffer> {
  const ids = book.getSheets().map((sheet) => sheet.getSheetId());
  const names = book.getDefinedNames().map((defined): DefinedName => {
    const sheet = ids.indexOf(defined.getLocalSheetId() ?? "");
    return { name: defined.getName(), formula: defined.getFormulaOrRefString(), sheet: sheet < 0 ? undefined : sheet };
  });
  const sheets = book.getSheets().map((sheet) => fileSheet(grid, sheet));
  const active = ids.indexOf(book.getActiveSheet().getSheetId());
  return writeXlsx({ sheets, active, names, settings: book.getCustomMetadata() ?? {} }, NEWER_FUNCTIONS);
}
