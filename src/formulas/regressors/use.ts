// Regressors as the core takes them.
import { rowWithoutVariance } from "../../core/analysis/steps-ahead";
import { firstRows, rowsWithoutOmega } from "../../core/likelihood/regressors";
import type { ParameterisedModel, Regressors } from "../../core/specification";
import type { Options } from "../options/definitions";
import type { Cell } from "../reading/cell";
import { type Located, refusalAbout } from "../reading/cell-refusal";
import { linesOf } from "../reading/range";
import type { Series } from "../reading/series";
import { inAnyCase, regressorName } from "../spelling";
import { showCount } from "../values";
import { checkGiven, choose, namedIn } from "./choice";
import { columnsIn, isLeftOut, noValue, numbersIn } from "./columns";

/** A request or a model, with the series' regressors on its returns and on so many steps ahead. */
export const withRegressors = <Target extends { readonly regressors?: Regressors }>(
  target: Target,
  { beside }: Series,
  steps = 0,
): Target =>
  beside ? { ...target, regressors: firstRows(beside.regressors, beside.regressors.past + steps) } : target;

const noVariance = (where: Located, offset: number) =>
  refusalAbout(
    where,
    (at) =>
      `With the regressors in ${at(offset)}, omega plus their terms is not above 0, so the variance could ` +
      "be negative. Check those values, or fit the model to data that include their like.",
  );

/** A model to run over a series, and so many steps beyond it. */
export function onSeries(fitted: ParameterisedModel, series: Series, steps = 0): ParameterisedModel {
  if (!series.beside) return fitted;
  const model = withRegressors(fitted, series, steps);
  const row = rowWithoutVariance(series.returns, model, steps);
  if (row !== undefined) throw noVariance(series, series.beside.offsetOf(row));
  return model;
}

/** For a fit, which has no use for the rows past the data. */
export function noteOnRowsAhead({ beside }: Series): string {
  if (!beside) return "";
  const { columns, past } = beside.regressors;
  const count = Object.values(columns)[0].length - past;
  if (count === 0) return "";
  const rows = count === 1 ? "1 row of the regressors lies" : `${showCount(count)} rows of the regressors lie`;
  return `${rows} past the newest return. Only forecasts use those; if there should be none, check the two ranges.`;
}

const MOST_HEADING_ROWS = 20;
const IN_COLUMNS: Located = { layout: { orientation: "column" } };

/** A model with regressors that lie beside no data: any headings, and then a row for each of `steps`. */
export function onSteps(
  model: ParameterisedModel,
  options: Options,
  argument: unknown,
  steps: number,
): ParameterisedModel {
  checkGiven(options, !isLeftOut(argument), true);
  if (isLeftOut(argument)) return model;
  const { count, line } = linesOf(argument, "column");
  // The steps begin right below the fit's names, so that a mistyped first value cannot pass for another heading.
  const names = namedIn(options);
  const isName = (cell: Cell) => typeof cell === "string" && inAnyCase(names, regressorName(cell)) !== undefined;
  const headings = Array.from({ length: count }, (_, k) => line(k, MOST_HEADING_ROWS).findIndex(isName));
  const start = headings.reduce((most, offset) => Math.max(most, offset), -1) + 1;
  const { used } = choose(columnsIn(argument, IN_COLUMNS, start), options, true);
  const columns = used.map((column) => {
    const numbers = numbersIn(column, IN_COLUMNS, start).slice(start, start + steps);
    const gap = numbers.findIndex(Number.isNaN);
    if (gap < 0 && numbers.length === steps) return [column.name, numbers] as const;
    const need = `and a simulation needs a value for each of its ${showCount(steps)} steps. Give it one, or lower length.`;
    throw noValue(column, start + (gap < 0 ? numbers.length : gap), IN_COLUMNS, need);
  });
  const regressors = { columns: Object.fromEntries(columns), past: steps };
  const row = rowsWithoutOmega({ ...model, regressors }).at(0);
  if (row !== undefined) throw noVariance(IN_COLUMNS, start + row);
  return { ...model, regressors };
}
