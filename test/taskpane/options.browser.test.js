import { useBrowser } from "../support/browser";
import { openExcelPane, overflowing, seriousFindings } from "./support/controls";
import { datedPrices, optionQuotes } from "./support/data";

const visit = useBrowser();

test.each(["light", "dark"])("closes and quotes go to smiles and formulas, within 320 px: %s", async (theme) => {
  const scripts = [];
  const prepare = (blank) => blank.on("request", (request) => scripts.push(request.url()));
  const isFetched = () => scripts.some((url) => /pricing|options-view/.test(url));
  const sheets = { DAX: datedPrices(), Quotes: optionQuotes([10, 21, 63, 126]) };
  const { page, ...pane } = await openExcelPane(visit, { sheets, theme, prepare });
  const check = async () => expect([...(await seriousFindings(page)), ...(await overflowing(page))]).toEqual([]);
  await pane.see("Subject to");
  expect(isFetched()).toBe(false);

  await pane.tab("Options");
  await pane.field("Rate, % a year").fill("3.5");
  await pane.button("Price").click();
  await pane.chart("Smile").waitFor();
  expect(isFetched()).toBe(true);
  await check();
  const shown = await pane.numbers("Prices");
  await pane.insert("Insert formulas", "GARCH options");
  const [{ table }] = await pane.calculate("'GARCH options'!J22");
  const month = table.filter(([, steps]) => steps === 21);
  expect(shown).toEqual(Object.fromEntries(month.map(([strike, , call]) => [strike, Number(call.toFixed(2))])));

  await pane.field("Price from").selectOption("quotes");
  await pane.see("The inputs have changed");
  await pane.select("Quotes!B2");
  await pane.button("Calibrate").click();
  await pane.see("Over 20 quotes");
  await pane.field("Maturity").selectOption("63");
  await pane.see("Quoted, 63");
  await check();

  await pane.write("Quotes!C2", [[25]]);
  await pane.select("Quotes!C3");
  await pane.button("Calibrate again").click();
  await pane.see("Row 2 of the quotes");
  await check();
});
