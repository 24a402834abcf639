// Results that lie beside the data, with the file's dates in front.
import type { Table } from "../../../formulas/cells";
import { isoDates, type Line, sideBySide } from "./dates";

/** The result in place of the line's values. */
export function resultAlong(line: Line, result: Table): Line {
  const cells = result.length === 1 ? result[0] : result.map(([cell]) => cell);
  return { ...line, dates: line.dates?.slice(0, cells.length), values: cells };
}

/** A row for each of the data's, and a column for each line. The row of headings shows `names`, if there is one. */
export function datedTable(results: readonly Line[], names: readonly string[]): Table {
  const lines = sideBySide(results);
  const [{ dates, values, isHeaded }] = lines;
  const cellsAt = (i: number) => lines.map((line) => (typeof line.values[i] === "number" ? line.values[i] : ""));
  const shown = dates && isoDates(dates, (i) => cellsAt(i).some((cell) => cell !== ""));
  const table: Table = values.map((_, i) => (shown ? [shown[i], ...cellsAt(i)] : cellsAt(i)));
  if (isHeaded) table[0] = dates ? ["date", ...names] : [...names];
  return table;
}
