import { type PreparedFit, prepareFit } from "../../formulas/fit-call";
import type { Table } from "../../formulas/cells";
import type { Series } from "../../formulas/reading/series";
import type { Inputs } from "./form";
import type { Source } from "./source";

/** The cells and inputs behind a result. They stay with it, whatever is done to the form or the sheet afterwards. */
export interface Basis {
  readonly cells: Source;
  readonly inputs: Inputs;
  readonly prepared: PreparedFit;
  /** The fit table, once there is one. */
  readonly table?: Table;
  /** Whether the returns are decimals and not percentages, if the user has said. */
  readonly areFractions?: boolean;
}

/** The pane reads blanks as blanks, so its zeros are real; and it reads its data once, not in every call. */
export const paneAsHost = (series: Series) => ({ zerosAreReal: true, series });

export function basisOf(cells: Source, series: Series, inputs: Inputs): Basis {
  const { model, distribution, options, bounds } = inputs;
  const prepared = prepareFit(cells.rows, model, distribution, options, bounds, paneAsHost(series));
  return { cells, inputs: { ...inputs, periods: prepared.periods }, prepared };
}
