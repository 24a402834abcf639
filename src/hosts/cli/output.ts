import type { Table } from "../../formulas/cells";

export const FORMATS = ["table", "csv", "json"] as const;
export type Format = (typeof FORMATS)[number];

const LINE_WIDTH = 100;

/** Text from a file must not be able to move the cursor or recolour the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}+/gu, " ");

/** Breaks `text` at spaces, and indents it as far as the `lead` that begins its first line. */
export function wrap(lead: string, text: string): string {
  const lines = [""];
  for (const word of text.split(" ")) {
    const line = lines[lines.length - 1];
    if (line && lead.length + line.length + word.length >= LINE_WIDTH) lines.push(word);
    else lines[lines.length - 1] = line ? `${line} ${word}` : word;
  }
  return (lead + lines.join(`\n${" ".repeat(lead.length)}`)).trimEnd();
}

/** Six significant digits, and never fewer than three decimals, which is where log-likelihoods differ. */
function shown(cell: number | string): string {
  if (typeof cell === "string") return printable(cell);
  const size = Math.abs(cell);
  if (Number.isInteger(cell) && size < 1e15) return String(cell);
  if (size < 1e-4 || size >= 1e15) return cell.toExponential(5);
  return size < 1000 ? cell.toPrecision(6) : cell.toFixed(3);
}

/** Columns for reading, with any note below. A sentence that is alone beside its label runs on, and does not widen its column. */
function aligned(table: Table): string {
  if (table[0].length > 1 && table[0].at(-1) === "note") {
    const notes = table.slice(1).flatMap((row) => row.at(-1) || []);
    return [aligned(table.map((row) => row.slice(0, -1))), ...notes.map((it) => wrap("Note: ", shown(it)))].join("\n");
  }
  const runsOn = (row: Table[number]) => typeof row[1] === "string" && row.slice(2).every((cell) => cell === "");
  const widths = table[0].map((_, i) =>
    table.reduce((width, row) => (i > 0 && runsOn(row) ? width : Math.max(width, shown(row[i]).length)), 0),
  );
  const isLabelled = typeof table[table.length - 1][0] === "string";
  const lines = table.map((row) => {
    const [label, ...cells] = row.map(shown);
    const lead = `${isLabelled ? label.padEnd(widths[0]) : label.padStart(widths[0])}  `;
    if (runsOn(row) && cells[0].length > widths[1]) return wrap(lead, cells[0]);
    return (lead + cells.map((cell, i) => cell.padStart(widths[i + 1])).join("  ")).trimEnd();
  });
  return lines.join("\n");
}

/** A leading apostrophe keeps a spreadsheet from running text as a formula. Numbers, negative ones too, stay numbers. */
function csvField(cell: number | string): string {
  if (typeof cell === "number") return String(cell);
  const text = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(cell) ? `'${cell}` : cell;
  // A spreadsheet that splits at semicolons ignores these quotation marks, so what follows one is neutralised too.
  const safe = text.replace(/([;\t\r\n]\s*"?)(?=[=+\-@])/g, "$1'");
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** The text that `csvField` was given, from the field as a CSV parser reads it. */
export const fromCsvField = (field: string): string =>
  field.replace(/^'(?=\s*'?[=+\-@＝＋－＠]|[\t\r\n])/, "").replace(/([;\t\r\n]\s*"?)'(?=[=+\-@])/g, "$1");

export function formatTable(table: Table, format: Format): string {
  // Many readers skip an empty line, which would shift the rows below it.
  if (format === "csv") return table.map((row) => row.map(csvField).join(",") || '""').join("\n");
  if (format === "json") return `[\n${table.map((row) => `  ${JSON.stringify(row)}`).join(",\n")}\n]`;
  return aligned(table);
}
