// Excel on the web takes at most 5 MB at once. A larger result stays #BUSY!, and holds up the formulas behind it.
import { Refusal } from "../../core/refusal";
import type { Table } from "../../formulas/cells";
import { showCount } from "../../formulas/values";

const MOST_BYTES = 5_000_000;

/** A number at full precision with its comma, as a return usually is and at the most, and a row's brackets. */
const BYTES = { usual: 22, longest: 25, row: 2 };

export const isOnTheWeb = (): boolean => Office.context.platform === Office.PlatformType.OfficeOnline;

function tooLarge(rows: number, columns: number, bytes: number): Refusal {
  const mostRows = Math.floor(MOST_BYTES / (BYTES.longest * columns + BYTES.row));
  const mostColumns = Math.floor((MOST_BYTES / rows - BYTES.row) / BYTES.longest);
  const shape = (height: number, width: number) =>
    `${showCount(height)} rows of ${showCount(width)} ${width === 1 ? "column" : "columns"}`;
  const fits = [...(mostColumns > 0 ? [shape(rows, mostColumns)] : []), shape(mostRows, columns)];
  return new Refusal(
    `${shape(rows, columns)} come to ${(Math.ceil(bytes / 1e5) / 10).toFixed(1)} MB, and Excel on the web takes 5 MB. ` +
      `${fits.join(" or ")} would fit. Ask for less, or use desktop Excel.`,
  );
}

/** Before the work, for a function that knows how many numbers it will give. */
export function checkSize(rows: number, columns: number): void {
  const bytes = rows * (BYTES.usual * columns + BYTES.row);
  if (bytes > MOST_BYTES) throw tooLarge(rows, columns, bytes);
}

/** After it, for any result. */
export function checkResult(table: Table): void {
  const bytes = JSON.stringify(table).length;
  if (bytes > MOST_BYTES) throw tooLarge(table.length, table[0].length, bytes);
}
