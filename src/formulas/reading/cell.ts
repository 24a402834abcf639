/** A cell reduced to what it shows. A blank is "", and an error is its text. */
export type Cell = number | string | boolean;

/** Excel's serial number for 1970-01-01. */
export const UNIX_EPOCH = 25_569;
export const DAY_IN_MILLISECONDS = 86_400_000;

/** Zero-width and direction marks, which come along with text copied from web pages. */
const INVISIBLE = /[\u200b-\u200f\u202a-\u202e\u2060\u061c\ufeff]/g;

/** How spreadsheets (in several languages), data vendors and statistics packages write "no value". */
const MISSING =
  /^(?:|[-–—−.]{1,3}|:|[#@]?n[./]?a\.?(?: n\/a)?|#n\/a (?:field|invalid) .*|#n\/[bd]|#nv|#н\/д|n\.?d\.?|k\. ?a\.|-?nan|<na>|\(na\)|\\n|null|none)$/i;

/** Reduces whatever a host passes for one cell, rich values included. */
export function toCell(value: unknown): Cell {
  if (typeof value === "number" || typeof value === "boolean") return value;
  if (typeof value === "string") return value.replace(INVISIBLE, "").trim();
  if (value === null || value === undefined) return "";
  if (typeof value === "bigint") return Number(value);
  if (value instanceof Date) return value.getTime() / DAY_IN_MILLISECONDS + UNIX_EPOCH;
  if (typeof value === "object") {
    // A rich value has a basicValue, and a CustomFunctions.Error has a code.
    const shown = "basicValue" in value ? value.basicValue : "code" in value ? value.code : value;
    if (shown === null || typeof shown !== "object") return toCell(shown);
  }
  return "#VALUE!";
}

export const isMissing = (cell: Cell): boolean => typeof cell === "string" && MISSING.test(cell);

export const isError = (cell: Cell): boolean => typeof cell === "string" && /^#\p{Lu}[\p{Lu}\d/_]+[!?]?$/u.test(cell);

/** Text that could be a title or a heading. */
export const isLabel = (cell: Cell): cell is string => typeof cell === "string" && !isMissing(cell) && !isError(cell);

/** A cell as a message shows it. */
export function quote(cell: Cell): string {
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (cell === "") return "nothing";
  if (typeof cell === "number" || isError(cell)) return String(cell).slice(0, 30);
  return `"${(cell.length > 30 ? `${cell.slice(0, 29)}…` : cell).replace(/\p{Cc}+/gu, " ")}"`;
}
