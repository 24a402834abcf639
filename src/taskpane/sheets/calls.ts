// A call of a worksheet function is described once. The pane evaluates it, and an inserted sheet spells it as a formula.
import { callFunction } from "../../formulas/call";
import type { Table } from "../../formulas/cells";
import type { CallContext } from "../../formulas/definition";
import { worksheetFunctions } from "../../formulas/functions";
import { type Basis, paneAsHost } from "../state/basis";
import { onSheet } from "../state/description";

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

export type Part = "data" | "model" | "distribution" | "options" | "bounds" | "fit" | "regressors";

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

/** A call's arguments, with the regressors in their place if there are any and the function takes them. */
function argumentsOf({ name, args }: Call, hasRegressors: boolean): readonly Argument[] {
  const definition = worksheetFunctions.find((each) => each.name === name);
  const place = definition?.arguments.findIndex(({ holds }) => holds === "regressors") ?? -1;
  if (!hasRegressors || place < 0) return args;
  return [...Array.from({ length: place }, (_, index) => args[index] ?? { text: "" }), "regressors"];
}

function valueOf(argument: Argument, { cells, regressors, inputs, table }: Basis): unknown {
  if (typeof argument === "string") {
    return { ...inputs, data: cells.rows, fit: table, regressors: regressors?.rows }[argument];
  }
  if ("text" in argument) return argument.text + (argument.followedBy?.value ?? "");
  return "options" in argument ? argument.options : argument.value;
}

export function evaluate(asked: Call, basis: Basis, context: CallContext): Promise<Table> {
  const { cells, regressors, prepared } = basis;
  const values = argumentsOf(asked, regressors !== undefined).map((argument) => valueOf(argument, basis));
  return callFunction(asked.name, values, { ...context, ...paneAsHost(prepared.series) }).catch((error: unknown) => {
    throw onSheet(error, cells.area);
  });
}

/** An aligned result as one line, however the data lies: a million rows of one cell each would block the page. */
export async function evaluateLine(aligned: Call, basis: Basis, context: CallContext): Promise<Table[number]> {
  const { series } = basis.prepared;
  const inRow = { ...series, layout: { ...series.layout, orientation: "row" as const } };
  const [line] = await evaluate(aligned, { ...basis, prepared: { ...basis.prepared, series: inRow } }, context);
  return line;
}

/** `places` holds the reference that stands for each argument, other than text. */
export function formulaOf(asked: Call, places: ReadonlyMap<Argument, string>): { formula: string } {
  const spelt = argumentsOf(asked, places.has("regressors")).map((argument) => {
    if (typeof argument === "string" || !("text" in argument)) return places.get(argument);
    return `"${argument.text}"${argument.followedBy ? `&${places.get(argument.followedBy)}` : ""}`;
  });
  return { formula: `=${asked.name}(${spelt.join(",")})` };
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
