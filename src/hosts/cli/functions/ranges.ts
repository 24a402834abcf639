// The ranges other than the data: fits, tables and lists, from a file or from a flag's own text.
import { existsSync } from "node:fs";
import { Refusal } from "../../../core/refusal";
import { decodeText, textOf } from "../../../formulas/files/decode";
import { LINE_ENDS } from "../../../formulas/files/lines";
import { readSheets } from "../../../formulas/files/read-file";
import { transposed } from "../../../formulas/files/sheet";
import { items } from "../../../formulas/options/parse";
import { toCell } from "../../../formulas/reading/cell";
import { marksTime } from "../../../formulas/reading/date-line";
import { fold } from "../../../formulas/spelling";
import { type Rows, show, toNumber } from "../../../formulas/values";
import { bytesOf, listed, nameOf, sheetsNamed } from "../columns";
import { fromCsvField } from "../output";

/** Semicolons separate if there are any, which leaves commas free to be decimal marks or parts of a name. */
export const splitList = (text: string): string[] =>
  text
    .split(text.includes(";") ? ";" : ",")
    .map((item) => item.trim())
    .filter(Boolean);

function jsonRows(file: string, text: string): Rows {
  try {
    const rows: unknown = JSON.parse(text);
    if (Array.isArray(rows) && rows.every(Array.isArray)) return rows;
  } catch {
    // Refused below.
  }
  throw new Refusal(`${file} is not a whole JSON array of rows. Write it again with --format json.`);
}

/** Our own CSV needs no guessing at its delimiter or its numbers, and a name such as 007 must stay as it is. */
async function writtenRows(file: string, text: string): Promise<Rows> {
  const { parse, CsvError } = await import("csv-parse/browser/esm/sync");
  const cellOf = (field: string, index: number) =>
    index > 0 && String(Number(field)) === field ? Number(field) : fromCsvField(field);
  try {
    const rows: string[][] = parse(text, {
      record_delimiter: LINE_ENDS,
      relax_column_count: true,
      skip_empty_lines: true,
    });
    return rows.map((row) => row.map(cellOf));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new Refusal(`${file} has a quotation mark that is not closed. Write it again with --format csv.`);
  }
}

/** All the rows of a JSON, CSV, TSV or xlsx file. */
export async function readRows(path: string, sheet?: string): Promise<Rows> {
  const [file, bytes] = [nameOf(path), await bytesOf(path)];
  // Without its zeros and its byte-order mark, the head of a UTF-16 file reads like any other.
  const head = Buffer.from(bytes.subarray(0, 200))
    .toString("latin1")
    .replace(/[^!-~ ]/g, "");
  if (sheet === undefined) {
    if (/^ *\[/.test(head)) return jsonRows(file, decodeText(file, bytes));
    if (/^(parameter,estimate|column,)/.test(head)) return writtenRows(file, textOf(file, bytes));
    if (/^(parameter +estimate +std error|column {2})/.test(head)) {
      throw new Refusal(`${file} is a table for reading, with rounded numbers. Write it with --format csv or json.`);
    }
  }
  const [{ columns }] = sheetsNamed(file, await readSheets(file, bytes), sheet);
  return transposed(columns.filter((cells) => cells.some((cell) => cell !== "")));
}

const isTyped = (text: string): boolean => text.includes("=") && !existsSync(text);

/** "1,2,3", "A=1; B=2", or a file. */
export async function readList(text: string): Promise<Rows> {
  const parts = splitList(text);
  if (isTyped(text)) return items(parts.join(";"), "A=0.6; B=0.4");
  if (toNumber(text) === undefined && (text === "-" || existsSync(text))) return readRows(text);
  const word = parts.find((part) => toNumber(part) === undefined);
  if (word !== undefined || parts.length === 0) {
    throw new Refusal(`${show(word)} is neither a number nor a file. Separate numbers with commas, as in 1,2,3.`);
  }
  return parts.map((part) => [toNumber(part)]);
}

/** What --fit holds: one fit for any series, or one for each series by name. */
export interface SavedFits {
  readonly labels: readonly unknown[];
  of(series: string | undefined): Rows;
}

export async function readFits(text: string): Promise<SavedFits> {
  const rows = isTyped(text) ? items(text, "omega=1e-6; alpha1=0.1; beta1=0.85") : await readRows(text);
  const headed = rows.findIndex(
    ([first, ...rest]) => /^column$/i.test(String(first)) && rest.filter(Boolean).length > 1,
  );
  if (headed >= 0) return fitsByName(nameOf(text), rows.slice(headed));
  const labels = rows.map(([label]) => label);
  if (labels.filter((it) => typeof it === "number" || marksTime(toCell(it))).length > labels.length / 2) {
    throw new Refusal(`${nameOf(text)} holds data, not a fit. Save one with "garch-excel fit FILE --format csv".`);
  }
  return { labels, of: () => rows };
}

/** The table that fit --all-columns writes. */
function fitsByName(file: string, [labels, ...fits]: Rows): SavedFits {
  if (fits.length === 0) throw new Refusal(`${file} has headings and no fits. Write it again with fit --all-columns.`);
  const names = fits.map(([name]) => String(name));
  const isFitRow = (label: unknown) => !/^(column|error|.* std error)$/i.test(String(label));
  return {
    labels: labels.filter(isFitRow),
    of(series) {
      if (series === undefined)
        throw new Refusal(`${file} holds a fit for each of ${listed(names)}. Choose one with --column.`);
      const named = (same: (name: string) => boolean) => fits.filter((_, i) => same(names[i]));
      const exact = named((name) => name === series);
      const [row, another] = exact.length > 0 ? exact : named((name) => fold(name) === fold(series));
      if (!row) throw new Refusal(`${file} has no fit for "${series}", only for ${listed(names)}.`);
      if (another) throw new Refusal(`${file} has several fits for "${series}". Give each series its own heading.`);
      const error = row[labels.findIndex((label) => /^error$/i.test(String(label)))];
      if (error) throw new Refusal(`${file} has no fit for "${series}", which was refused: ${error}`);
      return labels.flatMap((label, i) => (isFitRow(label) ? [[label, row[i]]] : []));
    },
  };
}
