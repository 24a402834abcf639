import { Refusal } from "../../core/refusal";
import type { Cell } from "../reading/cell";
import { sampleOf } from "../reading/date-line";
import { chooseReading, type LineReadings, lineReadings } from "../reading/number-line";

type Mark = "point" | "comma";

/** The decimal mark that a column's own cells call for. They may leave it open, or contradict each other. */
function markOf(values: readonly Cell[], readings: LineReadings): Mark | "open" | "mixed" {
  try {
    const chosen = chooseReading({ values, orientation: "column" }, readings, { start: 0, end: values.length });
    return chosen === readings.comma ? "comma" : "point";
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return readings.point.some((value, i) => Number.isNaN(value) !== Number.isNaN(readings.comma[i]))
      ? "mixed"
      : "open";
  }
}

/** As spreadsheets in several languages, R and Python write them. */
const [TRUE, FALSE] = [/^(?:true|wahr|vrai|verdadero|vero|waar)$/i, /^(?:false|falsch|faux|falso|onwaar)$/i];

const isTruth = (cell: Cell) => typeof cell === "string" && (TRUE.test(cell) || FALSE.test(cell));

/** Turns a column of TRUE and FALSE from text into truth values, in place. Among other words, TRUE is a ticker. */
export function convertTruths(cells: Cell[]): void {
  const sample = sampleOf(cells, (cell) => cell !== "");
  if (sample.filter(isTruth).length <= 0.6 * sample.length) return;
  cells.forEach((cell, i) => void (isTruth(cell) && (cells[i] = TRUE.test(String(cell)))));
}

/**
 * Turns the numbers of a text file from text into numbers, in place. A column that leaves "1.234" open follows the
 * other columns, or else the custom for its delimiter. What is still open stays text, for the reader to refuse by line.
 */
export function convertNumbers(columns: readonly Cell[][], delimiter: string | undefined): void {
  const convert = (cells: Cell[], numbers: Float64Array) => {
    for (let i = 0; i < cells.length; i++) if (!Number.isNaN(numbers[i])) cells[i] = numbers[i];
  };

  const marks = new Set<Mark>();
  const open = new Map<Cell[], LineReadings>();
  for (const cells of columns) {
    const readings = lineReadings(cells);
    // These stay as they are written, so that the reader can say how it took them.
    if (readings.inThirtySeconds) continue;
    const mark = markOf(cells, readings);
    if (mark === "open") open.set(cells, readings);
    else if (mark !== "mixed") {
      if (readings.point !== readings.comma) marks.add(mark);
      convert(cells, readings[mark]);
    }
  }

  for (const [cells, readings] of open) {
    // Spreadsheets separate fields with semicolons where the comma is the decimal mark.
    const custom = delimiter === ";" ? "comma" : "point";
    const isDecimal = readings[custom].some((value) => value % 1 !== 0 && !Number.isNaN(value));
    if (marks.size === 1) convert(cells, readings[marks.has("comma") ? "comma" : "point"]);
    else if (marks.size === 0 && isDecimal) convert(cells, readings[custom]);
  }
}
