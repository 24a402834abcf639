// A block of neighbouring columns, such as a quote site's export or a panel of prices.
import { clamp } from "../../core/numerics/linear";
import { isBlank } from "../../formulas/values";
import { SHEET_ROWS } from "../address";
import type { Area, Workbook } from "../workbook";
import { type Cells, readCells, readUsed } from "./read-area";

/** Rows that are looked at to find where a block's sides are. */
const ROWS_TO_SAMPLE = 40;

/** The columns on both sides of a column of cells as far as an empty one, judged by the rows near `row`. */
export async function columnsAround(workbook: Workbook, column: Area, row: number): Promise<Area> {
  const used = (await workbook.usedCells(column.sheet)) ?? column;
  const count = Math.min(ROWS_TO_SAMPLE, column.rows);
  const top = clamp(row - ROWS_TO_SAMPLE / 2, column.row, column.row + column.rows - count);
  const { rows } = await readCells(workbook, { ...used, sheet: column.sheet, row: top, rows: count });
  const isFilled = (index: number) => rows.some((cells) => !isBlank(cells[index - used.column]));
  let [left, right] = [column.column, column.column];
  while (isFilled(left - 1)) left--;
  while (isFilled(right + 1)) right++;
  return { sheet: column.sheet, row: 0, rows: SHEET_ROWS, column: left, columns: right - left + 1 };
}

/** What an area holds, however wide. One cell stands for the block around it. Undefined if there is nothing. */
export async function readBlock(workbook: Workbook, area: Area, signal?: AbortSignal): Promise<Cells | undefined> {
  if (area.rows * area.columns > 1) return readUsed(workbook, area, signal, Infinity);
  const column = await readUsed(workbook, { ...area, row: 0, rows: SHEET_ROWS }, signal);
  return column && readUsed(workbook, await columnsAround(workbook, column.area, area.row), signal, Infinity);
}
