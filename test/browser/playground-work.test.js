import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DOMParser } from "@xmldom/xmldom";
import { strFromU8, unzipSync } from "fflate";
import readIndependently from "read-excel-file/node";
import { writeXlsx } from "../../src/hosts/xlsx/write";
import { useBrowser } from "../support/browser";
import { openPlayground, playgroundOn } from "../support/playground";
import { daxPrices } from "../support/series";
import { asShown, controlsOf, seriousFindings } from "../taskpane/support/controls";
import { columnUnder, tableAt } from "../taskpane/support/data";

const visit = useBrowser();

const VERSION_1 = readFileSync(join(__dirname, "../hosts/playground/fixtures/work-version-1.json"), "utf8");

const kept = (page) => page.getByText("Kept in this browser.", { exact: true }).waitFor();
const notice = (page, text) => page.locator("#notice").getByText(text).waitFor();
const holds = (playground, address, value, sheet) =>
  playground.valuesOnce(address, ([[cell]]) => cell === value, sheet);

async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** The playground, in a browser that keeps one workbook already. */
async function openWith(text) {
  const page = await visit("playground/help.html");
  await page.evaluate(async (stored) => {
    const request = indexedDB.open("garch-excel.playground");
    request.onupgradeneeded = () =>
      request.result.createObjectStore("workbooks").add(stored, "2025-01-02T03:04:05.678Z a");
    await new Promise((resolve) => (request.onsuccess = resolve));
  }, text);
  await page.goto(page.url().replace("help", "index"));
  return playgroundOn(page);
}

test("a file is estimated, and its formulas survive a reload, a saved workbook and the opening of that", async () => {
  const playground = await openPlayground(visit);
  const { page, button, values, valuesOnce, formula } = playground;
  const pane = controlsOf(page.locator("#pane"));
  const samples = await playground.sheetNames();
  const day = (t) => new Date(Date.UTC(2000, 0, 3 + t));
  const lines = daxPrices.slice(0, 400).map((price, t) => `${day(t).toISOString().slice(0, 10)},${price}`);
  await playground.open("fund.csv", ["Date,=1+1", ...lines].join("\n"));
  await pane.see("400 prices");
  await pane.field("Model").selectOption("GJR");
  await pane.estimate();
  const estimates = await pane.numbers("Estimates");
  await pane.insert("Insert formulas", "GARCH fit");
  await playground.show("fund");
  await playground.enter("D1", "'007");
  await playground.enter("D2", "=STDEV.S(B2:B401)");
  await playground.enter("F1", '=GARCH.FIT(A1:B401, "gjr", , "input=prices")');
  await playground.enter("D3", "=GARCH.LOGLIK(A1:B401, F1#)");
  await kept(page);

  await page.reload();
  const [[logLikelihood]] = await valuesOnce("D3", ([[cell]]) => typeof cell === "number");
  await pane.see("400 prices");
  expect(await pane.field("Model").inputValue()).toBe("gjr");
  const { name, bytes } = await downloaded(page, button("Save workbook"));
  expect(name).toBe("GARCH workbook.xlsx");

  const sheets = Object.fromEntries((await readIndependently(bytes)).map(({ sheet, data }) => [sheet, data]));
  expect(Object.keys(sheets)).toEqual([...samples, "fund", "GARCH fit"]);
  expect(sheets.fund[0].slice(0, 4)).toEqual(["Date", "=1+1", null, "007"]);
  expect(sheets.fund[400].slice(0, 2)).toEqual([day(399), daxPrices[399]]);
  const fit = tableAt(sheets["GARCH fit"], "parameter", 2);
  expect(asShown(fit)).toEqual(estimates);
  expect(Object.fromEntries(fit)["log-likelihood"]).toBeCloseTo(logLikelihood, 6);
  expect(columnUnder(sheets["GARCH fit"], "variance", 500).filter((variance) => variance > 0)).toHaveLength(399);
  const formulasOn = (sheet) =>
    [
      ...new DOMParser()
        .parseFromString(strFromU8(unzipSync(bytes)[`xl/worksheets/sheet${sheet}.xml`]), "text/xml")
        .getElementsByTagName("f"),
    ].map((f) => [f.getAttribute("ref"), f.textContent]);
  expect(formulasOn(samples.length + 1)).toEqual([
    [`F1:J${fit.length}`, '_xldudf_GARCH_FIT(A1:B401, "gjr", , "input=prices")'],
    ["D2", "_xlfn.STDEV.S(B2:B401)"],
    ["D3", "_xldudf_GARCH_LOGLIK(A1:B401, _xlfn.ANCHORARRAY(F1))"],
  ]);
  expect(formulasOn(samples.length + 2).map(([, text]) => text)).toContainEqual(
    expect.stringMatching(/^_xldudf_GARCH_VOL\('fund'!/),
  );

  const before = await values("A1:L100", "GARCH fit");
  await button("Start afresh").click();
  await notice(page, "This is a fresh workbook.");
  expect(await playground.sheetNames()).toEqual(samples);
  await playground.open("Mine.xlsx", bytes);
  await notice(page, /^Mine\.xlsx is open\. Your earlier work/);
  await holds(playground, "D3", logLikelihood, "fund");
  expect(await values("A1:L100", "GARCH fit")).toEqual(before);
  expect(await values("B1:D1")).toEqual([["=1+1", null, "007"]]);
  expect(await formula("D3")).toBe("=GARCH.LOGLIK(A1:B401, F1#)");
  expect(await pane.field("Model").inputValue()).toBe("gjr");
  await playground.enter("B100", "9000");
  await valuesOnce("D3", ([[cell]]) => cell < logLikelihood - 5);
  await playground.enter("D4", "=COUNT(dax)");
  await holds(playground, "D4", daxPrices.length);
});

test("work stored by the first version opens, and two tabs that change it each keep theirs", async () => {
  const first = await openWith(VERSION_1);
  await holds(first, "D1", "parameter");
  expect(Object.fromEntries(await first.values("D1:E21"))).toMatchObject({ model: "gjr(1,1)", observations: 60 });
  expect(await first.values("A1:B1")).toEqual([["=1+1", "007"]]);
  await first.valuesOnce("B2", ([[cell]]) => cell < 0);

  const second = playgroundOn(await first.page.context().newPage());
  await second.page.goto(first.page.url());
  await notice(second.page, "open in another tab");
  await holds(second, "D1", "parameter");
  for (const [tab, text] of [
    [first, "one"],
    [second, "two"],
  ]) {
    await tab.page.bringToFront();
    await tab.enter("B5", text);
    await kept(tab.page);
  }
  await notice(second.page, "Another tab has changed");
  await first.page.reload();
  await holds(first, "B5", "one");
  await first.page.close();

  await second.button("Saved work…").click();
  await second.button("Open").waitFor();
  expect(await seriousFindings(second.page, "#top, #notice, #saved-dialog")).toEqual([]);
  await second.button("Open").click();
  await holds(second, "B5", "one");
  await second.button("Start afresh").click();
  await holds(second, "A1", "DAX close");
  await second.page.reload();
  await holds(second, "A1", "DAX close");
  await second.button("Saved work…").click();
  second.page.once("dialog", (dialog) => dialog.accept());
  const older = second.page.locator("#saved-dialog li").nth(1);
  await older.getByRole("button", { name: "Delete" }).click();
  await older.waitFor({ state: "detached" });
  await second.button("Open").click();
  await holds(second, "B5", "two");
});

test("unreadable work is left as it is, and a full store keeps the last that fitted", async () => {
  const damaged = VERSION_1.slice(0, 500);
  const playground = await openWith(damaged);
  const { page, button } = playground;
  await notice(page, "cannot be read");
  await holds(playground, "K3", "rf");
  await playground.enter("E32", "kept");
  await kept(page);
  await button("Saved work…").click();
  expect((await downloaded(page, button("Download"))).bytes.toString()).toBe(damaged);
  await button("Close").click();

  await page.evaluate(() => {
    IDBObjectStore.prototype.add = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await playground.enter("E32", "too much");
  await notice(page, /storage is full.*Save workbook/);
  const asked = [];
  page.on(
    "dialog",
    (dialog) => (asked.push(dialog.type()), dialog.type() === "confirm" ? dialog.dismiss() : dialog.accept()),
  );
  await Promise.all([page.waitForEvent("dialog"), button("Start afresh").click()]);
  const [{ data }] = await readIndependently((await downloaded(page, button("Save workbook"))).bytes);
  expect(data[31][4]).toBe("too much");
  await page.reload();
  await holds(playground, "E32", "kept");
  expect(asked).toEqual(["confirm", "beforeunload"]);

  // A formula of another add-in would become #NAME?, so its value is kept.
  const cells = [
    { row: 0, column: 0, value: 101.5, formula: '=BDP("DAX Index", "PX_LAST")' },
    { row: 1, column: 0, value: 0, formula: "=2*A1" },
  ];
  await playground.open("Quotes.xlsx", writeXlsx({ sheets: [{ name: "Quotes", cells }] }));
  await notice(page, "cannot calculate the formula in Quotes!A1");
  await holds(playground, "A2", 203);
});
