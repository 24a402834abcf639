import { Refusal } from "../../core/refusal";
import { showCount } from "../values";
import { isError, isMissing, quote } from "./cell";
import { CellRefusal } from "./cell-refusal";
import { isDateText } from "./dates";
import {
  couldBeHeading,
  headingOf,
  isBlankAsZero,
  numberSpan,
  reportNearValues,
  usedLength,
  withoutBlankZeros,
  withoutNumericHeadings,
} from "./ends";
import { chooseReading, lineReadings } from "./number-line";
import { cleanColumn, type Lines, type Span, splitRange } from "./range";
import type { Layout, ReadingOptions } from "./series";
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
  const numbers = cleanColumn(data);
  if (!numbers || !hasPlainEnds(numbers)) return readLines(splitRange(data, options.zerosAreReal ?? false), options);
  const positions = countTo(numbers.length);
  return { numbers, layout: { orientation: "column", length: numbers.length, positions }, gaps: 0, warnings: [] };
}

function readLines(lines: Lines, options: ReadingOptions): Values {
  const { orientation, dates } = lines;
  const warnings: string[] = [];
  const readings = lineReadings(lines.values);
  let span = numberSpan(lines, readings, warnings);
  if (span.start === span.end) throw noNumbers(lines);
  const all = chooseReading(lines, readings, span);
  span = withoutNumericHeadings(lines, all, span, options, warnings);
  span = withoutBlankZeros(lines, all, span, options, warnings);
  reportNearValues(lines, span, warnings);

  const positions = valuePositions(lines, all, span, options);
  if (positions.length === 0) throw noNumbers(lines);
  const numbers = new Float64Array(positions.length);
  for (let i = 0; i < numbers.length; i++) numbers[i] = all[positions[i]];
  const gaps = span.end - span.start - positions.length;
  if (gaps > 0) {
    const skipped = gaps === 1 ? "1 missing value was skipped" : `${showCount(gaps)} missing values were skipped`;
    warnings.push(options.input === "prices" ? `${skipped}; a return spans each gap.` : `${skipped}.`);
  }
  return {
    numbers,
    layout: { orientation, length: usedLength(lines, span), positions },
    timeline: dates && readTimeline(dates, positions, orientation),
    heading: headingOf(lines, span),
    gaps,
    warnings,
  };
}

/** The offsets of the numbers in the span. Every other cell there must be a gap. */
function valuePositions(lines: Lines, numbers: Float64Array, { start, end }: Span, options: ReadingOptions) {
  const positions = new Int32Array(end - start);
  let count = 0;
  for (let i = start; i < end; i++) {
    const cell = lines.values[i];
    if (Number.isFinite(numbers[i]) && !isBlankAsZero(lines, i, options)) positions[count++] = i;
    else if (cell !== 0 && !isMissing(cell)) {
      const fix = isError(cell) ? "Mend its formula" : "Correct it";
      throw new CellRefusal(
        lines.orientation,
        (place) =>
          `The data holds ${quote(cell)} in ${place(i)}, where a number should be. ` +
          `${fix}, or write #N/A there to skip it.`,
      );
    } else if (options.missing === "refuse") {
      throw new CellRefusal(
        lines.orientation,
        (place) => `The value in ${place(i)} is missing, and missing=refuse is set. Fill it in, or use missing=skip.`,
      );
    }
  }
  return positions.subarray(0, count);
}

function noNumbers({ values }: Lines): Refusal {
  const last = values.findLast((cell) => cell !== "" && cell !== 0);
  if (last === undefined) return new Refusal("The data is empty. Select a range of returns or prices.");
  const found = typeof last === "string" && isDateText(last) ? "dates" : "cells";
  return new Refusal(
    `The data holds no numbers, only ${found} such as ${quote(last)}. Select a range of returns or prices.`,
  );
}
