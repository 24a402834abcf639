import { type Block, CELLS_PER_REQUEST, type ChartPlan, type Entry } from "../workbook";
import type { Look, Rectangle, SheetPlan } from "../workbook";

export const LOOKS = {
  title: { bold: true, size: 14, color: "#107C41" },
  note: { color: "#616161" },
  caveat: { bold: true, color: "#A4262C" },
  heading: { bold: true, color: "#0C5F32", fill: "#E3F2EA" },
  /** The blue in which financial models mark the cells that may be changed. */
  input: { color: "#0F4FC4", align: "right" },
} satisfies Record<string, Look>;

export const FORMATS = {
  fixed: "0.000000",
  short: "0.000",
  scientific: "0.0000E+00",
  percent: "0.00%",
  level: "0.0#%",
  money: "#,##0",
  cents: "#,##0.00",
  date: "yyyy-mm-dd",
  time: "yyyy-mm-dd hh:mm",
  general: "General",
};

/** A format that shows about as many digits of a tiny number as of an ordinary one. */
export function formatFor(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e9) return FORMATS.general;
  return Math.abs(value) < 1e-3 || Math.abs(value) >= 1e9 ? FORMATS.scientific : FORMATS.fixed;
}

/** A digit of an 11-point font takes up to this many pixels. */
const DIGIT_WIDTH = 9;
const CELL_PADDING = 12;

export const widthOfText = (length: number): number => CELL_PADDING + DIGIT_WIDTH * length;

/**
 * The pixels that numbers of this size need, with room for a sign and for one more digit, since they may be live. In a
 * narrower column a spreadsheet shows ###### in their place.
 */
export function widthFor(numberFormat: string, size = 1): number {
  if (numberFormat === FORMATS.general) return widthOfText(11);
  if (numberFormat.startsWith("y")) return widthOfText(numberFormat.length);
  if (numberFormat === FORMATS.scientific) return widthOfText(numberFormat.length + 1);
  const shown = Math.abs(size) * (numberFormat.endsWith("%") ? 100 : 1);
  const digits = 2 + Math.floor(Math.log10(Math.max(1, Number.isFinite(shown) ? shown : 1)));
  const separators = numberFormat.includes(",") ? Math.floor((digits - 1) / 3) : 0;
  return widthOfText(1 + digits + separators + numberFormat.replace(/^[#,0]+/, "").length);
}

/** The size of the largest number among some cells. */
export function largestOf(cells: Iterable<unknown>): number {
  let largest = 0;
  for (const cell of cells) if (typeof cell === "number" && Math.abs(cell) > largest) largest = Math.abs(cell);
  return largest;
}

export const cellsAt = (row: number, column: number, rows = 1, columns = 1): Rectangle => ({
  row,
  column,
  rows,
  columns,
});

const DEFAULT_WIDTH = 96;

/** Collects what goes on a sheet. Long contents are made a piece at a time, only as they are written. */
export class Canvas {
  chart?: ChartPlan;
  private readonly contents: { cells: Rectangle; line: (row: number) => readonly Entry[] }[] = [];
  private readonly looks: SheetPlan["looks"][number][] = [];
  private readonly widths: number[] = [];
  private rows = 1;

  constructor(private readonly name: string) {}

  /** Returns the cells that it fills. */
  put(row: number, column: number, entries: Block["entries"], look?: Look): Rectangle {
    const cells = cellsAt(row, column, entries.length, entries[0].length);
    this.fill(cells, (index) => entries[index]);
    if (look) this.style(cells, look);
    return cells;
  }

  fill(cells: Rectangle, line: (row: number) => readonly Entry[]): void {
    this.contents.push({ cells, line });
    this.reserve(cells);
  }

  style(cells: Rectangle, look: Look): void {
    this.looks.push({ cells, look });
    this.reserve(cells);
  }

  /** Makes the sheet large enough for these cells. */
  reserve({ row, column, rows, columns }: Rectangle): void {
    this.rows = Math.max(this.rows, row + rows);
    while (this.widths.length < column + columns) this.widths.push(DEFAULT_WIDTH);
  }

  setWidth(column: number, pixels: number): void {
    this.reserve(cellsAt(0, column));
    this.widths[column] = pixels;
  }

  /** Makes a column at least so wide. */
  widen(column: number, pixels: number): void {
    this.reserve(cellsAt(0, column));
    this.widths[column] = Math.max(this.widths[column], pixels);
  }

  /** Gives cells a number format, and their columns the width that numbers up to `size` need in it. */
  format(cells: Rectangle, numberFormat: string, size?: number): void {
    this.style(cells, { numberFormat });
    for (let j = 0; j < cells.columns; j++) this.widen(cells.column + j, widthFor(numberFormat, size));
  }

  plan(): SheetPlan {
    const { name, rows, widths, looks, chart, contents } = this;
    function* blocks(): Iterable<Block> {
      for (const { cells, line } of contents) {
        const step = Math.floor(CELLS_PER_REQUEST / cells.columns);
        for (let done = 0; done < cells.rows; done += step) {
          const entries = Array.from({ length: Math.min(step, cells.rows - done) }, (_, index) => line(done + index));
          yield { row: cells.row + done, column: cells.column, entries };
        }
      }
    }
    return { name, rows, widths, looks, chart, blocks };
  }
}
