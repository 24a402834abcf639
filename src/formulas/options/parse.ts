import { Refusal } from "../../core/refusal";
import { fold, parameterName, unknown } from "../spelling";
import { blankHint, explaining, filledRows, isBlank, isBlankOrZero, show } from "../values";
import { definedName, type OptionName, OPTIONS, type Options } from "./definitions";

const NAMES = Object.keys(OPTIONS) as OptionName[];
const ALIASES = new Map([
  ["optimiser", "optimizer"],
  ["dist", "distribution"],
  ["inmean", "in-mean"],
  ["bounds", "bound"],
  // As RiskMetrics' users write EWMA's one parameter.
  ["lambda", "bound.lambda"],
  ["decay", "bound.decay"],
]);
const HEADING = /^(option|name|setting)s?$/;

/** The `name=value` items of a text. Semicolons and line breaks separate them, outside brackets. */
export function items(text: string, example: string): [name: string, value: string][] {
  return text
    .replace(/(\(\s*\d+\s*);(\s*\d+\s*\))/g, "$1,$2")
    .split(/[;\r\n]/)
    .filter((item) => !isBlank(item))
    .map((item) => {
      const [name, value, ...more] = item.split("=").map((part) => part.trim());
      if (name && value && more.length === 0) return [name, value];
      throw new Refusal(`${show(item.trim())} is not name=value. Separate items with semicolons, as in "${example}".`);
    });
}

/** Adds an option, unless it is there with another value. */
export function setOnce(options: Record<string, unknown>, name: string, value: unknown): void {
  if (options[name] !== undefined && options[name] !== value) {
    throw new Refusal(`${name} is given twice, as ${options[name]} and as ${value}. Keep one of them.`);
  }
  options[name] = value;
}

function readName(cell: unknown): string {
  const [head, ...rest] = typeof cell === "string" ? cell.split(".") : [""];
  const parameter = parameterName(rest.join("."));
  const name = (ALIASES.get(fold(head)) ?? fold(head)) + (parameter ? `.${parameter}` : "");
  if (Object.hasOwn(OPTIONS, definedName(name))) return name;
  throw unknown(cell, "an option", NAMES);
}

/** Reads options from text, or from a range whose rows each hold a name and a value, or such text. */
export function parseOptions(argument: unknown, zerosAreReal?: boolean): Options {
  const options: Record<string, unknown> = {};
  const add = (nameCell: unknown, cell: unknown) => {
    const name = readName(nameCell);
    const { values, read } = OPTIONS[definedName(name) as OptionName];
    if (isBlank(cell) || (cell === 0 && !zerosAreReal && values.length > 0)) return;
    const value = explaining(blankHint(cell, zerosAreReal), () => read(cell, name));
    setOnce(options, name, value);
  };
  let isFirst = true;
  for (const row of filledRows(argument, "options")) {
    const [name, value] = row;
    if (!row.slice(2).every(isBlankOrZero)) {
      throw new Refusal("A range of options must have two columns: a name and a value in each row.");
    }
    if (isBlankOrZero(name)) throw new Refusal(`The options hold ${show(value)} with no name to its left.`);
    if (typeof name === "string" && (row.length === 1 || (name.includes("=") && isBlankOrZero(value)))) {
      if (!/[=;]/.test(name)) readName(name);
      for (const item of items(name, "mean=zero; se=opg")) add(...item);
    } else if (!(isFirst && typeof name === "string" && HEADING.test(fold(name)))) add(name, value);
    isFirst = false;
  }
  return options as Options;
}

const RANKS = new Map<string, number>(NAMES.map((name, rank) => [name, rank]));
const rankOf = (name: string) => RANKS.get(name) ?? RANKS.get(definedName(name)) ?? 0;

/** The text that `parseOptions` reads back exactly. */
export const optionsText = (options: Options): string =>
  Object.entries(options)
    .sort(([a], [b]) => rankOf(a) - rankOf(b) || (a < b ? -1 : 1))
    .map(([name, value]) => `${name}=${value}`)
    .join("; ");

export const selectOptions = (options: Options, keep: (name: string) => boolean): Options =>
  Object.fromEntries(Object.entries(options).filter(([name]) => keep(name))) as Options;

/** Refuses the first option that is not among `accepted`, unless it repeats one of the fit's own `settings`. */
export function checkApplies(options: Options, accepted: readonly string[], where: string, settings?: Options): void {
  const own: Record<string, unknown> = settings ?? {};
  for (const [name, value] of Object.entries(options)) {
    if (!accepted.includes(definedName(name)) && own[name] !== value) {
      throw new Refusal(`The option ${name} does not apply to ${where}. Leave it out.`);
    }
  }
}
