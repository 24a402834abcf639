// A function's first argument, from the file that the command names.
import { transposed } from "../../../formulas/files/sheet";
import type { FileColumn, ValueColumn } from "../../../formulas/files/table";
import type { Place } from "../../../formulas/reading/cell-refusal";
import type { Rows } from "../../../formulas/values";
import { type Line, lineOf, sideBySide } from "./dates";
import { regressorRows } from "./regressors";

/** What one call works on. */
export interface Source {
  readonly range: Rows | null;
  /** Names the file's own line for an offset along the range. */
  readonly place?: Place;
  /** The series, or the first of the assets. */
  readonly line?: Line;
  readonly regressors?: Rows;
}

export function seriesSource(column: ValueColumn, regressors: readonly FileColumn[]): Source {
  const range = column.range();
  const line = lineOf(column, range);
  return { range, place: range.origin.place, line, regressors: regressorRows(line, regressors) };
}

/** The dates, and then a column for each asset under its name. */
export function assetsSource(columns: readonly ValueColumn[]): Source {
  const given = columns.map((column) => lineOf(column));
  const lines = sideBySide(given);
  const [line] = lines;
  const { dates, isHeaded } = line;
  const assets = lines.map(({ name, values }) => (isHeaded ? values.with(0, name) : values));
  const place: Place = lines === given ? columns[0].range().origin.place : (offset) => `the row for ${dates?.[offset]}`;
  return { range: transposed(dates ? [dates, ...assets] : assets), place, line };
}
