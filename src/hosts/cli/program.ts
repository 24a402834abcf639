import manifest from "../../../package.json";
import { Refusal } from "../../core/refusal";
import { didYouMean, parseInvocation, UsageError } from "./command";
import { deploy } from "./deploy";
import { functionCommands } from "./functions";
import { describeOptions, OPTIONS_AS_FLAGS } from "./functions/option-flags";
import { commandHelp, programHelp } from "./help";
import { printable, wrap } from "./output";
import { serve } from "./serve";
import { sideload } from "./sideload";

const commands = [...functionCommands, serve, sideload, deploy];

const EXIT = { refused: 1, usage: 2, fault: 70 };

function print(text: string): number {
  console.log(text);
  return 0;
}

async function dispatch([name, ...args]: string[]): Promise<number> {
  const asksHelp = (word: string) => word === "--help" || word === "-h";
  const named = (word: string) => commands.find((command) => command.name === word);
  if (name === undefined) {
    console.error(programHelp(commands));
    return EXIT.usage;
  }
  if (name === "--version" || name === "-v") return print(manifest.version);
  if (name === "help" || asksHelp(name)) {
    if (args[0] === "options") return print(`${wrap("", OPTIONS_AS_FLAGS)}\n\n${describeOptions()}`);
    const topic = named(args[0]);
    return print(topic ? commandHelp(topic) : programHelp(commands));
  }
  const command = named(name);
  if (!command) {
    const names = commands.map((known) => known.name);
    throw new UsageError(`There is no command "${name}".${didYouMean(name, names)}`);
  }
  return args.some(asksHelp) ? print(commandHelp(command)) : command.run(parseInvocation(command, args));
}

/** Runs a command line, and resolves to its exit code. Only a fault in the program itself shows a stack trace. */
export async function run(args: string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (error) {
    if (!(error instanceof Refusal)) {
      console.error("garch-excel failed through a fault of its own:", error);
      return EXIT.fault;
    }
    console.error(`garch-excel: ${printable(error.message)}`);
    if (!(error instanceof UsageError)) return EXIT.refused;
    const command = commands.find(({ name }) => name === args[0]);
    console.error(`See "garch-excel ${command ? `${command.name} ` : ""}--help".`);
    return EXIT.usage;
  }
}
