import { useBrowser } from "../support/browser";
import { daxPrices } from "../support/series";
import { openExcelPane, overflowing, seriousFindings } from "./support/controls";
import { datedPrices, quotes, withDrivers } from "./support/data";

const visit = useBrowser();
const open = (options) => openExcelPane(visit, { sheets: { Prices: quotes(daxPrices.slice(0, 600)) }, ...options });

test.each(["light", "dark"])("every page fits 320 px and has no serious axe-core finding: %s", async (theme) => {
  const { page, ...pane } = await open({ theme });
  const check = async () => expect([...(await seriousFindings(page)), ...(await overflowing(page))]).toEqual([]);
  await pane.see("Subject to");
  expect(await pane.field("Model").evaluate((element) => getComputedStyle(element).colorScheme)).toBe(theme);
  await pane.button("Advanced").click();
  await pane.field("alpha1 lower bound").fill("2");
  await page.getByRole("alert").waitFor();
  await check();

  await pane.field("alpha1 lower bound").fill("");
  await pane.field("Model").selectOption("SCGARCH");
  await pane.field("CUFGS iterations").fill("100000");
  await pane.button("Estimate").click();
  await page.getByRole("img", { name: "Log-likelihood of each start" }).waitFor();
  await check();

  await pane.button("Cancel").click();
  await pane.insert("Insert values", "GARCH values");
  await check();

  await pane.tab("Compare");
  await pane.button("Find the best model").click();
  await pane.see("the lowest BIC");
  await check();
});

test("so do regressors with long names", async () => {
  const name = "Implied_volatility_of_the_day_before_in_percent";
  const [headings, ...rows] = withDrivers(200);
  const { page, ...pane } = await open({ sheets: { Data: [headings.with(4, name), ...rows] } });
  const check = async () => expect([...(await seriousFindings(page)), ...(await overflowing(page))]).toEqual([]);
  await pane.button("Regressors none").click();
  await pane.field(`${name} in the variance`).check();
  await pane.see("omega_t > 0");
  await check();
  await pane.estimate();
  await check();
});

test.each(["light", "dark"])("so does Risk, into which a model from Compare carries on: %s", async (theme) => {
  const { page, ...pane } = await open({ theme });
  await pane.see("600 prices");
  await pane.tab("Risk");
  await pane.button("Estimate").click();
  await pane.chart("Backtest").waitFor();
  await pane.see(/Basel (green|yellow|red)/);
  const before = await pane.amounts("Losses");
  await pane.field("Position").fill("25,000,000,000");
  expect((await pane.amounts("Losses"))["Value at risk"] / before["Value at risk"]).toBeCloseTo(25_000, -1);
  await pane.insert("Insert formulas", "GARCH VaR");
  expect([...(await seriousFindings(page)), ...(await overflowing(page))]).toEqual([]);

  await pane.field("Level").fill("99.95");
  expect(await pane.field("Level").evaluate((input) => input.scrollWidth - input.clientWidth)).toBe(0);

  await pane.tab("Compare");
  await pane.button("Find the best model").click();
  await page
    .getByLabel(/^Use EGARCH/)
    .first()
    .click();
  await page.getByRole("heading", { name: /^EGARCH/ }).waitFor();
  await pane.chart("Backtest").waitFor();
});

test("the tabs share one row of 320 px, and every view fits below them", async () => {
  const { page, ...pane } = await open();
  await pane.see("600 prices");
  const tabs = await page.getByRole("tab").all();
  const boxes = await Promise.all(tabs.map((tab) => tab.boundingBox()));
  expect(
    boxes.filter(({ x, y, width, height }) => y > boxes[0].y || x + width > 320.5 || Math.min(width, height) < 24),
  ).toEqual([]);
  for (const tab of tabs.slice(1)) {
    await tab.click();
    await page.getByRole("tabpanel").getByRole("button").first().waitFor();
    expect([...(await seriousFindings(page)), ...(await overflowing(page))]).toEqual([]);
  }
});

test("the keyboard alone goes from an address to inserted formulas", async () => {
  const { page, ...pane } = await open({ sheets: { Notes: [["Mine"]], Prices: datedPrices() } });
  const { keyboard } = page;
  async function tabTo(target, key = "Tab") {
    await target.waitFor();
    const isFocused = () => target.evaluate((element) => element === document.activeElement);
    for (let presses = 0; presses < 40 && !(await isFocused()); presses++) await keyboard.press(key);
    expect(await isFocused()).toBe(true);
  }
  await tabTo(pane.field("Data range"));
  await keyboard.type("Prices!A:B\n");
  await pane.see("1,198 prices");
  await tabTo(pane.field("Model"));
  await keyboard.type("GJR");
  await tabTo(pane.field("Fix mu"));
  await keyboard.press("Space");
  await tabTo(pane.field("mu fixed value"), "Shift+Tab");
  await keyboard.type("0\n");

  await tabTo(pane.chart("Volatility"));
  await keyboard.press("Home");
  await keyboard.press("ArrowRight");
  await pane.see("Date 5 Jan 2000");
  expect(await pane.numbers("Estimates")).toMatchObject({ mu: 0, gamma1: expect.any(Number) });
  await tabTo(pane.button("Insert formulas"));
  await keyboard.press("Enter");
  await pane.see("Added the sheet");

  await tabTo(page.getByRole("tab", { name: "Results" }), "Shift+Tab");
  await keyboard.press("ArrowLeft");
  expect(await pane.field("Data range").inputValue()).toBe("Prices!A1:B1199");
});
