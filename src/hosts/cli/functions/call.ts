// From a command's flags to a call of its worksheet function.
import { Refusal } from "../../../core/refusal";
import { callFunction } from "../../../formulas/call";
import type { Table } from "../../../formulas/cells";
import type { ArgumentDefinition, ResultKind, WorksheetFunction } from "../../../formulas/definition";
import { items, parseOptions } from "../../../formulas/options/parse";
import { CellRefusal } from "../../../formulas/reading/cell-refusal";
import { nodeEngine } from "../../node/engine";
import type { Invocation } from "../command";
import type { Reporter } from "./progress";
import { readFits, readList, readRows, type SavedFits } from "./ranges";
import type { Source } from "./sources";

type Flags = Invocation["flags"];

/** A function with all of its arguments but those that come from the data's file. */
export interface PreparedCall {
  readonly fits?: SavedFits;
  kind(): ResultKind;
  /** Refusals are in the terms of a file and a command line. */
  run(source: Source, reporter?: Reporter): Promise<Table>;
}

/** --options, with the shared flags for which the function has no argument. */
function optionsOf({ arguments: list }: WorksheetFunction, flags: Flags): string[][] {
  const spare = (flag: string) => (list.some(({ name }) => name === flag) ? "" : (flags[flag] ?? ""));
  return [
    [flags.options ?? ""],
    ...["model", "distribution"].filter(spare).map((name) => [name, spare(name)]),
    ...items(spare("bounds"), "beta1=0.5..0.9; mu=0").map(([name, ends]) => [`bound.${name}`, ends]),
  ];
}

function reworded(error: unknown, { place }: Source, flags: Flags): unknown {
  if (error instanceof CellRefusal && place) return new Refusal(error.naming(place));
  if (!(error instanceof Refusal) || flags.options) return error;
  return new Refusal(error.message.replace("input=prices to the options", "--options input=prices"));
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
    fits,
    kind: () => (typeof gives === "string" ? gives : gives(parseOptions(options, true))),
    async run(source, reporter) {
      const args = readers.map((read) => read(source) ?? null);
      try {
        return await callFunction(definition.name, args, { engine: nodeEngine, zerosAreReal: true, ...reporter });
      } catch (error) {
        throw reworded(error, source, flags);
      }
    },
  };
}
