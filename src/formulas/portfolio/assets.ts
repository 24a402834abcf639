// The assets' names: finding one, and saying which a message is about.
import { about, blamed, Refusal } from "../../core/refusal";
import { CellRefusal } from "../reading/cell-refusal";
import { nearest } from "../spelling";
import { show, showCount, showList } from "../values";

/** Names and labels are compared without letter case or spaces. Dots and dashes tell tickers apart, and stay. */
export const keyOf = (name: unknown): string => String(name).toLowerCase().replace(/\s/g, "");

/** Gives the position of the asset that a cell names, or undefined. */
export function finderOf(names: readonly string[]): (cell: unknown) => number | undefined {
  const positions = new Map(names.map((name, i) => [keyOf(name), i]));
  return (cell) => positions.get(keyOf(cell));
}

/** "A, B and C", or the first `most` and a count of the rest. */
export const someOf = (names: readonly string[], most: number): string =>
  showList(
    names.length > most + 1 ? [...names.slice(0, most), `${showCount(names.length - most)} others`] : names,
    "and",
  );

/** `whose` begins the sentence, as in "The weights name". */
export function unknownAsset(whose: string, cell: unknown, names: readonly string[]): Refusal {
  const guess = typeof cell === "string" ? nearest(cell, names) : undefined;
  const advice = guess ? `Did you mean ${guess}?` : `Its assets are ${someOf(names, 6)}.`;
  return new Refusal(`${whose} ${show(cell)}, which the data does not have. ${advice}`);
}

/** A refusal about an asset's cell must still be able to name that cell. */
export const blamedInCells = (name: string, error: unknown): unknown =>
  error instanceof CellRefusal
    ? new CellRefusal("column", (place) => `${name}: ${error.naming(place)}`)
    : blamed(name, error);

export const aboutAsset = <Value>(name: string, read: () => Value): Value => about(name, read, blamedInCells);

/** Room is kept in a cell, which holds 32,767 characters, for what else is said there. */
const LONGEST = 8000;
const MOST_NAMED = 20;

/** Each sentence once, after the assets that it is about. `said` has each asset's sentences. */
export function byAsset(names: readonly string[], said: readonly (readonly (string | undefined)[])[]): string[] {
  const subjects = new Map<string, string[]>();
  said.forEach((sentences, i) => {
    for (const sentence of sentences)
      if (sentence) subjects.set(sentence, [...(subjects.get(sentence) ?? []), names[i]]);
  });
  const [lines, unsaid] = [[] as string[], new Set<string>()];
  let length = 0;
  for (const [sentence, assets] of subjects) {
    const line = `${assets.length === names.length ? "Every asset" : someOf(assets, MOST_NAMED)}: ${sentence}`;
    if ((length += line.length) <= LONGEST) lines.push(line);
    else for (const asset of assets) unsaid.add(asset);
  }
  if (unsaid.size > 0) lines.push(`GARCH.FIT has more to say of ${someOf([...unsaid], MOST_NAMED)}.`);
  return lines;
}
