import { parseArgs } from "node:util";
import { Refusal } from "../../core/refusal";
import { nearest } from "../../formulas/spelling";

/** A command line that makes no sense, as opposed to input that cannot be used. */
export class UsageError extends Refusal {}

export interface Flag {
  /** What the help calls its value. A switch has none. */
  readonly value?: string;
  readonly help: string;
  readonly required?: boolean;
  /** Set for one that the help describes elsewhere than among the flags. */
  readonly isUnlisted?: boolean;
}

export interface Invocation {
  readonly operand: string;
  /** The flags that were given. A switch has the value "". */
  readonly flags: Readonly<Partial<Record<string, string>>>;
}

export interface Command {
  readonly name: string;
  /** What the help calls its one positional argument, if it takes one. */
  readonly operand?: string;
  readonly operandIsOptional?: boolean;
  readonly summary: string;
  readonly flags: Readonly<Record<string, Flag>>;
  /** More help, below the flags. */
  readonly details?: () => string;
  /** Resolves to the exit code. */
  run(invocation: Invocation): Promise<number>;
}

export function didYouMean(name: string, candidates: readonly string[], prefix = ""): string {
  const guess = nearest(name, candidates);
  return guess ? ` Did you mean ${prefix}${guess}?` : "";
}

export function parseInvocation(command: Command, args: string[]): Invocation {
  const options = Object.fromEntries(
    Object.entries(command.flags).map(([name, { value }]) => [name, { type: value ? "string" : "boolean" } as const]),
  );
  // The checks of strict mode are made here, to word them for users and to catch a flag that is given twice.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags: Record<string, string> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(command.flags, name)) {
      throw new UsageError(`${command.name} has no flag ${rawName}.${didYouMean(name, Object.keys(options), "--")}`);
    }
    const wanted = command.flags[name].value;
    if (wanted && (value === undefined || (value.startsWith("--") && !token.inlineValue))) {
      throw new UsageError(`${rawName} needs a value: ${rawName} ${wanted}.`);
    }
    if (!wanted && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    if (name in flags) throw new UsageError(`${rawName} is given twice. Keep one of them.`);
    flags[name] = value ?? "";
  }

  const extra = positionals.at(command.operand ? 1 : 0);
  if (extra !== undefined) {
    throw new UsageError(`"${extra}" is one argument too many. Put quotation marks around a value that holds spaces.`);
  }
  if (command.operand && !command.operandIsOptional && !positionals[0]) {
    throw new UsageError(`${command.name} needs its ${command.operand}.`);
  }
  for (const [name, { required, value, help }] of Object.entries(command.flags)) {
    if (required && !flags[name]) throw new UsageError(`${command.name} needs --${name} ${value}. ${help}`);
  }
  return { operand: positionals[0] ?? "", flags };
}
