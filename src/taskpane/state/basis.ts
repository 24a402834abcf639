import type { ParameterisedModel } from "../../core/specification";
import { type PreparedFit, prepareFit } from "../../formulas/fit-call";
import type { Table } from "../../formulas/cells";
import type { Series } from "../../formulas/reading/series";
import { namedIn } from "../../formulas/regressors/choice";
import { withRegressors } from "../../formulas/regressors/use";
import { enclosing } from "../address";
import { onSheet } from "./description";
import { type Inputs, optionsOf } from "./form";
import { type Cells, partOf } from "./read-area";
import { regressorCells } from "./regressors";
import { seriesOf, type Source } from "./source";

/** The cells and inputs behind a result. They stay with it, whatever is done to the form or the sheet afterwards. */
export interface Basis {
  readonly cells: Source;
  readonly regressors?: Cells;
  /** All that its formulas read: the data, and any regressors. */
  readonly live: Cells;
  readonly inputs: Inputs;
  readonly prepared: PreparedFit;
  /** The fit table, once there is one. */
  readonly table?: Table;
  /** Whether the returns are decimals and not percentages, if the user has said. */
  readonly areFractions?: boolean;
}

/** The pane reads blanks as blanks, so its zeros are real; and it reads its data once, not in every call. */
export const paneAsHost = (series: Series) => ({ zerosAreReal: true, series });

/** As long as the block, so that a value which is typed for a step ahead is noticed. */
function withNeighbours(cells: Source, regressors: Cells, { layout }: Series): Cells {
  const { block, blockRows, grows } = cells;
  const { row, rows, column, columns } = enclosing(cells.area, regressors.area);
  const across = layout.orientation === "column" ? { column, columns } : { row, rows };
  return { ...partOf({ area: block, rows: blockRows }, { ...block, ...across }), grows };
}

export function basisOf(cells: Source, inputs: Inputs): Basis {
  const { model, distribution, options, bounds } = inputs;
  const series = seriesOf(cells);
  const names = namedIn(optionsOf(inputs));
  const regressors = names.length > 0 ? regressorCells(cells, series, names) : undefined;
  try {
    const prepared = prepareFit(cells.rows, model, distribution, options, bounds, paneAsHost(series), regressors?.rows);
    const live = regressors ? withNeighbours(cells, regressors, series) : cells;
    return { cells, regressors, live, inputs: { ...inputs, periods: prepared.periods }, prepared };
  } catch (error) {
    throw onSheet(error, cells.area);
  }
}

/** Estimates, as the core's jobs take them with the basis's returns. */
export const modelOn = ({ prepared }: Basis, { specification, parameters }: ParameterisedModel): ParameterisedModel =>
  withRegressors<ParameterisedModel>({ specification, parameters }, prepared.series);
