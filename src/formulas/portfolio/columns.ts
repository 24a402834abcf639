// Each asset's values, read as one series' are, from a wide block or from a long panel of ticker, date and value.
import { Refusal } from "../../core/refusal";
import type { Task } from "../../core/task";
import type { ValueColumn } from "../files/table";
import { tableIn } from "../reading/block";
import type { ReadingOptions } from "../reading/series";
import { readLines, readValues, type Values } from "../reading/values";
import { aboutAsset } from "./assets";
import { blockOf, checkNames, mayBeLong, usedPart } from "./block";
import { tickersIn } from "./tickers";

export interface Column extends Values {
  /** For each value, rising, the row that it would have if the assets stood side by side. */
  readonly rows: Int32Array;
}

export interface Columns {
  readonly names: readonly string[];
  readonly columns: readonly Column[];
  readonly warnings: readonly string[];
}

export interface PanelOptions extends ReadingOptions {
  /** Set if `column` is only a fit's, which may have been of a long panel where this block is wide. */
  readonly columnIsSaved?: boolean;
}

/** A ticker's values oldest first, with their places in the block. */
function readTicker(column: ValueColumn, length: number, options: ReadingOptions): Values {
  const range = column.range();
  const { offsets } = range.origin;
  const { layout, timeline, ...values } = readValues(range, options);
  if (!timeline?.serials) throw new Refusal("A long panel needs dates, such as 2003-01-31, to line its assets up.");
  const positions = layout.positions.map((offset) => offsets[offset]);
  const ends = { firstAt: offsets[layout.firstAt], lastAt: offsets[layout.lastAt] };
  if (timeline.newestFirst) for (const line of [values.numbers, positions, timeline.serials]) line.reverse();
  return {
    ...values,
    place: undefined,
    timeline: { ...timeline, newestFirst: false },
    layout: { orientation: "column", length, positions, ...ends, dateLine: column.dateNumbers[0] - 1 },
  };
}

function* readLong(data: readonly unknown[], options: ReadingOptions): Task<Columns | undefined> {
  const stacked = tableIn(data, options.zerosAreReal).columns.filter(({ ticker }) => ticker !== undefined);
  const { series: tickers, warnings } = tickersIn(stacked, options.column);
  if (tickers.length === 0) return undefined;
  const names = tickers.map(({ name }) => name);
  checkNames(names);
  const read: Values[] = [];
  const days = new Set<number>();
  for (const ticker of tickers) {
    yield;
    read.push(aboutAsset(ticker.name, () => readTicker(ticker, data.length, options)));
    read[read.length - 1].timeline?.serials?.forEach((day) => days.add(day));
  }
  const ranks = new Map(Array.from(Float64Array.from(days).sort(), (day, rank) => [day, rank]));
  const rowsOf = ({ timeline }: Values) => Int32Array.from(timeline?.serials ?? [], (day) => ranks.get(day) ?? 0);
  return { names, columns: read.map((values) => ({ ...values, rows: rowsOf(values) })), warnings };
}

export function* readColumns(data: unknown, options: PanelOptions): Task<Columns> {
  const part = usedPart(data, options.zerosAreReal);
  const long = mayBeLong(part) ? yield* readLong(part.rows, options) : undefined;
  if (long) return long;
  if (options.column !== undefined && !options.columnIsSaved) {
    throw new Refusal("The option column does not apply here, since every column is an asset. Leave it out.");
  }
  const block = yield* blockOf(part);
  const { names, dates, dateLine } = block;
  const columns: Column[] = [];
  for (const [i, name] of names.entries()) {
    const values = aboutAsset(name, () =>
      readLines({ orientation: "column", values: block.column(i), dates, dateLine }, options),
    );
    columns.push({ ...values, rows: values.layout.positions });
    yield;
  }
  return { names, columns, warnings: [] };
}
