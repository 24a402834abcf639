import type { Table } from "../../formulas/cells";
import { reference, SHEET_ROWS } from "../address";
import { isNewestFirst } from "../state/source";
import type { ChartPlan, Entry, Rectangle } from "../workbook";
import type { Call } from "./calls";
import { cellsAt, FORMATS, LOOKS, widthFor, widthOfText } from "./canvas";
import type { Report } from "./report";

export interface Column {
  readonly heading: string;
  readonly format: string;
  /** Of its largest number. */
  readonly size?: number;
}

/** Enough dates to tell whether they have times. */
const CELLS_TO_SAMPLE = 200;

/** Columns with a row for each of the data's: a copy of the data, and results beside it. Data in a row is turned. */
export class AlignedColumns {
  /** The copy of the prices or returns. */
  readonly values: Rectangle;
  private readonly dates?: Rectangle;
  private readonly inRow: boolean;
  private readonly valueLine: number;

  /** Undefined, with a word on the sheet, if the series is too long to go below the headings. */
  static on(report: Report): AlignedColumns | undefined {
    const { area } = report.basis.cells;
    if (report.top + 1 + Math.max(area.rows, area.columns) <= SHEET_ROWS) return new AlignedColumns(report);
    report.warn("The series is too long to fit below these headings, so it is left out.");
    return undefined;
  }

  private constructor(private readonly report: Report) {
    const { series } = report.basis.prepared;
    this.inRow = series.layout.orientation === "row";
    const { valueLine = 0, dateLine } = series.layout;
    this.valueLine = valueLine;
    if (dateLine !== undefined)
      this.dates = this.copy({ heading: "date", format: this.dateFormat(dateLine) }, dateLine);
    this.values = this.copy({ heading: series.prices ? "price" : "return", format: FORMATS.general }, this.valueLine);
  }

  /** Adds a function's aligned result. A frozen sheet needs the result itself, `line`. */
  addCall(column: Column, call: Call, line?: Table[number]): Rectangle {
    if (!line) return this.addFormula(column, this.upright(this.report.formula(call).formula.slice(1)));
    return this.addValues(column, (offset) => line[offset] ?? "");
  }

  /** `expression` is an array formula, which begins `offset` rows down. */
  addFormula(column: Column, expression: string, offset = 0): Rectangle {
    const cells = this.addColumn(column);
    this.report.canvas.put(cells.row + offset, cells.column, [[{ formula: `=${expression}` }]]);
    return cells;
  }

  /** Whether each value directly follows the one before, with no gap and no other series' rows between. */
  isUnbroken(): boolean {
    const { gaps, layout } = this.report.basis.prepared.series;
    const { positions } = layout;
    return gaps === 0 && Math.abs(positions[positions.length - 1] - positions[0]) === positions.length - 1;
  }

  /** A line chart of some columns, from the return numbered `from` onwards. */
  chart(title: string, columns: Record<string, Rectangle>, from = 0): Omit<ChartPlan, "place"> {
    const { basis, outline } = this.report;
    const { series } = basis.prepared;
    const { positions } = series.layout;
    const ends = [positions[from], positions[positions.length - 1]];
    const [first, last] = [Math.min(...ends), Math.max(...ends)];
    const shown = (cells: Rectangle) => ({ ...cells, row: cells.row + first, rows: last - first + 1 });
    // A chart draws the "" beside a gap as 0, but passes over #N/A.
    const bridged = (name: string, cells: Rectangle) =>
      outline.withChart && !outline.frozen && !this.isUnbroken()
        ? this.addFormula(
            { heading: `${name} (chart)`, format: FORMATS.general },
            `IF(ISNUMBER(${reference(cells)}),${reference(cells)},NA())`,
          )
        : cells;
    return {
      title,
      kind: "line",
      x: this.dates && shown(this.dates),
      reversed: isNewestFirst(series),
      series: Object.entries(columns).map(([name, cells]) => ({ name, values: shown(bridged(name, cells)) })),
    };
  }

  /** Whether every value is a number in its cell, and none is text that the reader understood as one. */
  holdsNumbers(): boolean {
    const { positions } = this.report.basis.prepared.series.layout;
    return positions.every((offset) => typeof this.cell(this.valueLine, offset) === "number");
  }

  /** Only a serial number is a date to a spreadsheet: 20030131 in a date's format would show as ######. */
  private dateFormat(line: number): string {
    const { dates, layout } = this.report.basis.prepared.series;
    const first = this.cell(line, layout.positions[0]);
    if (!dates || typeof first !== "number" || Math.floor(first) !== Math.floor(dates[0])) return FORMATS.general;
    const isTimed = layout.positions.subarray(0, CELLS_TO_SAMPLE).some((at) => !Number.isInteger(this.cell(line, at)));
    return isTimed ? FORMATS.time : FORMATS.date;
  }

  private cell(line: number, offset: number): Entry {
    const { rows } = this.report.basis.cells;
    return this.inRow ? rows[line][offset] : rows[offset][line];
  }

  private upright(expression: string): string {
    return this.inRow ? `TRANSPOSE(${expression})` : expression;
  }

  private copy(column: Column, line: number): Rectangle {
    if (this.report.outline.frozen) return this.addValues(column, (offset) => this.cell(line, offset));
    const { area } = this.report.basis.cells;
    const source = reference(
      this.inRow ? { ...area, row: area.row + line, rows: 1 } : { ...area, column: area.column + line, columns: 1 },
    );
    return this.addFormula(column, this.upright(`IF(${source}="","",${source})`));
  }

  private addValues(column: Column, entry: (offset: number) => Entry): Rectangle {
    const cells = this.addColumn(column);
    this.report.canvas.fill(cells, (offset) => [entry(offset)]);
    return cells;
  }

  private addColumn({ heading, format, size }: Column): Rectangle {
    const { canvas, top, basis } = this.report;
    const { area } = basis.cells;
    const cells = cellsAt(top + 1, this.report.takeColumns(1), this.inRow ? area.columns : area.rows);
    canvas.put(top, cells.column, [[heading]], { ...LOOKS.heading, align: "right" });
    canvas.widen(cells.column, Math.max(widthOfText(heading.length), widthFor(format, size)));
    canvas.style(cells, { numberFormat: format, align: "right" });
    return cells;
  }
}
