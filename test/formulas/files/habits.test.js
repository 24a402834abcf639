// Each habit of a vendor is read twice: from a file, and from the same cells as a block with `column`.
import { columnsNamed } from "../../../src/formulas/files/choice";
import { readSheets } from "../../../src/formulas/files/read-file";
import { transposed } from "../../../src/formulas/files/sheet";
import { tableOf } from "../../../src/formulas/files/table";
import { readSeries } from "../../../src/formulas/reading/read-series";
import { daxPrices, logReturns, sp500 } from "../../support/series";

// The browser build is the same parser, but only as an ES module, which jest cannot load.
jest.mock("csv-parse/browser/esm/sync", () => jest.requireActual("csv-parse/sync"));

const N = 120;
const prices = daxPrices.slice(0, N).map((price) => Math.round(price) / 100);
const others = daxPrices.slice(500, 500 + N).map((price) => Math.round(price) / 100);
const returns = logReturns(daxPrices.slice(0, N + 1)).map((value) => Number(value.toFixed(6)));
const percents = returns.map((value) => Number((400 * value).toFixed(2)));
const PRICES = { input: "prices" };

const pad = (value, width = 2) => String(value).padStart(width, "0");
/** Weekdays from Monday 1 November 2010, so that they cross Taiwan's year 100. */
const serial = (t) => 40483 + 7 * Math.floor(t / 5) + (t % 5);
const iso = (t) => new Date((serial(t) - 25569) * 864e5).toISOString().slice(0, 10);
const parts = (t) => iso(t).split("-").map(Number);
const compact = (t) => iso(t).replaceAll("-", "");
const month = (t) => `${1990 + Math.floor(t / 12)}${pad((t % 12) + 1)}`;
const rows = (lineOf, count = N) => Array.from({ length: count }, (_, t) => lineOf(t));
const file = (...lines) => lines.flat().join("\n");

/** The series as the command line reads it, having checked that the cells give the same. */
async function read(text, column, options = {}) {
  const [sheet] = await readSheets("f", Buffer.from(text));
  const found = columnsNamed(tableOf(sheet).columns, column);
  expect(found.map(({ name }) => name)).toHaveLength(1);
  const series = readSeries(found[0].range(), { ...options, zerosAreReal: true });
  const block = readSeries(transposed(sheet.columns), { ...options, column, zerosAreReal: true });
  expect([block.returns, block.dates, block.frequency]).toEqual([series.returns, series.dates, series.frequency]);
  const said = series.warnings.join(" ");
  expect(block.warnings.join(" ")).toBe(said.replace(/\bline(?= \d)/g, "row"));
  return { ...series, returns: [...series.returns], said, block };
}

describe("a code for a missing value", () => {
  const at = [0, 1, 40, 41, 77];
  const kept = (values) => values.filter((_, t) => !at.includes(t));
  const coded = (values, code) =>
    file(
      "Date,X",
      rows((t) => `${iso(t)},${at.includes(t) ? code : values[t]}`),
    );

  test.each([
    [-99.99, percents],
    [-999, percents],
    [-999.99, percents],
    [9999, percents],
    [-99, returns],
    [-66, returns],
    [-0.9999, returns],
    [-9.99, returns],
    ["-99.99%", returns],
  ])("%s is skipped and named", async (code, values) => {
    const series = await read(coded(values, code), "X");
    expect(series.returns).toEqual(kept(values));
    expect(series.said).toMatch(/5 missing values.* -?[\d.]*(99|66) \(first in line 2\)/);
    await expect(read(coded(values, code), "X", { missing: "refuse" })).rejects.toThrow(/line 2 .*missing=refuse/);
  });

  test.each([0, "0.00", -999, -99.99, 99999])("%s among prices is skipped, and a return spans it", async (code) => {
    const series = await read(coded(prices, code), "X", PRICES);
    expect(series.returns).toEqual(logReturns(kept(prices)));
    expect(series.said).toMatch(Number(code) ? /99/ : /a price of 0/);
  });

  test.each([-888, -998, -32768, 1e20, "#N/A Field Not Applicable", ":", "@NA", "-nan"])(
    "%s is skipped",
    async (code) => {
      expect((await read(coded(percents, code), "X")).returns).toEqual(kept(percents));
    },
  );

  test.each(["B", "C", ".A"])("%s is skipped and named", async (code) => {
    const series = await read(coded(returns, code), "X");
    expect([series.returns, series.block.heading]).toEqual([kept(returns), "X"]);
    expect(series.said).toContain(`"${code}" (first in line 42)`);
  });

  test("is found in a column with nothing else in it", () => {
    const series = readSeries(
      returns
        .with(9, -99.99)
        .with(30, -999)
        .map((value) => [value]),
      {},
    );
    expect(series.returns).toHaveLength(N - 2);
    expect(series.warnings.join(" ")).toMatch(/-99.99 \(first in row 10\) and -999 \(first in row 31\)/);
  });

  test.each([
    ["a market's daily limit", percents.map((value) => value / 4).with(5, -9.99), {}],
    ["a return in basis points", percents.map((value) => Math.round(25 * value)).with(5, -99), {}],
    ["a price", prices.with(N - 1, 99.99), PRICES],
  ])("is not %s", (_, values, options) => {
    expect(readSeries(values, options).gaps).toBe(0);
  });
});

describe("a return far beyond the rest is fitted, and its line is named", () => {
  const dated = (values) =>
    file(
      "Title",
      "",
      "Date,Close",
      rows((t) => `${iso(t)},${values[t]}`),
    );

  test.each([2, 1.5, 10, 0.1])("after a split by %s", async (factor) => {
    const series = await read(dated(prices.map((price, t) => (t < 50 ? factor * price : price))), "Close", PRICES);
    expect(series.returns).toHaveLength(N - 1);
    expect(series.said).toMatch(/^Check the return in line 54 \(.*%\)\. .*split/);
  });

  test("however many of them there are, as when pence and pounds are mixed", async () => {
    const series = await read(dated(prices.map((price, t) => (t % 25 === 7 ? 100 * price : price))), "Close", PRICES);
    expect(series.said).toMatch(/returns in line 11 .* and 6 more/);
  });

  test("on both sides of a bad tick, in data that runs newest first", async () => {
    const text = file("Date,Close", rows((t) => `${iso(t)},${prices[t] * (t === 100 ? 10 : 1)}`).reverse());
    expect((await read(text, "Close", PRICES)).said).toMatch(/returns in line 21 \(\+\d+%\) and line 20 \(-/);
  });

  test.each([
    [returns, -1],
    [returns.map((value) => 12 * value), -1],
    [percents, -100],
  ])("where a formula was filled too far", async (values, last) => {
    const series = await read(file("Return", values, last), "Return");
    expect([series.returns.at(-1), series.doubts.length]).toEqual([last, 1]);
    expect(series.said).toContain(`line ${N + 2} (${last})`);
  });
});

test("real returns draw no such warning, though they hold October 1987", () => {
  for (const length of [100, 250, 1000, sp500.length]) {
    for (let end = sp500.length; end >= length; end -= length) {
      const window = sp500.slice(end - length, end);
      expect([end, readSeries(window, { zerosAreReal: true }).doubts]).toEqual([end, []]);
    }
  }
});

describe("a second table", () => {
  const first = ["Factors", "", ",Mkt,Size", ...rows((t) => `${month(t)},${percents[t]},${percents[N - 1 - t]}`)];
  const yearly = rows((t) => `${1990 + t},${percents[t]},1.5`, 10);

  test.each([
    ["of years, under a title", [first, "", "Annual: January-December", ",Mkt,Size", yearly, "", "Copyright 2024"]],
    ["with no blank line", [first, ",Mkt,Size", yearly]],
    ["of the same months", [first, "", "Equal weights", ",Mkt,Size", first.slice(3), "", "Firms", first.slice(3)]],
    ["of statistics", [first, "", "Summary", "Mean,0.1,0.2", "Skew,0.3,0.4", "Kurt,3.1,3.2"]],
  ])("%s is left out", async (name, lines) => {
    const series = await read(file(...lines), "Mkt");
    expect([series.returns, series.frequency.periods]).toEqual([percents, 12]);
    if (name !== "of statistics")
      expect(series.said).toBe("The table ends at line 123. A second table after it was left out.");
  });

  test("is left out where there are no dates", async () => {
    const series = await read(
      file(
        "A,B",
        rows((t) => `${returns[t]},${percents[t]}`),
        "",
        "C,D",
        "1.5,2.5",
        "3.5,2",
      ),
      "B",
    );
    expect([series.returns, series.said]).toEqual([percents, expect.stringMatching(/second table/)]);
  });

  test("is not the same headings again, where downloads were joined", async () => {
    const lines = rows((t) => `${iso(t)},${returns[t]}`);
    const series = await read(file("Date,X", lines.slice(0, 50), "Date,X", lines.slice(50)), "X");
    expect([series.returns, series.said]).toEqual([returns, expect.stringMatching(/Headings.*line 52/)]);
  });

  test("is not a note between dates that run on", async () => {
    const lines = rows((t) => `${iso(t)},${returns[t]}`);
    const series = await read(file("Date,X", lines.slice(0, 60), "Exchange closed,", lines.slice(60)), "X");
    expect(series.returns).toEqual(returns);
  });
});

describe("a long panel is a series for each ticker", () => {
  const stacked = (lineOf) => [
    ...rows((t) => lineOf("AAA", t, prices[t])),
    ...rows((t) => lineOf("BBB", t, others[t])),
  ];
  const woven = (lineOf) => rows((t) => [lineOf("AAA", t, prices[t]), lineOf("BBB", t, others[t])]).flat();

  test.each([
    [
      "stacked",
      file(
        "ticker,date,close",
        stacked((id, t, price) => `${id},${iso(t)},${price}`),
      ),
    ],
    [
      "by date",
      file(
        "date,symbol,close",
        woven((id, t, price) => `${iso(t)},${id},${price}`),
      ),
    ],
    ["newest first", file("date,close,Name", stacked((id, t, price) => `${iso(t)},${price},${id}`).reverse())],
    ["with no headings", file(stacked((id, t, price) => `${id},${compact(t)},${price}`))],
    [
      "with a sector",
      file(
        "sector,ticker,date,close",
        stacked((id, t, price) => `Tech,${id},${iso(t)},${price}`),
      ),
    ],
    [
      "with several fields",
      file(
        "Date,Ticker,Open,Close,Volume",
        woven((id, t, price) => `${iso(t)},${id},${price + 1},${price},${900 + t * t}`),
      ),
    ],
  ])("%s", async (_, text) => {
    const [a, b] = [await read(text, "aaa", PRICES), await read(text, "BBB", PRICES)];
    expect([a.returns, b.returns, a.said, b.said]).toEqual([logReturns(prices), logReturns(others), "", ""]);
    expect(b.dates.at(-1)).toBe(serial(N - 1));
  });

  test.each([
    ["on its first row only", "BBB", "ticker,date,close", (id, t) => `${t ? "" : id},${iso(t)}`],
    ["beside a name", "BBB", "name,ticker,date,close", (id, t) => `${id} Inc,${id},${iso(t)}`],
    ["with leading zeros", "000002", "code,date,close", (id, t) => `00000${id === "AAA" ? 1 : 2},${iso(t)}`],
    ["with no dates", "BBB", "ticker,close", (id) => id],
  ])("picked by a ticker %s", async (_, ticker, head, start) => {
    const text = file(
      head,
      stacked((id, t, price) => `${start(id, t)},${price}`),
    );
    expect((await read(text, ticker, PRICES)).returns).toEqual(logReturns(others));
  });

  test("whose tickers are numbers, with messages that name the file's lines", async () => {
    const lines = woven((id, t, price) => `${id === "AAA" ? 10107 : 14593},${compact(t)},${price}`);
    expect((await read(file("PERMNO,date,PRC", lines), "14593", PRICES)).returns).toEqual(logReturns(others));
    const faulty = file("PERMNO,date,PRC", lines.with(21, `14593,${compact(10)},oops`));
    await expect(read(faulty, "14593", PRICES)).rejects.toThrow(/"oops" in line 23/);
  });

  test("with results beside each ticker's own rows", async () => {
    const { block } = await read(
      file(
        "d,id,p",
        woven((id, t, price) => `${iso(t)},${id},${price}`),
      ),
      "BBB",
      PRICES,
    );
    expect([...block.layout.positions.subarray(0, 3)]).toEqual([4, 6, 8]);
  });
});

describe("a row that repeats another exactly", () => {
  const lines = rows((t) => `${iso(t)},${prices[t]}`);

  test.each([
    ["next to it", lines.toSpliced(30, 0, lines[30]), /1 duplicate was dropped: line 33 repeats line 32/],
    [
      "where two downloads overlap",
      [...lines.slice(0, 70), ...lines.slice(60)],
      /10 duplicates.*line 72 repeats line 62/,
    ],
  ])("is dropped %s", async (_, body, warning) => {
    const series = await read(file("Date,Close", body), "Close", PRICES);
    expect([series.returns, series.said, series.gaps]).toEqual([logReturns(prices), expect.stringMatching(warning), 0]);
    const strict = read(file("Date,Close", body), "Close", { ...PRICES, missing: "refuse" });
    await expect(strict).rejects.toThrow(/repeats.*missing=refuse/);
  });

  test("is not one with another value", async () => {
    const text = file("Date,Close", lines.toSpliced(30, 0, `${iso(30)},1`));
    await expect(read(text, "Close", PRICES)).rejects.toThrow(/line 33 repeats the one in line 32/);
  });
});

describe("times of day", () => {
  const [day, hour] = [(t) => Math.floor(t / 8), (t) => 9 + (t % 8)];
  const twelve = (t) => [pad(hour(t) % 12 || 12), hour(t) < 12 ? "AM" : "PM"];

  test.each([
    ["hhmmss", "<DATE>,<TIME>", (t) => `${compact(day(t))},${pad(hour(t))}0000`],
    ["hhmm", "Date,Time", (t) => `${iso(day(t))},${hour(t)}00`],
    ["before the date", "Time,Date", (t) => `${hour(t)}00,${compact(day(t))}`],
    ["hours", "Date,Hour", (t) => `${iso(day(t))},${hour(t)}`],
    ["parts of a day", "Date,Time", (t) => `${serial(day(t))},${hour(t) / 24}`],
    ["text beside serial numbers", "Date,Time", (t) => `${serial(day(t))},${hour(t)}:00`],
    ["yyyymmddhhmm", "Stamp", (t) => `${compact(day(t))}${pad(hour(t))}00`],
    ["yyyymmddhhmmss", "Date", (t) => `${compact(day(t))}${pad(hour(t))}0000`],
    ["digits after the date", "Date", (t) => `${iso(day(t))} ${pad(hour(t))}0000`],
    ["9h00", "Date,Heure", (t) => `${iso(day(t))},${hour(t)}h00`],
    ["hours and minutes", "Date,Hour,Minute", (t) => `${iso(day(t))},${hour(t)},0`],
    ["an hour beside the date's parts", "Year,Month,Day,Hour", (t) => `${parts(day(t))},${hour(t)}`],
    ["hhmm beside yymmdd", "Date,Time", (t) => `${compact(day(t)).slice(2)},${hour(t)}00`],
    ["Unix microseconds", "Time", (t) => ((serial(day(t)) - 25569) * 24 + hour(t)) * 36e8],
    ["AM and PM in a column", "Date,Time,Half", (t) => `${iso(day(t))},${twelve(t).join(":00,")}`],
    ["11-PM", "Date", (t) => `${iso(day(t))} ${twelve(t).join("-")}`],
    ["11 PM", "Date", (t) => `${iso(day(t))} ${twelve(t).join(" ")}`],
    ["11PM, apart", "Date,Time", (t) => `${iso(day(t))},${twelve(t).join("")}`],
    ["11:00 PM, apart", "Date,Time", (t) => `${iso(day(t))},${twelve(t).join(":00 ")}`],
  ])("as %s", async (_, head, stamp) => {
    const series = await read(
      file(`${head},Close`, rows((t) => `${stamp(t)},${prices[t]}`).reverse()),
      "Close",
      PRICES,
    );
    expect([series.returns, series.said]).toEqual([logReturns(prices), ""]);
    expect(series.dates.at(-1)).toBeCloseTo(serial(14) + 16 / 24, 8);
    expect(series.frequency).toEqual({ periods: 8 * 252, unit: "bar" });
  });

  test.each([
    ["Time", "9.30"],
    ["Hour,Minute", "9,30"],
  ])("under %s, keep their minutes", async (head, time) => {
    const lines = rows((t) => `${iso(day(t))},${time.replace("9", hour(t))},${prices[t]}`);
    const series = await read(file(`Date,${head},Close`, lines), "Close", PRICES);
    expect(series.dates.at(-1)).toBeCloseTo(serial(14) + 16.5 / 24, 8);
  });

  test("as digits with no heading", async () => {
    const series = await read(file(rows((t) => `${compact(day(t))},${hour(t)}0000,${prices[t]}`)), "3", PRICES);
    expect([series.returns, series.frequency.periods]).toEqual([logReturns(prices), 8 * 252]);
  });
});

test.each([
  ["Taiwan's", ([y, m, d]) => `${y - 1911}/${pad(m)}/${pad(d)}`],
  ["Taiwan's, as digits", ([y, m, d]) => `${y - 1911}${pad(m)}${pad(d)}`],
  ["Taiwan's, by name", ([y, m, d]) => `民國${y - 1911}年${m}月${d}日`],
  ["Japan's", ([y, m, d]) => `H${y - 1988}.${m}.${d}`],
  ["Japan's, by name", ([y, m, d]) => `平成${y - 1988}年${m}月${d}日`],
  ["Thailand's", ([y, m, d]) => `${d}/${m}/${y + 543}`],
])("era years: %s", async (_, write) => {
  const series = await read(
    file("Date,Close", rows((t) => `${write(parts(t))},${prices[t]}`).reverse()),
    "Close",
    PRICES,
  );
  expect([series.returns, [...series.dates]]).toEqual([logReturns(prices), rows(serial).slice(1)]);
});

test.each([
  ["dates", '"Open","Close"', (t) => `"${iso(t)}",${others[t]},${prices[t]}`],
  ["dates, unquoted", "Close,Volume", (t) => `${iso(t)},${prices[t]},${1000 + t * t}`],
  ["dates, for one series", '"Close"', (t) => `"${iso(t)}",${prices[t]}`],
  ["numbers", '"Date","Close"', (t) => `"${t + 251}",${iso(t)},${prices[t]}`],
])("R's row names, which have no heading: %s", async (_, head, lineOf) => {
  const series = await read(file(head, rows(lineOf)), "Close", PRICES);
  expect([series.returns, series.dates.at(-1)]).toEqual([logReturns(prices), serial(N - 1)]);
});

test.each([
  ["ddmmyyyy", (t) => iso(t).split("-").reverse().join(""), serial(N - 1), 252],
  ["yymmdd", (t) => compact(t).slice(2), serial(N - 1), 252],
  ["MATLAB's days", (t) => serial(t) + 693_960, serial(N - 1), 252],
  ["weeks", (t) => `${2010 + Math.floor(t / 52)}-W${pad((t % 52) + 1)}`, 41_015, 52],
])("dates as %s", async (_, write, last, periods) => {
  const series = await read(file("Date,Close", rows((t) => `${write(t)},${prices[t]}`).reverse()), "Close", PRICES);
  expect([series.returns, series.dates.at(-1), series.frequency.periods]).toEqual([logReturns(prices), last, periods]);
});

test.each([
  ["with rows removed", (t) => 4000 + t + (t > 50 ? 3 : 0)],
  ["that could be years", (t) => 1750 + t],
])("row numbers %s give no frequency", async (_, number) => {
  const series = await read(
    file(
      ",close",
      rows((t) => `${number(t)},${prices[t]}`),
    ),
    "close",
    PRICES,
  );
  expect([series.returns, series.frequency]).toEqual([logReturns(prices), undefined]);
});

describe.each([0, 5000])("a row counter that falls to %d", (last) => {
  const text = file(
    ",close",
    rows((t) => `${last + N - 1 - t},${prices[t]}`),
  );

  test("is followed, with a warning", async () => {
    const series = await read(text, "close", PRICES);
    expect([series.returns, series.frequency]).toEqual([logReturns(prices.toReversed()), undefined]);
    expect(series.doubts).toEqual([expect.stringMatching(/count down.*order=oldest/)]);
  });

  test("yields to the order option", async () => {
    const series = await read(text, "close", { ...PRICES, order: "oldest" });
    expect([series.returns, series.said]).toEqual([logReturns(prices), ""]);
  });
});

describe("prices in 32nds", () => {
  const quarters = prices.map((price) => Math.round((price / 4 + 95) * 128));
  const written = (write) => quarters.map((q) => write(q >> 7, pad((q >> 2) % 32), q % 4));
  const text = (cells) =>
    file(
      "Date,Last",
      rows((t) => `${iso(t)},${cells[t]}`),
    );

  test.each([
    ["111'072", (points, ticks, part) => `${points}'${ticks}${"0257"[part]}`],
    ["111-072", (points, ticks, part) => `${points}-${ticks}${"0257"[part]}`],
    ["111-07+", (points, ticks, part) => `${points}-${ticks}${["", "2", "+", "6"][part]}`],
    ["111-074", (points, ticks, part) => `${points}-${ticks}${2 * part}`],
    ["111'07.25", (points, ticks, part) => `${points}'${ticks}${["", ".25", ".5", ".75"][part]}`],
    ["111 7.25/32", (points, ticks, part) => `${points} ${Number(ticks) + part / 4}/32`],
    ["111'07'2", (points, ticks, part) => `${points}'${ticks}'${"0257"[part]}`],
    ["111:072", (points, ticks, part) => `${points}:${ticks}${"0257"[part]}`],
    ["111 14.5/64", (points, ticks, part) => `${points} ${2 * ticks + part / 2}/64`],
    ["111.072", (points, ticks, part) => `${points}.${ticks}${"0257"[part]}`],
  ])("as %s", async (_, write) => {
    const series = await read(text(written(write)), "Last", PRICES);
    expect([[...series.prices], series.said]).toEqual([
      quarters.slice(1).map((q) => q / 128),
      expect.stringMatching(/32nds/),
    ]);
  });

  test("are not taken for thousands because of one slip", async () => {
    const cells = written((points, ticks) => `${points}'${ticks}0`).with(9, "111'450");
    await expect(read(text(cells), "Last", PRICES)).rejects.toThrow(/"111'450" in line 11/);
  });

  test("are not Swiss thousands", async () => {
    const swiss = prices.map((price) => Math.round(11_000 + 10 * (price - 60)));
    const series = await read(text(swiss.map((value) => String(value).replace(/^11/, "11'"))), "Last", PRICES);
    expect([...series.prices]).toEqual(swiss.slice(1));
  });
});
