import { Refusal } from "../../core/refusal";
import { type Cell, toCell } from "../reading/cell";
import { detectDelimiter } from "./delimiter";
import { checkFieldCounts } from "./field-counts";
import { checkWidth, LINE_ENDS, linesOf, splitLine, type TextLines } from "./lines";
import { checkExtent, isBlankRow, type Sheet } from "./sheet";
import { convertNumbers, convertTruths } from "./typing";

/** The parser takes forty times the size of its text, so it is given this many lines at a time. */
const BATCH = 2000;

/** Splits text that holds quotation marks, within which delimiters and line ends are text. Gives each row's line. */
async function splitQuoted(name: string, all: TextLines, delimiter: string | undefined, add: (row: string[]) => void) {
  const { parse, CsvError } = await import("csv-parse/browser/esm/sync");
  const lineEnd = new RegExp(LINE_ENDS.join("|"), "g");
  // Quotation marks around a whole field that holds nothing special need no parser, which is ten times slower.
  const mark = `\\u{${(delimiter ?? "\n").charCodeAt(0).toString(16)}}`;
  const needless = new RegExp(`(^|${mark})"[^"\\r\\n${mark}]*"(?=${mark}|$)`, "gmu");
  const lines: number[] = [];
  let done = 0;
  const options = {
    delimiter: delimiter ?? "\0",
    record_delimiter: LINE_ENDS,
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== " ",
    on_record(fields: string[]) {
      add(fields);
      lines.push(++done);
      for (const field of fields) done += field.match(lineEnd)?.length ?? 0;
      return null;
    },
  };
  while (done < all.length) {
    const [from, text] = [done, all.at(done, BATCH)];
    if (!text.replace(needless, "$1").includes('"')) {
      while (done < Math.min(from + BATCH, all.length)) {
        add(splitLine(all.at(done), delimiter).map((field) => field.replaceAll('"', "")));
        lines.push(++done);
      }
      continue;
    }
    try {
      parse(delimiter === " " ? text.replace(/^ +| +(?= |$)/gm, "") : text, options);
      done = from + BATCH;
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      // A row that the batch cut in two begins the next one.
      if (done > from) continue;
      throw new Refusal(`${name} has a quotation mark in line ${done + 1} that is not closed. Close it or remove it.`);
    }
  }
  return lines;
}

/** Some exports write ="0.5" to keep a spreadsheet from changing a value. */
const cellOf = (field: string) => toCell(field[0] === "=" ? field.replace(/^="(.*)"$/, "$1") : field);

/** Reads CSV, TSV and their like. Blank lines are kept, so that rows can be traced to their lines. */
export async function readDelimited(name: string, text: string): Promise<Sheet> {
  const all = linesOf(name, text);
  const declared = /^"?sep=(.)"?\s*$/i.exec(all.at(0))?.[1];
  const delimiter = declared ?? detectDelimiter(all);
  if (delimiter) checkWidth(name, all, delimiter);

  const columns: Cell[][] = [];
  const counts = new Int32Array(all.length);
  let height = 0;
  const add = (fields: string[]) => {
    if (fields.length > columns.length) checkExtent(name, all.length, fields.length);
    while (columns.length < fields.length) columns.push(new Array<Cell>(all.length).fill(""));
    if (height > 0 || !declared) {
      for (let index = 0; index < fields.length; index++) columns[index][height] = cellOf(fields[index]);
      counts[height] = fields.length;
    }
    height++;
  };
  const lines = text.includes('"') ? await splitQuoted(name, all, delimiter, add) : undefined;
  if (!lines) for (let i = 0; i < all.length; i++) add(splitLine(all.at(i), delimiter));

  while (height > 0 && isBlankRow(columns, height - 1)) height--;
  for (const column of columns) column.length = height;
  if (delimiter) checkFieldCounts(name, { columns, counts: counts.subarray(0, height), lines }, delimiter);
  convertNumbers(columns, delimiter);
  columns.forEach(convertTruths);
  return { columns, lines };
}
