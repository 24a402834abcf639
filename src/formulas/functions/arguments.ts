// The arguments that several functions share: their help, and how they are read.
import { distributions } from "../../core/distributions";
import { models } from "../../core/models";
import { Refusal } from "../../core/refusal";
import type { ArgumentDefinition, RangeKind } from "../definition";
import type { Host } from "../fit-call";
import type { Options } from "../options/definitions";
import { namesOf } from "../options/names";
import { oneOf } from "../spelling";
import { blankHint, explaining, isBlank, readNumber, readWholeNumber, showList, singleCell } from "../values";

export const optional = (name: string, description: string, holds?: RangeKind): ArgumentDefinition => ({
  name,
  description,
  optional: true,
  holds,
});

export const DATA: ArgumentDefinition = {
  name: "data",
  description: "A column or row of returns, or two columns of dates and returns. For prices, add input=prices.",
  holds: "series",
};

export const FIT = optional(
  "fit",
  "A fit table, or two columns of names and values. Without it, a model is fitted.",
  "fit",
);

export const REQUIRED_FIT: ArgumentDefinition = {
  name: "fit",
  description: "A fit table, or two columns of parameter names and values.",
  holds: "fit",
};

export const optionsLike = (example: string): ArgumentDefinition =>
  optional("options", `Text such as "${example}", or two columns of names and values.`);

export const boundsLike = (example: string): ArgumentDefinition =>
  optional("bounds", `Text such as "${example}", or three columns of name, lower and upper.`);

export const regressorsLike = (description: string) => optional("regressors", description, "regressors");

export const REGRESSORS = regressorsLike("A column for each regressor, under its heading, row for row with the data.");

export const REGRESSORS_AHEAD = regressorsLike(
  "A column for each regressor, row for row with the data. Rows past the newest return serve the steps ahead.",
);

export const FIT_ARGUMENTS: readonly ArgumentDefinition[] = [
  DATA,
  optional("model", `${showList(namesOf(models), "or")}, with orders as in garch(2,1). Default garch.`),
  optional("distribution", `${showList(namesOf(distributions), "or")}. Default normal.`),
  optionsLike("input=prices; mean=zero"),
  boundsLike("beta1=0.5..0.9; mu=0"),
  REGRESSORS,
];

/** A count from 1 to `most`, or undefined if it was left out. A 0 is refused: it may not have been a blank. */
export function readCount(argument: unknown, name: string, most: number, host: Host): number | undefined {
  const cell = singleCell(argument, name);
  return isBlank(cell) ? undefined : readRequiredCount(cell, name, most, host);
}

export function readRequiredCount(argument: unknown, name: string, most: number, host: Host): number {
  const cell = singleCell(argument, name);
  return explaining(blankHint(cell, host.zerosAreReal), () => readWholeNumber(cell, name, 1, most));
}

const DEFAULT_LEVEL = 0.99;

export function readLevel(cell: unknown, host: Host): number {
  if (isBlank(cell)) return DEFAULT_LEVEL;
  const level = readNumber(cell, "level");
  if (level >= 0.5 && level < 1) return level;
  throw new Refusal(
    `level is a confidence level, from 0.5 up to but not including 1, such as 0.99 or 99%; it cannot be ${level}.` +
      blankHint(cell, host.zerosAreReal),
  );
}

/** The `output` option of a function that offers `choices`, the first by default. */
export const readOutput = <const Choice extends string>(
  { output }: Options,
  name: string,
  choices: readonly Choice[],
): Choice => (output === undefined ? choices[0] : oneOf(`an output of ${name}`, choices)(output));
