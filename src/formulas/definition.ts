import type { Table } from "./cells";
import type { Control, Engine } from "./engine";
import type { Options } from "./options/definitions";
import type { Series } from "./reading/series";

export interface CallContext extends Control {
  readonly engine: Engine;
  /** True if the host vouches that every 0 in the arguments is a real zero, and not a blank cell. */
  readonly zerosAreReal?: boolean;
  /** What the data argument holds, from a caller who has read it already with the same options. */
  readonly series?: Series;
  /** Told when a call that is made of many jobs, such as a backtest, has finished another. */
  readonly onStep?: (done: number, total: number) => void;
  /** Told what a fit would warn of, for a host that has room for more than the result. The result may say it too. */
  readonly onRemarks?: (sentences: readonly string[]) => void;
  /** Throws a Refusal if the host cannot take a result of so many numbers. */
  readonly checkSize?: (rows: number, columns: number) => void;
}

/** What the range in an argument holds. From this, the command line knows where to get it. */
export type RangeKind =
  /** One series, with or without its dates. */
  | "series"
  /** Dates if there are any, and then a column for each asset under its name. */
  | "assets"
  /** Named series that lie beside the data. */
  | "regressors"
  /** A table that a fit gave, or names and values. */
  | "fit"
  /** Any other table, such as one of quotes. */
  | "table"
  /** Numbers in a column, with or without a name beside each. */
  | "list";

/** How a result is laid out: as a fit table, beside the data, as labels and values, in one cell, or under headings. */
export type ResultKind = "fit" | "aligned" | "labelled" | "value" | "rows";

export interface ArgumentDefinition {
  readonly name: string;
  readonly description: string;
  readonly optional?: boolean;
  /** Set for an argument that may be left empty, though one that may not comes after it. */
  readonly mayBeBlank?: boolean;
  /** Absent if one value, or one piece of text, can say all that it takes. */
  readonly holds?: RangeKind;
}

/** A worksheet function. Every host and the reference page take their lists from these. */
export interface WorksheetFunction {
  /** The whole dotted name, such as "GARCH.FIT". */
  readonly name: string;
  readonly description: string;
  readonly arguments: readonly ArgumentDefinition[];
  /** "rows" if absent. */
  readonly gives?: ResultKind | ((options: Options) => ResultKind);
  /** Each argument may be a value or an array of rows; a 1×1 range means the same as its value. */
  run(args: readonly unknown[], context: CallContext): Promise<Table>;
}
