// The first columns of an inserted sheet, which hold its inputs and its fit.
import type { Table } from "../../formulas/cells";
import { coefficientIn } from "../../formulas/spelling";
import { reference } from "../address";
import type { Block } from "../workbook";
import { type Canvas, cellsAt, formatFor, FORMATS, largestOf, LOOKS, widthOfText } from "./canvas";

export const FIT_COLUMNS = 5;

/** Formulas refer to this many rows of fit, which hold the largest model, so that the model can be changed in place. */
const FIT_ROWS = 80;

const isRegressorRow = ([label]: Table[number]): boolean => coefficientIn(String(label)) !== undefined;

export function addHeading(canvas: Canvas, row: number, entries: Block["entries"]): void {
  canvas.put(row, 0, entries);
  canvas.style(cellsAt(row, 0, 1, FIT_COLUMNS), LOOKS.heading);
  canvas.style(cellsAt(row, 1, 1, FIT_COLUMNS - 1), { align: "right" });
}

/** `entries` are the fit `table` itself, or the formula that spills it. Returns the reference to it. */
export function addFitTable(canvas: Canvas, row: number, entries: Block["entries"], table: Table): string {
  addHeading(canvas, row, entries);
  for (const column of [3, 4]) {
    const size = largestOf(table.map((cells) => cells[column]));
    canvas.format(cellsAt(row + 1, column, table.length - 1), FORMATS.short, size);
  }
  table.forEach((cells, index) => {
    for (const column of [1, 2]) {
      const value = cells[column];
      if (typeof value === "number") canvas.format(cellsAt(row + index, column), formatFor(value), value);
    }
  });
  const regressors = table.filter(isRegressorRow);
  for (const [label] of regressors) canvas.widen(0, widthOfText(String(label).length));
  const room = cellsAt(row, 0, FIT_ROWS + regressors.length, FIT_COLUMNS);
  canvas.reserve(room);
  return reference(room);
}
