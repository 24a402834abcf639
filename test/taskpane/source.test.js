// Which series the pane takes from a workbook, and what it does when the data changes.
import { formatAddress } from "../../src/taskpane/address";
import { dataSentence } from "../../src/taskpane/state/findings";
import { withOption } from "../../src/taskpane/state/form";
import { changeIn, Freshness } from "../../src/taskpane/state/freshness";
import { headlines } from "../../src/taskpane/state/summary";
import { column, daxPrices, dem } from "../support/series";
import { datedPrices, quotes, weekday } from "./support/data";
import { estimate, once, openPane } from "./support/memory";

const QUOTES = quotes(daxPrices.slice(0, 300));
const only = (...headings) => QUOTES.map((row) => headings.map((heading) => row[QUOTES[0].indexOf(heading)] ?? null));
const pricesUnder = (heading) => only(heading).slice(2).flat();
const sourceOf = async (rows, selected) => (await openPane({ Data: rows }, selected)).setup.get().source;

describe("a block of several series", () => {
  test.each([
    ["A1", "Adj Close", "A1:F301"],
    ["A200", "Adj Close", "A1:F301"],
    ["A:G", "Adj Close", "A1:F301"],
    ["F9", "Adj Close", "A1:F301"],
    ["F:F", "Adj Close", "A1:F301"],
    ["F2:F301", "Adj Close", "A2:F301"],
    ["B:E", "Close", "A1:E301"],
    ["C300", "High", "A1:C301"],
    ["B1", "Open", "A1:B301"],
  ])("selecting %s takes %s with its dates, from %s", async (selected, heading, cells) => {
    const { series, area } = await sourceOf(QUOTES, selected);
    expect([...series.prices]).toEqual(pricesUnder(heading));
    expect([series.dates.at(-1), formatAddress(area)]).toEqual([weekday(299), `Data!${cells}`]);
  });

  test.each([
    [["Date", "Open", "Close", "Volume"], "Close", true],
    [["Open", "High", "Close"], "Close", false],
    [["Close", "Adj Close", "Date"], "Adj Close", true],
  ])("of %j, a new sheet gives %s", async (headings, heading, isDated) => {
    const { series } = await sourceOf(only(...headings), "A1");
    expect([[...series.prices], series.dates !== undefined]).toEqual([pricesUnder(heading), isDated]);
  });

  test("dates come along from the sheet's first column, across an empty one, and set the order", async () => {
    const [headings, ...rows] = only("Date", "none", "Close");
    const { series } = await sourceOf([headings, ...rows.toReversed()], "C5");
    expect([[...series.prices], series.dates[0]]).toEqual([pricesUnder("Close"), weekday(1)]);
  });

  test("faulty dates are refused in a block, and named when only the values were selected", async () => {
    const rows = QUOTES.with(100, QUOTES[100].with(0, weekday(3)));
    expect((await sourceOf(rows, "F9")).refusal).toMatch(/row 10[12]/);
    const { series, caution } = await sourceOf(rows, "F:F");
    expect([series.dates, caution]).toEqual([undefined, expect.stringMatching(/^The dates in column A .*row 10[12]/)]);
  });

  test("a series is picked by its heading or by a click, and the pick is saved", async () => {
    const { setup, workbook } = await openPane({ Data: QUOTES }, "A1");
    expect(setup.get().source.choices.map(({ label }) => label)).toEqual(QUOTES[0].slice(1));
    workbook.select("C7");
    expect([...(await setup.basis()).prepared.series.prices]).toEqual(pricesUnder("High"));
    await setup.setColumn("Low");
    workbook.select("A9");
    expect([...(await setup.basis()).prepared.series.prices]).toEqual(pricesUnder("Low"));
    while (!workbook.saved?.includes("Low")) await new Promise((resolve) => setTimeout(resolve, 20));
    const reopened = await openPane({ Data: QUOTES }, "A1", workbook.saved);
    expect([...reopened.setup.get().source.series.prices]).toEqual(pricesUnder("Low"));
  });

  test("a picked series that has gone is refused, and no other takes its place", async () => {
    const sheets = { Data: QUOTES };
    const { setup } = await openPane(sheets, "C7");
    sheets.Data = QUOTES.with(0, QUOTES[0].with(2, "Bid"));
    await expect(setup.basis()).rejects.toThrow(/High/);
  });
});

test("a file that is still loading is waited for, even while results are on show", async () => {
  const sheets = { Old: column(dem.slice(0, 100)) };
  const pane = await openPane(sheets, "A1");
  pane.setup.setShown(false);
  let finish;
  const loading = new Promise((resolve) => (finish = resolve));
  pane.workbook.settled = () => loading;
  sheets.New = QUOTES.slice(0, 80);
  pane.workbook.select("New!A1");
  const pending = estimate(pane);
  await new Promise((resolve) => setTimeout(resolve, 200));
  sheets.New = QUOTES;
  finish();
  pane.workbook.emit("added", "New");
  expect([...(await pending).prepared.series.prices]).toEqual(pricesUnder("Adj Close"));
});

describe("data that changes", () => {
  const next = QUOTES.at(-1).with(0, weekday(300));

  test.each([
    ["a price is edited", (rows) => rows.with(9, rows[9].with(5, 7000)), "edited"],
    ["the last row is removed", (rows) => rows.slice(0, -1), "edited"],
    ["a row is added", (rows) => [...rows, next], "grown"],
    ["a note is written below an empty row", (rows) => [...rows, [], ["Source: mine"]], undefined],
    ["a column that is not read is edited", (rows) => rows.with(9, rows[9].with(6, 1)), undefined],
  ])("when %s", async (_, edit, change) => {
    const sheets = { Data: QUOTES };
    const { setup, workbook } = await openPane(sheets, "A1");
    const { cells } = await setup.basis();
    sheets.Data = edit(QUOTES);
    expect(await changeIn(workbook, cells)).toBe(change);
  });

  test("a part that was selected on purpose does not grow", async () => {
    const sheets = { Data: QUOTES };
    const { setup, workbook } = await openPane(sheets, "A1:G201");
    const { cells } = await setup.basis();
    sheets.Data = [...QUOTES, next];
    expect(await changeIn(workbook, cells)).toBeUndefined();
    expect((await setup.basis()).prepared.series.returns).toHaveLength(199);
  });

  test("growth is noticed, and estimating again takes the same series whatever is set up by then", async () => {
    const sheets = { Data: QUOTES, Other: column(dem.slice(0, 100)) };
    const pane = await openPane(sheets, "D4");
    const result = await estimate(pane);
    const freshness = new Freshness(pane.workbook, result.cells);
    const stop = freshness.watch();
    sheets.Data = [...QUOTES, next];
    pane.workbook.emit("change", "Data");
    expect(await once(freshness, ({ change }) => change)).toEqual({ change: "grown" });
    await once(pane.setup, ({ address }) => address === "Data!A1:G302");
    stop();

    await pane.setup.setAddress("Other!A:A");
    const { prepared } = await pane.setup.renewed(result);
    expect([...prepared.series.prices]).toEqual([...pricesUnder("Low"), next[3]]);
  });
});

test.each([
  [7, 52, "weeks"],
  [30.4375, 12, "months"],
])("dates %d days apart are annualised by %d, and counted in %s", async (step, periods, unit) => {
  const rows = datedPrices("Close", 400).map(([date, price], t) => [t ? 30_000 + Math.round(step * t) : date, price]);
  const pane = await openPane({ Data: rows }, "A1");
  const result = await estimate(pane);
  const [[, latest], , [, halfLife]] = headlines(result);
  expect(parseFloat(latest)).toBeCloseTo(100 * Math.sqrt(periods * result.variances.at(-1)), 1);
  expect([halfLife, dataSentence(result)]).toEqual([
    expect.stringContaining(unit),
    expect.stringContaining(`${periods} ${unit} a year`),
  ]);
  expect((await estimate(pane, (form) => withOption(form, "periods", "50"))).inputs.periods).toBe(50);
});

test("on the stationarity limit no long-run level or half-life is shown", async () => {
  const result = await estimate(await openPane({ Data: column(dem) }, "A1"), (form) => ({
    ...form,
    distribution: "t",
  }));
  expect(headlines(result).slice(1)).toEqual([
    ["Long-run", "none"],
    ["Half-life", "none"],
  ]);
});
