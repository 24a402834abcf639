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
  /** Nothing followed the range, so what is added there later belongs to it. */
  readonly grows?: boolean;
}

export const liesDown = ({ rows, columns }: Area): boolean => rows >= columns;

export const isReadable = ({ rows, columns }: Area): boolean => rows * columns <= 2 * LIMITS.observations;

/** The cells of an area that lies inside them. */
export function partOf({ area: whole, rows }: Cells, area: Area): Cells {
  const [top, left] = [area.row - whole.row, area.column - whole.column];
  const kept = area.rows === whole.rows ? rows : rows.slice(top, top + area.rows);
  return {
    area,
    rows: area.columns === whole.columns ? kept : kept.map((row) => row.slice(left, left + area.columns)),
  };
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
export function trimmed(cells: Cells): Cells | undefined {
  const { area, rows } = cells;
  const [top, height] = span(area.rows, (row) => !rows[row].every(isBlank));
  const [left, width] = span(area.columns, (column) => !rows.every((row) => isBlank(row[column])));
  if (height === 0) return undefined;
  return partOf(cells, { ...area, row: area.row + top, column: area.column + left, rows: height, columns: width });
}

/** The sheet's name as the workbook spells it. */
export async function findSheet(workbook: Workbook, name: string): Promise<string> {
  const sheet = (await workbook.sheetNames()).find((other) => other.toLowerCase() === name.toLowerCase());
  if (sheet === undefined) throw new Refusal(`There is no sheet named "${name}". Select the data again.`);
  return sheet;
}

export async function isEmpty(workbook: Workbook): Promise<boolean> {
  for (const sheet of await workbook.sheetNames()) if (await workbook.usedCells(sheet)) return false;
  return true;
}

/** The part of an area that holds something, so that a whole column becomes its used range; undefined if none does. */
export async function readUsed(workbook: Workbook, wanted: Area, signal?: AbortSignal): Promise<Cells | undefined> {
  const sheet = await findSheet(workbook, wanted.sheet);
  const used = await workbook.usedCells(sheet);
  const area = used && intersect({ ...wanted, sheet }, used);
  if (!area) return undefined;
  if (!isReadable(area)) {
    const size = `${showCount(area.rows)} rows and ${showCount(area.columns)} columns`;
    throw new Refusal(
      `${formatAddress(area)} has ${size}, which is too many cells. Select only the columns that you need.`,
    );
  }
  return trimmed(await readCells(workbook, area, signal));
}

/** How many of the next `most` rows after an area hold something, up to the first empty one; or columns, if it lies across. */
async function filledAfter(workbook: Workbook, area: Area, most: number): Promise<number> {
  const used = await workbook.usedCells(area.sheet);
  const isDown = liesDown(area);
  const after = isDown
    ? { row: area.row + area.rows, rows: most }
    : { column: area.column + area.columns, columns: most };
  const next = used && intersect({ ...area, ...after }, used);
  if (!next || (isDown ? next.row !== after.row : next.column !== after.column)) return 0;
  const rows = await workbook.read(next);
  const isFilled = (index: number) => !(isDown ? rows[index] : rows.map((row) => row[index])).every(isBlank);
  let count = 0;
  while (count < (isDown ? next.rows : next.columns) && isFilled(count)) count++;
  return count;
}

export const endsData = async (workbook: Workbook, area: Area): Promise<boolean> =>
  (await filledAfter(workbook, area, 1)) === 0;

/** The area, with whatever has been added directly after it. */
export async function grown(workbook: Workbook, area: Area, signal?: AbortSignal): Promise<Area> {
  if (signal?.aborted) throw signal.reason;
  const step = Math.ceil(CELLS_PER_REQUEST / Math.min(area.rows, area.columns));
  const added = await filledAfter(workbook, area, step);
  const longer = liesDown(area) ? { ...area, rows: area.rows + added } : { ...area, columns: area.columns + added };
  return added < step ? longer : grown(workbook, longer, signal);
}

export const sameCells = (a: Cells, b: Cells): boolean =>
  a.rows.length === b.rows.length && a.rows.every((row, r) => row.every((cell, c) => cell === b.rows[r][c]));
