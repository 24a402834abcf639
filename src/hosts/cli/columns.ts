import { readFile, stat } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { MINIMUM_OBSERVATIONS } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { columnsNamed, defaultSeries, listed } from "../../formulas/files/choice";
import { readSheets } from "../../formulas/files/read-file";
import { checkFileSize, type Sheet } from "../../formulas/files/sheet";
import { type FileColumn, type FileTable, tableOf } from "../../formulas/files/table";
import { describeData } from "../../formulas/reading/describe";
import { fold } from "../../formulas/spelling";
import { showList } from "../../formulas/values";
import { didYouMean } from "./command";
import { printable } from "./output";
import { attempt } from "./system";

const MOST_CHOICES = 12;

const inQuotes = (name: string): string => `"${name}"`;

export { listed };

export const nameOf = (path: string): string => (path === "-" ? "The input" : path);

export const bytesOf = (path: string) =>
  attempt(`read ${path}`, async () => {
    if (path === "-") return buffer(process.stdin);
    checkFileSize(path, (await stat(path)).size);
    return readFile(path);
  });

/** The sheet that --sheet names, or without that flag all of them. */
export function sheetsNamed(file: string, sheets: Sheet[], wanted: string | undefined): Sheet[] {
  if (wanted === undefined) return sheets;
  const names = sheets.flatMap(({ name }) => name ?? []);
  if (names.length === 0) throw new Refusal(`${file} is not a workbook, so it has no sheets. Leave out --sheet.`);
  const found = sheets.filter(({ name }) => name?.toLowerCase() === wanted.toLowerCase());
  if (found.length === 0) throw new Refusal(`${file} has no data in a sheet "${wanted}", only in ${listed(names)}.`);
  return found;
}

/** The table to fit: the sheet that is named, or else the first that holds the column, or any series. */
export async function openTable(path: string, sheet?: string, column?: string): Promise<FileTable> {
  const file = nameOf(path);
  const sheets = sheetsNamed(file, await readSheets(file, await bytesOf(path)), sheet);
  const tables = sheets.map(tableOf).filter(({ columns }) => columns.length > 0);
  if (tables.length === 0) throw new Refusal(`${file} has no column of numbers. It needs one of returns or prices.`);
  const suitable = tables.filter(
    (table) =>
      table.length >= MINIMUM_OBSERVATIONS && (column === undefined || columnsNamed(table.columns, column).length > 0),
  );
  const table = suitable.at(0) ?? tables.reduce((longest, next) => (next.length > longest.length ? next : longest));
  if (suitable.length > 1) {
    const others = listed(suitable.slice(1).map((other) => other.sheet ?? ""));
    console.error(printable(`Reading the sheet "${table.sheet}". --sheet chooses among the others: ${others}.`));
  }
  return table;
}

/** The flags that a user most likely wants, for a file with several series. */
function suggestion(columns: readonly FileColumn[]): string {
  const likely = defaultSeries(columns);
  const options = describeData(likely.range()).input === "prices" ? " --options input=prices" : "";
  return `--column ${/^[\p{L}\d _.()-]+$/u.test(likely.name) || likely.ticker ? inQuotes(likely.name) : likely.number}${options}`;
}

export function chooseColumn<Column extends FileColumn>(
  file: string,
  table: Pick<FileTable, "others"> & { columns: readonly Column[] },
  wanted?: string,
): Column {
  const found = wanted === undefined ? table.columns : columnsNamed(table.columns, wanted);
  const varying = found.filter(({ varies }) => varies);
  if (found.length === 1) return found[0];
  if (wanted === undefined && varying.length === 1) return varying[0];

  const names = table.columns.map(({ name }) => name);
  if (wanted === undefined) {
    throw new Refusal(
      `${file} has ${names.length} series: ${listed(names)}. ` +
        `Choose one, as in ${suggestion(table.columns)}, or take them all with --all-columns.`,
    );
  }
  if (found.length > 1) {
    const choices = found
      .slice(0, MOST_CHOICES)
      .map(({ name, number, ticker }) => `--column ${ticker === undefined ? number : inQuotes(name)}`);
    throw new Refusal(`${file} has several columns headed "${wanted}". Choose with ${showList(choices, "or")}.`);
  }
  if (table.others.some((name) => fold(name) === fold(wanted))) {
    throw new Refusal(`The column "${wanted}" of ${file} holds no series of numbers. Choose from ${listed(names)}.`);
  }
  throw new Refusal(`${file} has no series "${wanted}", only ${listed(names)}.${didYouMean(wanted, names)}`);
}
