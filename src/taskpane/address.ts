import { Refusal } from "../core/refusal";
import type { Area, Rectangle } from "./workbook";

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

export const columnIndex = (letters: string): number =>
  [...letters.toUpperCase()].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;

function corners({ row, column, rows, columns }: Rectangle, dollar: string): string {
  const cell = (r: number, c: number) => `${dollar}${columnLetters(c)}${dollar}${r + 1}`;
  const first = cell(row, column);
  return rows * columns === 1 ? first : `${first}:${cell(row + rows - 1, column + columns - 1)}`;
}

const quoted = (sheet: string): string => `'${sheet.replaceAll("'", "''")}'`;

/** As a person would type it, such as `Prices!A1:B900`. */
export const formatAddress = (area: Area): string =>
  `${/^[A-Za-z]\w*$/.test(area.sheet) ? area.sheet : quoted(area.sheet)}!${corners(area, "")}`;

/** An absolute reference for a formula. The sheet is always quoted, since even a plain name such as Q1 may need it. */
export const reference = (cells: Rectangle | Area): string =>
  ("sheet" in cells ? `${quoted(cells.sheet)}!` : "") + corners(cells, "$");

const ADDRESS = /^=?(?:(?:'(.+)'|(.+))!)?\$?([A-Z]{1,3})?\$?(\d+)?(:\$?([A-Z]{1,3})?\$?(\d+)?)?$/i;

/** Reads `B2:B900`, `Prices!B:B`, `'Q1 ''24'!3:3` and the like. */
export function parseAddress(text: string, activeSheet: string): Area {
  const [, inQuotes, bare, left, top, colon, ...end] = ADDRESS.exec(text.trim()) ?? [];
  const [right, bottom] = colon ? end : [left, top];
  const wellFormed = (colon ? left || top : left && top) && !left === !right && !top === !bottom;
  const [row, lastRow] = top ? ascending(Number(top) - 1, Number(bottom) - 1) : [0, SHEET_ROWS - 1];
  const [column, lastColumn] =
    left && right ? ascending(columnIndex(left), columnIndex(right)) : [0, SHEET_COLUMNS - 1];
  if (!wellFormed || row < 0 || lastRow >= SHEET_ROWS || lastColumn >= SHEET_COLUMNS) {
    throw new Refusal(`"${text.trim()}" is not an address. Type one such as B2:B900 or Prices!B:B.`);
  }
  const sheet = inQuotes?.replaceAll("''", "'") ?? bare ?? activeSheet;
  return { sheet, row, column, rows: lastRow - row + 1, columns: lastColumn - column + 1 };
}

const ascending = (a: number, b: number): number[] => [Math.min(a, b), Math.max(a, b)];

export function intersect(area: Area, other: Rectangle): Area | undefined {
  const row = Math.max(area.row, other.row);
  const column = Math.max(area.column, other.column);
  const rows = Math.min(area.row + area.rows, other.row + other.rows) - row;
  const columns = Math.min(area.column + area.columns, other.column + other.columns) - column;
  return rows > 0 && columns > 0 ? { sheet: area.sheet, row, column, rows, columns } : undefined;
}

/** The smallest area that holds an area and some other cells of its sheet. */
export function enclosing(area: Area, other: Rectangle): Area {
  const [row, column] = [Math.min(area.row, other.row), Math.min(area.column, other.column)];
  const rows = Math.max(area.row + area.rows, other.row + other.rows) - row;
  const columns = Math.max(area.column + area.columns, other.column + other.columns) - column;
  return { sheet: area.sheet, row, column, rows, columns };
}
