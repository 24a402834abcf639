import fc from "fast-check";
import { defaultSeries, seriesIn } from "../../../src/formulas/reading/block";
import { readSeries } from "../../../src/formulas/reading/read-series";
import { column, daxPrices, dem, logReturns, sp500 } from "../../support/series";
import { call, cell, expectRefusal, expectThrown } from "../support/call";

const prices = daxPrices.slice(0, 300);
const weekly = (t) => 36532 + 7 * t;
const HEADINGS = ["Date", "Open", "Close", "Adj Close", "Volume"];
const body = prices.map((price, t) => [weekly(t), price + 9, 2 * price + 5, price, 1e6 + ((t * t) % 977)]);
const block = [["DAX, weekly", "", "", "", ""], ["", "", "", "", ""], HEADINGS, ...body.toReversed()];
const pair = block.map((row) => [row[0], row[3]]);
const read = (data, options) => readSeries(data, { input: "prices", ...options });

describe("column", () => {
  test.each(["Adj Close", "adj_close", "4"])("=%s gives what the dates and that column give alone", async (name) => {
    const alone = await call("GARCH.VOL", pair, null, "input=prices");
    expect(await call("GARCH.VOL", block, null, `input=prices; column=${name}`)).toEqual(alone);
  });

  test("takes a row of a block that lies on its side", () => {
    const across = HEADINGS.map((_, k) => block.slice(2).map((row) => row[k]));
    const { returns, layout } = read(across, { column: "Adj Close" });
    expect([[...returns], layout.orientation, layout.positions.at(-1)]).toEqual([logReturns(prices), "row", 1]);
  });

  test("reads an oversized range whose blanks arrive as zeros, and says so", () => {
    const padded = [...block, ...Array(900).fill(Array(5).fill(""))].map((row) => [...row, ""].map((it) => it || 0));
    const series = read(padded, { column: "Adj Close" });
    expect([[...series.returns], series.layout.length]).toEqual([logReturns(prices), block.length]);
    expect(series.warnings).toEqual([expect.stringMatching(/zeros at the end.*left out/)]);
  });

  test("names the block's own row in a refusal", () => {
    expectThrown(() => read(block.with(50, block[50].with(3, "oops")), { column: "4" }), /"oops" in row 51/);
    expectThrown(() => read(block.with(50, block[50].with(3, -3)), { column: "4" }), /price in row 51 is -3/);
  });

  test.each([
    [undefined, /column=Adj Close/],
    ["Adj Clsoe", /Did you mean column=Adj Close/],
    ["1", /dates included.*column=4/],
  ])("=%s is refused with the way out", (name, message) => expectThrown(() => read(block, { column: name }), message));

  test("stays with a fit, but does not bind data that hold one series", async () => {
    const fit = await call("GARCH.FIT", block, null, null, "input=prices; column=Adj Close");
    const expected = cell(fit, "log-likelihood");
    for (const data of [block, pair, column(prices), [["DAX"], ...column(prices)]]) {
      expect((await call("GARCH.LOGLIK", data, fit))[0][0]).toBeCloseTo(expected, 8);
    }
    expect(await call("GARCH.FIT", block, null, null, cell(fit, "settings"))).toEqual(fit);
    await expectRefusal(call("GARCH.LOGLIK", pair, fit, "column=Open"), /no series "Open"/);
  });

  test("picks each series by the option that is listed for it, whatever the headings", () => {
    const heading = fc.constantFrom("a", "A", "a;b", "x=1", "Close", "2", "4", "", "a b");
    fc.assert(
      fc.property(fc.array(heading, { minLength: 2, maxLength: 3 }), (headings) => {
        const data = [["Date", ...headings], ...body.slice(0, 40).map((row) => row.slice(0, 1 + headings.length))];
        const listed = seriesIn(data);
        expect(listed).toHaveLength(headings.length);
        for (const { option, number } of listed) {
          expect(read(data, { column: option }).layout.valueLine).toBe(number - 1);
        }
      }),
      { seed: 1 },
    );
  });
});

test.each([
  ["Open, Close, Adj Close, Volume", "Adj Close"],
  ["Open, Prev Close, Close, Volume", "Close"],
  ["adj_open, unadjusted close, close, adj_close", "adj_close"],
  ["Volume, Open Price, Last", "Last"],
  ["Eröffnung, Schlusskurs", "Schlusskurs"],
  ["Volume, GE, IBM", "GE"],
])("the default series of %s is %s", (names, expected) => {
  expect(defaultSeries(names.split(", ").map((name) => ({ name }))).name).toBe(expected);
});

describe("periods", () => {
  const weekdays = (t) => 36528 + 7 * Math.floor(t / 5) + (t % 5);
  const monthEnds = (step) => (t) => Date.UTC(1940, step * t + 1, 0) / 864e5 + 25569;
  const dated = (date, count = 300) => dem.slice(0, count).map((value, t) => [date(t), value]);

  test.each([
    [252, "day", weekdays],
    [252, "day", (t) => weekdays(t + Math.floor(t / 20) + (t > 100 ? 90 : 0))],
    [252, "day", (t) => weekdays(t) - 1],
    [365, "day", (t) => 43831 + t + Math.floor(t / 50)],
    [52, "week", (t) => weekly(t) - (t % 9 === 0 ? 1 : 0)],
    [12, "month", monthEnds(1)],
    [4, "quarter", monthEnds(3)],
    [12, "month", (t) => 1990 + t / 12],
    [13 * 252, "bar", (t) => weekdays(Math.floor((t + 5) / 13)) + (19 + ((t + 5) % 13)) / 48],
    [6 * 365, "bar", (t) => 43831 + t / 6],
  ])("is %d, counted by the %s", (periods, unit, date) => {
    for (const data of [dated(date), dated(date).reverse()])
      expect(readSeries(data, {}).frequency).toEqual({ periods, unit });
  });

  test("is 1 for years, which need a heading if they could be row numbers", () => {
    const yearly = { periods: 1, unit: "year" };
    const from = (first) => dated((t) => first + t, 90);
    expect(readSeries(from(1928), {}).frequency).toEqual(yearly);
    expect(readSeries([["Year", "Return"], ...from(1720)], {}).frequency).toEqual(yearly);
  });

  test("is not taken from a count of rows", () => {
    expect(
      readSeries(
        dated((t) => t + 1),
        {},
      ).frequency,
    ).toBeUndefined();
  });

  test("stays with the fit, and yields to the option", async () => {
    const [data, bare] = [dated(monthEnds(1)), column(dem.slice(0, 300))];
    const fit = await call("GARCH.FIT", data);
    expect(cell(fit, "settings")).toMatch(/periods=12\b/);
    const ratio = async (...args) => {
      const [, , variance, volatility] = (await call("GARCH.FORECAST", args[0], 1, ...args.slice(1)))[1];
      return Math.round(volatility ** 2 / variance);
    };
    const ratios = [await ratio(data), await ratio(bare, fit), await ratio(data, fit, "periods=13"), await ratio(bare)];
    expect(ratios).toEqual([12, 12, 13, 252]);
    expect(await call("GARCH.DIAGNOSE", data, fit)).toHaveLength(6);
  });
});

test("October 1987 draws no warning, in the whole series or in its own years", () => {
  const crash = sp500.indexOf(Math.min(...sp500));
  for (const returns of [sp500, sp500.slice(crash - 500, crash + 500), dem]) {
    expect(readSeries(returns, { zerosAreReal: true }).warnings).toEqual([]);
  }
});
