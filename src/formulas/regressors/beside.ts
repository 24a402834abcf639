// Regressors beside a series: row i of theirs belongs to row i of the data, and is dropped or reordered with it.
import { Refusal } from "../../core/refusal";
import type { Options } from "../options/definitions";
import { quote } from "../reading/cell";
import { placeIn, refusalAbout } from "../reading/cell-refusal";
import type { Layout, Series } from "../reading/series";
import { showCount } from "../values";
import { checkGiven, choose, namedIn } from "./choice";
import { type Column, columnsIn, isLeftOut, isValue, isWording, noValue, numbersIn } from "./columns";

/** Refuses a heading beside a value of the data, and a number beside the data's heading. */
function checkAligned({ name, cells }: Column, series: Series): void {
  const { firstAt, headingAt } = series.layout;
  const values = cells();
  const start = values.findIndex((cell, i) => i >= firstAt && isValue(cell));
  const textAt = values.findIndex((cell, i) => i >= firstAt && i < start && isWording(cell));
  const numberAt = headingAt !== undefined && isValue(values[headingAt] ?? "") ? headingAt : -1;
  if (textAt < 0 && numberAt < 0) return;
  const [offset, other] = numberAt < 0 ? [textAt, "a value of the data"] : [numberAt, "the data's heading"];
  throw refusalAbout(
    series,
    (at) =>
      `The regressors are misaligned: ${name} has ${quote(values[offset])} in ${at(offset)}, beside ${other}. ` +
      "Start both ranges at the same place, with their headings or without.",
  );
}

/** The offsets past the newest value of the data, nearest first, as far as any column has a value. */
function offsetsAhead(layout: Layout, lines: readonly Float64Array[]): Int32Array {
  const { newestFirst, firstAt, lastAt, headingAt = -1, isInPanel } = layout;
  const offsetOf = (step: number) => (newestFirst ? firstAt - step : lastAt + step);
  let steps = isInPanel ? 0 : newestFirst ? firstAt - headingAt - 1 : lines[0].length - lastAt - 1;
  while (steps > 0 && lines.every((numbers) => Number.isNaN(numbers[offsetOf(steps)]))) steps--;
  return Int32Array.from({ length: Math.max(steps, 0) }, (_, index) => offsetOf(index + 1));
}

/** How many returns come before the first row in which every column has a value. After it, each must have one. */
function countIncomplete(used: readonly Column[], lines: readonly Float64Array[], series: Series): number {
  const { positions } = series.layout;
  const lackingAt = (offset: number) => lines.findIndex((numbers) => !Number.isFinite(numbers[offset]));
  const first = positions.findIndex((offset) => lackingAt(offset) < 0);
  if (first < 0) {
    const { name } = used[lackingAt(positions[positions.length >> 1])];
    throw new Refusal(
      `No return has a value of every regressor beside it, and ${name} is one that lacks them. ` +
        "Select columns of numbers that lie beside the data, or choose some with variance.regressors.",
    );
  }
  // A range that is too short for data in which the newest come first has ended early, and not begun late.
  const from = positions[0] >= lines[0].length ? positions.findLastIndex((offset) => offset >= lines[0].length) : first;
  for (let t = from; t < positions.length; t++) {
    const k = lackingAt(positions[t]);
    if (k < 0) continue;
    throw noValue(used[k], positions[t], series, "beside a return. Give it a value there, or leave that return out.");
  }
  return first;
}

/** A column of dates would pass for a trend. */
function refuseDates(used: readonly Column[], lines: readonly Float64Array[], { dates, layout }: Series): void {
  const k = lines.findIndex((numbers) => dates?.every((date, t) => date === numbers[layout.positions[t]]));
  if (k < 0) return;
  throw new Refusal(
    `The regressor ${used[k].name} holds the data's dates. Leave it out, or name the columns with variance.regressors.`,
  );
}

/** Results other than a fit mention the returns that were left out only above this share. */
const MANY_LEFT_OUT = 0.1;

function withColumns(series: Series, used: readonly Column[], lines: readonly Float64Array[]): Series {
  const { layout, returns, prices, dates, warnings, doubts = [] } = series;
  const first = countIncomplete(used, lines, series);
  const [positions, ahead] = [layout.positions.subarray(first), offsetsAhead(layout, lines)];
  const past = positions.length;
  const offsetOf = (row: number) => (row < past ? positions[row] : ahead[row - past]);
  const columns = lines.map((numbers, k) => {
    const values = new Float64Array(past + ahead.length);
    for (let row = 0; row < values.length; row++) values[row] = numbers[offsetOf(row)];
    return [used[k].name, values] as const;
  });
  const count = first === 1 ? "1 return was" : `${showCount(first)} returns were`;
  const place = (series.place ?? placeIn(layout.orientation))(positions[0]);
  const leftOut = first > 0 ? [`${count} left out, since the regressors are complete only from ${place}.`] : [];
  const leaks = columns
    .filter(([, values]) => (prices ?? returns).subarray(first).every((value, t) => value === values[t]))
    .map(([name]) => `The regressor ${name} is the data itself, which is not known in advance. Lag it by a row.`);
  return {
    ...series,
    returns: returns.subarray(first),
    prices: prices?.subarray(first),
    dates: dates?.subarray(first),
    warnings: [...warnings, ...leftOut, ...leaks],
    doubts: [...doubts, ...(first > MANY_LEFT_OUT * returns.length ? leftOut : []), ...leaks],
    layout: { ...layout, positions },
    beside: { regressors: { columns: Object.fromEntries(columns), past }, offsetOf, leftOut: leftOut.join("") },
  };
}

/**
 * Reads a regressors argument. The series gains them, and loses the returns before they begin. The options come back
 * naming the columns of each equation. A series that has them already, under the names in the options, is kept.
 */
export function readBeside(
  series: Series,
  argument: unknown,
  given: Options,
  hasFit = false,
): { series: Series; options: Options } {
  checkGiven(given, Boolean(series.beside) || !isLeftOut(argument), hasFit);
  if (series.beside || isLeftOut(argument)) return { series, options: given };
  const { firstAt, headingAt = -1 } = series.layout;
  const columns = columnsIn(argument, series, firstAt);
  const checkAll = (all: readonly Column[]) => all.forEach((column) => checkAligned(column, series));
  // A heading that is out of line names no column, so a name that is not found may have that for its cause.
  const { options, used } = choose(columns, given, hasFit, () => checkAll(columns));
  checkAll(used);
  const lines = used.map((column) => numbersIn(column, series, headingAt + 1));
  if (namedIn(given).length === 0) refuseDates(used, lines, series);
  return { series: withColumns(series, used, lines), options };
}
