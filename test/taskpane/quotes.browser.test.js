// A quote site's file of twenty years, from opening it to a tested VaR, on a slow computer.
import { callFunction } from "../../src/formulas/call";
import { inlineEngine as engine } from "../../src/formulas/inline-engine";
import { useBrowser } from "../support/browser";
import { playgroundOn, watchDrawing } from "../support/playground";
import { column, sp500 } from "../support/series";
import { controlsOf } from "./support/controls";
import { quotes } from "./support/data";

const visit = useBrowser();

let price = 100;
const [headings, ...rows] = quotes(sp500.slice(-5200).map((r) => (price *= Math.exp(r))));
const isoDate = (serial) => new Date((serial - 25_569) * 86_400_000).toISOString().slice(0, 10);
const FILE = [headings, ...rows.map(([date, ...rest]) => [isoDate(date), ...rest])].join("\n");

test("it is fitted whole from its adjusted close, inserted readably, and known to be out of date once edited", async () => {
  const closes = column(rows.map((row) => row[5]));
  const fit = await callFunction("GARCH.FIT", [closes, "", "", "input=prices"], { engine });
  const likelihood = fit.find(([label]) => label === "log-likelihood")[1];
  const [, [, share]] = await callFunction("GARCH.RISK", [closes, 0.99, 1, fit, "loss=simple"], { engine });
  const [volatility] = (await callFunction("GARCH.VOL", [closes, fit], { engine })).at(-1);

  const page = await visit("playground/index.html", { prepare: watchDrawing, viewport: { width: 1900, height: 900 } });
  const [grid, pane] = [playgroundOn(page), controlsOf(page.locator("#pane"))];
  await pane.see("1,198 prices");
  const processor = await page.context().newCDPSession(page);
  await processor.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await grid.open("quotes.csv", FILE);
  // At once, while the file is still on its way into the grid.
  await pane.button("Estimate").dispatchEvent("click");
  await pane.see("5,199 returns to 6 Dec 2019 · 252 days a year");
  await processor.send("Emulation.setCPUThrottlingRate", { rate: 1 });
  await pane.see("Adj Close, quotes!A1:F5201");
  await pane.see(likelihood.toFixed(3));

  await pane.insert("Insert formulas", "GARCH fit");
  const [last] = await grid.valuesOnce("G5206:K5206", ([cells]) => /\d/.test(cells[4]));
  expect(last.slice(0, 3)).toEqual([rows.at(-1)[0], rows.at(-1)[5], expect.closeTo(volatility, 7)]);
  await pane.see(`ends at ${(100 * volatility).toPrecision(3)}%`);
  await page.waitForFunction((text) => window.drawn.has(text), likelihood.toFixed(6));
  const drawn = await grid.drawn();
  expect(drawn).toContain("2000-01-04");
  expect(drawn.filter((text) => /^##/.test(text))).toEqual([]);

  await pane.tab("Risk");
  await pane.see(Math.round(1e6 * share).toLocaleString("en-US"));
  await pane.see(/violations in 4,199 days/);

  await grid.show("quotes");
  await grid.enter("F5201", String(0.9 * rows.at(-1)[5]));
  await pane.see("These results are out of date: quotes!A1:F5201 has changed.");
  await pane.button("Estimate again").click();
  await pane.see(/violations in 4,199 days/);
  const { "Value at risk": raised } = await pane.amounts("Losses");
  expect(raised).toBeGreaterThan(2e6 * share);
  expect(await page.getByText("out of date").count()).toBe(0);
}, 240_000);
