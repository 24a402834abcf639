import { examplesIn, expectAsShown, page as manualPage } from "../formulas/support/examples";
import { useBrowser } from "../support/browser";
import { openPlayground, watchDrawing } from "../support/playground";
import { dax, dem, FCP } from "../support/series";
import { controlsOf } from "../taskpane/support/controls";

const visit = useBrowser();

const labelled = (rows) => Object.fromEntries(rows);

test("both samples open with the three formulas spilled, and editing a return refits", async () => {
  const { values, valuesOnce, enter, show } = await openPlayground(visit);
  const fitted = { status: "converged", observations: dax.length };
  expect(labelled(await values("E3:F22"))).toMatchObject({ ...fitted, model: "garch(1,1)" });
  expect(labelled(await values("K3:L26"))).toMatchObject({ ...fitted, model: "scgarch" });
  expect((await values("C3:C1199")).filter(([variance]) => variance > 0)).toHaveLength(dax.length);

  await show("DEM-GBP");
  const before = labelled(await valuesOnce("D3:E22", ([[label]]) => label === "mu"));
  for (const [name, value] of Object.entries(FCP)) expect(before[name] / value).toBeCloseTo(1, 4);
  expect(labelled(await values("J3:K26"))).toMatchObject({ model: "scgarch", observations: dem.length });

  const [[variance]] = await values("B11");
  await enter("A10", "9");
  const after = labelled(await valuesOnce("D3:E22", (rows) => labelled(rows).beta1 > before.beta1));
  expect(after["log-likelihood"]).toBeLessThan(before["log-likelihood"] - 50);
  expect((await values("B11"))[0][0]).toBeGreaterThan(5 * variance);
});

test("a typed formula spills, a refused one shows its message, and a slow one can be cancelled", async () => {
  const { page, values, valuesOnce, enter, select, status } = await openPlayground(visit);
  await enter("E32", '=GARCH.FIT(B3:B1500,,"t")');
  const fit = labelled(await valuesOnce("E32:F52", ([[heading]]) => heading === "parameter"));
  expect(fit).toMatchObject({ distribution: "t", observations: dax.length, status: "converged" });

  await enter("K32", "=GARCH.FIT(A2:A1199)");
  await status.getByText(/^K32: .*input=prices/).waitFor();
  expect(await values("K32")).toEqual([["#VALUE!"]]);
  await select("A1");
  await status.waitFor({ state: "hidden" });
  await select("K32");
  await status.getByText(/input=prices/).waitFor();

  await enter("K34", '=SCGARCH.FIT(B3:B1199,"annealing",100000)');
  await status.getByRole("button", { name: "Cancel" }).click();
  await page.getByText(/^K34: The calculation was cancelled/).waitFor();

  await enter("K36", "=GARCH.LOGLIK(B3:B1199,E32:F52)");
  const [[logLikelihood]] = await valuesOnce("K36", ([[cell]]) => typeof cell === "number");
  expect(logLikelihood).toBeCloseTo(fit["log-likelihood"], 6);
});

test("a file or pasted text goes on a new sheet, where text stays text", async () => {
  const { page, values, valuesOnce, enter, open, sheetNames, status } = await openPlayground(visit);
  const samples = await sheetNames();
  const lines = dem.map((value, t) => `${new Date(t * 864e5).toISOString().slice(0, 10)};${value}`.replace(".", ","));
  await open("DAX.csv", ["\uFEFFDatum;=1+1", ...lines].join("\r\n"));
  expect((await valuesOnce("A1:B2", ([[heading]]) => heading === "Datum")).map(([, cell]) => cell)).toEqual([
    "=1+1",
    dem[0],
  ]);
  await enter("D1", "=GARCH.FIT(A1:B1975)");
  expect(labelled(await valuesOnce("D1:E6", ([[heading]]) => heading === "parameter")).beta1).toBeCloseTo(FCP.beta1, 5);

  await page.getByRole("button", { name: "Paste data…" }).click();
  await page.getByLabel("Prices or returns").fill("Fund\tIndex\n0.5\t-1\n\t2");
  await page.getByRole("button", { name: "Add sheet" }).click();
  expect(await valuesOnce("A1:B3", ([[heading]]) => heading === "Fund")).toEqual([
    ["Fund", "Index"],
    [0.5, -1],
    [null, 2],
  ]);

  await open("broken.xlsx", "PK\x03\x04 and no more");
  await status.getByText(/broken\.xlsx/).waitFor();
  expect(await sheetNames()).toEqual([...samples, expect.stringMatching(/^DAX.*2/), "Pasted data"]);
  expect(await values("A1", "DAX")).toEqual([["DAX close"]]);
});

test("a long table that is dropped, or pasted into the cells, is fitted whole however soon Estimate is pressed", async () => {
  const { page, select } = await openPlayground(visit, { permissions: ["clipboard-read", "clipboard-write"] });
  const pane = controlsOf(page.locator("#pane"));
  const table = (length, separator) =>
    dem
      .slice(0, length)
      .map((value, t) => new Date(t * 864e5).toISOString().slice(0, 10) + separator + value)
      .join("\n");
  const paste = async (text) => {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await select("A1");
    await page.keyboard.press("ControlOrMeta+V");
  };
  const isFitted = async (source, returns) => {
    await pane.button("Estimate").dispatchEvent("click");
    await pane.chart("Volatility").waitFor();
    expect(await page.locator("#pane").innerText()).toMatch(new RegExp(`${source}\\s+${returns} returns`));
    await pane.tab("Set up");
  };

  await page.evaluate(() => void window.univerAPI.getActiveWorkbook().insertSheet("Empty"));
  await paste(table(1900, "\t"));
  await isFitted("Empty!A1:B1900", "1,900");
  await paste(table(1800, ","));
  await isFitted("'Pasted data'!A1:B1800", "1,800");
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "dropped.csv"));
      return transfer;
    },
    table(1700, ","),
  );
  await page.locator("#sheet").dispatchEvent("drop", { dataTransfer });
  await isFitted("dropped!A1:B1700", "1,700");
});

test("the walkthrough, typed on a new sheet, gives what it shows", async () => {
  const { page, enter, values, valuesOnce } = await openPlayground(visit);
  await page.evaluate(() => void window.univerAPI.getActiveWorkbook().insertSheet("Walkthrough"));
  const examples = examplesIn(manualPage("walkthrough.md"));
  expect(examples.length).toBeGreaterThan(5);
  for (const { address, formula } of examples) {
    await enter(address, `=${formula}`);
    await valuesOnce(address, ([[cell]]) => cell !== null);
  }
  // Only now, so that a result which a later formula has blocked is noticed. An empty row parts each from the next.
  for (const example of examples) {
    const [, column, row] = /([A-Z])(\d+)/.exec(example.address);
    const rows = await values(`${example.address}:${String.fromCharCode(column.charCodeAt(0) + 5)}${Number(row) + 60}`);
    const end = rows.findIndex(([cell]) => cell === null);
    expectAsShown({ ...example, result: rows.slice(0, end).map((cells) => cells.map((cell) => cell ?? "")) });
  }
});

test("A1# follows its spill, a sheet grows for a long one, and a blank is never a zero", async () => {
  const { page, enter, select, values, valuesOnce, formula } = await openPlayground(visit, {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await page.evaluate(() => void window.univerAPI.getActiveWorkbook().insertSheet("Spills"));
  const becomes = (address, expected) => valuesOnce(address, ([[cell]]) => cell === expected);
  await enter("B1", "=SUM(A1#)");
  await becomes("B1", "#REF!");
  for (const [typed, sum] of [
    ["=SEQUENCE(4)", 10],
    ["=SEQUENCE(2000)", 2_001_000],
    ["=SEQUENCE(2)", 3],
    ["=7", 7],
  ]) {
    await enter("A1", typed);
    await becomes("B1", sum);
  }
  await page.evaluate(() => void window.univerAPI.getActiveWorkbook().getActiveSheet().insertRowsBefore(0, 1));
  expect(await formula("B2")).toBe("=SUM(A2#)");

  // Text pasted into the grid: a zero, and a blank. Below it, the range is blank to beyond the sheet's end.
  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    [...dem.slice(0, 50), 0, "", ...dem.slice(50, 99)].join("\n"),
  );
  await select("D1");
  await page.keyboard.press("ControlOrMeta+V");
  await becomes("D101", dem[98]);
  await enter("F1", "beta1");
  await enter("H1", "0.5");
  await enter("F2", "mu");
  await enter("J1", "=GARCH.FIT(D1:D9000,E1,,E1:E1,F1:H2)");
  await becomes("J1", "parameter");
  const fit = labelled(await values("J1:K21"));
  expect(fit).toMatchObject({ observations: 100, warnings: expect.stringMatching(/\b1 missing/) });
  expect(fit.beta1).toBeLessThanOrEqual(0.5);
  expect(fit.mu).not.toBe(0);
});

test("numbers and dates are drawn as Excel draws them, and never as hashes", async () => {
  const { page, open, enter, drawn } = await openPlayground(visit, { prepare: watchDrawing });
  await open("quotes.csv", "Date,Close\n1/4/1999,1229.22998046875\n1/13/1999,0.0000123456789");
  await page.waitForFunction(() => window.drawn.has("1999-01-13"));
  expect(await drawn()).toEqual(expect.arrayContaining(["1229.22998", "1.23457E-05"]));
  await page.evaluate(() => void window.univerAPI.getActiveWorkbook().getActiveSheet().setColumnWidths(0, 2, 62));
  await enter("A2", "1999-01-05");
  await page.waitForFunction(() => window.drawn.has("1229.23") && window.drawn.has("1999-01-05"));
  expect((await drawn()).filter((text) => /##|E\+03/.test(text))).toEqual([]);
});

test("F6 goes from the grid to the pane, to the buttons and back, and Shift+F6 the other way", async () => {
  const { page, select, valuesOnce } = await openPlayground(visit);
  const hasFocus = (selector) => page.locator(selector).evaluate((region) => region.contains(document.activeElement));
  await select("E32");
  await page.keyboard.press("F6");
  await page.keyboard.press("Tab");
  expect(await hasFocus("#pane")).toBe(true);
  await page.keyboard.press("F6");
  expect(await hasFocus("#top")).toBe(true);
  for (const key of ["F6", "ArrowDown", "5", "Enter", "F6", "Shift+F6", "6", "Enter"]) await page.keyboard.press(key);
  expect(await valuesOnce("E32:E34", (rows) => rows[2][0] !== null)).toEqual([[null], [5], [6]]);
});
