// A workbook, as far as it is written to an xlsx file and read back. Rows and columns count from 0.
import type { Rectangle } from "../../taskpane/workbook";

export const SIDES = ["left", "right", "top", "bottom"] as const;

export interface Border {
  /** As the file names it: "thin", "double", "mediumDashed" and so on. */
  readonly line: string;
  readonly color?: string;
}

/** Colours are written as #RRGGBB. */
export interface Style {
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly strike?: boolean;
  readonly font?: string;
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
  readonly align?: string;
  readonly verticalAlign?: string;
  readonly wrap?: boolean;
  readonly numberFormat?: string;
  readonly borders?: Partial<Record<(typeof SIDES)[number], Border>>;
}

/** A string is always text, whatever it looks like. */
export type Value = number | string | boolean | { readonly error: string };

export interface Cell {
  readonly row: number;
  readonly column: number;
  /** For a formula, or a cell that one spills into, the present result. */
  readonly value?: Value;
  /** As it is typed, with its equals sign: =GARCH.VOL(B2:B900, E1#). */
  readonly formula?: string;
  /** The size of the formula's result, if that is more than one cell. */
  readonly spill?: { readonly rows: number; readonly columns: number };
  readonly style?: Style;
}

/** A row or a column. */
export interface Line {
  readonly pixels?: number;
  readonly hidden?: boolean;
  readonly style?: Style;
}

export interface Sheet {
  readonly name: string;
  /** In any order, and each place at most once. */
  readonly cells: readonly Cell[];
  readonly rows?: Readonly<Record<number, Line>>;
  readonly columns?: Readonly<Record<number, Line>>;
  readonly merges?: readonly Rectangle[];
  readonly frozen?: { readonly rows: number; readonly columns: number };
  readonly hidden?: boolean;
  readonly hidesGridlines?: boolean;
}

export interface DefinedName {
  readonly name: string;
  readonly formula: string;
  /** The index of the one sheet on which the name holds, if it is not the whole workbook's. */
  readonly sheet?: number;
}

export interface Book {
  readonly sheets: readonly Sheet[];
  /** The index of the sheet on show. */
  readonly active?: number;
  readonly names?: readonly DefinedName[];
  /** What the add-in finds in Office's `document.settings`. */
  readonly settings?: Readonly<Record<string, unknown>>;
}

/** A file gives widths in digits of the default type, and heights in points. */
export const PIXELS_PER = { digit: 7, point: 4 / 3 };
