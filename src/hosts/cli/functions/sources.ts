// A function's first argument, from the file that the command names.
import { Refusal } from "../../../core/refusal";
import { transposed } from "../../../formulas/files/sheet";
import type { FileTable, ValueColumn } from "../../../formulas/files/table";
import { items } from "../../../formulas/options/parse";
import type { Place } from "../../../formulas/reading/cell-refusal";
import type { Rows } from "../../../formulas/values";
import { chooseColumn } from "../columns";
import type { Invocation } from "../command";
import { haveSameRows, type Line, lineOf, sideBySide } from "./dates";
import { type SavedFits, splitList } from "./ranges";

/** What one call works on. */
export interface Source {
  readonly range: Rows | null;
  /** Names the file's own line for an offset along the range. */
  readonly place?: Place;
  /** The series, or the first of the assets. */
  readonly line?: Line;
  readonly regressors?: Rows;
}

/** The columns that --regressors names, or else those that the options or the fit do. */
export function regressorColumns(file: string, table: FileTable, flags: Invocation["flags"], fits?: SavedFits) {
  const inOptions = items(flags.options ?? "", "mean=zero; se=opg")
    .filter(([name]) => /\.regressors$/i.test(name))
    .flatMap(([, names]) => splitList(names));
  const inFit = (fits?.labels ?? []).flatMap((label) => /^(?:mean|variance)\.(.+)/i.exec(String(label))?.[1] ?? []);
  const names = flags.regressors === undefined ? [...inOptions, ...inFit] : splitList(flags.regressors);
  return [...new Set(names.map((name) => chooseColumn(file, table, name)))];
}

export function seriesSource(column: ValueColumn, regressors: readonly ValueColumn[]): Source {
  const range = column.range();
  const line = lineOf(column, range);
  const rows = regressors.map((regressor) => {
    const other = lineOf(regressor);
    if (haveSameRows(line, other)) return line.isHeaded ? other.values.with(0, other.name) : other.values;
    throw new Refusal(`"${other.name}" has other dates than "${line.name}". Put the two beside one column of dates.`);
  });
  return { range, place: range.origin.place, line, regressors: rows.length > 0 ? rows : undefined };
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
