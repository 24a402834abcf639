import type { Command } from "./command";
import { wrap } from "./output";

/** Terms with their meanings beside them. */
export function definitions(entries: readonly (readonly [term: string, meaning: string])[]): string {
  const indent = Math.max(...entries.map(([term]) => term.length)) + 4;
  return entries.map(([term, meaning]) => wrap(`  ${term}`.padEnd(indent), meaning)).join("\n");
}

export function programHelp(commands: readonly Command[]): string {
  return [
    "Usage: garch-excel COMMAND [FLAGS]",
    "GARCH and SCGARCH volatility estimation.",
    definitions(commands.map(({ name, operand = "", summary }) => [`${name} ${operand}`, summary])),
    definitions([
      ["--help", "Show this help, or after a command that command's."],
      ["help options", "List the options."],
      ["--version", "Show the version."],
    ]),
  ].join("\n\n");
}

export function commandHelp({ name, operand, operandIsOptional, summary, flags, details }: Command): string {
  const required = Object.entries(flags).flatMap(([flag, it]) => (it.required ? `--${flag} ${it.value}` : []));
  const operands = operand ? [operandIsOptional ? `[${operand}]` : operand] : [];
  return [
    ["Usage: garch-excel", name, ...operands, ...required, "[FLAGS]"].join(" "),
    wrap("", summary),
    definitions(
      Object.entries(flags)
        .filter(([, it]) => !it.isUnlisted)
        .map(([flag, { value = "", help }]) => [`--${flag} ${value}`, help]),
    ),
    ...(details ? [details()] : []),
  ].join("\n\n");
}
