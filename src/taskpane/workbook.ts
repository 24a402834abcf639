/** A rectangle of cells. Rows and columns count from 0. */
export interface Rectangle {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

export interface Area extends Rectangle {
  readonly sheet: string;
}

/** What a cell shows. A blank is null, and an error is its text. */
export type CellValue = number | string | boolean | null;

/** What to put in a cell. A string is always text, whatever it looks like. */
export type Entry = CellValue | { readonly formula: string };

export interface Block {
  readonly row: number;
  readonly column: number;
  readonly entries: readonly (readonly Entry[])[];
}

export interface Look {
  readonly bold?: boolean;
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
  readonly align?: "left" | "right";
  readonly numberFormat?: string;
}

export interface ChartPlan {
  readonly title: string;
  readonly kind: "line" | "scatter" | "column";
  readonly place: Rectangle;
  readonly x?: Rectangle;
  /** The rows run from the newest to the oldest. */
  readonly reversed?: boolean;
  readonly series: readonly { readonly name: string; readonly values: Rectangle }[];
}

/** Everything on a sheet that is to be added. */
export interface SheetPlan {
  readonly name: string;
  /** The extent, spilled results included. */
  readonly rows: number;
  /** In pixels, one for each column. */
  readonly widths: readonly number[];
  readonly looks: readonly { readonly cells: Rectangle; readonly look: Look }[];
  /** In the order of writing: a formula comes after the cells that it reads. Each is small enough for one request. */
  blocks(): Iterable<Block>;
  readonly chart?: ChartPlan;
}

/**
 * All that the pane needs of a spreadsheet. It can write only by adding a sheet, so it cannot overwrite anything.
 * What the user can put right, such as a protected workbook, rejects with a Refusal.
 */
export interface Workbook {
  readonly drawsCharts: boolean;
  /** What this workbook needs before the name of each of the add-in's functions, such as "VOL.". */
  readonly functionPrefix?: string;
  selection(): Promise<Area>;
  /** Returns a function that stops the calls. */
  onSelectionChange(listener: () => void): () => void;
  /**
   * Calls when a sheet's values may have changed: by an edit, a recalculation, or rows put in or taken out. It names
   * the sheet if it can. Needless calls do no harm. Returns a function that stops the calls.
   */
  onDataChange?(listener: (sheet?: string) => void): () => void;
  /** Calls when the user has opened or pasted data as a new sheet, once it is whole. */
  onDataAdded?(listener: (sheet: string) => void): () => void;
  /** Resolves once no file or paste is still being written into a sheet. */
  settled?(): Promise<void>;
  sheetNames(): Promise<string[]>;
  /** A rectangle, best the smallest, that holds all of a sheet's values; undefined if it has none. */
  usedCells(sheet: string): Promise<Rectangle | undefined>;
  /** One request: the caller keeps the area small. */
  read(area: Area): Promise<CellValue[][]>;
  /** Adds the sheet and shows it. If that fails, no part of it is left behind. */
  addSheet(plan: SheetPlan): Promise<void>;
  /** Whatever is stored under the pane's key, or undefined. */
  loadSettings(): unknown;
  saveSettings(text: string): Promise<void>;
}

export const SETTINGS_KEY = "garch-excel.pane";

/** Cells in one request: far below Excel's 5 MB limit, and quick enough to leave the page responsive. */
export const CELLS_PER_REQUEST = 10_000;

export const CELL_BEING_EDITED = "A cell is being edited. Press Enter or Esc in the sheet, then try again.";
export const WORKBOOK_PROTECTED =
  "This workbook is protected, so a sheet cannot be added. Unprotect it, then try again.";
