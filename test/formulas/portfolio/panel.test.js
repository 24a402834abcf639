import { inlineEngine } from "../../../src/formulas/inline-engine";
import { readPanel } from "../../../src/formulas/portfolio/panel";
import { dccSample, dow, typedPortfolio } from "../../support/panels";
import { logReturns } from "../../support/series";
import { call, callWithoutWork, expectRefusal } from "../support/call";

const read = (data, options = { input: "prices" }, zerosAreReal = true) =>
  readPanel(data, options, { engine: inlineEngine, zerosAreReal });
const returnsOf = ({ series }) => series.map(({ returns }) => [...returns]);

const prices = dow.slice(0, 301).map((row) => row.slice(0, 4));
const [headings, ...body] = prices;
const expected = (rows) => [1, 2, 3].map((j) => logReturns(rows.map((row) => row[j])));

/** IBM lists 30 days late, and the others have holidays of their own. */
const isClosed = (t, j) => (j === 2 ? t < 30 : j > 0 && t > 50 && t % 60 === j);
const ragged = (gap) => [headings, ...body.map((row, t) => row.map((cell, j) => (isClosed(t, j) ? gap : cell)))];
const complete = body.filter((row, t) => row.every((_, j) => !isClosed(t, j)));

test.each([null, "#N/A", ".", 0])(
  "rows with %p are dropped before prices become returns, and are counted",
  async (gap) => {
    const panel = await read(ragged(gap), { input: "prices" }, gap !== 0);
    expect([panel.names, returnsOf(panel)]).toEqual([["GE", "IBM", "KO"], expected(complete)]);
    expect(panel.warnings[0]).toBe("38 rows without a value for every asset were dropped; IBM lacks most (30).");
  },
);

test.each([
  ["newest first", [headings, ...body.toReversed()], ["GE", "IBM", "KO"]],
  ["titles and a blank row", [["Closing prices"], [], headings, [], ...body], ["GE", "IBM", "KO"]],
  [
    "three rows of headings",
    [["Price", "Close", "Close", "Close"], ["Ticker", "A", "B", "C"], ["Date"], ...body],
    ["A", "B", "C"],
  ],
  [
    "an empty column between",
    prices.map(([date, ...rest]) => [null, date, rest[0], "", ...rest.slice(1)]),
    ["GE", "IBM", "KO"],
  ],
  ["tickers that are numbers", [["Date", 7203, 6758, "0005.HK"], ...body], ["7203", "6758", "0005.HK"]],
  ["a ticker that looks missing", [["Date", "RY", "NA", null], ...body], ["RY", "NA", "asset3"]],
  ["no dates and no headings", body.map((row) => row.slice(1)), ["asset1", "asset2", "asset3"]],
  ["a row that is there twice", [headings, ...body.slice(0, 9), ...body.slice(8)], ["GE", "IBM", "KO"]],
  ["a row of averages", [...prices, ["Average", 5, 26, 13]], ["GE", "IBM", "KO"]],
  ["whole columns", [...prices, ...Array(1_048_275).fill([null, null, null, null, null])], ["GE", "IBM", "KO"]],
])("a block with %s is read", async (_, data, names) => {
  const panel = await read(data);
  expect([panel.names, returnsOf(panel), panel.series[0].frequency?.periods ?? 252]).toEqual([
    names,
    expected(body),
    252,
  ]);
});

test("an index in whole points is an asset, though its values could be dates", async () => {
  const data = prices.map(([, first, ...rest], t) => [t ? Math.round(5000 * first) : "Nikkei", ...rest]);
  expect((await read(data)).names).toEqual(["Nikkei", "IBM", "KO"]);
});

describe("a long panel", () => {
  const records = [1, 2, 3].flatMap((j) =>
    body.flatMap((row, t) => (isClosed(t, j) ? [] : [[headings[j], row[0], row[j]]])),
  );
  const byDate = records
    .toSorted((a, b) => b[1].localeCompare(a[1]))
    .map(([ticker, date, close]) => [date, ticker, close * 2 + 1, close]);

  test("is lined up by date", async () => {
    const panel = await read([["ticker", "date", "close"], ...records]);
    expect([panel.names, returnsOf(panel)]).toEqual([["GE", "IBM", "KO"], expected(complete)]);
    expect(panel.warnings[0]).toMatch(/^38 rows.*IBM/);
  });

  test("gives its closes, or the column that is named", async () => {
    const data = [["date", "symbol", "high", "close"], ...byDate];
    const panel = await read(data);
    expect([returnsOf(panel), panel.warnings[1]]).toEqual([expected(complete), expect.stringMatching(/"close"/)]);
    expect((await read(data, { input: "prices", column: "high" })).series[0].prices[0]).toBe(complete[1][1] * 2 + 1);
  });

  test("has a fit that serves a wide block too", async () => {
    const data = [["date", "symbol", "high", "close"], ...byDate];
    const fit = await call("GARCH.DCC", data, null, null, "input=prices; column=close");
    expect(await call("GARCH.COVARIANCE", ragged(null), 1, fit)).toEqual(await call("GARCH.COVARIANCE", data, 1, fit));
  });

  test("has a pair's history beside the first asset's rows", async () => {
    const fit = typedPortfolio(headings.slice(1), { a: 0.05, b: 0.9 }, { omega: 1e-5, alpha1: 0.05, beta1: 0.9 });
    const [long, wide] = await Promise.all(
      [records, ragged(null)].map((data) => call("GARCH.CORREL", data, "KO", "GE", fit, "input=prices")),
    );
    expect(long.filter(([value]) => value !== "")).toEqual(wide.filter(([value]) => value !== ""));
    expect(new Set(records.filter((_, row) => long[row][0] !== "").map(([ticker]) => ticker))).toEqual(new Set(["KO"]));
  });
});

test.each([
  ["oldest", (rows) => rows],
  ["newest", (rows) => rows.toReversed()],
])("a gap in the latest row makes forecasts stale, and one in the earliest does not: %s first", async (_, order) => {
  const without = (t) => read([headings, ...order(body.with(t, body.at(t).with(3, null)))]);
  expect((await without(-1)).note).toMatch(/no value for KO.*1 row earlier/);
  expect((await without(0)).note).toBe("");
});

const withColumn = (name, value) => prices.map((row, t) => [...row, t ? value(row, t) : name]);

test.each([
  ["a copy", withColumn("GE again", (row) => 2 * row[1]), /GE again repeat those of GE/],
  ["a cross rate", withColumn("Cross", (row) => row[1] / row[2]), /Cross are a mix/],
  ["a deposit", withColumn("Cash", (_, t) => 100 * 1.0001 ** t), /^Cash: .*constant/],
  ["a name twice", withColumn("ibm", (_, t) => t), /Assets 2 and 4 are both named ibm/],
  ["an empty asset", withColumn("New", () => null), /^New: /],
  ["text", prices.with(99, prices[99].with(2, "halted")), /^IBM: .*row 100/],
  ["a negative price", prices.with(99, prices[99].with(3, -4)), /^KO: .*row 100/],
  [
    "no overlap",
    prices.map((row, t) => (t ? row.with(t < 150 ? 1 : 2, null) : row)),
    /0 returns for 3 assets.*IBM lacks most/,
  ],
  ["one asset", prices.map((row) => row.slice(0, 2)), /one asset, GE/],
  ["nothing", [[null, null]], /empty/],
])("%s is refused, by name", (_, data, pattern) => expectRefusal(read(data), pattern));

test("few returns for each asset draw a warning", async () => {
  expect((await read(dccSample(1, 5, 40), {})).warnings).toEqual([expect.stringMatching(/only 40 returns for 5/)]);
});

test.each([
  [201, 300, /limit is 200 assets/],
  [16_384, 1_048_576, /limit is 200 assets/],
  [200, 25_001, /limit is 5,000,000/],
])("%i columns of %i rows are refused before a cell is copied", async (width, height, pattern) => {
  let reads = 0;
  const row = new Proxy(
    Array.from({ length: width }, (_, j) => 0.01 * (j + 1)),
    { get: (cells, key) => (reads++, cells[key]) },
  );
  await expectRefusal(callWithoutWork("GARCH.DCC", Array(height).fill(row)), pattern);
  expect(reads).toBeLessThan(200_000);
});
