// The columns of a regressors argument: their names, and the numbers in those that are used.
import { Refusal } from "../../core/refusal";
import { listed } from "../files/choice";
import { namesOf } from "../files/headings";
import { checkExtent } from "../files/sheet";
import { type Cell, isLabel, quote } from "../reading/cell";
import { CellRefusal, type Located, refusalAbout } from "../reading/cell-refusal";
import { missingCodesIn } from "../reading/missing-codes";
import { chooseReading, lineReadings } from "../reading/number-line";
import { isNumeric } from "../reading/numbers";
import { linesOf } from "../reading/range";
import { nearest, regressorName } from "../spelling";
import { isBlankOrZero, show } from "../values";

export interface Column {
  /** Its heading, or else x1, x2 and so on by its place. */
  readonly name: string;
  cells(): readonly Cell[];
}

/** One blank cell, or none, means that there are no regressors. */
export function isLeftOut(argument: unknown): boolean {
  if (!Array.isArray(argument)) return !(argument instanceof Float64Array) && isBlankOrZero(argument);
  return argument.length <= 1 && isLeftOut(argument[0]);
}

export const isValue = (cell: Cell): boolean => typeof cell === "boolean" || isNumeric(cell);

export const isWording = (cell: Cell): boolean => isLabel(cell) && !isNumeric(cell);

/** Wider than any table of regressors, and so a sign of one that lies the other way. */
export const MOST_COLUMNS = 2000;

/** The columns, or rows, of a range whose headings lie before the offset `valuesAt`. */
export function columnsIn(argument: unknown, { layout: { orientation } }: Located, valuesAt: number): Column[] {
  const { length, count, line } = linesOf(argument, orientation);
  if (count > MOST_COLUMNS || count > Math.max(length, 25)) {
    const other = orientation === "column" ? "row" : "column";
    throw new Refusal(`The regressors seem to have a ${other} each. Give each a ${orientation}, beside the data.`);
  }
  checkExtent("The range of regressors", length, count);
  const heads = Array.from({ length: count }, (_, k) => line(k, Math.min(valuesAt, length)));
  const headed = [...heads[0].keys()].filter((row) => heads.some((cells) => isWording(cells[row])));
  const names = namesOf(heads.map((cells) => headed.map((row) => (isWording(cells[row]) ? String(cells[row]) : ""))));
  return names.map((name, k) => {
    let cells: readonly Cell[] | undefined;
    return { name: regressorName(name) || `x${k + 1}`, cells: () => (cells ??= line(k)) };
  });
}

export const unusableName = (name: string): Refusal =>
  new Refusal(`The regressor ${show(name)} has a comma, a semicolon or an equals sign in its name. Rename it.`);

/** Options text could not hold such a name. */
export const isUnusableName = (name: string): boolean => /[,;=]/.test(name);

/** The column that has a name, in any letter case; undefined if there is none. */
export function columnNamed(columns: readonly Column[], name: string): Column | undefined {
  const [column, twin] = columns.filter((it) => it.name.toLowerCase() === name.toLowerCase());
  if (twin) throw new Refusal(`Two of the regressors are named ${show(twin.name)}. Rename one of them.`);
  if (column && isUnusableName(column.name)) throw unusableName(column.name);
  return column;
}

export function noSuchColumn(columns: readonly Column[], name: string): Refusal {
  const cutShort = columns.find(
    (it) => isUnusableName(it.name) && it.name.toLowerCase().startsWith(name.toLowerCase()),
  );
  if (cutShort) return unusableName(cutShort.name);
  const names = columns.map((it) => it.name);
  const guess = nearest(name, names);
  const advice = guess ? `Did you mean ${guess}?` : "Take it into the range, with its heading.";
  return new Refusal(`The regressors have no column ${show(name)}, only ${listed(names)}. ${advice}`);
}

/** A number for each cell from the offset `start`, with TRUE as 1 and FALSE as 0; NaN where there is no value. */
export function numbersIn({ name, cells }: Column, where: Located, start: number): Float64Array {
  const values = cells();
  let numbers: Float64Array;
  try {
    const { orientation } = where.layout;
    numbers = chooseReading({ values, orientation }, lineReadings(values), { start, end: values.length });
  } catch (error) {
    if (!(error instanceof CellRefusal)) throw error;
    throw refusalAbout(where, (at) => `${error.naming(at)} This is in the regressor ${name}.`);
  }
  const codes = missingCodesIn(numbers.fill(NaN, 0, start));
  for (let i = start; i < values.length; i++) {
    if (typeof values[i] === "boolean") numbers[i] = Number(values[i]);
    else if (!Number.isFinite(numbers[i]) || (codes.length > 0 && codes.includes(numbers[i]))) numbers[i] = NaN;
  }
  return numbers;
}

/** Refuses a column for having no value at an offset. `need` says why one is needed, and what to do. */
export function noValue({ name, cells }: Column, offset: number, where: Located, need: string): Refusal {
  const cell = cells().at(offset);
  const code = cell !== undefined && isNumeric(cell) ? ", a code for a missing value," : "";
  const found = cell === undefined ? "ends before" : cell === "" ? "is blank in" : `holds ${quote(cell)}${code} in`;
  return refusalAbout(where, (at) => `The regressor ${name} ${found} ${at(offset)}, ${need}`);
}
