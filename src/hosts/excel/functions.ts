import { callFunction } from "../../formulas/call";
import type { Table } from "../../formulas/cells";
import type { WorksheetFunction } from "../../formulas/definition";
import type { Engine } from "../../formulas/engine";
import { worksheetFunctions } from "../../formulas/functions";
import { explain } from "../browser/explain";
import { readArguments } from "./arguments";
import { withDoubts, zerosAreReal } from "./blanks/doubt";
import { checkResult, checkSize, isOnTheWeb } from "./size";

/** The longest message that Excel shows for an error. */
const MESSAGE_LENGTH = 255;

/** A message's cause comes first and its remedy last, so one that is too long loses its middle. */
export function shorten(message: string): string {
  if (message.length <= MESSAGE_LENGTH) return message;
  const ending = message.slice(-100).replace(/^.*?\. (?=.)|^\S* /, "");
  const opening = message.slice(0, MESSAGE_LENGTH - ending.length - 2).replace(/ \S*$|.$/, "");
  return `${opening} … ${ending}`;
}

async function run(definition: WorksheetFunction, passed: unknown[], engine: Engine): Promise<Table> {
  const invocation = passed.at(-1) as CustomFunctions.CancelableInvocation;
  // Excel previews whatever part of a half-typed formula is selected, which must not start a search.
  if (invocation.isInValuePreview) return [["Press Enter to calculate"]];
  const controller = new AbortController();
  const { signal } = controller;
  invocation.onCanceled = () => controller.abort();
  try {
    const { args, doubts } = await readArguments(
      definition,
      passed.slice(0, -1),
      invocation.parameterAddresses,
      signal,
    );
    const isLimited = isOnTheWeb();
    const context = {
      engine,
      signal,
      zerosAreReal: zerosAreReal(doubts),
      checkSize: isLimited ? checkSize : undefined,
    };
    const table = await callFunction(definition.name, args, context);
    if (isLimited) checkResult(table);
    return withDoubts(table, doubts);
  } catch (error) {
    const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
    if (signal.aborted) throw new CustomFunctions.Error(notAvailable, "The calculation was cancelled.");
    throw new CustomFunctions.Error(invalidValue, shorten(explain(error)));
  }
}

export function registerFunctions(engine: Engine): void {
  for (const definition of worksheetFunctions) {
    CustomFunctions.associate(definition.name, (...passed: unknown[]) => run(definition, passed, engine));
  }
}
