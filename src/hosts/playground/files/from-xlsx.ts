import { ALL_IMPLEMENTED_FUNCTIONS_SET, ERROR_TYPE_SET, type ErrorType } from "@univerjs/preset-sheets-core";
import { CellValueType, type ICellData, type IStyleData, type IWorksheetData } from "@univerjs/presets";
import { worksheetFunctions } from "../../../formulas/functions";
import { formatAddress, SHEET_COLUMNS, SHEET_ROWS } from "../../../taskpane/address";
import { cellsAt } from "../../../taskpane/sheets/canvas";
import type { Book, Line, Sheet, Style, Value } from "../../xlsx/book";
import { functionsIn, looksOutside } from "../../xlsx/formulas";
import { readXlsx } from "../../xlsx/read";
import { compact } from "../../xlsx/xml";
import { cellOf, MARGIN, TYPE_SIZE } from "../grid/cells";
import { definedNames } from "../grid/names";
import type { Work } from "../saved/format";
import { fromFileStyle } from "./styles";

const KNOWN = new Set(
  [...ALL_IMPLEMENTED_FUNCTIONS_SET, ...worksheetFunctions.map(({ name }) => name), "LET", "LAMBDA"].map(String),
);

/** The size of a new sheet. */
const LEAST = { rows: 1000, columns: 20 };

const idOf = (index: number) => `sheet${index + 1}`;

function storedCell(value: Value | undefined): ICellData {
  if (value === undefined || value === "") return {};
  if (typeof value === "object") return cellOf(value.error);
  return ERROR_TYPE_SET.has(value as ErrorType) ? { v: value, t: CellValueType.FORCE_STRING } : cellOf(value);
}

/** Turns the parts of one book into Univer's. */
class Conversion {
  readonly styles: Record<string, IStyleData> = {};
  /** The addresses of the formulas that could not be calculated here, and so are left as their values. */
  readonly frozen: string[] = [];
  private readonly styleIds = new Map<Style, string>();
  private readonly names: Set<string>;

  constructor({ names = [] }: Book) {
    this.names = new Set(names.map(({ name }) => name.toUpperCase()));
  }

  sheet(sheet: Sheet, index: number): Partial<IWorksheetData> {
    const { rows: ySplit = 0, columns: xSplit = 0 } = sheet.frozen ?? {};
    let [rows, columns] = [0, 0];
    for (const { row, column } of sheet.cells) [rows, columns] = [Math.max(rows, row), Math.max(columns, column)];
    return {
      id: idOf(index),
      name: sheet.name,
      rowCount: Math.min(SHEET_ROWS, Math.max(LEAST.rows, rows + MARGIN.rows)),
      columnCount: Math.min(SHEET_COLUMNS, Math.max(LEAST.columns, columns + MARGIN.columns)),
      cellData: this.cells(sheet),
      rowData: this.lines(sheet.rows, "h"),
      columnData: this.lines(sheet.columns, "w"),
      mergeData: (sheet.merges ?? []).map((merged) => ({
        startRow: merged.row,
        startColumn: merged.column,
        endRow: merged.row + merged.rows - 1,
        endColumn: merged.column + merged.columns - 1,
      })),
      freeze: { xSplit, ySplit, startRow: ySplit || -1, startColumn: xSplit || -1 },
      hidden: Number(sheet.hidden ?? false),
      showGridlines: Number(!sheet.hidesGridlines),
      defaultStyle: { fs: TYPE_SIZE },
    };
  }

  private cells({ name, cells }: Sheet): IWorksheetData["cellData"] {
    const cellData: Record<number, Record<number, ICellData>> = {};
    for (const { row, column, value, style } of cells) {
      (cellData[row] ??= {})[column] = { ...storedCell(value), s: this.styleId(style) };
    }
    for (const { row, column, formula, spill = { rows: 1, columns: 1 } } of cells) {
      if (!formula) continue;
      if (
        looksOutside(formula) ||
        !functionsIn(formula).every((called) => KNOWN.has(called) || this.names.has(called))
      ) {
        this.frozen.push(formatAddress({ sheet: name, ...cellsAt(row, column) }));
        continue;
      }
      // The results that the file holds would stand in the way of the formula's own.
      for (let r = row; r < row + spill.rows; r++) {
        for (let c = column; cellData[r] && c < column + spill.columns; c++) cellData[r][c] &&= { s: cellData[r][c].s };
      }
      cellData[row][column].f = formula;
    }
    return cellData;
  }

  private lines(lines: Readonly<Record<number, Line>> = {}, size: "h" | "w") {
    const converted = ({ pixels, hidden, style }: Line) =>
      compact({ [size]: pixels, hd: hidden ? 1 : undefined, s: this.styleId(style) });
    return Object.fromEntries(Object.entries(lines).map(([index, line]) => [index, converted(line)]));
  }

  private styleId(style: Style | undefined): string | undefined {
    if (!style) return undefined;
    const id = this.styleIds.get(style) ?? `s${this.styleIds.size}`;
    this.styleIds.set(style, id);
    this.styles[id] ??= fromFileStyle(style);
    return id;
  }
}

/** A workbook that uses the add-in, with the addresses of any formulas left as values. Undefined for other files. */
export function workIn(fileName: string, bytes: Uint8Array): { work: Work; frozen: readonly string[] } | undefined {
  const book = readXlsx(fileName, bytes);
  if (!book) return undefined;
  const conversion = new Conversion(book);
  const sheets = Object.fromEntries(book.sheets.map((sheet, i) => [idOf(i), conversion.sheet(sheet, i)]));
  const names = (book.names ?? []).map(({ name, formula, sheet }) => ({
    name,
    formula,
    sheetId: sheet === undefined ? undefined : idOf(sheet),
  }));
  const workbook = {
    name: fileName.replace(/\.\w+$/, ""),
    sheets,
    sheetOrder: Object.keys(sheets),
    styles: conversion.styles,
    resources: [definedNames(names)],
    custom: book.settings,
  };
  return { work: { workbook, activeSheet: idOf(book.active ?? 0) }, frozen: conversion.frozen };
}
