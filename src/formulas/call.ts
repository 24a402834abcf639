import { Refusal } from "../core/refusal";
import type { Table } from "./cells";
import type { CallContext } from "./definition";
import { worksheetFunctions } from "./functions";
import { unknown } from "./spelling";
import { isBlank } from "./values";

const byName = new Map(worksheetFunctions.map((definition) => [definition.name, definition]));

/** Runs a worksheet function. Rejects with a Refusal for bad input, and with the signal's reason if it is aborted. */
export async function callFunction(name: string, args: readonly unknown[], context: CallContext): Promise<Table> {
  const definition = typeof name === "string" ? byName.get(name.trim().toUpperCase()) : undefined;
  if (!definition) throw unknown(name, "a function", [...byName.keys()]);
  const names = definition.arguments.map((argument) => argument.name);
  if (!args.slice(names.length).every(isBlank)) {
    throw new Refusal(`${definition.name} takes at most ${names.length} arguments: ${names.join(", ")}.`);
  }
  const missing = definition.arguments.find(
    ({ optional, mayBeBlank }, index) => !optional && !mayBeBlank && isBlank(args[index]),
  );
  if (missing) throw new Refusal(`${definition.name} needs its ${missing.name} argument. ${missing.description}`);
  if (context.signal?.aborted) throw context.signal.reason;
  return definition.run(args, context);
}
