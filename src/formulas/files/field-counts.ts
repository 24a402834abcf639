/** Lines with more or fewer fields than the rest, whose values would otherwise land under the wrong heading. */
import { Refusal } from "../../core/refusal";
import type { Cell } from "../reading/cell";
import { marksTime } from "../reading/date-line";
import { namesDates } from "../reading/ends";
import { parseNumber } from "../reading/numbers";
import { rowOf } from "./sheet";

/** A text file as it was split. */
export interface Fields {
  readonly columns: Cell[][];
  /** How many fields each row had. */
  readonly counts: Int32Array;
  readonly lines?: readonly number[];
}

/** The values begin where this many rows in a row hold some, within the first thousand. */
const [BODY_RUN, HEAD] = [5, 1000];

const isNumber = (cell: Cell) => cell !== "" && parseNumber(cell) !== undefined;
const isData = (row: readonly Cell[]) => row.some((cell) => isNumber(cell) || marksTime(cell));

/** The first row of values, and the rows of headings above it. */
function outline({ columns, counts }: Fields): { body: number[]; headings: number[] } {
  const body: number[] = [];
  const headings: number[] = [];
  for (let i = 0; i < Math.min(HEAD, counts.length) && body.length < BODY_RUN; i++) {
    const row = rowOf(columns, i);
    if (isData(row)) body.push(i);
    else if (row.some((cell) => cell !== "") && (body.length < 2 || counts[i] > 1)) {
      body.length = 0;
      if (counts[i] > 1 || i === 0) headings.push(i);
    }
  }
  return { body, headings };
}

/** R's write.table gives the row names no heading, so each heading stands one field too far to the left. */
function alignWithRowNames({ columns, counts }: Fields, body: readonly number[], delimiter: string): void {
  const [first] = columns;
  // Between commas, the extra field may be half of a number.
  const maySplit = (row: number) =>
    rowOf(columns, row).some(
      (cell, i, cells) => i > (counts[0] > 1 ? 1 : 0) && cell !== "" && isNumber(`${cells[i - 1]},${cell}`),
    );
  if (delimiter === "," && body.every(maySplit)) return;
  const numbered = body.every(
    (row, i) => first[row] === String(Number(first[body[0]]) + i) && Number(first[row]) < 1e4,
  );
  const isDateHeading = namesDates(first[0]) && !/ret/i.test(String(first[0]));
  const named = !isDateHeading && body.every((row) => !isNumber(first[row]) && marksTime(first[row]));
  const isOneLonger = (row: number) => counts[row] === counts[0] + 1 && columns[counts[0]][row] !== "";
  if (body[0] !== 1 || !(numbered || named) || !body.every(isOneLonger)) return;
  for (let index = counts[0]++; index >= 0; index--) columns[index][0] = columns[index - 1]?.[0] ?? "";
}

/** Mends R's headings, and refuses a line whose fields may have shifted. */
export function checkFieldCounts(name: string, fields: Fields, delimiter: string): void {
  const { columns, counts, lines } = fields;
  const { body, headings } = outline(fields);
  if (body.length === 0) return;
  alignWithRowNames(fields, body, delimiter);
  const refuse = (row: number, expected: number, fix: string) =>
    new Refusal(
      `${name} has ${counts[row]} fields in line ${lines?.[row] ?? row + 1}, where ${expected} are expected. ${fix}`,
    );
  const narrowest = Math.min(...body.map((row) => counts[row]));

  if (delimiter === ",") {
    // An unquoted "1,234.5" shifts the fields after it.
    const width = Math.max(1, ...headings.map((row) => counts[row]));
    const expected = width > 1 ? width : narrowest;
    const isSplit = (row: Cell[]) => row.slice(expected).some(isNumber) && isData(row.slice(0, expected));
    const long = counts.findIndex((count, i) => i >= body[0] && count > expected && isSplit(rowOf(columns, i)));
    const fix = "If its numbers hold commas, put them in quotation marks, or separate the fields with semicolons.";
    if (long >= 0) throw refuse(long, expected, fix);
  } else if (delimiter === " ") {
    // Spaces leave no trace of an empty field, and split a heading of two words. That matters if there is a choice.
    const expected = Math.max(...body.map((row) => counts[row]));
    if (rowOf(columns, body[0]).filter(isNumber).length < 2 && expected < 3) return;
    const isOdd = (count: number, i: number) =>
      count !== expected &&
      count > 1 &&
      (i < body[0] ? i === body[0] - 1 && count > expected : marksTime(columns[0][i]));
    const odd = counts.findIndex(isOdd);
    const fix = "Spaces alone do not show which value belongs where, so separate the fields with tabs or commas.";
    if (odd >= 0) throw refuse(odd, expected, fix);
  }
}
