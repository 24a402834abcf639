// What a result says when the workbook has not told which zeros are blank cells.
import { Refusal } from "../../../core/refusal";
import type { Table } from "../../../formulas/cells";
import type { ArgumentDefinition } from "../../../formulas/definition";
import { joined, withNote } from "../../../formulas/notes";
import { type Rows, showCount, showList } from "../../../formulas/values";
import { choicesFor } from "../choices";

/** An argument whose zeros may be blank cells. A computed one has no cells to ask about. */
export interface Doubt {
  readonly argument: ArgumentDefinition;
  readonly rows: Rows;
  readonly isComputed: boolean;
}

/** Names and words have no use for a 0, and bounds have a rule of their own. */
const takesZeroAsValue = ({ name, holds }: ArgumentDefinition) =>
  holds !== "fit" && name !== "options" && name !== "bounds" && !choicesFor(name);

/** A series leaves out a run of zeros at its end, and says so itself. */
function countZeros({ argument, rows }: Doubt): number {
  const lines = rows.length === 1 ? rows[0].map((cell) => [cell]) : rows;
  const end = lines.findLastIndex((line) => line.some((cell) => cell !== 0)) + 1;
  const kept = argument.holds === "series" && lines.length - end > 1 ? lines.slice(0, end) : lines;
  return kept.reduce((sum: number, line) => sum + line.filter((cell) => cell === 0).length, 0);
}

function sentence(doubts: readonly Doubt[], advice: string): string {
  const counted = doubts
    .filter(({ argument }) => takesZeroAsValue(argument))
    .map((doubt) => ({ name: doubt.argument.name, zeros: countZeros(doubt) }))
    .filter(({ zeros }) => zeros > 0);
  if (counted.length === 0) return "";
  const parts = counted.map(({ name, zeros }) => `${showCount(zeros)} ${zeros === 1 ? "zero" : "zeros"} in ${name}`);
  const isOne = counted.length === 1 && counted[0].zeros === 1;
  return `${showList(parts, "and")} may be ${isOne ? "a blank cell" : "blank cells"}${advice}`;
}

const isLabel = (cell: unknown) => typeof cell === "string" && cell !== "";

const adding = (table: Table, i: number, j: number, text: string) =>
  table.with(i, table[i].with(j, joined(String(table[i][j]), text)));

/** Undefined for a result with no room, such as one that is aligned with the data. */
function withRemark(table: Table, remark: string): Table | undefined {
  const [headings] = table;
  if (table.length === 1 || headings.length === 1 || !isLabel(headings[0])) return undefined;
  if (headings.at(-1) === "note") return adding(table, 1, headings.length - 1, remark);
  return headings.length > 2 || isLabel(headings[1]) ? withNote(table, remark) : [...table, ["warnings", remark]];
}

const isOfRegressors = ({ argument }: Doubt) => argument.holds === "regressors";

/**
 * Whether the readers may take every 0 as real. They always do so in regressors, where a dummy ends in a run of them, so
 * a doubt there changes nothing in how the other arguments are read.
 */
export const zerosAreReal = (doubts: readonly Doubt[]): boolean => doubts.every(isOfRegressors);

const UNANSWERED = ": Excel did not say. Recalculate with Ctrl+Alt+F9, or write #N/A in the gaps.";
const COMPUTED = ", which a formula can turn into 0. If so, have it give #N/A for them.";
const NO_ROOM =
  ": Excel did not say, and this result has no room for a warning. " +
  'Recalculate with Ctrl+Alt+F9, or give IF(range="","",range) in place of the range.';

/**
 * Says it in the `warnings` row, or else where the function puts its notes. A computed array is in doubt on every
 * calculation, so it makes a spill grow only if it holds regressors, whose last rows a forecast rests on. A result with
 * no room is refused, unless it is of a kind that release 1 gave.
 */
export function withDoubts(table: Table, doubts: readonly Doubt[]): Table {
  if (doubts.length === 0) return table;
  const computed = doubts.filter(({ isComputed }) => isComputed);
  const unanswered = doubts.filter(({ isComputed }) => !isComputed);
  const remarkOn = (arrays: readonly Doubt[]) => joined(sentence(unanswered, UNANSWERED), sentence(arrays, COMPUTED));

  const warnings = table[0].length > 1 ? table.findIndex(([label]) => label === "warnings") : -1;
  if (warnings >= 0) return adding(table, warnings, 1, remarkOn(computed));
  const remark = remarkOn(computed.filter(isOfRegressors));
  const remarked = remark ? withRemark(table, remark) : table;
  if (remarked) return remarked;
  const grave = unanswered.filter((doubt) => isOfRegressors(doubt) || doubt.argument.holds === "assets");
  const refusal = sentence(grave, NO_ROOM);
  if (refusal) throw new Refusal(refusal);
  return table;
}
