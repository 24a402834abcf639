import { strFromU8, unzipSync } from "fflate";
import { Refusal } from "../../core/refusal";
import { checkFileSize } from "../../formulas/files/sheet";
import { settingsIn } from "./add-in";
import type { Book, DefinedName } from "./book";
import { fromStored } from "./formulas";
import { readSheet, textIn } from "./read-sheet";
import { readStyles } from "./styles";
import { all, attribute, first, isSet, RELATIONSHIPS, unescaped } from "./xml";

function unpacked(name: string, bytes: Uint8Array): Map<string, string> {
  let size = 0;
  const parts = unzipSync(bytes, {
    filter(part) {
      if (!/^xl\/.*\.(?:xml|rels)$/.test(part.name)) return false;
      checkFileSize(name, (size += part.originalSize));
      return true;
    },
  });
  return new Map(Object.entries(parts).map(([path, part]) => [path, strFromU8(part)]));
}

function parsed(xml: string | undefined): Document | undefined {
  if (xml === undefined) return undefined;
  const document = new DOMParser().parseFromString(xml, "text/xml");
  if (first(document, "parsererror")) throw new Error("A part of the workbook is not XML.");
  return document;
}

function bookIn(parts: Map<string, string>): Book | undefined {
  const part = (path: string) => parsed(parts.get(path.startsWith("/") ? path.slice(1) : `xl/${path}`));
  const extensions = [...parts].filter(([path]) => /^xl\/webextensions\/[^/]+$/.test(path));
  const settings = extensions.map(([, xml]) => settingsIn(parsed(xml))).find((found) => found);
  const hasFormulas = () => [...parts.values()].some((xml) => /_xldudf_\w*GARCH_/.test(xml));
  const workbook = part("workbook.xml");
  // Serial numbers that count from 1904 would be other dates here.
  if (!workbook || isSet(first(workbook, "workbookPr"), "date1904") || !(settings || hasFormulas())) return undefined;

  const links = all(part("_rels/workbook.xml.rels"), "Relationship");
  const shared = { styles: readStyles(part("styles.xml")), strings: all(part("sharedStrings.xml"), "si").map(textIn) };
  const sheets = all(workbook, "sheet").map((sheet) => {
    const link = links.find((each) => attribute(each, "Id") === sheet.getAttributeNS(RELATIONSHIPS, "id"));
    const document = part(attribute(link, "Target") ?? "");
    if (!document) throw new Error("A sheet of the workbook is missing.");
    const hidden = /hidden/i.test(attribute(sheet, "state") ?? "") || undefined;
    return { ...readSheet(attribute(sheet, "name") ?? "", document, shared), hidden };
  });
  const names = all(workbook, "definedName").map((defined): DefinedName => {
    const sheet = attribute(defined, "localSheetId");
    const formula = fromStored(unescaped(defined.textContent ?? ""));
    return { name: attribute(defined, "name") ?? "", formula, sheet: sheet === undefined ? sheet : Number(sheet) };
  });
  const active = Number(attribute(first(workbook, "workbookView"), "activeTab") ?? 0);
  // Excel keeps print areas and the like as names that begin so.
  return { sheets, active, names: names.filter(({ name }) => !name.startsWith("_xl")), settings: settings ?? {} };
}

/** The whole of a workbook that uses the add-in, formulas and all. Any other archive gives undefined. */
export function readXlsx(name: string, bytes: Uint8Array): Book | undefined {
  try {
    return bookIn(unpacked(name, bytes));
  } catch (cause) {
    if (cause instanceof Refusal && cause.message.startsWith(name)) throw cause;
    throw new Refusal(`${name} is damaged or incomplete. Open it in Excel and save it again.`, { cause });
  }
}
