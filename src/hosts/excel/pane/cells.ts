// Reads and writes that stay under Excel's limit of 5 MB. A block of numbers is far below it, but a cell of text can
// hold 32,767 characters.
import type { CellValue, Rectangle } from "../../../taskpane/workbook";

/** A character takes up to three bytes. */
const MOST_CHARACTERS = 1_500_000;

export const rangeOf = (sheet: Excel.Worksheet, { row, column, rows, columns }: Rectangle): Excel.Range =>
  sheet.getRangeByIndexes(row, column, rows, columns);

/** The upper and lower halves, or of a single row the left and right. */
function halves(cells: Rectangle): [Rectangle, Rectangle] {
  const [start, size] = cells.rows > 1 ? (["row", "rows"] as const) : (["column", "columns"] as const);
  const half = cells[size] >> 1;
  return [
    { ...cells, [size]: half },
    { ...cells, [start]: cells[start] + half, [size]: cells[size] - half },
  ];
}

/** The size of an answer is not known beforehand, so one that Excel finds too large is asked for in halves. */
export async function readCells(sheet: Excel.Worksheet, cells: Rectangle): Promise<CellValue[][]> {
  try {
    const range = rangeOf(sheet, cells).load("values");
    await sheet.context.sync();
    return range.values;
  } catch (error) {
    const isTooLarge = error instanceof OfficeExtension.Error && error.code === "ResponsePayloadSizeLimitExceeded";
    if (!isTooLarge || cells.rows * cells.columns === 1) throw error;
    const [first, second] = halves(cells);
    const parts = [...(await readCells(sheet, first)), ...(await readCells(sheet, second))];
    return cells.rows > 1 ? parts : [parts.flat()];
  }
}

/** Enters the rows as if they were typed, from this row and column on. */
export async function writeCells(
  sheet: Excel.Worksheet,
  row: number,
  column: number,
  typed: unknown[][],
): Promise<void> {
  const cells = { row, column, rows: typed.length, columns: typed[0].length };
  if (cells.rows * cells.columns === 1 || JSON.stringify(typed).length <= MOST_CHARACTERS) {
    rangeOf(sheet, cells).formulas = typed;
    return sheet.context.sync();
  }
  for (const half of halves(cells)) {
    const [i, j] = [half.row - row, half.column - column];
    const part = typed.slice(i, i + half.rows).map((line) => line.slice(j, j + half.columns));
    await writeCells(sheet, half.row, half.column, part);
  }
}
