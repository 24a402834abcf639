import { type Cell, quote } from "./cell";
import { CellRefusal } from "./cell-refusal";
import { numberReadings } from "./numbers";
import type { Lines, Span } from "./range";
import { thirtySecondsIn } from "./thirty-seconds";

/**
 * A line's numbers under each decimal mark, with NaN for a cell that is no number under that mark.
 * Where no cell depends on the mark, the two are one array.
 */
export interface LineReadings {
  readonly point: Float64Array;
  readonly comma: Float64Array;
  readonly inThirtySeconds?: boolean;
}

export function lineReadings(cells: readonly Cell[]): LineReadings {
  const bondPrice = thirtySecondsIn(cells);
  if (bondPrice) {
    const prices = Float64Array.from(cells, bondPrice);
    return { point: prices, comma: prices, inThirtySeconds: true };
  }
  const point = new Float64Array(cells.length);
  let comma = point;
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    if (typeof cell === "string" && cell !== "") {
      const readings = numberReadings(cell);
      if (comma === point && !Object.is(readings.point, readings.comma)) comma = point.slice();
      point[i] = readings.point;
      comma[i] = readings.comma;
    } else point[i] = comma[i] = typeof cell === "number" ? cell : NaN;
  }
  return { point, comma };
}

/** The two readings differ a thousandfold, so a cell within this factor of the plain numbers fits only one. */
const SIZE_MARGIN = 10;

/** The reading under which every doubtful cell is of a size with the cells that are not in doubt, if only one is. */
function readingBySize({ point, comma }: LineReadings, { start, end }: Span): Float64Array | undefined {
  let [smallest, largest] = [Infinity, 0];
  for (let i = start; i < end; i++) {
    if (point[i] !== comma[i] || point[i] === 0) continue;
    smallest = Math.min(smallest, Math.abs(point[i]));
    largest = Math.max(largest, Math.abs(point[i]));
  }
  const fits = (value: number) => Math.abs(value) > smallest / SIZE_MARGIN && Math.abs(value) < largest * SIZE_MARGIN;
  const fitting = [point, comma].filter((reading) =>
    reading.subarray(start, end).every((value) => Number.isNaN(value) || value === 0 || fits(value)),
  );
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** Chooses one decimal mark for the whole span, and returns the line's numbers under it. */
export function chooseReading({ values, orientation }: Lines, readings: LineReadings, span: Span): Float64Array {
  const { point, comma } = readings;
  if (point === comma) return point;
  let [needsPoint, needsComma, doubtful] = [-1, -1, -1];
  for (let i = span.end - 1; i >= span.start; i--) {
    if (Object.is(point[i], comma[i])) continue;
    if (Number.isNaN(comma[i])) needsPoint = i;
    else if (Number.isNaN(point[i])) needsComma = i;
    else doubtful = i;
  }

  if (needsPoint >= 0 && needsComma >= 0) {
    throw new CellRefusal(
      orientation,
      (place) =>
        `The data mixes decimal marks: ${quote(values[needsPoint])} in ${place(needsPoint)} and ` +
        `${quote(values[needsComma])} in ${place(needsComma)}. Write every number the same way.`,
    );
  }
  if (needsComma >= 0) return comma;
  if (needsPoint >= 0 || doubtful < 0) return point;

  const reading = readingBySize(readings, span);
  if (reading) return reading;
  throw new CellRefusal(
    orientation,
    (place) =>
      `The text ${quote(values[doubtful])} in ${place(doubtful)} is ambiguous: it could be ${point[doubtful]} or ` +
      `${comma[doubtful]}. Convert the text to numbers, or write one value with another number of decimals.`,
  );
}
