import type { Rectangle } from "../../../taskpane/workbook";

const cellsIn = ({ rows, columns }: Rectangle) => rows * columns;

function around(a: Rectangle, b: Rectangle): Rectangle {
  const [row, column] = [Math.min(a.row, b.row), Math.min(a.column, b.column)];
  const rows = Math.max(a.row + a.rows, b.row + b.rows) - row;
  return { row, column, rows, columns: Math.max(a.column + a.columns, b.column + b.columns) - column };
}

/**
 * Fewer rectangles that cover these, and for each of these the index of its cover. Two are joined only if the rectangle
 * around them has no more cells than they have, so windows that overlap are, and a row that crosses a column is not.
 */
export function merge(areas: readonly Rectangle[]): { covers: Rectangle[]; coverOf: number[] } {
  const covers: Rectangle[] = [];
  const coverOf = new Array<number>(areas.length);
  for (const [index, area] of [...areas.entries()].sort(([, a], [, b]) => a.column - b.column || a.row - b.row)) {
    const found = covers.findLastIndex((cover) => cellsIn(around(cover, area)) <= cellsIn(cover) + cellsIn(area));
    if (found >= 0) covers[found] = around(covers[found], area);
    coverOf[index] = found >= 0 ? found : covers.push(area) - 1;
  }
  return { covers, coverOf };
}
