import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DOMParser } from "@xmldom/xmldom";
import { strFromU8, unzipSync } from "fflate";
import { callFunction } from "../src/formulas/call";
import { readSheets } from "../src/formulas/files/read-file";
import { transposed } from "../src/formulas/files/sheet";
import { inlineEngine } from "../src/formulas/inline-engine";
import { column, daxPrices } from "./support/series";

const bytes = readFileSync(join(__dirname, "../assets/example.xlsx"));
const parts = unzipSync(bytes);
const elements = (path, tag) => [
  ...new DOMParser().parseFromString(strFromU8(parts[path]), "text/xml").getElementsByTagName(tag),
];

let sheets, spills;
beforeAll(async () => {
  sheets = await readSheets("example.xlsx", bytes);
  spills = sheets.flatMap(({ name }, i) =>
    elements(`xl/worksheets/sheet${i + 1}.xml`, "f")
      .filter((formula) => formula.getAttribute("t") === "array")
      .map((formula) => ({
        sheet: name,
        range: formula.getAttribute("ref"),
        text: formula.textContent,
        isDynamic: formula.parentNode.getAttribute("cm") === "1",
      })),
  );
});

/** The values that the file stores for a range such as A4:E20. */
function stored(sheet, range) {
  const corners = range.split(":").map((cell) => [Number(cell.slice(1)) - 1, cell.charCodeAt(0) - 65]);
  const [[top, left], [bottom, right] = corners[0]] = corners;
  const rows = transposed(sheets.find(({ name }) => name === sheet).columns);
  return rows.slice(top, bottom + 1).map((row) => row.slice(left, right + 1));
}

function valueOf(argument, home) {
  if (/^["\d]/.test(argument)) return JSON.parse(argument);
  const [, isSpill, sheet = home, range] = /^(_xlfn\.ANCHORARRAY\()?(?:(\w+)!)?([\w:]+)/.exec(
    argument.replaceAll("$", ""),
  );
  return stored(
    sheet,
    isSpill ? spills.find((s) => s.sheet === sheet && s.range.startsWith(`${range}:`)).range : range,
  );
}

test("the example holds the DAX closes, with their credit", () => {
  expect(stored("Prices", "A5:A1202")).toEqual(column(daxPrices));
  expect(stored("Prices", "A2")[0][0]).toContain("AVt");
});

test("its formulas are marked as spilling", () => {
  expect(spills.map(({ isDynamic }) => isDynamic)).toEqual(Array(7).fill(true));
  expect(elements("xl/metadata.xml", "xda:dynamicArrayProperties")[0].getAttribute("fDynamic")).toBe("1");
  expect(elements("xl/_rels/workbook.xml.rels", "Relationship").map((r) => r.getAttribute("Target"))).toContain(
    "metadata.xml",
  );
});

test("it names the add-in, so that Excel knows whose functions these are", () => {
  const [, id] = /<Id>(.*)<\/Id>/.exec(readFileSync(join(__dirname, "../manifest.xml"), "utf8"));
  const targets = (path) => elements(path, "Relationship").map((link) => link.getAttribute("Target"));
  expect(targets("_rels/.rels")).toContain("xl/webextensions/taskpanes.xml");
  expect(targets("xl/webextensions/_rels/taskpanes.xml.rels")).toEqual(["webextension1.xml"]);
  const part = (tag) => elements("xl/webextensions/webextension1.xml", tag);
  expect(part("we:reference")[0].getAttribute("id")).toBe(id);
  expect(part("we:containsCustomFunctions")).toHaveLength(1);
});

// If this fails after a deliberate change, write the workbook again: npx tsx scripts/example-workbook.js
test("each formula gives the result that is stored for it", async () => {
  // These rows say how the search went, which may change while its result does not.
  const isResult = ([label]) => !/^(optimizer|starts|warnings)/.test(label);
  // Wide enough for another draw of simulated paths. The accuracy of the functions is tested elsewhere.
  const about = (cell) =>
    typeof cell === "number" ? expect.closeTo(cell, -Math.log10(0.05 * Math.abs(cell) + 1e-7)) : cell;
  for (const { sheet, range, text } of spills) {
    const [, name, list] = /^_xldudf_GARCH_(\w+)\((.*)\)$/.exec(text);
    const args = list.split(", ").map((argument) => valueOf(argument, sheet));
    const result = await callFunction(`GARCH.${name}`, args, { engine: inlineEngine });
    // Models that tie may change places.
    const comparable = (table) => (name === "COMPARE" ? table.slice(0, 2) : table.filter(isResult));
    expect(comparable(result)).toEqual(comparable(stored(sheet, range)).map((row) => row.map(about)));
  }
});

test("the value at risk in euros follows from the one in log returns", () => {
  const [[position], [loss], [euros]] = ["B9", "B15", "B17"].map((cell) => stored("Risk", cell)[0]);
  expect(loss).toBeGreaterThan(0.05);
  expect(Math.log((position - euros) / position)).toBeCloseTo(-loss, 10);
});
