import type { Regressors } from "../../core/specification";
import type { Frequency } from "./frequency";

export interface ReadingOptions {
  /** When absent the values are taken as returns, and refused if they look like prices. */
  readonly input?: "returns" | "prices";
  /** Which comes first in the range. A date column decides it when present. */
  readonly order?: "oldest" | "newest";
  readonly missing?: "skip" | "refuse";
  /** The series to take from a wider block: its heading, or its place in the block from 1. */
  readonly column?: string;
  /** True if `column` comes from a fit's settings, and so does not bind data that hold one series. */
  readonly columnIsInherited?: boolean;
  /** True if the host vouches that a 0 is a real zero, and not a blank cell. */
  readonly zerosAreReal?: boolean;
}

/** What a data range holds, in time order. */
export interface Series {
  readonly returns: Float64Array;
  /** With `input=prices`, the price at the end of each return. */
  readonly prices?: Float64Array;
  /** With a date column, each return's date as an Excel serial number. */
  readonly dates?: Float64Array;
  /** How often it is observed, if its dates say. */
  readonly frequency?: Frequency;
  /** The text directly before the first value. */
  readonly heading?: string;
  /** Missing values that were skipped between the first value and the last. */
  readonly gaps: number;
  readonly warnings: readonly string[];
  /** Those of the warnings that put any result in doubt, and not only a fit. */
  readonly doubts?: readonly string[];
  readonly layout: Layout;
  /** Set once regressors have been read beside it. */
  readonly beside?: Beside;
  /** Set if the data came from a file, and names its line for an offset along the range. */
  readonly place?: (offset: number) => string;
}

/** The regressors of a series. */
export interface Beside {
  /** A row for each return, and then those for the steps ahead. */
  readonly regressors: Regressors;
  /** The offset along the range of one of those rows. */
  offsetOf(row: number): number;
  /** Says how many returns came before their first complete row; else "". */
  readonly leftOut: string;
}

/** Where the returns stand in the range, so that results can be put beside them. */
export interface Layout {
  readonly orientation: "column" | "row";
  /** Cells along the range, trailing blanks left out. */
  readonly length: number;
  /** For each return, its offset along the range. It may be shared, so it must not be changed. */
  readonly positions: Int32Array;
  /** Offsets along the range: of the first value and the last, whether or not they became returns, and of the heading. */
  readonly firstAt: number;
  readonly lastAt: number;
  readonly headingAt?: number;
  readonly newestFirst?: boolean;
  /** Set for one ticker of a long panel, where the rows beyond its values are another's. */
  readonly isInPanel?: boolean;
  /** Offsets across the range: of the values, and of the dates if there are any. */
  readonly valueLine?: number;
  readonly dateLine?: number;
}
