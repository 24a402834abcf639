import { LIMITS } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { isBlank, showCount } from "../../formulas/values";
import { formatAddress, intersect } from "../address";
import { pause } from "../pause";
import { type Area, CELLS_PER_REQUEST, type CellValue, type Workbook } from "../workbook";

/** A range and what it held when it was read. */
export interface Cells {
  readonly area: Area;
  readonly rows: readonly (readonly CellValue[])[];
}

/** Reads in pieces, so that no request is too large and the page stays responsive. */
export async function readCells(workbook: Workbook, area: Area, signal?: AbortSignal): Promise<Cells> {
  const step = Math.max(1, Math.floor(CELLS_PER_REQUEST / area.columns));
  const rows: CellValue[][] = [];
  for (let done = 0; done < area.rows; done += step) {
    if (done > 0) await pause();
    if (signal?.aborted) throw signal.reason;
    rows.push(...(await workbook.read({ ...area, row: area.row + done, rows: Math.min(step, area.rows - done) })));
  }
  return { area, rows };
}

/** The first index in 0..count that is wanted, and how many there are from it to the last. */
function span(count: number, isWanted: (index: number) => boolean): [first: number, length: number] {
  let [first, last] = [0, count - 1];
  while (first <= last && !isWanted(first)) first++;
  while (last > first && !isWanted(last)) last--;
  return [first, last - first + 1];
}

/** Without blank edges: Excel may pass those to a formula as zeros. */
function trimmed({ area, rows }: Cells): Cells | undefined {
  const [top, height] = span(area.rows, (row) => !rows[row].every(isBlank));
  const [left, width] = span(area.columns, (column) => !rows.every((row) => isBlank(row[column])));
  if (height === 0) return undefined;
  const kept = rows.slice(top, top + height);
  return {
    area: { sheet: area.sheet, row: area.row + top, column: area.column + left, rows: height, columns: width },
    rows: width === area.columns ? kept : kept.map((row) => row.slice(left, left + width)),
  };
}

/** The sheet's name as the workbook spells it. */
export async function findSheet(workbook: Workbook, name: string): Promise<string> {
  const sheet = (await workbook.sheetNames()).find((other) => other.toLowerCase() === name.toLowerCase());
  if (sheet === undefined) throw new Refusal(`There is no sheet named "${name}". Select the data again.`);
  return sheet;
}

/** The part of an area that holds something, so that a whole column becomes its used range; undefined if none does. */
export async function readUsed(
  workbook: Workbook,
  wanted: Area,
  signal?: AbortSignal,
  widest = 4,
): Promise<Cells | undefined> {
  const sheet = await findSheet(workbook, wanted.sheet);
  const used = await workbook.usedCells(sheet);
  const area = used && intersect({ ...wanted, sheet }, used);
  if (!area) return undefined;
  if (area.rows * area.columns > 2 * LIMITS.observations || Math.min(area.rows, area.columns) > widest) {
    const size = `${showCount(area.rows)} rows and ${showCount(area.columns)} columns`;
    throw new Refusal(`${formatAddress(area)} has ${size}. Select one column of values, or dates and values.`);
  }
  return trimmed(await readCells(workbook, area, signal));
}

export const sameCells = (a: Cells, b: Cells): boolean =>
  a.rows.length === b.rows.length && a.rows.every((row, r) => row.every((cell, c) => cell === b.rows[r][c]));
