import { worksheetFunctions } from "../../formulas/functions";
import type { Entry, SheetPlan } from "../workbook";

/** Text and sheet names are matched so as to be passed over. */
const TOKEN = /"[^"]*"|'[^']*'|[\w.]+(?=\()/g;

/** The plan with a host's prefix before each of the add-in's functions, as in VOL.GARCH.FIT. */
export function withPrefix(plan: SheetPlan, prefix: string | undefined): SheetPlan {
  if (!prefix) return plan;
  const names = new Set(worksheetFunctions.map(({ name }) => name));
  const prefixed = (entry: Entry): Entry =>
    entry !== null && typeof entry === "object"
      ? { formula: entry.formula.replace(TOKEN, (token) => (names.has(token) ? prefix + token : token)) }
      : entry;
  return {
    ...plan,
    *blocks() {
      for (const block of plan.blocks()) yield { ...block, entries: block.entries.map((line) => line.map(prefixed)) };
    },
  };
}
