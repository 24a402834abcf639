// What a result says when the workbook has not told which zeros are blank cells.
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

/**
 * Says it in the `warnings` row, or else where the function puts its notes. A computed array is in doubt on every
 * calculation, so it never makes a spill grow. Aligned results and single values have no room.
 */
export function withDoubts(table: Table, doubts: readonly Doubt[]): Table {
  if (doubts.length === 0) return table;
  const unanswered = sentence(
    doubts.filter(({ isComputed }) => !isComputed),
    ": Excel did not say. Recalculate with Ctrl+Alt+F9, or write #N/A in the gaps.",
  );
  const computed = sentence(
    doubts.filter(({ isComputed }) => isComputed),
    ", which a formula can turn into 0. If so, have it give #N/A for them.",
  );
  const adding = (i: number, j: number, ...more: string[]) =>
    table.with(i, table[i].with(j, joined(String(table[i][j]), ...more)));

  const [headings] = table;
  const warnings = headings.length > 1 ? table.findIndex(([label]) => label === "warnings") : -1;
  if (warnings >= 0) return adding(warnings, 1, unanswered, computed);
  if (!unanswered || table.length === 1 || headings.length === 1) return table;
  if (headings.at(-1) === "note") return adding(1, headings.length - 1, unanswered);
  const isLabel = (cell: unknown) => typeof cell === "string" && cell !== "";
  if (headings.every(isLabel)) return withNote(table, unanswered);
  return headings.length === 2 && isLabel(headings[0]) ? [...table, ["warnings", unanswered]] : table;
}
