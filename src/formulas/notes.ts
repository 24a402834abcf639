// What a result must say when it has no `warnings` row to say it in.
import type { Status } from "../core/optimizers/problem";
import type { Table } from "./cells";
import type { Series } from "./reading/series";

/** Gaps are routine. Zeros that were left out may have been the latest returns, on which a forecast rests. */
export const noteOnBlanks = ({ warnings }: Series): string =>
  warnings.filter((warning) => /zeros.*left out/i.test(warning)).join(" ");

export const noteOnData = (series: Series): string => joined(noteOnBlanks(series), ...(series.doubts ?? []));

export const noteOnStatus = (status: Status): string =>
  status === "converged" ? "" : `The fit did not converge (${status}); see GARCH.FIT.`;

export const joined = (...sentences: (string | undefined)[]): string => sentences.filter(Boolean).join(" ");

/** A table with headings gains a last column, `note`, only if there is something to say. */
export function withNote(table: Table, ...sentences: (string | undefined)[]): Table {
  const note = joined(...sentences);
  return note ? table.map((row, index) => [...row, ["note", note][index] ?? ""]) : table;
}
