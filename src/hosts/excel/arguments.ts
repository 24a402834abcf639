import { Refusal } from "../../core/refusal";
import type { WorksheetFunction } from "../../formulas/definition";
import { type Rows, toRows } from "../../formulas/values";
import { blanksArriveAsNull, findBlanks, noteNullBlank } from "./blanks";
import type { Doubt } from "./blanks/doubt";
import { choicesFor } from "./choices";

/** Error cells and rich values, such as a stock's price, arrive as objects. */
function plain(cell: unknown): unknown {
  if (typeof cell !== "object" || cell === null) return cell;
  if ("basicValue" in cell) return cell.basicValue;
  return "code" in cell ? cell.code : cell;
}

const holds = (rows: Rows, value: unknown) => rows.some((row) => row.includes(value));

const isOneCell = (rows: Rows) => rows.length === 1 && rows[0].length === 1;

/** The rows with null for every blank cell, or undefined if some 0 among them may still be a blank. */
async function withTrueBlanks(rows: Rows, address: string | undefined, signal: AbortSignal): Promise<Rows | undefined> {
  if (!holds(rows, 0) || holds(rows, null)) return rows;
  // With no address, a single 0 was typed into the formula. An array may have been computed from blank cells.
  if (address === "") return isOneCell(rows) ? rows : undefined;
  const blanks = address === undefined || blanksArriveAsNull() ? undefined : await findBlanks(address, signal);
  // Another formula may have shown as much meanwhile.
  if (blanksArriveAsNull()) return rows;
  if (blanks?.rows !== rows.length || blanks.columns !== rows[0].length) return undefined;
  const changedSince = rows.some((row, i) => row.some((cell, j) => cell !== 0 && cell !== "" && blanks.has(i, j)));
  return changedSince ? undefined : rows.map((row, i) => row.map((cell, j) => (blanks.has(i, j) ? null : cell)));
}

/** A blank end keeps its default and a 0 is a bound, and nothing in the values tells which was meant. */
function refuseDoubtfulBounds(rows: Rows): void {
  const name = rows.find(([first, ...ends]) => typeof first === "string" && ends.slice(0, 2).includes(0))?.[0];
  if (typeof name !== "string" || name.includes("=")) return;
  throw new Refusal(
    `Excel did not say whether a bound of ${name.slice(0, 20)} is 0 or a blank cell. ` +
      'Recalculate with Ctrl+Alt+F9, or give the bounds as text, such as "beta1=0..0.9".',
  );
}

/**
 * The arguments as the worksheet functions take them. Excel may pass a blank cell as 0, so where a range holds zeros
 * the workbook is asked which are blanks. `doubts` lists the arguments of which that is still not known.
 */
export async function readArguments(
  definition: WorksheetFunction,
  passed: readonly unknown[],
  addresses: readonly (string | null | undefined)[] | undefined,
  signal: AbortSignal,
): Promise<{ args: unknown[]; doubts: Doubt[] }> {
  const ranges = definition.arguments.map((argument, index) => {
    // An argument with a list of choices arrives as text, so a formula that refers to a blank cell gives "0".
    const value = choicesFor(argument.name) && passed[index] === "0" ? "" : passed[index];
    const rows = toRows(value).map((row) => row.map(plain));
    return { argument, rows, address: addresses && (addresses[index] ?? "") };
  });
  // A null by itself may be an omitted argument, and one in a computed array says nothing of cells.
  if (ranges.some(({ rows, address }) => address !== "" && !isOneCell(rows) && holds(rows, null))) noteNullBlank();

  const certain = await Promise.all(ranges.map(({ rows, address }) => withTrueBlanks(rows, address, signal)));
  const doubts = ranges
    .filter((_, index) => !certain[index])
    .map(({ argument, rows, address }) => ({ argument, rows, isComputed: address === "" }));
  for (const { argument, rows, isComputed } of doubts) {
    if (argument.name === "bounds" && !isComputed) refuseDoubtfulBounds(rows);
  }
  const args = ranges
    .map(({ rows }, index) => certain[index] ?? rows)
    .map((rows) => (isOneCell(rows) ? rows[0][0] : rows));
  return { args, doubts };
}
