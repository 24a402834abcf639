/** The `column` option: one series out of a block of several. A block is taken apart as a file's table is. */
import { Refusal } from "../../core/refusal";
import { columnsNamed, defaultSeries, listed, optionFor } from "../files/choice";
import { checkExtent, rowOf } from "../files/sheet";
import { type FileTable, tableOf, type ValueColumn } from "../files/table";
import { fold, nearest } from "../spelling";
import { show } from "../values";
import { type Cell, isLabel } from "./cell";
import { parseNumber } from "./numbers";
import { columnsOf } from "./range";
import type { ReadingOptions } from "./series";

export { defaultSeries };

/** A series that a block holds. */
export interface BlockSeries extends Pick<ValueColumn, "name" | "number" | "dateNumbers" | "varies"> {
  /** The value of the `column` option that picks it. */
  readonly option: string;
}

/** Blanks the zeros that stand for blank cells: whole columns, rows at the end, and those among the headings. */
function blankZeros(columns: Cell[][]): string[] {
  const isEmpty = (cell: Cell) => cell === 0 || cell === "";
  const blank = (row: number) => columns.forEach((cells) => (cells[row] = cells[row] === 0 ? "" : cells[row]));
  for (const cells of columns) if (cells.every(isEmpty)) cells.fill("");

  const height = columns[0]?.length ?? 0;
  let lastHeading = -1;
  for (let row = 0; row < height && !rowOf(columns, row).some((cell) => parseNumber(cell)); row++) {
    if (rowOf(columns, row).some((cell) => isLabel(cell) && !/^\d/.test(cell))) lastHeading = row;
  }
  for (let row = 0; row <= lastHeading; row++) blank(row);

  let hasZeros = false;
  for (let row = height - 1; row >= 0 && columns.every((cells) => isEmpty(cells[row])); row--) {
    hasZeros ||= columns.some((cells) => cells[row] === 0);
    blank(row);
  }
  return hasZeros ? ["The rows of zeros at the end were taken for blank cells, and left out."] : [];
}

export function tableIn(data: unknown, zerosAreReal: boolean | undefined): FileTable & { readonly warnings: string[] } {
  const columns = columnsOf(data, (rows, width) => checkExtent("The data", rows, width));
  const warnings = zerosAreReal ? [] : blankZeros(columns);
  return { ...tableOf({ name: "", columns, isRange: true }), warnings };
}

/** The series in a range, by heading. Dates, labels and row counters are not among them. */
export function seriesIn(data: unknown, zerosAreReal?: boolean): BlockSeries[] {
  const { columns } = tableIn(data, zerosAreReal);
  return columns.map((column) => {
    const { name, number, dateNumbers, varies } = column;
    return { name, number, dateNumbers, varies, option: optionFor(columns, column) };
  });
}

function noSuchSeries({ columns, others }: FileTable, wanted: string): Refusal {
  const names = columns.map(({ name }) => name);
  if (names.length === 0) return new Refusal("The data holds no series of numbers. Select returns or prices.");
  if (/^\d+$/.test(wanted)) {
    const { name, number } = defaultSeries(columns);
    return new Refusal(
      `column=${wanted} is not a series of the data. Columns are counted from the first of the range, ` +
        `dates included, so that "${name}" is column=${number}.`,
    );
  }
  if (others.some((name) => fold(name) === fold(wanted))) {
    return new Refusal(`The column ${show(wanted)} holds no series of numbers. Choose from ${listed(names)}.`);
  }
  const guess = nearest(wanted, names);
  const advice = guess ? `Did you mean column=${guess}?` : "Take the headings into the range, or give a number.";
  return new Refusal(`The data has no series ${show(wanted)}, only ${listed(names)}. ${advice}`);
}

/** The series that `column` names, the block that holds it, and what was left out of that. */
export function pickSeries(data: unknown, wanted: string, { zerosAreReal, columnIsInherited }: ReadingOptions) {
  const table = tableIn(data, zerosAreReal);
  const found = columnIsInherited && table.columns.length === 1 ? table.columns : columnsNamed(table.columns, wanted);
  if (found.length === 0) throw noSuchSeries(table, wanted);
  if (found.length === 1) return { table, column: found[0] };
  const choices = found.map((column) => optionFor(table.columns, column));
  throw new Refusal(`${show(wanted)} could mean several series. Give column= one of ${listed(choices)}.`);
}

/** For a range that was refused for its shape: how to pick one series of it, if it holds any. */
export function adviceOnColumn(data: unknown, zerosAreReal: boolean | undefined): string | undefined {
  const { columns } = tableIn(data, zerosAreReal);
  if (columns.length === 0) return undefined;
  return `To take one series from a wider block, add an option such as column=${optionFor(columns, defaultSeries(columns))}.`;
}
