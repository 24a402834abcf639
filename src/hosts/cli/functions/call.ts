// From a command's flags to a call of its worksheet function.
import { Refusal } from "../../../core/refusal";
import { callFunction } from "../../../formulas/call";
import type { Table } from "../../../formulas/cells";
import type { ArgumentDefinition, ResultKind, WorksheetFunction } from "../../../formulas/definition";
import { parseOptions } from "../../../formulas/options/parse";
import { CellRefusal } from "../../../formulas/reading/cell-refusal";
import { namedIn } from "../../../formulas/regressors/choice";
import { coefficientIn } from "../../../formulas/spelling";
import { nodeEngine } from "../../node/engine";
import type { Invocation } from "../command";
import { optionsOf } from "./option-flags";
import type { Reporter } from "./progress";
import { readFits, readList, readRows } from "./ranges";
import type { Source } from "./sources";

type Flags = Invocation["flags"];

export interface Answer {
  readonly table: Table;
  /** What a fit would warn of, and the table does not say. */
  readonly remarks: readonly string[];
}

/** A function with all of its arguments but those that come from the data's file. */
export interface PreparedCall {
  /** The regressors that the options or the fit name. */
  regressors(): string[];
  kind(): ResultKind;
  /** Refusals are in the terms of a file and a command line. */
  run(source: Source, reporter?: Reporter): Promise<Answer>;
}

/** Advice for a worksheet, and the same for a command line. */
const REWORDINGS: readonly (readonly [string, string])[] = [
  ["input=prices to the options", "--options input=prices"],
  ["Give them, under their headings, as the last argument.", "Give --regressors a file with a row for each step."],
  ["Take it into the range, with its heading.", "Give it a column under that heading."],
];

function reworded(error: unknown, { place }: Source, flags: Flags): unknown {
  if (error instanceof CellRefusal && place) return new Refusal(error.naming(place));
  if (!(error instanceof Refusal)) return error;
  // A second --options would be refused.
  const apt = REWORDINGS.filter(([, advice]) => !(flags.options && advice.includes("--options")));
  return new Refusal(apt.reduce((message, [old, advice]) => message.replace(old, advice), error.message));
}

/** Gaps are routine. */
const isRoutine = (remark: string) => /^[\d,]+ missing values? (?:was|were) skipped/.test(remark);

function unsaid(remarks: readonly string[], table: Table): string[] {
  const left = [...new Set(remarks)].filter((remark) => remark && !isRoutine(remark));
  const texts = left.length > 0 ? table.flatMap((row) => row.filter((cell) => cell && typeof cell === "string")) : [];
  return left.filter((remark) => !texts.some((text) => String(text).includes(remark)));
}

export async function prepareCall(definition: WorksheetFunction, flags: Flags): Promise<PreparedCall> {
  const { gives = "rows", arguments: list } = definition;
  const options = optionsOf(definition, flags);
  const fitFlag = flags[list.find(({ holds }) => holds === "fit")?.name ?? ""];
  const fits = fitFlag === undefined ? undefined : await readFits(fitFlag);

  async function readerOf({ name, holds }: ArgumentDefinition, index: number): Promise<(source: Source) => unknown> {
    if (holds === "fit") return ({ line }) => fits?.of(list[0].holds === "series" && line ? line.name : flags.column);
    if (index === 0) return ({ range }) => range;
    if (holds === "regressors" && list[0].holds === "series") return ({ regressors }) => regressors;
    const text = flags[name];
    const value = text === undefined || !holds ? text : await (holds === "list" ? readList : readRows)(text);
    return () => (name === "options" ? options : value);
  }
  const readers = await Promise.all(list.map(readerOf));

  return {
    regressors: () => [
      ...namedIn(parseOptions(options, true)),
      ...(fits?.labels ?? []).flatMap((label) => coefficientIn(String(label))?.regressor ?? []),
    ],
    kind: () => (typeof gives === "string" ? gives : gives(parseOptions(options, true))),
    async run(source, reporter) {
      const args = readers.map((read) => read(source) ?? null);
      const remarks: string[] = [];
      const onRemarks = (more: readonly string[]) => void remarks.push(...more);
      try {
        const context = { engine: nodeEngine, zerosAreReal: true, onRemarks, ...reporter };
        const table = await callFunction(definition.name, args, context);
        return { table, remarks: unsaid(remarks, table) };
      } catch (error) {
        throw reworded(error, source, flags);
      }
    },
  };
}
