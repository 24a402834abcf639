/** Which cells between the first value and the last are observations. Whatever is skipped is reported. */
import { showCount, showList } from "../values";
import { type Cell, isError, isMissing, quote } from "./cell";
import { CellRefusal, type Place } from "./cell-refusal";
import { isBlankAsZero } from "./ends";
import { isLetterCode, missingCodesIn } from "./missing-codes";
import type { Lines, Span } from "./range";
import type { ReadingOptions } from "./series";

const MOST_NAMED = 4;

/** A price of 0 marks a day without trading. Among returns, which input=prices may name by mistake, it does not. */
function skipsZeros(numbers: Float64Array, codes: readonly number[], { input }: ReadingOptions): boolean {
  return input === "prices" && !numbers.some((value) => value < 0 && !codes.includes(value));
}

/** The offsets of the numbers in the span. Every other cell there must be a gap or a code for one. */
export function valuePositions(
  lines: Lines,
  numbers: Float64Array,
  { start, end }: Span,
  options: ReadingOptions,
  place: Place,
  warnings: string[],
): Int32Array {
  const codes = missingCodesIn(numbers.subarray(start, end));
  if (skipsZeros(numbers.subarray(start, end), codes, options)) codes.push(0);
  const firstOfCode = new Map<Cell, number>();
  const positions = new Int32Array(end - start);
  let count = 0;
  for (let i = start; i < end; i++) {
    const cell = lines.values[i];
    const isBlank = isBlankAsZero(lines, i, options);
    const isNumber = Number.isFinite(numbers[i]);
    if (isNumber && !isBlank && !codes.includes(numbers[i])) {
      positions[count++] = i;
      continue;
    }
    const isCode = !isBlank && (isNumber || isLetterCode(cell));
    if (!isCode && cell !== 0 && !isMissing(cell)) {
      const fix = isError(cell) ? "Mend its formula" : "Correct it";
      throw new CellRefusal(
        lines.orientation,
        (at) =>
          `The data holds ${quote(cell)} in ${at(i)}, where a number should be. ${fix}, or write #N/A there to skip it.`,
      );
    }
    if (options.missing === "refuse") {
      const what = isCode ? `${quote(cell)}, which stands for a missing value` : "missing";
      throw new CellRefusal(
        lines.orientation,
        (at) => `The value in ${at(i)} is ${what}, and missing=refuse is set. Fill it in, or use missing=skip.`,
      );
    }
    const code = isNumber ? Number(numbers[i].toPrecision(7)) : cell;
    if (isCode && !firstOfCode.has(code)) firstOfCode.set(code, i);
  }

  const gaps = end - start - count;
  if (gaps > 0) {
    const skipped = gaps === 1 ? "1 missing value was skipped" : `${showCount(gaps)} missing values were skipped`;
    warnings.push(options.input === "prices" ? `${skipped}; a return spans each gap.` : `${skipped}.`);
  }
  if (firstOfCode.size > 0) {
    const named = [...firstOfCode]
      .slice(0, MOST_NAMED)
      .map(([code, i]) => `${code === 0 ? "a price of 0" : quote(code)} (first in ${place(i)})`);
    warnings.push(`Taken to mean a missing value: ${showList(named, "and")}.`);
  }
  return positions.subarray(0, count);
}

/** The positions without those that repeat an earlier date with its value; undefined if none does. */
export function withoutRepeats(
  { dates = [], orientation }: Lines,
  numbers: Float64Array,
  positions: Int32Array,
  options: ReadingOptions,
  place: Place,
  warnings: string[],
): Int32Array | undefined {
  const firstOn = new Map<Cell, number>();
  const repeats: number[] = [];
  const kept = positions.filter((i) => {
    const first = firstOn.get(dates[i]);
    if (first === undefined && dates[i] !== "" && dates[i] !== 0) firstOn.set(dates[i], i);
    return first === undefined || numbers[first] !== numbers[i] || !repeats.push(i);
  });
  if (repeats.length === 0) return undefined;
  const [repeat] = repeats;
  const which = (at: Place) => `${at(repeat)} repeats ${at(firstOn.get(dates[repeat]) ?? 0)}`;
  if (options.missing === "refuse") {
    throw new CellRefusal(
      orientation,
      (at) => `In the data, ${which(at)}, and missing=refuse is set. Remove it, or use missing=skip.`,
    );
  }
  const dropped = repeats.length === 1 ? "1 duplicate was" : `${showCount(repeats.length)} duplicates were`;
  warnings.push(`${dropped} dropped: ${which(place)} exactly${repeats.length > 1 ? ", and so on" : ""}.`);
  return kept;
}
