import { version } from "../../package.json";
import { useBrowser } from "../support/browser";
import { openExcelPane, seriousFindings } from "../taskpane/support/controls";

const visit = useBrowser();
const sheets = { "Secret deal": [["Acme", 123.456]], "GARCH check": [["Mine"]] };
const ORDER = ["names", "spill", "benchmark", "blanks", "refusal", "chart", "workers", "wasm"];

/** Opens the check in an Excel with these options, which `damage` has then changed from within the page. */
async function start({ damage, ...options } = {}) {
  const excel = await openExcelPane(visit, { sheets, automatic: true, ...options });
  await excel.tab("Check");
  await excel.button("Check this Excel").waitFor();
  if (damage) await excel.page.evaluate(damage);
  await excel.button("Check this Excel").click();
  return excel;
}

async function reportOf(excel) {
  const report = await excel.field("Report").inputValue();
  expect(await excel.sheetNames()).toEqual(Object.keys(sheets));
  expect(report).not.toMatch(/Secret|Acme|123\.456|Mine|127\.0/);
  return report;
}

test.each([0, null])("a sound Excel that passes a blank as %p passes, and is left as it was", async (blanks) => {
  const excel = await start({ blanks, selection: "B1" });
  const report = await reportOf(excel);
  expect(report.match(/^\[.*?\]/gm)).toEqual(ORDER.map(() => "[passed]"));
  expect(report).toContain(`garch-excel ${version}\nHost: Excel 16.0.17000.1000 on PC, en-US\n`);
  expect(report).toContain("ExcelApi 1.12, CustomFunctionsRuntime 1.3, SharedRuntime 1.1");
  expect(report).toContain(blanks === 0 ? "passes a blank as 0" : "passes a blank as a blank");
  expect(await excel.values("'GARCH check'!A1:B1")).toEqual([["Mine", ""]]);
  expect(await excel.page.evaluate(() => window.standIn.workbook.selection.Address)).toBe("'Secret deal'!B1");

  await excel.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await excel.button("Copy report").click();
  await excel.see("Copied.");
  expect(await excel.page.evaluate(() => navigator.clipboard.readText())).toBe(report);
  expect(await seriousFindings(excel.page)).toEqual([]);
});

const FAULTS = {
  "registers no function": {
    prefix: "OTHER.",
    failed: "names",
    notRun: ["spill", "benchmark", "blanks", "refusal"],
    says: /GARCH.FIT shows #NAME\?.*office-addin-cache clear.*--namespace VOL/,
  },
  "registers one prefix only": {
    damage() {
      const { metadata } = window.standIn.options;
      metadata.functions = metadata.functions.filter(({ name }) => name.startsWith("GARCH."));
    },
    failed: "names",
    says: /SCGARCH.FIT shows #NAME\?.*--namespace VOL/,
  },
  "does not spill": {
    damage() {
      const { spill } = window.standIn;
      window.standIn.spill = (anchor, formula, { table, error }) =>
        spill(anchor, formula, { table: table && [[table[0][0]]], error });
    },
    failed: "spill",
    notRun: ["benchmark", "blanks"],
    says: /Only the first cell.*dynamic arrays/,
  },
  "rounds what it passes": {
    damage() {
      const { pass } = window.standIn;
      const isData = (key) => key % 16_384 < 2;
      window.standIn.pass = (cell, key) => (cell && isData(key) ? Number(cell.value.toPrecision(2)) : pass(cell));
    },
    failed: "benchmark",
    says: /mu is -0\.006\d+, and not -0\.00619041\. Do not rely/,
  },
  "does not say which zeros are blanks": {
    addresses: false,
    failed: "blanks",
    says: /the count is 1974, and not 1973\. Write #N\/A/,
  },
  "shows 0 for an error": {
    damage() {
      const { spill } = window.standIn;
      window.standIn.spill = (anchor, formula, { table = [[0]] }) => spill(anchor, formula, { table });
    },
    failed: "refusal",
    says: /shows 0, and not #VALUE!.*give the pane the same data/,
  },
  "keeps no message with an error": {
    requirementSets: { customfunctionsruntime: "1.1" },
    failed: "refusal",
    says: /keeps no message/,
  },
  "draws no chart": {
    damage() {
      const Add = () => {
        throw window.standIn.failure("GeneralException", "Not in Secret deal.");
      };
      const { Worksheets } = window.standIn.workbook;
      const add = Worksheets.Add.bind(Worksheets);
      Worksheets.Add = (name) => Object.defineProperty(add(name), "Charts", { value: { Add } });
    },
    failed: "chart",
    says: /GeneralException.*Insert > Charts/,
  },
  "has no workers": {
    prepare: (page) => page.addInitScript(() => delete window.Worker),
    failed: "workers",
    says: /worker-src/,
  },
  "has no WebAssembly": { damage: () => delete window.WebAssembly, failed: "wasm", says: /wasm-unsafe-eval/ },
  "is protected": {
    damage: () => (window.standIn.workbook.Protection.Protected = true),
    notRun: ORDER.slice(0, 6),
    says: /Unprotect it/,
  },
};

test.each(Object.entries(FAULTS))("an Excel that %s", async (_, { failed, notRun = [], says, ...options }) => {
  const report = await reportOf(await start(options));
  const verdictOn = (check) => (check === failed ? "[failed]" : notRun.includes(check) ? "[not run]" : "[passed]");
  expect(report.match(/^\[.*?\]/gm)).toEqual(ORDER.map(verdictOn));
  expect(report).toMatch(says);
});

test("a check that is cancelled removes its sheet", async () => {
  const excel = await start({ automatic: false });
  const sheetCount = (count) => window.standIn.workbook.Worksheets.items.length === count;
  await excel.page.waitForFunction(sheetCount, 3);
  await excel.button("Cancel").click();
  await excel.page.waitForFunction(sheetCount, 2);
  expect(await excel.sheetNames()).toEqual(Object.keys(sheets));
});
