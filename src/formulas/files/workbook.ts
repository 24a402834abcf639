import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readXlsx from "read-excel-file/universal";
import { Refusal } from "../../core/refusal";
import { type Cell, toCell } from "../reading/cell";
import { checkExtent, checkFileSize, type Sheet } from "./sheet";

/** The library fills the whole rectangle up to the last cell with a value, however far from the rest that lies. */
function checkCells(name: string, xml: string): void {
  let [rows, last] = [0, ""];
  for (const [, letters, row] of xml.matchAll(/<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]+)(\d+)["'](?:[^<>]*[^<>/])?>/g)) {
    if (letters.length > last.length || (letters.length === last.length && letters > last)) last = letters;
    rows = Math.max(rows, Number(row));
  }
  const columns = [...last].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);
  checkExtent(name, rows, columns);
}

/** Unpacks a workbook within the size limit, and packs it again with its error cells marked as text. */
function prepared(name: string, bytes: Uint8Array): ArrayBuffer {
  let size = 0;
  const parts = unzipSync(bytes, {
    filter(part) {
      if (!/\.(?:xml|xml\.rels)$/.test(part.name)) return false;
      checkFileSize(name, (size += part.originalSize));
      return true;
    },
  });
  if (!parts["xl/workbook.xml"]) {
    throw new Refusal(
      `${name} is not an .xlsx workbook. Save the data as CSV or .xlsx, or unpack it if it is an archive.`,
    );
  }
  for (const path of Object.keys(parts).filter((part) => part.startsWith("xl/worksheets/"))) {
    const xml = strFromU8(parts[path]);
    checkCells(name, xml);
    // The library reads an error cell as a blank, which would let #DIV/0! pass for a gap.
    if (/t=["']e["']/.test(xml)) parts[path] = strToU8(xml.replace(/(<(?:\w+:)?c\s[^<>]*\bt=)["']e["']/g, '$1"str"'));
  }
  return zipSync(parts, { level: 0 }).buffer;
}

/** A date becomes ISO text, which no one can mistake for a value. */
function cellOf(value: unknown): Cell {
  if (!(value instanceof Date)) return toCell(value);
  return value
    .toISOString()
    .replace(/(?:T00:00:00)?\.000Z$|Z$/, "")
    .replace("T", " ");
}

export async function readWorkbook(name: string, bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const sheets = await readXlsx(prepared(name, bytes));
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      columns: (data[0] ?? []).map((_, index) => data.map((row) => cellOf(row[index]))),
    }));
  } catch (cause) {
    if (cause instanceof Refusal) throw cause;
    throw new Refusal(`${name} is damaged or incomplete. Open it in Excel and save it again.`, { cause });
  }
}
