import { distance } from "fastest-levenshtein";
import { Refusal } from "../core/refusal";
import { show, showList } from "./values";

/** What is left of a name without letter case, spaces, dashes, brackets and apostrophes. */
export const fold = (name: string): string => name.toLowerCase().replace(/[\s_\-–‑'’[\]]/g, "");

/** The candidate that `name` is most likely a misspelling of, if any is close. */
export function nearest(name: string, candidates: readonly string[]): string | undefined {
  const typed = fold(name.slice(0, 40));
  let best: string | undefined;
  let least = Math.max(2, typed.length / 2 + 0.5);
  for (const candidate of candidates) {
    const folded = fold(candidate);
    const isPart = Math.min(typed.length, folded.length) > 2 && (folded.startsWith(typed) || typed.startsWith(folded));
    const isShuffled = [...typed].sort().join("") === [...folded].sort().join("");
    const changes = distance(typed, folded);
    // A name with nothing of the candidate left in it is no misspelling of it, however short the two are.
    if (changes >= folded.length && !isShuffled) continue;
    const edits = Math.min(changes, isPart || isShuffled ? 1.5 : Infinity);
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** Refuses `cell` as not being `what`, such as "an option", and names the nearest candidate and the rest. */
export function unknown(cell: unknown, what: string, candidates: readonly string[]): Refusal {
  const guess = typeof cell === "string" ? nearest(cell, candidates) : undefined;
  const choices = ` Use ${showList(candidates, "or")}.`;
  const advice = guess ? ` Did you mean ${guess}?${candidates.length > 8 ? "" : choices}` : choices;
  return new Refusal(`${show(cell)} is not ${what}.${advice}`);
}

/** A reader of one of `names`, in any spelling, or of one of the `aliases`. */
export function oneOf<const Name extends string>(
  what: string,
  names: readonly Name[],
  aliases: readonly (readonly [alias: string, name: Name])[] = [],
): (cell: unknown) => Name {
  const spellings = new Map(aliases.map(([alias, name]) => [fold(alias), name]));
  for (const name of names) spellings.set(fold(name), name);
  return (cell) => {
    const name = typeof cell === "string" || typeof cell === "boolean" ? spellings.get(fold(String(cell))) : undefined;
    if (name === undefined) throw unknown(cell, what, names);
    return name;
  };
}

/** A regressor's name keeps all but its spacing, since "D-1" and "D1" are different days. */
export const regressorName = (text: string): string => text.replace(/\s+/g, " ").trim();

/** The one of `names` that is `name` in any letter case. */
export const inAnyCase = (names: readonly string[], name: string): string | undefined =>
  names.find((it) => it.toLowerCase() === name.toLowerCase());

/** The equation and the regressor of a label such as "variance.VIX"; undefined for any other label. */
export function coefficientIn(label: string): { equation: string; regressor: string } | undefined {
  const match = /^\s*(mean|variance)\s*\.(\s*\S.*)$/is.exec(label);
  return match ? { equation: match[1].toLowerCase(), regressor: regressorName(match[2]) } : undefined;
}

/** A parameter's name as the fit table has it: "Alpha", "alpha_1" and "alpha[1]" are all alpha1. */
export function parameterName(name: string): string {
  const coefficient = coefficientIn(name);
  if (coefficient) return `${coefficient.equation}.${coefficient.regressor}`;
  return fold(name).replace(/^(ar|ma|alpha|beta|gamma)$/, "$&1");
}
