// Every option as a flag: --input prices is input=prices.
import type { WorksheetFunction } from "../../../formulas/definition";
import { type OptionDefinition, optionDefinitions } from "../../../formulas/options";
import { items } from "../../../formulas/options/parse";
import { showList } from "../../../formulas/values";
import type { Flag, Invocation } from "../command";
import { definitions } from "../help";

interface OptionFlag extends Flag {
  readonly name: string;
  readonly option: string;
  /** The option's value, where the flag is a switch. */
  readonly sets?: string;
}

/** The series is chosen before the function runs, and the other two name a parameter. */
const WITHOUT_FLAG = ["column", "start.NAME", "bound.NAME"];

const takes = ({ values, others }: OptionDefinition) => showList(others ? [...values, others] : values, "or");

/**
 * An option that has an argument's name either says the same, as `model` does, or has a switch for each word but its
 * default: --window is a backtest's length, so window=expanding is --expanding.
 */
export function optionFlags({ arguments: list }: WorksheetFunction): OptionFlag[] {
  return optionDefinitions.flatMap(({ name: option, values, group, help }): OptionFlag[] => {
    if (WITHOUT_FLAG.includes(option)) return [];
    if (!list.some(({ name }) => name === option)) {
      const value = values.length > 1 && values.length < 5 ? values.join("|") : "VALUE";
      return [{ name: option.replace(".", "-"), option, value, help, isUnlisted: true }];
    }
    const words = group === "analysis" ? values.slice(1) : [];
    return words.map((word) => ({ name: word, option, sets: word, help: `The option ${option}=${word}. ${help}` }));
  });
}

/** The options argument: --options, and the flags that stand for options. */
export function optionsOf(definition: WorksheetFunction, flags: Invocation["flags"]): string[][] {
  const takesBounds = definition.arguments.some(({ name }) => name === "bounds");
  const bounds = items(takesBounds ? "" : (flags.bounds ?? ""), "beta1=0.5..0.9; mu=0");
  return [
    [flags.options ?? ""],
    ...optionFlags(definition).flatMap(({ name, option, sets }) =>
      name in flags ? [[option, sets ?? flags[name] ?? ""]] : [],
    ),
    ...bounds.map(([name, ends]) => [`bound.${name}`, ends]),
  ];
}

export const describeOptions = (keep: (name: string) => boolean = () => true): string =>
  definitions(
    optionDefinitions.filter(({ name }) => keep(name)).map((it) => [it.name, `${it.help} Takes ${takes(it)}.`]),
  );

export const OPTIONS_AS_FLAGS =
  "An option goes in --options, or is a flag: input=prices is --input prices, and mean.regressors=A is --mean-regressors A.";
