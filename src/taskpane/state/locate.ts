// Which series the user means, by a selection or by an address.
import { Refusal } from "../../core/refusal";
import type { ReadingOptions } from "../../formulas/reading/series";
import { formatAddress, intersect } from "../address";
import type { Area } from "../workbook";
import { type Finder, isUsable, looksLikeData, pointsElsewhere, type Source } from "./source";

export const isSameChoice = (a: Source | undefined, b: Source): boolean =>
  a !== undefined && formatAddress(a.area) === formatAddress(b.area) && a.choice?.option === b.choice?.option;

interface Selecting {
  readonly present: Source | undefined;
  readonly reading: ReadingOptions;
  /** Passes over a single cell, and a range that could not be estimated. */
  readonly onlyUsableRange: boolean;
}

/** The series that a selection asks for; undefined if it leaves the present one in place. */
export async function selectedSource(
  finder: Finder,
  selection: Area,
  { present, reading, onlyUsableRange }: Selecting,
): Promise<Source | undefined> {
  if (selection.rows * selection.columns > 1) {
    const source = await finder.inArea(selection, reading);
    return source && (!onlyUsableRange || isUsable(source)) ? source : undefined;
  }
  if (onlyUsableRange) return undefined;
  const isInside = present?.block.sheet === selection.sheet && intersect(selection, present.block) && isUsable(present);
  if (isInside && !pointsElsewhere(selection, present)) return undefined;
  const source = await (isInside
    ? finder.inArea(present.block, { ...reading, within: selection })
    : finder.atCell(selection, reading));
  return source && looksLikeData(source) ? source : undefined;
}

/** The series in an area that was named. If it `grows`, rows that have been added after it are taken in. */
export async function namedSource(
  finder: Finder,
  named: { readonly area: Area; readonly grows?: boolean },
  reading: ReadingOptions,
): Promise<Source> {
  const area = named.grows ? await finder.grown(named.area) : named.area;
  const source = await finder.inArea(area, reading);
  if (!source) throw new Refusal(`${formatAddress(area)} is empty.`);
  return source;
}
