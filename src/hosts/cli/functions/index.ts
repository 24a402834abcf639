// A command for each worksheet function.
import { Refusal } from "../../../core/refusal";
import type { WorksheetFunction } from "../../../formulas/definition";
import { columnsNamed } from "../../../formulas/files/choice";
import type { FileColumn, FileTable, ValueColumn } from "../../../formulas/files/table";
import { worksheetFunctions } from "../../../formulas/functions";
import { optionsText, parseOptions, selectOptions } from "../../../formulas/options/parse";
import { fold } from "../../../formulas/spelling";
import { showList } from "../../../formulas/values";
import { chooseColumn, listed, nameOf, openTable } from "../columns";
import { type Command, type Invocation, UsageError } from "../command";
import { type Format, FORMATS, formatTable, printable, wrap } from "../output";
import { datedTable, resultAlong } from "./aligned";
import { combined, runOnEach } from "./all-columns";
import { chooseAssets } from "./assets";
import { type PreparedCall, prepareCall } from "./call";
import { commandName, usageOf } from "./flags";
import { withProgress } from "./progress";
import { readRows, splitList } from "./ranges";
import { regressorFinder } from "./regressors";
import { assetsSource, seriesSource, type Source } from "./sources";

/** A command line that has been checked, ready to run. */
interface Job extends Invocation {
  readonly definition: WorksheetFunction;
  readonly call: PreparedCall;
  readonly format: Format;
}

async function runOnce({ definition, call, format }: Job, source: Source): Promise<number> {
  const { table: result, remarks } = await withProgress("parts", (reporter) => call.run(source, reporter));
  // JSON keeps every cell of the function's own, the blank beside the heading too.
  const heading = format === "json" ? "" : commandName(definition);
  const { line } = source;
  const table = line && call.kind() === "aligned" ? datedTable([resultAlong(line, result)], [heading]) : result;
  console.log(formatTable(table, format));
  for (const remark of remarks) console.error(wrap("Note: ", printable(remark)));
  return 0;
}

function sayPassedOver(table: FileTable, regressors: readonly FileColumn[] = []): void {
  const others = table.others.filter((other) => !regressors.some(({ name }) => name === other));
  if (others.length > 0) console.error(printable(`Passed over, as holding no series: ${listed(others)}.`));
}

async function runOnSeries(job: Job): Promise<number> {
  const { definition, call, format, operand, flags } = job;
  const [file, table] = [nameOf(operand), await openTable(operand, flags.sheet, flags.column)];
  const takesRegressors = definition.arguments.some(({ holds }) => holds === "regressors");
  const regressorsOf = regressorFinder(file, table, takesRegressors ? call.regressors() : [], flags.regressors);
  const sourceOf = (column: ValueColumn) => seriesSource(column, regressorsOf(column));
  const columns = table.columns.filter((it) => !regressorsOf(it).some(({ number }) => number === it.number));
  const namedIn = (list: readonly ValueColumn[]) => (flags.column ? columnsNamed(list, flags.column) : list);
  if (namedIn(columns).length === 0 && namedIn(table.columns).length > 0) {
    throw new Refusal(
      'The data cannot be its own regressor. Choose another column, or for its past use --mean "ar(1)".',
    );
  }
  if (!("all-columns" in flags)) return runOnce(job, sourceOf(chooseColumn(file, { ...table, columns }, flags.column)));
  sayPassedOver(table, columns.flatMap(regressorsOf));
  const outcomes = await runOnEach(columns, async (column) => call.run(sourceOf(column)));
  const all = combined(outcomes, call.kind(), commandName(definition), format);
  console.log(formatTable(all.table, format));
  for (const remark of all.remarks) console.error(remark);
  return outcomes.some(({ result }) => result instanceof Refusal) ? 1 : 0;
}

async function runOnAssets(job: Job): Promise<number> {
  const { operand, flags } = job;
  const names = splitList(flags.columns ?? "");
  const table = await openTable(operand, flags.sheet, names.at(0));
  if (names.length === 0) sayPassedOver(table);
  return runOnce(job, assetsSource(chooseAssets(nameOf(operand), table, names, flags.column)));
}

/** A file's series is chosen before the function runs, so the option `column` stands for the flag. */
function withColumn(definition: WorksheetFunction, { operand, flags }: Invocation): Invocation {
  const { column } = parseOptions(flags.options);
  if (column === undefined || !operand) return { operand, flags };
  if (flags.column !== undefined && fold(flags.column) !== fold(column)) {
    throw new UsageError(`--column is "${flags.column}", and --options has column=${column}. Keep one of them.`);
  }
  if (definition.arguments[0].holds !== "assets") return { operand, flags: { ...flags, column } };
  // The function gets a wide block, where the option would be refused.
  const options = optionsText(selectOptions(parseOptions(flags.options), (name) => name !== "column"));
  return { operand, flags: { ...flags, column, options } };
}

/** Refuses flags that contradict each other or would be ignored. A fit that is the operand becomes its flag. */
function checked(definition: WorksheetFunction, { operand, flags }: Invocation): Invocation {
  const [{ name, holds }] = definition.arguments;
  if ("all-columns" in flags && "column" in flags) {
    throw new UsageError("Give either --column or --all-columns, not both.");
  }
  const piped = [operand, ...Object.values(flags)].filter((value) => value === "-");
  if (piped.length > 1) throw new UsageError("Standard input can be read only once. Put the rest in files.");
  if (holds === "fit") {
    if (Boolean(operand) !== name in flags) return { operand: "", flags: { [name]: operand, ...flags } };
    throw new UsageError(`${commandName(definition)} needs one fit and no data: give FILE or --${name} FILE.`);
  }
  const idle = ["sheet", "regressors", ...(flags.fit ? [] : ["column"])].find((flag) => !operand && flag in flags);
  if (idle) throw new UsageError(`--${idle} needs a FILE to choose from.`);
  return { operand, flags };
}

const commandFor = (definition: WorksheetFunction): Command => ({
  ...usageOf(definition),
  async run(invocation) {
    const { operand, flags } = checked(definition, withColumn(definition, invocation));
    const format = FORMATS.find((name) => name === (flags.format ?? "table").toLowerCase());
    if (!format) throw new UsageError(`--format must be ${showList(FORMATS, "or")}, not "${flags.format}".`);
    const job = { definition, operand, flags, format, call: await prepareCall(definition, flags) };
    const [{ holds }] = definition.arguments;
    if (!operand) return runOnce(job, { range: null });
    if (holds === "series") return runOnSeries(job);
    if (holds === "assets") return runOnAssets(job);
    return runOnce(job, { range: await readRows(operand, flags.sheet) });
  },
});

export const functionCommands: readonly Command[] = worksheetFunctions.map(commandFor);
