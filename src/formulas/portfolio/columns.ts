// Each asset's values, read as one series' are, from a wide block or from a long panel of ticker, date and value.
import { Refusal } from "../../core/refusal";
import type { Task } from "../../core/task";
import { columnsNamed, defaultSeries } from "../files/choice";
import type { ValueColumn } from "../files/table";
import { tableIn } from "../reading/block";
import type { ReadingOptions } from "../reading/series";
import { readLines, readValues, type Values } from "../reading/values";
import { show } from "../values";
import { about } from "./assets";
import { blockOf, checkNames, mayBeLong, usedPart } from "./block";

export interface Column extends Values {
  /** For each value, rising, the row that it would have if the assets stood side by side. */
  readonly rows: Int32Array;
}

export interface Columns {
  readonly names: readonly string[];
  readonly columns: readonly Column[];
  readonly warnings: readonly string[];
}

/** One series for each ticker: the one that `column` names, or else its close. Empty if the block is no long panel. */
function tickersIn(data: unknown, { column, zerosAreReal }: ReadingOptions) {
  const series = new Map<string, ValueColumn[]>();
  for (const it of tableIn(data, zerosAreReal).columns) {
    if (it.ticker !== undefined) series.set(it.ticker, [...(series.get(it.ticker) ?? []), it]);
  }
  return [...series].map(([name, all]) => {
    const [chosen] = column === undefined ? [defaultSeries(all)] : columnsNamed(all, column);
    if (!chosen) throw new Refusal(`${name} has no series ${show(column)}. Give column= the heading of the values.`);
    return { name, chosen, isGuess: column === undefined && all.length > 1 };
  });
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
  const tickers = tickersIn(data, options);
  if (tickers.length === 0) return undefined;
  const names = tickers.map(({ name }) => name);
  checkNames(names);
  const read: Values[] = [];
  const days = new Set<number>();
  for (const { name, chosen } of tickers) {
    yield;
    read.push(about(name, () => readTicker(chosen, data.length, options)));
    read[read.length - 1].timeline?.serials?.forEach((day) => days.add(day));
  }
  const ranks = new Map(Array.from(Float64Array.from(days).sort(), (day, rank) => [day, rank]));
  const rowsOf = ({ timeline }: Values) => Int32Array.from(timeline?.serials ?? [], (day) => ranks.get(day) ?? 0);
  const guessed = tickers.find(({ isGuess }) => isGuess)?.chosen.headings[0];
  return {
    names,
    columns: read.map((values) => ({ ...values, rows: rowsOf(values) })),
    warnings: guessed ? [`The values were taken from ${show(guessed)}; the option column chooses others.`] : [],
  };
}

export function* readColumns(data: unknown, options: ReadingOptions): Task<Columns> {
  const part = usedPart(data, options.zerosAreReal);
  const long = mayBeLong(part) ? yield* readLong(part.rows, options) : undefined;
  if (long) return long;
  if (options.column !== undefined) {
    throw new Refusal("The option column does not apply here, since every column is an asset. Leave it out.");
  }
  const block = yield* blockOf(part);
  const { names, dates, dateLine } = block;
  const columns: Column[] = [];
  for (const [i, name] of names.entries()) {
    const values = about(name, () =>
      readLines({ orientation: "column", values: block.column(i), dates, dateLine }, options),
    );
    columns.push({ ...values, rows: values.layout.positions });
    yield;
  }
  return { names, columns, warnings: [] };
}
