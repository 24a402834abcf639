import { useBrowser } from "../support/browser";
import { daxPrices } from "../support/series";
import { asShown, controlsOf, seriousFindings } from "./support/controls";
import { columnUnder, datedPrices, tableAt } from "./support/data";

const visit = useBrowser();

async function open() {
  const page = await visit("playground/index.html");
  const pane = controlsOf(page.locator("#pane"));
  await pane.see("1,198 prices");

  /** A sheet's values, to the twelve digits that Univer gives of a formula's, once one of its cells holds `last`. */
  async function values(sheet, last) {
    const read = ([name, awaited]) => {
      const range = window.univerAPI.getActiveWorkbook().getSheetByName(name).getDataRange();
      const rows = range
        .getValues()
        .map((cells) => cells.map((value) => (Number.isFinite(value) ? Number(value.toPrecision(12)) : (value ?? ""))));
      return rows.some((row) => row.includes(awaited)) && JSON.stringify(rows);
    };
    return JSON.parse(await (await page.waitForFunction(read, [sheet, last], { polling: 250 })).jsonValue());
  }
  return { page, ...pane, values };
}

test("the DAX is estimated, and live formulas calculate to exactly the frozen values", async () => {
  const { page, ...pane } = await open();
  await pane.field("Model").selectOption("GJR");
  await pane.field("Distribution").selectOption("t");
  await pane.field("alpha1 lower bound").fill("0.6");
  await pane.field("beta1 lower bound").fill("0.8");
  await page
    .getByRole("alert")
    .getByText(/alpha1.*beta1/)
    .waitFor();
  expect(await pane.button("Estimate").isDisabled()).toBe(true);
  await pane.field("alpha1 lower bound").fill("0.01");
  await pane.estimate();
  await pane.chart("Volatility").hover();
  await page.waitForFunction(() => /Observation [56]\d\d/.test(document.querySelector("#pane").textContent));
  expect(await seriousFindings(page, "#pane")).toEqual([]);

  await pane.insert("Insert values", "GARCH values");
  const frozen = await pane.values("GARCH values", "warnings");
  const variances = columnUnder(frozen, "variance", 1199);
  expect(asShown(tableAt(frozen, "parameter", 5))).toEqual(await pane.numbers("Estimates"));
  await pane.insert("Insert formulas", "GARCH fit");
  const live = await pane.values("GARCH fit", columnUnder(frozen, "residual", 1199).at(-1));
  expect(tableAt(live, "parameter", 5)).toEqual(tableAt(frozen, "parameter", 5));
  expect(columnUnder(live, "variance", 1199)).toEqual(variances);
  expect(columnUnder(await pane.values("DAX", "DAX close"), "DAX close", 1198)).toEqual(daxPrices);

  await pane.showChart("Value at risk, 95%");
  const [, violations] = /(\d+) violations in/.exec(await page.locator("#pane").innerText());
  await pane.insert("Insert as formulas: Value at risk, 95%", "GARCH VaR");
  await page.waitForFunction(
    (count) => {
      const rows = window.univerAPI.getActiveWorkbook().getActiveSheet().getDataRange().getValues();
      const column = rows.find((row) => row.includes("violation")).indexOf("violation");
      return rows.filter((row) => String(row[column]) === "1").length === count;
    },
    Number(violations),
    { polling: 250 },
  );
});

test("a spilled result can be the data", async () => {
  const { page, ...pane } = await open();
  // Or the pane would turn to the new sheet by itself, and might rewrite the address while it is being typed.
  await pane.field("Follow selection").uncheck();
  await page.evaluate(() => {
    const sheet = window.univerAPI.getActiveWorkbook().create("Simulated", 1000, 5);
    sheet.getRange("A1").setFormula("=GARCH.SIMULATE(DAX!E2:I22, 600)");
  });
  await page.waitForFunction(
    () => window.univerAPI.getActiveWorkbook().getActiveSheet().getRange("A600").getValues()[0][0],
  );
  await pane.field("Data range").fill("Simulated!A:A");
  await page.keyboard.press("Enter");
  await pane.see("600 returns");
  expect(await pane.field("Data range").inputValue()).toBe("Simulated!A1:A600");
});

test("10,000 starts show their progress, and Cancel keeps the best so far", async () => {
  const { page, ...pane } = await open();
  await pane.field("Model").selectOption("SCGARCH");
  await pane.field("CUFGS iterations").fill("10000");
  await pane.button("Estimate").dblclick();
  await pane.see(/[1-9]\d+ of 10,000 starts/);
  await pane.see(/about .* left/);
  await page.getByRole("img", { name: "Log-likelihood of each start" }).waitFor();
  await pane.button("Cancel").click();
  await pane.see("Unfinished: the search was cancelled");
  await pane.insert("Insert formulas", "GARCH fit");
  const table = tableAt(await pane.values("GARCH fit", "warnings"), "parameter", 2);
  expect(asShown(table)).toEqual(await pane.numbers("Estimates"));
  expect(table.at(-1)[1]).toMatch(/^Unfinished/);
});

test("pasted data is followed, its heading stays text, and models and optimisers are compared on it", async () => {
  const { page, ...pane } = await open();
  await page.getByRole("button", { name: "Paste data" }).click();
  await page
    .getByRole("dialog")
    .getByRole("textbox")
    .fill(
      datedPrices("=1+1", 300)
        .map((row) => row.join("\t"))
        .join("\n"),
    );
  await page.getByRole("button", { name: "Add sheet" }).click();
  await pane.see("300 prices");
  await pane.button("Find the best model").click();
  await pane.see("the lowest BIC");
  const [best] = Object.keys(await pane.numbers("Ranking by BIC"));
  await pane.button("Compare optimisers").click();
  await pane.see(/was the quickest of those, in [\d.]+ m?s/);
  const reached = await pane.numbers("Optimisers");
  expect(reached["FSQP-AL"]).toBe(reached.Auto);

  await pane.field(`Use ${best}`).click();
  await page.getByRole("heading", { name: new RegExp(`^${best.split(" ")[0]}.* errors`) }).waitFor();
  await pane.insert("Insert values", "GARCH values");
  expect(columnUnder(await pane.values("GARCH values", "warnings"), "price", 2)).toEqual(["=1+1", daxPrices[0]]);
});
