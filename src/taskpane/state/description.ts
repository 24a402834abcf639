// What a range holds. Reading a long one takes too long for the page's own thread, so a worker may do it.
import { Refusal } from "../../core/refusal";
import { defaultSeries, seriesIn } from "../../formulas/reading/block";
import { CellRefusal } from "../../formulas/reading/cell-refusal";
import { type DataDescription, describeData } from "../../formulas/reading/describe";
import { readSeries } from "../../formulas/reading/read-series";
import type { ReadingOptions, Series } from "../../formulas/reading/series";
import { columnLetters } from "../address";
import type { Area } from "../workbook";
import { type Cells, liesDown, partOf, trimmed } from "./read-area";
import { explain } from "./store";

export interface Wanted extends ReadingOptions {
  /** Where no `column` is named, a series in these of the sheet's columns is preferred. */
  readonly within?: Pick<Area, "column" | "columns">;
}

/** One of the series in a block. */
export interface Choice {
  readonly label: string;
  /** What the `column` option calls it. */
  readonly option: string;
  /** The sheet's column that holds it, or its row if the block lies across. */
  readonly line: number;
}

export type Description = DataDescription & {
  /** The fewest cells that give the series, and the `column` option that they need. */
  readonly area: Area;
  readonly column?: string;
  /** Empty for a plain column, or dates and values. */
  readonly choices: readonly Choice[];
  readonly choice?: Choice;
};

export type Describe = (cells: Cells, options: Wanted, signal: AbortSignal) => Promise<Description>;

/** A reader counts from the start of the range; the user needs the sheet's own row or column. */
export function onSheet(error: unknown, area: Area): unknown {
  if (!(error instanceof CellRefusal)) return error;
  const place = (offset: number) =>
    liesDown(area) ? `row ${area.row + offset + 1}` : `column ${columnLetters(area.column + offset)}`;
  return new Refusal(error.naming(place));
}

function locate({ area, rows }: Cells, options: ReadingOptions): string | undefined {
  try {
    readSeries(rows, options);
  } catch (error) {
    if (error instanceof CellRefusal) return explain(onSheet(error, area));
  }
  return undefined;
}

function describeAs(cells: Cells, options: ReadingOptions): DataDescription {
  const description = describeData(cells.rows, options);
  const { input, refusal } = description;
  return refusal === undefined ? description : { input, refusal: locate(cells, { ...options, input }) ?? refusal };
}

const same = (a?: Float64Array, b?: Float64Array) =>
  a && b ? a.length === b.length && a.every((value, t) => value === b[t]) : a === b;

/** Formulas should not depend on more of a block than they need: its other columns may be formulas themselves. */
function narrowed(block: Cells, { line }: Choice, whole: Series, options: ReadingOptions) {
  const spans = [
    { from: whole.dates ? line - 1 : line, column: undefined },
    { from: block.area.column, column: options.column },
  ];
  for (const { from, column } of spans) {
    const area = { ...block.area, column: from, columns: line - from + 1 };
    const cells = from >= block.area.column && area.columns < block.area.columns && trimmed(partOf(block, area));
    if (!cells) continue;
    const { series } = describeData(cells.rows, { ...options, column });
    const isSame = series && same(series.returns, whole.returns) && same(series.dates, whole.dates);
    if (isSame && series.warnings.length === whole.warnings.length) return { area: cells.area, column, series };
  }
  return undefined;
}

export function describeCells(cells: Cells, { within, ...options }: Wanted): Description {
  const { area, rows } = cells;
  const breadth = Math.min(area.rows, area.columns);
  const plain = () => ({ ...describeAs(cells, { ...options, column: undefined }), area, choices: [] });
  const asPair = breadth <= 2 ? plain() : undefined;
  if (asPair && (asPair.series || breadth === 1)) return asPair;

  const isDown = liesDown(area);
  const listed = seriesIn(rows, true).map((each) => {
    const line = (isDown ? area.column : area.row) + each.number - 1;
    const place = isDown ? `Column ${columnLetters(line)}` : `Row ${line + 1}`;
    return { ...each, line, label: /^(column|row) \d+$/.test(each.name) ? place : each.name };
  });
  if (listed.length === 0) return asPair ?? plain();
  const pointedAt = listed.filter(
    ({ line }) => within && isDown && line >= within.column && line < within.column + within.columns,
  );
  const column = options.column ?? defaultSeries(pointedAt.length > 0 ? pointedAt : listed).option;
  const choices = listed.map(({ label, option, line }) => ({ label, option, line }));
  const choice = choices.find(({ option }) => option === column);
  const whole = { ...describeAs(cells, { ...options, column }), area, column, choices, choice };
  if (!whole.series || !choice || !isDown) return whole;
  return { ...whole, ...narrowed(cells, choice, whole.series, { ...options, input: whole.input, column }) };
}
