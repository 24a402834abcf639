// A call of a worksheet function is described once. The pane evaluates it, and an inserted sheet spells it as a formula.
import { callFunction } from "../../formulas/call";
import type { Table } from "../../formulas/cells";
import type { CallContext } from "../../formulas/definition";
import { type Basis, paneAsHost } from "../state/basis";

/** A value that an inserted sheet keeps in a labelled cell. */
export interface Setting {
  readonly label: string;
  readonly value: number;
  readonly numberFormat?: string;
}

/** Settings that are passed together with their labels, as a range of options. */
export interface OptionCells {
  readonly options: readonly (readonly [name: string, value: number | string])[];
}

export type Part = "data" | "model" | "distribution" | "options" | "bounds" | "fit";

/** Text in the formula itself. It may end with a setting that is a whole number. */
export interface Text {
  readonly text: string;
  readonly followedBy?: Setting;
}

export type Argument = Part | Setting | OptionCells | Text;

export interface Call {
  readonly name: string;
  readonly args: readonly Argument[];
}

export const call = (name: string, ...args: Argument[]): Call => ({ name, args });

const FIT_ARGUMENTS: Part[] = ["data", "model", "distribution", "options", "bounds"];

export const GARCH_FIT = call("GARCH.FIT", ...FIT_ARGUMENTS);
/** The optimiser and the starts are among the options. Skipped arguments are "", as some hosts would pass them as 0. */
export const SCGARCH_FIT = call("SCGARCH.FIT", "data", { text: "" }, { text: "" }, "options", "bounds");
export const OPTIMA = call("GARCH.OPTIMA", ...FIT_ARGUMENTS);
export const OPTIMIZERS = call("GARCH.OPTIMIZERS", ...FIT_ARGUMENTS);
export const COMPARE = call("GARCH.COMPARE", "data", "options");

function valueOf(argument: Argument, { cells, inputs, table }: Basis): unknown {
  if (typeof argument === "string") return { ...inputs, data: cells.rows, fit: table }[argument];
  if ("text" in argument) return argument.text + (argument.followedBy?.value ?? "");
  return "options" in argument ? argument.options : argument.value;
}

export function evaluate({ name, args }: Call, basis: Basis, context: CallContext): Promise<Table> {
  const values = args.map((argument) => valueOf(argument, basis));
  return callFunction(name, values, { ...context, ...paneAsHost(basis.prepared.series) });
}

/** An aligned result as one line, however the data lies: a million rows of one cell each would block the page. */
export async function evaluateLine(aligned: Call, basis: Basis, context: CallContext): Promise<Table[number]> {
  const { series } = basis.prepared;
  const inRow = { ...series, layout: { ...series.layout, orientation: "row" as const } };
  const [line] = await evaluate(aligned, { ...basis, prepared: { ...basis.prepared, series: inRow } }, context);
  return line;
}

/** `places` holds the reference that stands for each argument, other than text. */
export function formulaOf({ name, args }: Call, places: ReadonlyMap<Argument, string>): { formula: string } {
  const spelt = args.map((argument) => {
    if (typeof argument === "string" || !("text" in argument)) return places.get(argument);
    return `"${argument.text}"${argument.followedBy ? `&${places.get(argument.followedBy)}` : ""}`;
  });
  return { formula: `=${name}(${spelt.join(",")})` };
}

/** The arguments of a call that may need a cell. */
export const inputsIn = ({ args }: Call): Argument[] =>
  args.map((argument) => (typeof argument === "object" && "text" in argument && argument.followedBy) || argument);

/** The value beside a label. */
export const rowOf = (table: Table, label: string): number | string | undefined =>
  table.find(([name]) => name === label)?.[1];

/** What a table's `note` column says; "" if it has none. */
export const noteOf = ([headings, first]: Table): string => String(first?.[headings.indexOf("note")] ?? "");

/** The numbers under a heading; NaN where there is none. */
export function columnOf([headings, ...rows]: Table, heading: string): Float64Array {
  const index = headings.indexOf(heading);
  return Float64Array.from(rows, (row) => (typeof row[index] === "number" ? row[index] : NaN));
}
