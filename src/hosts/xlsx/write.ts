import { strToU8, zipSync } from "fflate";
import { taskPanesXml, webExtensionXml } from "./add-in";
import type { Book } from "./book";
import { toStored } from "./formulas";
import { Numbering, StyleTable } from "./styles";
import { sheetXml } from "./write-sheet";
import { escaped, listOf, MAIN, RELATIONSHIPS, tag } from "./xml";

interface Part {
  readonly path: string;
  readonly contentType: string;
  /** The type of the relationship by which its owner refers to it. */
  readonly role: string;
  readonly xml: string;
  readonly owns?: readonly Part[];
}

const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** Excel recalculates on opening a file from an older engine than this, which without the add-in would give #NAME?. */
const CALCULATION_ENGINE = 191029;

/** A fixed date keeps a file's bytes the same for as long as its contents are. */
const PACKED_ON = new Date(2004, 8, 17);

const idOf = (index: number) => `rId${index + 1}`;

const spreadsheetPart = (path: string, kind: string, xml: string): Part => ({
  path,
  contentType: `application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml`,
  role: `${RELATIONSHIPS}/${kind}`,
  xml,
});

const addInPart = (path: string, kind: string, xml: string): Part => ({
  path: `xl/webextensions/${path}`,
  contentType: `application/vnd.ms-office.${kind}+xml`,
  role: `http://schemas.microsoft.com/office/2011/relationships/${kind}`,
  xml,
});

/** What the cells marked cm="1" are: formulas that spill. */
function metadataXml(): string {
  const behaviour =
    "copy pasteAll pasteValues merge splitFirst rowColShift clearFormats clearComments assign coerce cellMeta";
  const flags = Object.fromEntries(behaviour.split(" ").map((flag) => [flag, true]));
  const properties = tag("xda:dynamicArrayProperties", { fDynamic: 1, fCollapsed: 0 });
  const extension = tag("extLst", {}, tag("ext", { uri: "{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}" }, properties));
  return tag(
    "metadata",
    { xmlns: MAIN, "xmlns:xda": "http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray" },
    [
      tag(
        "metadataTypes",
        { count: 1 },
        tag("metadataType", { name: "XLDAPR", minSupportedVersion: 120000, ...flags }),
      ),
      tag("futureMetadata", { name: "XLDAPR", count: 1 }, tag("bk", {}, extension)),
      tag("cellMetadata", { count: 1 }, tag("bk", {}, tag("rc", { t: 1, v: 0 }))),
    ],
  );
}

function workbookXml({ sheets, active = 0, names = [] }: Book, newerFunctions: ReadonlySet<string>): string {
  const listed = sheets.map(({ name, hidden }, i) =>
    tag("sheet", { name, sheetId: i + 1, state: hidden && "hidden", "r:id": idOf(i) }),
  );
  const defined = names.map(({ name, formula, sheet }) =>
    tag("definedName", { name, localSheetId: sheet }, escaped(toStored(formula, newerFunctions))),
  );
  return tag("workbook", { xmlns: MAIN, "xmlns:r": RELATIONSHIPS }, [
    tag("bookViews", {}, tag("workbookView", { activeTab: active })),
    tag("sheets", {}, listed),
    listOf("definedNames", defined),
    tag("calcPr", { calcId: CALCULATION_ENGINE }),
  ]);
}

function packed(roots: readonly Part[]): Uint8Array<ArrayBuffer> {
  const files: Record<string, string> = {};
  const types = [
    tag("Default", { Extension: "rels", ContentType: "application/vnd.openxmlformats-package.relationships+xml" }),
    tag("Default", { Extension: "xml", ContentType: "application/xml" }),
  ];
  function add(owner: string, parts: readonly Part[]): void {
    const folder = owner.replace(/[^/]*$/, "");
    const links = parts.map(({ role, path }, i) =>
      tag("Relationship", { Id: idOf(i), Type: role, Target: path.slice(folder.length) }),
    );
    files[`${folder}_rels/${owner.slice(folder.length)}.rels`] = tag(
      "Relationships",
      { xmlns: `${PACKAGE}/relationships` },
      links,
    );
    for (const { path, contentType, xml, owns } of parts) {
      files[path] = xml;
      types.push(tag("Override", { PartName: `/${path}`, ContentType: contentType }));
      if (owns) add(path, owns);
    }
  }
  add("", roots);
  const contents = { "[Content_Types].xml": tag("Types", { xmlns: `${PACKAGE}/content-types` }, types), ...files };
  const entries = Object.entries(contents).map(([path, xml]) => [path, strToU8(DECLARATION + xml)]);
  return zipSync(Object.fromEntries(entries), { mtime: PACKED_ON });
}

/**
 * An xlsx file that holds each formula with its result, so that it can be read without the add-in, and recalculates
 * with it. `newerFunctions` must name those of Excel's functions in the book that came after 2007, such as STDEV.S.
 */
export function writeXlsx(book: Book, newerFunctions: ReadonlySet<string> = new Set()): Uint8Array<ArrayBuffer> {
  const shared = { styles: new StyleTable(), strings: new Numbering(), newerFunctions };
  const sheets = book.sheets.map((sheet, i) =>
    spreadsheetPart(`xl/worksheets/sheet${i + 1}.xml`, "worksheet", sheetXml(sheet, i === (book.active ?? 0), shared)),
  );
  const strings = shared.strings.items.map((text) =>
    tag("si", {}, tag("t", { "xml:space": "preserve" }, escaped(text))),
  );
  const workbook: Part = {
    ...spreadsheetPart("xl/workbook.xml", "sheet.main", workbookXml(book, newerFunctions)),
    role: `${RELATIONSHIPS}/officeDocument`,
    owns: [
      ...sheets,
      spreadsheetPart("xl/styles.xml", "styles", shared.styles.xml()),
      spreadsheetPart("xl/sharedStrings.xml", "sharedStrings", tag("sst", { xmlns: MAIN }, strings)),
      spreadsheetPart("xl/metadata.xml", "sheetMetadata", metadataXml()),
    ],
  };
  const panes: Part = {
    ...addInPart("taskpanes.xml", "webextensiontaskpanes", taskPanesXml(idOf(0))),
    owns: [addInPart("webextension1.xml", "webextension", webExtensionXml(book.settings))],
  };
  return packed([workbook, panes]);
}
