// Every inserted sheet has one shape. Columns A to E hold the inputs and, below them, the fit; the results stand to
// their right, side by side, under the chart if there is one. Nothing lies below a formula, so each has room to spill.
import type { Table } from "../../formulas/cells";
import { formatAddress, reference } from "../address";
import type { Basis } from "../state/basis";
import type { ChartPlan, Entry, Rectangle, SheetPlan } from "../workbook";
import { type Argument, type Call, formulaOf, GARCH_FIT, inputsIn, SCGARCH_FIT, type Setting } from "./calls";
import { Canvas, cellsAt, formatFor, FORMATS, largestOf, LOOKS, widthOfText } from "./canvas";
import { addFitTable, addHeading, FIT_COLUMNS } from "./fit-block";

export interface Outline {
  /** The sheet's name. */
  readonly name: string;
  readonly title: string;
  /** The calls that will be placed, so that their inputs can be given cells. */
  readonly calls: readonly Call[];
  /** Inputs that only plain formulas read. */
  readonly settings?: readonly Setting[];
  /** Values in place of formulas. */
  readonly frozen?: boolean;
  readonly withChart?: boolean;
}

export type Reported = Basis & { readonly caveat?: string; readonly unfinished?: boolean };

const TOP = 4;
const CHART = cellsAt(TOP, FIT_COLUMNS + 1, 16, 7);
const GAP_WIDTH = 24;
/** Characters of text for which a column is widened. */
const LONGEST_LABEL = 28;

/** Empty text: a cell left truly blank could reach the function as a bound of 0. */
const NO_BOUND: Entry = { formula: '=""' };

export class Report {
  readonly canvas: Canvas;
  /** The row of the results' headings. */
  readonly top: number;
  private readonly places = new Map<Argument, string>();
  private row = TOP;
  private column = CHART.column;

  constructor(
    readonly basis: Reported,
    readonly outline: Outline,
  ) {
    this.canvas = new Canvas(outline.name);
    this.top = outline.withChart ? TOP + CHART.rows + 1 : TOP;
    [144, 128, 112, 80, 80, GAP_WIDTH].forEach((pixels, column) => this.canvas.setWidth(column, pixels));
    this.places.set("data", reference(basis.cells.area));
    if (basis.regressors) this.places.set("regressors", reference(basis.regressors.area));
    this.addTitle();

    const fitCall = basis.inputs.model === "scgarch" ? SCGARCH_FIT : GARCH_FIT;
    const calls = [...(basis.table ? [fitCall] : []), ...outline.calls];
    this.addInputs(new Set([...(outline.settings ?? []), ...calls.flatMap(inputsIn)]));
    if (basis.table) this.addFit(fitCall, basis.table);
  }

  formula(call: Call): { formula: string } {
    return formulaOf(call, this.places);
  }

  /** The reference to one of the outline's settings. */
  placeOf(setting: Setting): string | undefined {
    return this.places.get(setting);
  }

  /** Takes the next free columns among the results, and returns the first. */
  takeColumns(count: number): number {
    this.column += count;
    return this.column - count;
  }

  /** Leaves a column free, for the note that a function may add to its result. */
  skipColumn(): void {
    this.canvas.reserve(cellsAt(0, this.takeColumns(1)));
  }

  /** Places a call whose result, `table`, begins with headings. Returns the cells under a heading. */
  addTable(call: Call, table: Table, formats: Record<string, string> = {}): (heading: string) => Rectangle {
    const [headings, first = []] = table;
    const left = this.takeColumns(headings.length);
    const under = (heading: number | string) =>
      cellsAt(this.top + 1, left + headings.indexOf(heading), table.length - 1);
    this.canvas.put(this.top, left, [[this.formula(call)]]);
    headings.forEach((heading, index) => {
      const sample = first[index];
      const align = typeof sample === "number" ? "right" : "left";
      this.canvas.style(cellsAt(this.top, left + index), { ...LOOKS.heading, align });
      const numberFormat = formats[heading] ?? (typeof sample === "number" ? formatFor(sample) : FORMATS.general);
      const longest = table.reduce(
        (most, row) => Math.max(most, typeof row[index] === "string" ? row[index].length : 0),
        0,
      );
      if (heading !== "note") this.canvas.widen(left + index, widthOfText(Math.min(longest, LONGEST_LABEL)));
      this.canvas.format(under(heading), numberFormat, largestOf(table.map((row) => row[index])));
    });
    this.skipColumn();
    return under;
  }

  /** The plan, with the chart if the outline left room for one. */
  plan(chart?: Omit<ChartPlan, "place">): SheetPlan {
    if (chart && this.outline.withChart) {
      this.canvas.chart = { ...chart, place: CHART };
      this.canvas.reserve(CHART);
    }
    return this.canvas.plan();
  }

  /** A line under the title, for what the reader must not miss. */
  warn(sentence: Entry): void {
    this.canvas.put(3, 0, [[sentence]], LOOKS.caveat);
  }

  private addTitle(): void {
    const { basis, outline, canvas } = this;
    const { heading } = basis.prepared.series;
    const address = formatAddress(basis.live.area);
    const note = outline.frozen
      ? `Values only, from ${address}. They do not recalculate.`
      : `Live formulas on ${address}. The blue cells can be changed.`;
    canvas.put(0, 0, [[heading ? `${outline.title}: ${heading}` : outline.title]], LOOKS.title);
    canvas.put(1, 0, [[note]], LOOKS.note);
    const asValues = basis.unfinished && !outline.frozen ? " Its estimates are values, and do not recalculate." : "";
    if (basis.caveat) canvas.put(2, 0, [[basis.caveat + asValues]], LOOKS.caveat);
  }

  /** A heading, with labelled cells below it. Returns those cells, labels included. */
  private addSection(headings: string[], rows: readonly (readonly Entry[])[], editable = true): Rectangle {
    const { canvas, row } = this;
    addHeading(canvas, row, [headings]);
    const cells = canvas.put(row + 1, 0, rows);
    rows.forEach(([label], index) => {
      if (typeof label === "string") canvas.widen(0, widthOfText(Math.min(label.length, LONGEST_LABEL)));
      // The sheet's title and its copy of the data would not follow a change of `column`, so none is invited.
      const isInput = editable && !this.outline.frozen && label !== "column";
      canvas.style(cellsAt(cells.row + index, 1, 1, cells.columns - 1), isInput ? LOOKS.input : { align: "right" });
    });
    this.row += rows.length + 2;
    return cells;
  }

  private addInputs(args: ReadonlySet<Argument>): void {
    const { inputs, unfinished } = this.basis;
    const isLive = !this.outline.frozen && !unfinished;
    if (args.has("model")) {
      const rows = [
        ["model", inputs.model],
        ["distribution", inputs.distribution],
      ];
      const { row } = this.addSection(["Model"], rows, isLive);
      this.places.set("model", reference(cellsAt(row, 1))).set("distribution", reference(cellsAt(row + 1, 1)));
    }
    this.places.set("options", reference(this.addSection(["Options"], inputs.options, isLive)));

    const bounds = inputs.bounds.filter(([, lower, upper]) => isLive || lower !== "" || upper !== "");
    if (args.has("bounds") && bounds.length > 0) {
      const rows = bounds.map((cells) => cells.map((cell) => (cell === "" && isLive ? NO_BOUND : cell)));
      this.places.set("bounds", reference(this.addSection(["Bounds", "lower", "upper"], rows, isLive)));
    }
    this.addSettings(args);
  }

  /** The cells that only the results read. Lists of options that begin with the same one share their cells. */
  private addSettings(args: ReadonlySet<Argument>): void {
    const rows: (readonly Entry[])[] = [];
    const first = this.row + 1;
    for (const argument of args) {
      if (typeof argument === "string" || !("label" in argument)) continue;
      const { label, value, numberFormat } = argument;
      const twin = rows.findIndex((row) => row[0] === label && row[1] === value);
      const cell = cellsAt(first + (twin < 0 ? rows.push([label, value]) - 1 : twin), 1);
      this.places.set(argument, reference(cell));
      if (numberFormat) this.canvas.format(cell, numberFormat, value);
    }
    const lists = [...args].filter((argument) => typeof argument === "object" && "options" in argument);
    for (const list of lists.sort((a, b) => b.options.length - a.options.length)) {
      if (!rows.includes(list.options[0])) rows.push(...list.options);
      this.places.set(list, reference(cellsAt(first + rows.indexOf(list.options[0]), 0, list.options.length, 2)));
    }
    if (rows.length > 0) this.addSection(["Analysis"], rows);
  }

  private addFit(call: Call, table: Table): void {
    const entries = this.outline.frozen || this.basis.unfinished ? table : [[this.formula(call)]];
    this.places.set("fit", addFitTable(this.canvas, this.row, entries, table));
  }
}
