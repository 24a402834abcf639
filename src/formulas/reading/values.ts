import { Refusal } from "../../core/refusal";
import { adviceOnColumn, pickSeries } from "./block";
import { quote } from "./cell";
import { CellRefusal, type Place, placeIn } from "./cell-refusal";
import { isDateText } from "./dates";
import {
  couldBeHeading,
  headingOffset,
  numberSpan,
  reportNearValues,
  usedLength,
  withoutBlankZeros,
  withoutNumericHeadings,
} from "./ends";
import { type Excerpt, isExcerpt } from "./excerpt";
import { missingCodesIn } from "./missing-codes";
import { chooseReading, lineReadings } from "./number-line";
import { cleanColumn, type Lines, splitRange } from "./range";
import type { Layout, ReadingOptions } from "./series";
import { valuePositions, withoutRepeats } from "./skipping";
import { READ_AS_32NDS } from "./thirty-seconds";
import { readTimeline, type Timeline } from "./timeline";

/** The numbers of a range, in the range's order, before it matters whether they are prices or returns. */
export interface Values {
  readonly numbers: Float64Array;
  /** Has a position for each number. */
  readonly layout: Layout;
  readonly timeline?: Timeline;
  readonly heading?: string;
  readonly gaps: number;
  readonly warnings: readonly string[];
  /** Set if the cells came from a file, and names its lines. */
  readonly place?: Place;
}

let counting = new Int32Array(0);

/** 0, 1, 2 and so on. All clean columns share one array, since filling it costs as much as reading them. */
function countTo(length: number): Int32Array {
  if (counting.length < length) {
    counting = new Int32Array(length);
    for (let i = 0; i < length; i++) counting[i] = i;
  }
  return counting.subarray(0, length);
}

/** Whether neither end could be a heading or blank cells. Returns often begin with one zero, for the first price. */
function hasPlainEnds(numbers: Float64Array): boolean {
  const first = numbers[0] || numbers[1];
  return Boolean(first && numbers[numbers.length - 1]) && !couldBeHeading(first);
}

export function readValues(data: unknown, options: ReadingOptions): Values {
  if (isExcerpt(data)) return readExcerpt(data, options);
  const { column, columnIsInherited, zerosAreReal = false } = options;
  const numbers = cleanColumn(data);
  if (column !== undefined && !(numbers && columnIsInherited)) return readBlock(data, column, options);
  const isPlain = (all: Float64Array) =>
    hasPlainEnds(all) && missingCodesIn(all).length === 0 && !(options.input === "prices" && all.includes(0));
  if (!numbers || !isPlain(numbers)) {
    return readLines(
      splitRange(data, zerosAreReal, () => adviceOnColumn(data, zerosAreReal)),
      options,
    );
  }
  const { length } = numbers;
  const layout: Layout = { orientation: "column", length, positions: countTo(length), firstAt: 0, lastAt: length - 1 };
  return { numbers, layout, gaps: 0, warnings: [] };
}

/** Reads cells that were cut from a table. `refusal` puts a message about them in the table's terms. */
function readCut(excerpt: Excerpt, options: ReadingOptions, refusal: (error: CellRefusal) => Refusal): Values {
  const { place, warnings } = excerpt.origin;
  try {
    const values = readLines(splitRange(excerpt, options.zerosAreReal ?? false), options, place);
    return { ...values, warnings: [...warnings, ...values.warnings] };
  } catch (error) {
    throw error instanceof CellRefusal ? refusal(error) : error;
  }
}

function readExcerpt(excerpt: Excerpt, options: ReadingOptions): Values {
  const { place } = excerpt.origin;
  return { ...readCut(excerpt, options, (error) => new Refusal(error.naming(place))), place };
}

/** One series of a block, with its positions counted along the whole block. */
function readBlock(data: unknown, wanted: string, options: ReadingOptions): Values {
  const { table, column } = pickSeries(data, wanted, options);
  const orientation = table.across ? "row" : "column";
  const excerpt = column.range();
  const { offsets } = excerpt.origin;
  const inBlock = (error: CellRefusal) =>
    new CellRefusal(orientation, (place) => error.naming((offset) => place(offsets[offset])));
  const values = readCut(excerpt, options, inBlock);
  const [dateNumber] = column.dateNumbers;
  const { positions, firstAt, lastAt, headingAt } = values.layout;
  return {
    ...values,
    heading: column.headings.length > 0 ? column.name : undefined,
    warnings: [...table.warnings, ...values.warnings],
    layout: {
      orientation,
      length: table.extent,
      positions: positions.map((offset) => offsets[offset]),
      firstAt: offsets[firstAt],
      lastAt: offsets[lastAt],
      headingAt: headingAt === undefined ? undefined : offsets[headingAt],
      isInPanel: column.ticker !== undefined,
      valueLine: column.number - 1,
      dateLine: dateNumber ? dateNumber - 1 : undefined,
    },
  };
}

/** The numbers of one line of cells, and their dates. `place` names cells in the warnings. */
export function readLines(lines: Lines, options: ReadingOptions, place = placeIn(lines.orientation)): Values {
  const { orientation, dates, valueLine, dateLine } = lines;
  const warnings: string[] = [];
  const readings = lineReadings(lines.values);
  let span = numberSpan(lines, readings, warnings);
  if (span.start === span.end) throw noNumbers(lines);
  const all = chooseReading(lines, readings, span);
  span = withoutNumericHeadings(lines, all, span, options, warnings);
  span = withoutBlankZeros(lines, all, span, options, warnings);
  reportNearValues(lines, span, warnings);

  if (readings.inThirtySeconds) warnings.push(READ_AS_32NDS);

  let positions = valuePositions(lines, all, span, options, place, warnings);
  if (positions.length === 0) throw noNumbers(lines);
  const gaps = span.end - span.start - positions.length;
  const headingAt = headingOffset(lines, span);
  const ends = { firstAt: positions[0], lastAt: positions[positions.length - 1], headingAt };
  let timeline: Timeline | undefined;
  try {
    timeline = dates && readTimeline(dates, positions, orientation);
  } catch (error) {
    const distinct = error instanceof CellRefusal && withoutRepeats(lines, all, positions, options, place, warnings);
    if (!dates || !distinct) throw error;
    timeline = readTimeline(dates, (positions = distinct), orientation);
  }
  const numbers = new Float64Array(positions.length);
  for (let i = 0; i < numbers.length; i++) numbers[i] = all[positions[i]];
  return {
    numbers,
    layout: { orientation, length: usedLength(lines, span), positions, ...ends, valueLine, dateLine },
    timeline,
    heading: headingAt === undefined ? undefined : String(lines.values[headingAt]),
    gaps,
    warnings,
  };
}

function noNumbers({ values }: Lines): Refusal {
  const last = values.findLast((cell) => cell !== "" && cell !== 0);
  if (last === undefined) return new Refusal("The data is empty. Select a range of returns or prices.");
  const found = typeof last === "string" && isDateText(last) ? "dates" : "cells";
  return new Refusal(
    `The data holds no numbers, only ${found} such as ${quote(last)}. Select a range of returns or prices.`,
  );
}
