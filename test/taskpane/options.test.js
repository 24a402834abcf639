import { withRegressor } from "../../src/taskpane/state/form";
import { readPercent, typedStrikes, usualStrikes } from "../../src/taskpane/views/options/fields";
import { optionsSheet } from "../../src/taskpane/views/options/sheet";
import { smilePlot } from "../../src/taskpane/views/options/smiles";
import { createOptionsForm } from "../../src/taskpane/views/options/state";
import { column, dax, daxPrices } from "../support/series";
import { datedPrices, optionQuotes, tableAt } from "./support/data";
import { calculate, estimate, once, openPane } from "./support/memory";

async function open(sheets, selected) {
  const pane = await openPane(sheets, selected);
  const form = pane.kept(createOptionsForm);
  async function price(fields) {
    form.change(fields);
    await form.run(pane);
    return form.work.get();
  }
  /** The sheet's live formulas give the pane's table, and its volatilities again as a surface. */
  async function expectSheetToAgree(pricing) {
    const plan = optionsSheet(pricing, true);
    const rows = await calculate(plan, sheets);
    const { prices, strikes } = pricing;
    expect(tableAt(rows, "strike", prices[0].length)).toEqual(prices);
    const { row, column, rows: length } = plan.chart.series[0].values;
    const charted = rows.slice(row, row + length).map((cells) => cells[column]);
    expect(charted).toEqual(prices.slice(1, strikes.length + 1).flatMap((cells) => cells[6] || []));
  }
  return { pane, form, price, expectSheetToAgree };
}

test("prices give the spot, round strikes and three maturities, and the sheet agrees", async () => {
  const [headings, ...rows] = datedPrices();
  const { price, expectSheetToAgree } = await open({ "Bob's": [headings, ...rows.toReversed()] }, "A:B");
  const { value } = await price({ rate: "3,5", dividend: "1%" });
  expect(value).toMatchObject({ spot: daxPrices.at(-1), rate: 0.035, steps: [21, 63, 252] });
  expect(value.strikes).toEqual([3600, 3700, 3800, 3900, 4000, 4100, 4200, 4300, 4400]);
  expect(value.flat).toBeCloseTo(Math.hypot(...dax) * Math.sqrt(252 / dax.length), 10);
  const labels = smilePlot(value, 21).traces.map(({ label }) => label);
  expect(labels).toEqual(["252 steps", "63 steps", "21 steps", "Black–Scholes"]);
  await expectSheetToAgree(value);
});

test("returns in percent price as decimal ones do, on a spot of 100", async () => {
  const calls = [];
  for (const scale of [1, 100]) {
    const { price, expectSheetToAgree } = await open({ Data: column(dax.map((value) => scale * value)) }, "A:A");
    const { value } = await price({ strikes: "20 95 100 105", steps: "10" });
    expect(value.spot).toBe(100);
    await expectSheetToAgree(value);
    calls.push(value.prices[3][2]);
  }
  expect(calls[1]).toBeCloseTo(calls[0], 5);
});

test("the current fit is priced with its own bounds, and refused if its errors are not normal", async () => {
  const { pane, price, expectSheetToAgree } = await open({ Data: datedPrices("Close", 500) }, "A:B");
  await estimate(pane, (form) => ({ ...form, model: "gjr" }));
  const { value } = await price({ origin: "fit", steps: "3" });
  expect(value.prices[5][7]).toBeGreaterThan(0);
  await expectSheetToAgree(value);
  await estimate(pane, (form) => ({ ...form, distribution: "t" }));
  expect(await price({})).toMatchObject({ value: undefined, problem: expect.stringMatching(/normal errors/) });
});

test("the current fit's regressors go with it, and Heston–Nandi does without them", async () => {
  const rows = datedPrices("Close", 400).map((row, t) => [
    ...row,
    t === 0 ? "Event" : t < 9 ? "" : Number(t % 5 === 0),
  ]);
  const { pane, price, expectSheetToAgree } = await open({ Data: rows }, "A1");
  await estimate(pane, (form) => withRegressor(form, "variance.regressors", "Event", true));
  const { value } = await price({ origin: "fit", steps: "3" });
  expect(value.prices[1][8]).toMatch(/stands in for Event/);
  await expectSheetToAgree(value);
  await expectSheetToAgree((await price({ origin: "data" })).value);
});

describe("quotes", () => {
  const sheets = { Quotes: optionQuotes(), Notes: [["Mine"]] };

  test("need a spot, though Set up took a column of them for prices", async () => {
    const rows = [sheets.Quotes[0], ...Array(3).fill(sheets.Quotes.slice(1)).flat()];
    const { pane, price } = await open({ Quotes: rows }, "A:A");
    await pane.setup.setInput("prices");
    await once(pane.setup, ({ source }) => source?.series?.prices);
    pane.workbook.select("A:C");
    expect((await price({ origin: "quotes" })).problem).toMatch(/Type the spot/);
  });

  test("are calibrated to with progress, drawn as points, and found again after the selection moves", async () => {
    const { pane, form, price, expectSheetToAgree } = await open(sheets, "B3");
    const counts = new Set();
    form.work.subscribe(() => counts.add(form.work.get().progress?.done));
    const { value } = await price({ origin: "quotes", spot: "4000", rate: "3" });
    expect([...counts]).toEqual(expect.arrayContaining([1, 8]));
    expect(value.fields).toEqual(form.get());
    await expectSheetToAgree(value);

    const trace = (label) => [...smilePlot(value, 63).traces.find((it) => it.label === label).values];
    expect(trace("Quoted, 63")).toEqual(sheets.Quotes.flatMap(([, steps, quoted]) => (steps === 63 ? quoted : [])));
    const modelled = value.prices.filter(([, steps]) => steps === 63);
    trace("63 steps").forEach((volatility, k) => expect(volatility).toBeCloseTo(modelled[k][6], 8));

    pane.workbook.select("Notes!A1");
    expect((await price({})).value.prices).toEqual(value.prices);
  });

  test("can be cancelled", async () => {
    const { pane, form } = await open(sheets, "A:C");
    form.change({ origin: "quotes", spot: "4000" });
    const running = form.run(pane);
    await once(form.work, ({ progress }) => progress?.done > 0);
    form.work.cancel();
    await running;
    expect(form.work.get()).toEqual({});
  });
});

test("what is typed is read in the units of its label", () => {
  expect(["5", "5%", "0,5", "-0.25", ""].map((text) => readPercent(text, "The rate"))).toEqual([
    0.05, 0.05, 0.005, -0.0025, 0,
  ]);
  expect(() => readPercent("150", "The rate")).toThrow(/between −100 and 100/);
  for (const strikes of ["110 90.5", "110, 90.5", "110,90.5", "110; 90,5"]) {
    expect(typedStrikes({ strikes })).toEqual([90.5, 110]);
  }
  for (const strikes of ["4,000", "3,800 4,000"]) expect(() => typedStrikes({ strikes })).toThrow(/comma/);
  expect(usualStrikes(1.0843, 0.02)).toEqual([1.04, 1.05, 1.06, 1.07, 1.08, 1.09, 1.1, 1.11, 1.12]);
});
