// The prices as live formulas: the inputs in columns A to E with any fit below them, and the results to their right.
import { parseOptions } from "../../../formulas/options";
import { formatAddress, reference } from "../../address";
import { counted } from "../../format";
import { columnOf } from "../../sheets/calls";
import { Canvas, cellsAt, formatFor, FORMATS, largestOf, LOOKS } from "../../sheets/canvas";
import { addFitTable, addHeading } from "../../sheets/fit-block";
import type { ChartPlan, Entry, Rectangle, SheetPlan } from "../../workbook";
import type { Pricing } from "./pricing";

const TOP = 4;
const WIDTHS = [144, 128, 112, 80, 80, 24, 80, 64, 24];
const [STRIKES, STEPS, PRICES] = [6, 7, 9];
/** After the prices comes a free column for their note. */
const SURFACE = PRICES + 9;
const CHART = cellsAt(TOP, PRICES, 16, 8);

const YEARLY = "a year, continuously compounded";
const UNITS: Partial<Record<string, string>> = {
  rate: YEARLY,
  dividend: YEARLY,
  periods: "steps in a year",
  units: "of the returns",
};

const formula = (name: string, ...args: string[]): Entry[][] => [[{ formula: `=${name}(${args.join(",")})` }]];

/** The last argument, after any that are skipped to reach it, if the fit has regressors. */
const regressorsOf = (result: Pricing["result"], ...skipped: string[]): string[] =>
  result?.regressors ? [...skipped, reference(result.regressors.area)] : [];

/** Names and values under a heading. Returns their cells. */
function addInputs(canvas: Canvas, row: number, heading: string, rows: Pricing["options"]): Rectangle {
  addHeading(canvas, row, [[heading]]);
  const cells = canvas.put(row + 1, 0, rows);
  canvas.style({ ...cells, column: 1, columns: 1 }, LOOKS.input);
  rows.forEach(([name], index) => {
    if (UNITS[name] === YEARLY) canvas.format(cellsAt(row + 1 + index, 1), "0.000%");
    if (UNITS[name]) canvas.put(row + 1 + index, 2, [[UNITS[name]]], LOOKS.note);
  });
  return cells;
}

/** The references to the market's cells, and the next free row. The surface takes one more option than the table. */
function addMarket(canvas: Canvas, { spot, rate, options }: Pricing) {
  const { row, rows } = addInputs(canvas, TOP, "Market", [["spot", spot], ["rate", rate], ...options]);
  canvas.put(row + rows, 0, [["output", "surface"]], LOOKS.note);
  canvas.style(cellsAt(row + rows, 1), { align: "right" });
  return {
    spot: reference(cellsAt(row, 1)),
    rate: reference(cellsAt(row + 1, 1)),
    options: reference(cellsAt(row + 2, 0, options.length, 2)),
    surfaceOptions: reference(cellsAt(row + 2, 0, options.length + 1, 2)),
    next: row + rows + 2,
  };
}

/** Returns GARCH.OPTION's `fit` argument. */
function addModel(
  canvas: Canvas,
  { cells, result, calibrated }: Pricing,
  market: ReturnType<typeof addMarket>,
): string {
  const { spot, rate, options, next } = market;
  const source = reference(cells.area);
  if (calibrated) {
    return addFitTable(canvas, next, formula("GARCH.CALIBRATE", source, spot, rate, options), calibrated.table);
  }
  if (!result) return '""';
  if (result.unfinished) return addFitTable(canvas, next, result.table, result.table);
  const settings = addInputs(canvas, next, "Fit", Object.entries(parseOptions(result.prepared.settings)));
  const call = formula("GARCH.FIT", source, '""', '""', reference(settings), ...regressorsOf(result, '""'));
  return addFitTable(canvas, settings.row + settings.rows + 1, call, result.table);
}

function addList(canvas: Canvas, column: number, heading: string, values: readonly number[]): string {
  canvas.put(TOP, column, [[heading]], { ...LOOKS.heading, align: "right" });
  const rows = values.map((value) => [value]);
  return reference(canvas.put(TOP + 1, column, rows, LOOKS.input));
}

/** Places a formula that spills headings and `rows` more rows, given the format and size of each column's numbers. */
function addResult(canvas: Canvas, at: Rectangle, call: Entry[][], columns: [format: string, size?: number][]): void {
  canvas.put(at.row, at.column, call);
  canvas.style(cellsAt(at.row, at.column, 1, columns.length), { ...LOOKS.heading, align: "right" });
  columns.forEach(([format, size], index) =>
    canvas.format(cellsAt(at.row + 1, at.column + index, at.rows), format, size),
  );
  canvas.reserve(cellsAt(at.row, at.column + columns.length));
}

/** The shortest, middle and longest smiles, at the strikes where all have a volatility: a chart draws a blank as 0. */
function chartOf({ strikes, steps, prices }: Pricing, top: number): ChartPlan | undefined {
  const volatilities = columnOf(prices, "implied volatility");
  const shown = [...new Set([0, Math.floor(steps.length / 2), steps.length - 1])];
  const isWhole = (_: number, row: number) => shown.every((column) => volatilities[column * strikes.length + row] > 0);
  const [first, last] = [strikes.findIndex(isWhole), strikes.findLastIndex(isWhole)];
  if (last <= first) return undefined;
  const under = (column: number) => cellsAt(top + 1 + first, SURFACE + column, last - first + 1);
  const series = shown.map((column) => ({ name: counted(steps[column], "step"), values: under(column + 1) }));
  return { title: "Implied volatility by strike", kind: "line", place: CHART, x: under(0), series };
}

export function optionsSheet(pricing: Pricing, withChart: boolean): SheetPlan {
  const { title, cells, spot, strikes, steps, prices, result, calibrated } = pricing;
  const canvas = new Canvas("GARCH options");
  WIDTHS.forEach((pixels, column) => canvas.setWidth(column, pixels));
  canvas.put(0, 0, [[`Option prices: ${title}`]], LOOKS.title);
  canvas.put(1, 0, [[`Live formulas on ${formatAddress(cells.area)}. The blue cells can be changed.`]], LOOKS.note);
  const asValues = result?.unfinished ? " Its estimates are values, and do not recalculate." : "";
  if (result?.caveat) canvas.put(2, 0, [[result.caveat + asValues]], LOOKS.caveat);

  const market = addMarket(canvas, pricing);
  const fit = addModel(canvas, pricing, market);
  const lists = [addList(canvas, STRIKES, "strikes", strikes), addList(canvas, STEPS, "steps", steps)];
  const data = calibrated ? '""' : reference(cells.area);
  const call = (options: string) =>
    formula("GARCH.OPTION", data, market.spot, ...lists, market.rate, fit, options, ...regressorsOf(result));

  const underChart = TOP + CHART.rows + 1;
  canvas.chart = withChart ? chartOf(pricing, underChart) : undefined;
  const top = canvas.chart ? underChart : TOP;
  const { general, fixed, short, percent } = FORMATS;
  const money = (heading: string): [string, number] => [
    spot < 10 ? fixed : short,
    largestOf(columnOf(prices, heading)),
  ];
  const gamma = largestOf(columnOf(prices, "gamma"));
  addResult(canvas, cellsAt(top, PRICES, prices.length - 1), call(market.options), [
    [general],
    [general],
    money("call"),
    money("put"),
    [short],
    [formatFor(gamma), gamma],
    [percent],
    money("std error"),
  ]);
  canvas.widen(PRICES + 6, 144);
  addResult(canvas, cellsAt(top, SURFACE, strikes.length), call(market.surfaceOptions), [
    [general],
    ...steps.map((): [string] => [percent]),
  ]);
  return canvas.plan();
}
