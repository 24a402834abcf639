import { Refusal } from "../../core/refusal";
import type { Layout } from "./series";

/** Names the cell at an offset along the range, such as "row 12" or "line 14". */
export type Place = (offset: number) => string;

/** The place of a cell, counted from the start of its range. */
export const placeIn =
  (orientation: Layout["orientation"]): Place =>
  (offset) =>
    `${orientation === "column" ? "row" : "column"} ${offset + 1}`;

/** A refusal that points at cells. A host that knows where the range came from can name them in its own terms. */
export class CellRefusal extends Refusal {
  constructor(
    orientation: Layout["orientation"],
    readonly naming: (place: Place) => string,
  ) {
    super(naming(placeIn(orientation)));
  }
}

/** Cells along a range, which may have been cut from a file. */
export interface Located {
  readonly layout: Pick<Layout, "orientation">;
  readonly place?: Place;
}

export const refusalAbout = ({ layout, place }: Located, naming: (place: Place) => string): Refusal =>
  place ? new Refusal(naming(place)) : new CellRefusal(layout.orientation, naming);
