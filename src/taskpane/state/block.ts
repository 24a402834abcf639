// A block of neighbouring columns, such as a quote site's export or a panel of prices.
import { clamp } from "../../core/numerics/linear";
import { toCell } from "../../formulas/reading/cell";
import { looksLikeDates } from "../../formulas/reading/date-line";
import { isBlank } from "../../formulas/values";
import { SHEET_ROWS } from "../address";
import type { Area, Workbook } from "../workbook";
import { type Cells, readCells, readUsed } from "./read-area";

/** Rows that are looked at to find where a block's sides are. */
const ROWS_TO_SAMPLE = 40;

interface Surroundings {
  /** The columns on both sides of the area, as far as an empty one. */
  readonly block: Area;
  /** A column outside the area that looks like dates: the nearest in the block, or else the sheet's first. */
  readonly dates?: number;
}

/** What lies beside an area, judged by the rows near `row`. */
export async function surroundings(workbook: Workbook, area: Area, row: number): Promise<Surroundings> {
  const used = (await workbook.usedCells(area.sheet)) ?? area;
  const top = clamp(row - ROWS_TO_SAMPLE / 2, area.row, Math.max(area.row, area.row + area.rows - ROWS_TO_SAMPLE));
  const count = Math.min(ROWS_TO_SAMPLE, used.row + used.rows - top);
  const { rows } = await readCells(workbook, { ...used, sheet: area.sheet, row: top, rows: count });
  const cellsIn = (column: number) => rows.map((cells) => toCell(cells[column - used.column]));
  const isFilled = (column: number) => !cellsIn(column).every(isBlank);

  const beside: number[] = [];
  let [left, right, first] = [area.column, area.column + area.columns - 1, used.column];
  while (isFilled(left - 1)) beside.push(--left);
  while (isFilled(right + 1)) beside.push(++right);
  while (first < left && !isFilled(first)) first++;
  return {
    block: { sheet: area.sheet, row: 0, rows: SHEET_ROWS, column: left, columns: right - left + 1 },
    dates: [...beside, ...(first < left ? [first] : [])].find((column) => looksLikeDates(cellsIn(column))),
  };
}

/** What an area holds, however wide. One cell stands for the block around it. Undefined if there is nothing. */
export async function readBlock(workbook: Workbook, area: Area, signal?: AbortSignal): Promise<Cells | undefined> {
  if (area.rows * area.columns > 1) return readUsed(workbook, area, signal);
  const column = await readUsed(workbook, { ...area, row: 0, rows: SHEET_ROWS }, signal);
  return column && readUsed(workbook, (await surroundings(workbook, column.area, area.row)).block, signal);
}
