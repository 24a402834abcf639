// A worksheet function's arguments, as an operand and flags.
import { distributions } from "../../../core/distributions";
import { models } from "../../../core/models";
import type { ArgumentDefinition, RangeKind, WorksheetFunction } from "../../../formulas/definition";
import { FIT_OPTIONS } from "../../../formulas/fit-call";
import type { Command, Flag } from "../command";
import { definitions } from "../help";
import { FORMATS, wrap } from "../output";
import { describeOptions, optionFlags, OPTIONS_AS_FLAGS } from "./option-flags";

/** Every command has these. They become options where the function has no argument of the name. */
const SHARED: Readonly<Record<string, Flag>> = {
  model: { value: "M", help: 'The variance model, with optional orders, as in "garch(2,1)".' },
  distribution: { value: "D", help: "The distribution of the errors. The default is normal." },
  options: { value: "TEXT", help: 'Options, as in "input=prices; mean=zero".' },
  bounds: { value: "TEXT", help: 'Bounds, as in "alpha1=0..0.2; mu=0".' },
  format: { value: FORMATS.join("|"), help: "The default is table. The others give every digit." },
};

const SHEET: Flag = { value: "NAME", help: "The sheet of a workbook. The default is the first that holds the data." };

const OPERANDS: Partial<Record<RangeKind, string>> = {
  series: "FILE is a CSV, TSV or xlsx file of returns or prices.",
  assets: "FILE is a CSV, TSV or xlsx file with a column for each asset, or with rows of ticker, date and value.",
  fit: "FILE is the same as --fit FILE.",
};

const mayBeLeftOut = (argument: ArgumentDefinition): boolean =>
  Boolean(argument.optional || ("mayBeBlank" in argument && argument.mayBeBlank));

/** GARCH.VOL is vol, and SCGARCH.FIT is scgarch-fit. */
export const commandName = ({ name }: WorksheetFunction): string =>
  name
    .toLowerCase()
    .replace(/^garch\./, "")
    .replaceAll(".", "-");

/** The flags that say which part of FILE is meant. */
function sourceFlags(source: ArgumentDefinition): Record<string, Flag> {
  if (source.holds === "fit") {
    return { column: { value: "NAME", help: "Whose fit to take, from a table that fit --all-columns wrote." } };
  }
  if (source.holds === "assets") {
    return {
      columns: { value: "NAMES", help: "The assets, separated by commas. The default is all." },
      column: { value: "NAME", help: "Which values to take, where a ticker has several. The default is the close." },
      sheet: SHEET,
    };
  }
  if (source.holds !== "series") return { sheet: SHEET };
  return {
    column: { value: "NAME", help: "The series, by heading or by number. Not needed if there is only one." },
    ...(!mayBeLeftOut(source) && { "all-columns": { help: "Take every series in turn, on all cores." } }),
    sheet: SHEET,
  };
}

function flagFor({ name, description, holds }: ArgumentDefinition, source: ArgumentDefinition): Flag {
  if (holds === "fit") {
    const typed = source.holds === "assets" ? "" : ', or type "omega=1e-6; alpha1=0.1; beta1=0.85"';
    const what = description.replace(/, or (?:two columns|names)[^.]*/, "").replace(/\bspills\b/, "prints");
    return { value: "FILE", help: `${what} Save one with --format csv or json${typed}.` };
  }
  if (holds === "regressors" && source.holds === "series") {
    const help =
      "Columns of FILE that enter the variance, separated by commas; --mean-regressors and --variance-regressors choose the equation. A fit finds its own. Rows past the newest value serve the steps ahead.";
    return { value: "NAMES", help };
  }
  if (holds === "list") return { value: "LIST", help: description };
  return { value: holds ? "FILE" : name.toUpperCase(), help: description };
}

function details({ arguments: list, gives }: WorksheetFunction): string {
  const [{ holds = "table", description }] = list;
  const lists = list.some((argument) => argument.holds === "list")
    ? " A LIST is numbers separated by commas, NAME=NUMBER items separated by semicolons, or a file."
    : "";
  const operand = wrap("", `${OPERANDS[holds] ?? `FILE: ${description}`} A - reads standard input.${lists}`);
  if (gives !== "fit") return `${operand}\n\n${wrap("", `${OPTIONS_AS_FLAGS} "garch-excel help options" lists them.`)}`;
  return [
    operand,
    "\nModels:",
    definitions(models.map(({ name, description }) => [name, description])),
    "\nDistributions:",
    definitions(distributions.map(({ name, description }) => [name, description])),
    "\nOptions:",
    describeOptions((name) => FIT_OPTIONS.includes(name) && !(name in SHARED)),
    `\n${wrap("", OPTIONS_AS_FLAGS)}`,
    '\nExample:\n  garch-excel fit prices.csv --column "Adj Close" --input prices --model gjr --distribution t',
  ].join("\n");
}

/** The first argument is the operand, and each of the others a flag of its own name. */
export function usageOf(definition: WorksheetFunction): Omit<Command, "run"> {
  const [source, ...rest] = definition.arguments;
  const own = (source.holds === "fit" ? definition.arguments : rest).filter(({ name }) => !(name in SHARED));
  const flags = own.map((argument): [string, Flag] => [
    argument.name,
    { ...flagFor(argument, source), required: argument !== source && !mayBeLeftOut(argument) },
  ]);
  const example = /"[^"]+"/.exec(rest.find(({ name }) => name === "options")?.description ?? "")?.[0];
  const options = example ? { value: "TEXT", help: `Options, as in ${example}.` } : SHARED.options;
  const ofOptions = optionFlags(definition)
    .map((flag): [string, Flag] => [flag.name, flag])
    .filter(([name]) => !(name in SHARED));
  return {
    name: commandName(definition),
    operand: "FILE",
    operandIsOptional: source.holds === "fit" || mayBeLeftOut(source),
    summary: definition.description.replace(/\bspills\b/, "prints"),
    flags: { ...Object.fromEntries([...flags, ...ofOptions]), ...sourceFlags(source), ...SHARED, options },
    details: () => details(definition),
  };
}
