import type { Cell } from "./cell";
import type { Place } from "./cell-refusal";

/** Where the cells of a series stood in the table that they were cut from. */
export interface Origin {
  /** For each cell, its offset along the table. */
  readonly offsets: Int32Array;
  /** Names the table's own row or line, for an offset along the excerpt. */
  readonly place: Place;
  /** What was left out of the table. */
  readonly warnings: readonly string[];
}

/** A data argument that was cut from a table: a row of values, below a row of dates if there are any. */
export type Excerpt = (readonly Cell[])[] & { readonly origin: Origin };

export const isExcerpt = (data: unknown): data is Excerpt => Array.isArray(data) && "origin" in data;
