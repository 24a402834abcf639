import { Refusal } from "../../core/refusal";
import type { Cell } from "../reading/cell";
import { showCount } from "../values";

export type Column = readonly Cell[];

/** A text file, or one sheet of a workbook. It is kept by column, since an array for each row would triple its size. */
export interface Sheet {
  /** Absent for a text file. */
  readonly name?: string;
  /** All of one length, with "" for a blank. */
  readonly columns: readonly Column[];
  /** The line on which each row of a text file begins, where quoted line breaks make that differ from its number. */
  readonly lines?: readonly number[];
  /** Set for a range of a worksheet, in which a blank row among the values is a gap. */
  readonly isRange?: boolean;
}

/** The most bytes in a file, and in a workbook once it is unpacked. */
const LARGEST_FILE = 256 * 2 ** 20;
/** The most cells in the rectangle that holds a sheet. */
const MOST_CELLS = 20_000_000;

export function checkFileSize(name: string, bytes: number): void {
  if (bytes <= LARGEST_FILE) return;
  throw new Refusal(`${name} holds more than ${LARGEST_FILE / 2 ** 20} MB. Save only the columns that you need.`);
}

export function checkExtent(name: string, rows: number, columns: number): void {
  if (rows * columns <= MOST_CELLS) return;
  throw new Refusal(
    `${name} spans ${showCount(rows)} rows and ${showCount(columns)} or more columns, and the limit is ` +
      `${showCount(MOST_CELLS)} cells. Save only the columns that you need.`,
  );
}

export const heightOf = (columns: readonly Column[]): number => columns[0]?.length ?? 0;

export const rowOf = (columns: readonly Column[], index: number): Cell[] => columns.map((column) => column[index]);

/** Rows as columns, or columns as rows. */
export const transposed = (lines: readonly Column[]): Cell[][] =>
  Array.from({ length: heightOf(lines) }, (_, index) => rowOf(lines, index));

export const isBlankRow = (columns: readonly Column[], index: number): boolean =>
  columns.every((column) => column[index] === "");
