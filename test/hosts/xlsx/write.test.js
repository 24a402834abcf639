import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { DOMParser } from "@xmldom/xmldom";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readIndependently from "read-excel-file/node";
import writeIndependently from "write-excel-file/node";
import { readXlsx } from "../../../src/hosts/xlsx/read";
import { writeXlsx } from "../../../src/hosts/xlsx/write";

globalThis.DOMParser = DOMParser;

const heading = {
  bold: true,
  size: 14,
  color: "#107C41",
  fill: "#E3F2EA",
  align: "right",
  verticalAlign: "top",
  wrap: true,
};
const marked = {
  italic: true,
  underline: true,
  strike: true,
  font: "Consolas",
  borders: { top: { line: "thin", color: "#000000" } },
};
const book = {
  sheets: [
    {
      name: "Ann's <data>",
      cells: [
        { row: 0, column: 0, value: "=1+1", style: heading },
        { row: 0, column: 1, value: "007", style: marked },
        { row: 0, column: 2, value: true },
        { row: 1, column: 0, value: 36526, style: { numberFormat: "yyyy-mm-dd" } },
        { row: 1, column: 1, value: 0.1 + 0.2 },
        { row: 1, column: 2, value: 0.6000000000000001, formula: "=B2*2" },
      ],
      rows: { 0: { pixels: 40 }, 5: { hidden: true } },
      columns: { 1: { pixels: 136, style: marked } },
      merges: [{ row: 3, column: 0, rows: 1, columns: 2 }],
      frozen: { rows: 1, columns: 0 },
    },
    {
      name: "Fit",
      cells: [
        { row: 0, column: 0, value: "parameter", formula: "=GARCH.FIT(dax)", spill: { rows: 2, columns: 2 } },
        { row: 0, column: 1, value: "estimate" },
        { row: 1, column: 0, value: "mu" },
        { row: 1, column: 1, value: -1e-7 },
        { row: 2, column: 0, value: { error: "#VALUE!" }, formula: "=GARCH.LOGLIK(dax, A1#)" },
      ],
      rows: {},
      columns: {},
      merges: [],
      hidesGridlines: true,
    },
  ],
  active: 1,
  names: [{ name: "dax", formula: "='Ann''s <data>'!$B$2:$B$900" }],
  settings: { "garch-excel.pane": '{"address":"A&B!A1"}' },
};

const bytes = writeXlsx(book);
const parts = unzipSync(bytes);
const elements = (path, tag) => [
  ...new DOMParser().parseFromString(strFromU8(parts[path]), "text/xml").getElementsByTagName(tag),
];
const edited = (path, change) => zipSync({ ...parts, [path]: strToU8(change(strFromU8(parts[path]))) });

test("a workbook is read back whole", () => {
  expect(readXlsx("a.xlsx", bytes)).toEqual(book);
});

test("another reader finds the values, with text as text", async () => {
  const [data, fit] = await readIndependently(Buffer.from(bytes));
  expect(data).toEqual({
    sheet: "Ann's <data>",
    data: [
      ["=1+1", "007", true],
      [new Date("2000-01-01"), 0.1 + 0.2, 0.6000000000000001],
    ],
  });
  expect(fit.data.slice(0, 2)).toEqual([
    ["parameter", "estimate"],
    ["mu", -1e-7],
  ]);
});

test("any text and any number come back as they were", () => {
  const awkward = fc.constantFrom("_x0041_", "_x005F_x0041_", " a\r\n\tb ", "#N/A", "\ud800", "]]>", "\0");
  const value = fc.oneof(
    fc.string({ unit: "binary" }),
    awkward,
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
  );
  const comesBack = (values) => {
    const cells = values.flatMap((each, row) => [
      { row, column: 0, value: each },
      { row, column: 1, value: each, formula: "=A1" },
    ]);
    expect(readXlsx("a.xlsx", writeXlsx({ sheets: [{ name: "S", cells }] })).sheets[0].cells).toEqual(cells);
  };
  fc.assert(fc.property(fc.array(value, { maxLength: 12 }), comesBack), { seed: 1, numRuns: 40 });
});

test("the add-in's formulas are marked as spilling, and plain arithmetic is not", () => {
  const described = (sheet) =>
    elements(`xl/worksheets/sheet${sheet}.xml`, "f").map((f) => [
      f.parentNode.getAttribute("cm"),
      f.getAttribute("ref"),
      f.textContent,
    ]);
  expect(described(1)).toEqual([[null, null, "B2*2"]]);
  expect(described(2)).toEqual([
    ["1", "A1:B2", "_xldudf_GARCH_FIT(dax)"],
    ["1", "A3", "_xldudf_GARCH_LOGLIK(dax, _xlfn.ANCHORARRAY(A1))"],
  ]);
  expect(elements("xl/metadata.xml", "xda:dynamicArrayProperties")[0].getAttribute("fDynamic")).toBe("1");
});

test("the file names the manifest's add-in, and every part has a type and an owner", () => {
  const manifest = readFileSync(join(__dirname, "../../../manifest.xml"), "utf8");
  const [reference] = elements("xl/webextensions/webextension1.xml", "we:reference");
  expect(manifest).toContain(`<Id>${reference.getAttribute("id")}</Id>`);

  const paths = Object.keys(parts);
  const contents = paths.filter((path) => /^xl\/.*\.xml$/.test(path)).sort();
  const owned = paths
    .filter((path) => path.endsWith(".rels"))
    .flatMap((path) =>
      elements(path, "Relationship").map((link) => posix.join(path, "../..", link.getAttribute("Target"))),
    );
  expect(owned.sort()).toEqual(contents);
  expect(
    elements("[Content_Types].xml", "Override")
      .map((type) => type.getAttribute("PartName").slice(1))
      .sort(),
  ).toEqual(contents);
});

test("a formula that Excel stored once for a filled column is given to each cell", () => {
  const filled =
    '<row r="8"><c r="A8"><f t="shared" ref="A8:A9" si="0">LN(B8/$B$2)</f></c></row><row r="9"><c r="A9"><f t="shared" si="0"/></c></row>';
  const { sheets } = readXlsx(
    "a.xlsx",
    edited("xl/worksheets/sheet1.xml", (xml) => xml.replace("</sheetData>", `${filled}</sheetData>`)),
  );
  expect(sheets[0].cells.slice(-2).map(({ formula }) => formula)).toEqual(["=LN(B8/$B$2)", "=LN(B9/$B$2)"]);
});

test("a workbook that has nothing to do with the add-in is passed over, and a damaged one is refused", async () => {
  expect(readXlsx("a.xlsx", await writeIndependently([[{ value: 1 }]]).toBuffer())).toBeUndefined();
  const lacking = edited("xl/_rels/workbook.xml.rels", (xml) => xml.replace("sheet2", "sheet9"));
  for (const damaged of [bytes.slice(0, 900), lacking])
    expect(() => readXlsx("a.xlsx", damaged)).toThrow(/^a\.xlsx is damaged/);
});
