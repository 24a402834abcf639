import { useBrowser } from "../support/browser";
import { dccSample, dow, unnamed } from "../support/panels";
import { openExcelPane, overflowing, seriousFindings } from "./support/controls";

const visit = useBrowser();

async function openPortfolio(sheets, theme) {
  const scripts = [];
  const prepare = (page) => page.on("request", (request) => scripts.push(request.url()));
  const { page, ...pane } = await openExcelPane(visit, { sheets, selection: "Data!B3", theme, prepare });
  await pane.see("Subject to");
  expect(scripts.filter((url) => /portfolio/.test(url))).toEqual([]);
  await pane.button("Take these series as a portfolio").click();
  await pane.see(/\d+ assets, /);
  const check = async () => expect([...(await seriousFindings(page)), ...(await overflowing(page))]).toEqual([]);
  await check();
  await pane.button("Estimate").click();
  await pane.chart("Correlation").waitFor();
  expect(scripts.filter((url) => /portfolio/.test(url))).not.toEqual([]);
  return { page, ...pane, check };
}

test("five prices go to a book's VaR and its formulas, within 320 px and with no serious axe-core finding", async () => {
  const Book = [["IBM", 6e9], ["GE", -2.5e9]]; // prettier-ignore
  const { page, ...pane } = await openPortfolio({ Data: dow.slice(0, 600), Book }, "light");
  await page.getByRole("radio", { name: "From a range" }).click();
  await pane.field("Weights range").fill("Book!A1:B2");
  await page.keyboard.press("Enter");
  await pane.see("in the units of the weights");
  const shown = await page.getByRole("table", { name: "Contributions" }).locator("tbody tr").first().innerText();
  await page.getByRole("table", { name: "Next correlations" }).locator("tbody tr").nth(2).locator("td").last().click();
  expect(await pane.field("Second asset").locator("option:checked").innerText()).toBe("JPM");
  await pane.check();

  await pane.insert("Insert formulas", "GARCH portfolio");
  await pane.calculate("'GARCH portfolio'!J4");
  const [{ table }] = await pane.calculate("'GARCH portfolio'!D4");
  expect(shown).toContain(Math.round(table.find(([name]) => name === "IBM")[3]).toLocaleString("en"));

  await pane.write("Data!B9", [[5]]);
  await pane.select("Data!B10");
  await pane.see("out of date");
});

test("many assets' correlations are read with the keyboard, in the dark theme", async () => {
  const { page, ...pane } = await openPortfolio({ Data: [unnamed(12), ...dccSample(1, 12, 300)] }, "dark");
  await page.getByRole("img", { name: /^Next correlations/ }).focus();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await pane.see(/^asset4 and asset2: 0\.\d\d$/);
  expect(await pane.field("First asset").locator("option:checked").innerText()).toBe("asset4");
  await page.getByRole("radio", { name: "Typed" }).click();
  await pane.check();
});
