export interface ReadingOptions {
  /** When absent the values are taken as returns, and refused if they look like prices. */
  readonly input?: "returns" | "prices";
  /** Which comes first in the range. A date column decides it when present. */
  readonly order?: "oldest" | "newest";
  readonly missing?: "skip" | "refuse";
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
  /** The text directly before the first value. */
  readonly heading?: string;
  /** Missing values that were skipped between the first value and the last. */
  readonly gaps: number;
  readonly warnings: readonly string[];
  readonly layout: Layout;
}

/** Where the returns stand in the range, so that results can be put beside them. */
export interface Layout {
  readonly orientation: "column" | "row";
  /** Cells along the range, trailing blanks left out. */
  readonly length: number;
  /** For each return, its offset along the range. It may be shared, so it must not be changed. */
  readonly positions: Int32Array;
}
