// The view as live formulas. The inputs are on the left, and the results stand side by side, each with room to spill
// and a column free for its note.
import { formatAddress, reference } from "../../address";
import { Canvas, cellsAt, FORMATS, largestOf, LOOKS } from "../../sheets/canvas";
import { isNewestFirst } from "../../state/source";
import type { Entry, Rectangle, SheetPlan } from "../../workbook";
import { amountsIn } from "./amounts";
import { rangeOf } from "./holdings";
import type { Risk } from "./state";

const TOP = 3;
/** The first column of each result. */
const [RISK, FIT, HISTORY, MATRIX] = [3, 9, 15, 19];
/** Rows of fit that are left free for each asset, so that a larger model can be typed in place. */
const SPARE_ROWS = 24;

/** Each section is a heading with labelled cells below it. Returns those cells, labels included. */
function addInputs(canvas: Canvas, sections: Record<string, readonly (readonly Entry[])[]>): Rectangle[] {
  let row = TOP;
  return Object.entries(sections).map(([heading, rows]) => {
    canvas.put(row, 0, [[heading]]);
    canvas.style(cellsAt(row, 0, 1, 2), LOOKS.heading);
    const cells = canvas.put(row + 1, 0, rows);
    canvas.style({ ...cells, column: 1, columns: 1 }, LOOKS.input);
    row += rows.length + 2;
    return cells;
  });
}

/** A formula whose result has headings, and labels down its first column. */
function addTable(canvas: Canvas, cells: Rectangle, formula: string, numberFormat: string, size?: number): void {
  canvas.put(cells.row, cells.column, [[{ formula }]]);
  canvas.style({ ...cells, rows: 1 }, LOOKS.heading);
  const numbers = { ...cells, column: cells.column + 1, columns: cells.columns - 1 };
  canvas.style(numbers, { align: "right" });
  canvas.format(numbers, numberFormat, size);
  canvas.reserve(cellsAt(0, cells.column + cells.columns));
}

/** The pair's correlation beside the data's dates, with its chart under the portfolio's risk. */
function addHistory(canvas: Canvas, { fitted, table }: Risk, pair: number, formula: string, withChart: boolean): void {
  const { area } = fitted.cells;
  const { series } = fitted.panel;
  const { positions, dateLine } = series[pair].layout;
  let column = HISTORY;
  const addLine = (heading: string, expression: string, numberFormat: string) => {
    const cells = cellsAt(TOP + 1, column++, area.rows);
    canvas.put(TOP, cells.column, [[heading]], { ...LOOKS.heading, align: "right" });
    canvas.put(cells.row, cells.column, [[{ formula: expression }]]);
    canvas.style(cells, { align: "right" });
    canvas.format(cells, numberFormat);
    return cells;
  };
  const source = dateLine === undefined ? "" : reference({ ...area, column: area.column + dateLine, columns: 1 });
  const dates =
    source && addLine("date", `=IF(${source}="","",${source})`, series[pair].dates ? FORMATS.date : FORMATS.general);
  const history = addLine("correlation", formula, FORMATS.short);
  if (!withChart) return;

  const ends = [positions[0], positions[positions.length - 1]];
  const [first, rows] = [Math.min(...ends), Math.abs(ends[1] - ends[0]) + 1];
  const shown = (cells: Rectangle) => ({ ...cells, row: cells.row + first, rows });
  // A chart draws the "" of a dropped row as 0, but passes over #N/A.
  const bridge = `=IF(ISNUMBER(${reference(history)}),${reference(history)},NA())`;
  const values = shown(rows > positions.length ? addLine("for the chart", bridge, FORMATS.short) : history);
  const place = cellsAt(TOP + table.length + 1, RISK, 16, FIT - RISK - 1);
  const x = dates ? shown(dates) : undefined;
  const reversed = isNewestFirst(series[pair]);
  canvas.chart = {
    title: "The pair's correlation",
    kind: "line",
    place,
    x,
    reversed,
    series: [{ name: "correlation", values }],
  };
  canvas.reserve(place);
}

export function portfolioSheet(risk: Risk, [first, second]: readonly number[], withChart: boolean): SheetPlan {
  const { fitted, weights, level, horizon } = risk;
  const { area } = fitted.cells;
  const { names } = fitted.panel;
  const range = rangeOf(weights);
  const canvas = new Canvas("GARCH portfolio");
  canvas.put(0, 0, [[`Portfolio of ${names.length} assets`]], LOOKS.title);
  canvas.put(1, 0, [[`Live formulas on ${formatAddress(area)}. The blue cells can be changed.`]], LOOKS.note);
  const [model, options, terms, typed] = addInputs(canvas, {
    Model: Object.entries({ model: fitted.model, distribution: fitted.distribution }),
    Options: Object.entries({ input: fitted.input, correlation: fitted.correlation }),
    Analysis: Object.entries({ level, horizon, first: names[first], second: names[second] }),
    ...(!range && { Weights: risk.table.slice(2).map((row) => row.slice(0, 2)) }),
  });
  canvas.style(cellsAt(terms.row, 1), { numberFormat: FORMATS.level });
  const values = ({ row }: Rectangle, from: number) => [0, 1].map((k) => reference(cellsAt(row + from + k, 1))).join();

  const data = reference(area);
  const room = cellsAt(TOP, FIT, fitted.table.length + SPARE_ROWS * names.length, 5);
  addTable(canvas, room, `=GARCH.DCC(${data},${values(model, 0)},${reference(options)})`, FORMATS.general);
  const estimates = fitted.table.findIndex(([label]) => label === "log-likelihood") - 1;
  canvas.style(cellsAt(TOP + 1, FIT + 3, estimates, 2), { numberFormat: FORMATS.short });
  const fit = reference({ ...room, columns: 2 });

  const held = reference(range ?? typed);
  const measure = `=GARCH.PORTFOLIO(${data},${held},${values(terms, 0)},${fit})`;
  addTable(
    canvas,
    cellsAt(TOP, RISK, risk.table.length, 5),
    measure,
    amountsIn(risk).numberFormat,
    largestOf(risk.table.flat()),
  );
  canvas.style(cellsAt(TOP + 1, RISK + 1, names.length + 1), { numberFormat: FORMATS.general });
  canvas.style(cellsAt(TOP + 1, RISK, 1, 5), { bold: true });

  addHistory(canvas, risk, first, `=GARCH.CORREL(${data},${values(terms, 2)},${fit})`, withChart);
  const matrix = cellsAt(TOP, MATRIX, names.length + 1, names.length + 1);
  canvas.put(TOP - 1, MATRIX, [["Next correlations"]], { bold: true });
  addTable(canvas, matrix, `=GARCH.COVARIANCE(${data},1,${fit},"output=correlation")`, FORMATS.short);
  Object.entries({ 0: 112, 2: 24, [FIT]: 160 }).forEach(([column, pixels]) => canvas.setWidth(Number(column), pixels));
  return canvas.plan();
}
