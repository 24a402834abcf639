import fc from "fast-check";
import { Refusal } from "../../../src/core/refusal";
import { align } from "../../../src/formulas/reading/align";
import { describeData } from "../../../src/formulas/reading/describe";
import { readSeries } from "../../../src/formulas/reading/read-series";
import { column, dax, daxPrices, dem, logReturns, normals, sp500 } from "../../support/series";
import { dated, FIRST_DAY, read, refusal, returns } from "./ranges";

const PRICES = { input: "prices" };
const transposed = (rows) => rows[0].map((_, i) => rows.map((row) => row[i]));

describe("an ordinary sheet reads as a clean one, without a warning", () => {
  test.each([
    ["a column", column(returns)],
    ["a row", [returns]],
    ["a flat list", returns],
    ["titles, errors and notes around", column(["DEM/GBP", null, "return", "#VALUE!", ...returns, "", "Source", NaN])],
    ["a date as a title", column(["2003-01-02", "return", ...returns])],
    ["padded text", column(returns.map((r) => `\u00a0${r} `.replace("-", "−")))],
    ["decimal commas", column(returns.map((r) => String(r).replace(".", ",")))],
    ["numbers mixed with text", column(returns.map((r, t) => (t % 2 ? r : String(r).replace(".", ","))))],
    ["rich values", column(returns.map((basicValue) => ({ type: "FormattedNumber", basicValue })))],
    ["ragged rows", [["Title"], [], ["Date", "Return"], ...dated(returns)]],
    ["two rows", transposed([["Date", "Return"], ...dated(returns)])],
    ["dates on the right", dated(returns).map((row) => row.toReversed())],
    ["an empty column between", dated(returns).map(([date, r]) => [date, null, r])],
    ["a ticker number as the heading", [["Date", 7203], ...dated(returns)]],
  ])("%s", (_, data) => expect(read(data)).toMatchObject({ returns, warnings: "", gaps: 0 }));

  test("the heading is the text nearest to the values", () => {
    expect(read(column(["Title", "DEM", "#N/A", ...returns])).heading).toBe("DEM");
    expect(read([["Date", 7203], ...dated(returns)]).heading).toBe("7203");
    expect(read(column(returns)).heading).toBeUndefined();
  });
});

describe("numbers that are not observations are left out, and reported", () => {
  test.each([
    ["a year above returns", column([2024, ...returns]), /heading.*2024/],
    ["a date and a ticker above a heading", column([45_000, 7203, "return", ...returns]), /45000, 7203/],
    ["an average below dated values", [...dated(returns), [], ["Average", 0.01]], /"Average" has no date/],
    ["a mistyped first value", column(["0.12x", ...returns]), /"0.12x"/],
    ["an infinite first return", column(["r", "-inf", ...returns]), /"-inf"/],
    ["text beside the last date", dated([...returns, "closed"]), /"closed"/],
  ])("%s", (_, data, warning) =>
    expect(read(data)).toMatchObject({ returns, warnings: expect.stringMatching(warning) }),
  );

  test("a year above prices goes, but a round first price stays", () => {
    expect(read(column([2024, ...daxPrices]), PRICES).returns).toEqual(dax);
    expect(read(column([7000, ...daxPrices]), PRICES).returns).toEqual(logReturns([7000, ...daxPrices]));
  });

  test("a whole first return in basis points stays", () => {
    const points = [250, ...returns.map((r) => Math.round(100 * r))];
    expect(read(column(points)).returns).toEqual(points);
  });
});

describe("gaps", () => {
  const marks = [
    null,
    "",
    " ",
    "#N/A",
    "NA",
    "n/a",
    "null",
    "NaN",
    ".",
    "-",
    "#NV",
    "#N/A N/A",
    { basicValue: "#N/A" },
  ];
  test.each(marks)("%j is skipped and counted", (mark) => {
    const series = read(column(returns.toSpliced(5, 0, mark, mark)));
    expect(series).toMatchObject({ returns, gaps: 2, warnings: "2 missing values were skipped." });
  });

  test("a return spans a gap in prices", () => {
    expect(read(column(daxPrices.toSpliced(9, 0, ".")), PRICES).returns).toEqual(dax);
  });

  test("missing=refuse names the first gap", () => {
    expect(refusal(column(["r", ...returns.with(9, null)]), { missing: "refuse" })).toMatch(/row 11 is missing/);
  });

  test.each([
    ["closed", '"closed"'],
    [true, "TRUE"],
    ["#DIV/0!", "#DIV/0!"],
    [{ type: "Error", basicValue: "#REF!" }, "#REF!"],
    [NaN, "NaN"],
    [-Infinity, "-Infinity"],
  ])("%j among the numbers is refused by its place", (cell, shown) => {
    expect(refusal(column(returns.with(41, cell)))).toContain(`${shown} in row 42`);
    expect(refusal([returns.with(41, cell)])).toContain(`${shown} in column 42`);
  });
});

describe("one decimal mark for the whole column", () => {
  const whole = daxPrices.map(Math.round);
  const grouped = whole.map((price) => price.toLocaleString("en-US"));

  test("is refused while it stays ambiguous", () => {
    expect(refusal(column(grouped), PRICES)).toMatch(/"6,958" in row 1 is ambiguous.*6958 or 6.958/);
  });

  test("is settled by one cell, or by the size of the real numbers", () => {
    expect([...read(column(grouped.with(5, `${grouped[5]}.0`)), PRICES).prices]).toEqual(whole.slice(1));
    expect([...read(column(grouped.with(5, whole[5])), PRICES).prices]).toEqual(whole.slice(1));
    expect(read(column(returns.with(5, "1,234"))).returns[5]).toBe(1.234);
  });

  test("is refused if two cells disagree", () => {
    expect(refusal(column(returns.with(3, "0.5").with(7, "0,5")))).toMatch(/"0.5" in row 4 and "0,5" in row 8/);
  });
});

describe("prices", () => {
  test("give log returns in time order", () => {
    expect(read(column(daxPrices.toReversed()), { ...PRICES, order: "newest" }).returns).toEqual(dax);
  });

  const draw = normals(1);
  const noise = (mean, size) => Array.from({ length: 500 }, () => mean + size * draw());
  test.each([
    ["an index", daxPrices],
    ["thirty closes", daxPrices.slice(0, 30)],
    ["three closes", daxPrices.slice(0, 3)],
    ["a penny stock", daxPrices.map((price) => price / 1e6)],
    ["one with a negative value", daxPrices.with(700, -37.63)],
    ["one with blanks passed as zeros", daxPrices.map((price, t) => (t % 7 === 3 ? 0 : price))],
    ["one with a misplaced decimal point", daxPrices.with(700, 1e6)],
    ["a peg", noise(7.8, 0.01)],
    ["gross returns", dax.map(Math.exp)],
  ])("are refused as returns: %s", (_, values) => {
    expect(refusal(column(values))).toMatch(/input=prices.*input=returns/);
    expect(read(column(values), { input: "returns" }).returns).toEqual(values);
  });

  test.each([
    ["near 0.1", noise(0.1, 0.009)],
    ["near 10 percent", noise(10, 0.9)],
    ["in basis points", dem.map((r) => 100 * r)],
    ["absolute", dem.map(Math.abs)],
    ["three rising ones", [0.01, 0.02, 0.03]],
    ["the S&P 500, with its first zero", sp500],
  ])("are not suspected in returns: %s", (_, values) => expect(read(column(values)).returns).toEqual(values));

  test("cannot be negative, so levels that are draw a warning", () => {
    const levels = column(daxPrices.map((price) => Math.log(price / 5000)));
    expect(read(levels).warnings).toMatch(/wander like levels/);
    expect(read(levels, { input: "returns" }).warnings).toBe("");
    for (const values of [dax, noise(-10, 1), noise(10, 1)]) expect(read(column(values)).warnings).toBe("");
  });

  test("must be above zero", () => {
    expect(refusal(column(daxPrices.with(776, -37.63)), PRICES)).toMatch(/row 777 is -37.63/);
    expect(refusal(column(returns), PRICES)).toMatch(/remove input=prices/);
  });

  test("are not mistaken for dates, nor dates for them", () => {
    const dates = column(returns.map((_, t) => FIRST_DAY + t));
    expect(refusal(dates)).toMatch(/looks like dates/);
    expect(refusal(dates, PRICES)).toMatch(/looks like dates/);
    expect(refusal(column(["2003-01-02", "2003-01-03"]))).toMatch(/only dates/);
  });
});

describe("zeros, which may be blank cells", () => {
  const zeros = (count) => Array(count).fill(0);

  test("a run at the end is left out, and said", () => {
    const series = read(column([...returns, ...zeros(300)]));
    expect(series).toMatchObject({ returns, layout: { length: 100 } });
    expect(series.warnings).toMatch(/300 zeros at the end.*left out/);
    expect(read(column([...zeros(2), ...daxPrices, ...zeros(2)]), PRICES).returns).toEqual(dax);
  });

  test("a single one is a return", () => {
    expect(read(column(["r", 0, ...returns, 0])).returns).toEqual([0, ...returns, 0]);
    expect(read(column([...returns, 0])).warnings).toMatch(/zero at the end was read as a return/);
  });

  test("at the start, a short run stays and a long one goes", () => {
    expect(read(column([...zeros(3), ...returns])).returns).toHaveLength(103);
    expect(read(column([...zeros(40), ...returns]))).toMatchObject({ returns, warnings: expect.stringMatching(/40/) });
  });

  test("beyond a title or a note they are blanks", () => {
    expect(read(column([0, "Title", 0, "return", ...returns, "Source", 0])).returns).toEqual(returns);
  });

  test("without a date they are blanks, wherever they are", () => {
    const rows = [["Title", 0], [0, 0], ["Date", "r"], ...dated(returns).toSpliced(9, 0, [0, 0]), [0, 0]];
    expect(read(rows)).toMatchObject({ returns, gaps: 1, warnings: expect.stringMatching(/blank/) });
  });

  test("a count that starts from 0 is no blank", () => {
    expect(read(dated([0, ...returns], (t) => t)).returns).toEqual([0, ...returns]);
  });

  test("all stay if the host vouches for them, with a warning", () => {
    const series = read(column([...returns, ...zeros(4)]), { zerosAreReal: true });
    expect(series.returns).toEqual([...returns, ...zeros(4)]);
    expect(series.warnings).toMatch(/4 zeros at the end were read as returns/);
  });

  test("more than a tenth draws a warning", () => {
    const withZeros = (count) => column(returns.toSpliced(9, count, ...zeros(count)));
    expect(read(withZeros(10)).warnings).toBe("");
    expect(read(withZeros(11)).warnings).toMatch(/11 of the 100 returns are exactly zero/);
  });
});

describe("other refusals", () => {
  test.each([
    [[], /empty/],
    [[[null], [""]], /empty/],
    [column(["a", "b"]), /no numbers/],
    [column(Array(50).fill(0.001)), /constant/],
    [column(Array(50).fill(0)), /constant.*blank/],
    [returns.map((r) => [r, r, r]), /100 rows and 3 columns/],
    [returns.map((r) => [r, -r]), /neither holds dates/],
    [daxPrices.map((price) => [price, price]), /neither holds dates/],
  ])("case %#", (data, message) => expect(refusal(data)).toMatch(message));

  test("a range past the limit is refused before its cells are read", () => {
    const rows = Object.defineProperty(new Array(2 ** 31), 0, { get: () => [][0][0] });
    expect(refusal(rows)).toMatch(/limit is 1,048,576/);
    expect(refusal([rows])).toMatch(/limit is 1,048,576/);
  });

  test("the limit counts returns, and not headings", () => {
    const longest = Array.from({ length: 1_048_576 }, (_, t) => dem[t % dem.length]);
    expect(readSeries([["r", ...longest]], {}).returns).toHaveLength(1_048_576);
    expect(refusal([[0.5, ...longest]])).toMatch(/1,048,577 observations/);
  });
});

describe("align", () => {
  const rows = [
    ["Date", "Close"],
    [FIRST_DAY + 3, 8],
    [FIRST_DAY + 2, "."],
    [FIRST_DAY + 1, 2],
    [FIRST_DAY, 1],
    [null],
  ];

  test("is not disturbed by a column that was read newest first", () => {
    const data = column([0.1, -0.2, 0.3]);
    const [before, reversed, after] = ["oldest", "newest", "oldest"].map((order) => readSeries(data, { order }));
    for (const series of [before, reversed, after]) expect(align(series, series.returns)).toEqual(data);
  });

  test("puts each value beside its cell, and drops trailing blanks", () => {
    expect(align(readSeries(rows, PRICES), [10, 20])).toEqual([[""], [20], [""], [10], [""]]);
    expect(align(readSeries(transposed(rows), PRICES), [10, NaN])).toEqual([["", "", "", 10, ""]]);
  });
});

describe("describeData", () => {
  test("picks the reading that the values look like, unless it is told", () => {
    expect(describeData(dated(daxPrices))).toMatchObject({ input: "prices", series: { gaps: 0 } });
    expect(describeData(column(returns)).input).toBe("returns");
    expect(describeData(column(daxPrices), { input: "returns" }).series.returns).toHaveLength(1198);
  });

  test("gives a refusal as its sentence", () => {
    expect(describeData(column(returns.with(4, "x"))).refusal).toMatch(/"x" in row 5/);
  });
});

test("any cells give finite returns that lie where the layout says, or a refusal", () => {
  const awkward = fc.constantFrom(
    0,
    0,
    null,
    "",
    ".",
    "#REF!",
    "x",
    "1,234",
    "0,5",
    "1/2/03",
    "2003-01-02",
    2024,
    true,
  );
  const cell = fc.oneof(fc.double(), fc.double({ min: -1, max: 1 }), awkward, awkward, fc.anything({ maxDepth: 1 }));
  const edits = fc.array(fc.tuple(fc.constantFrom(0, 1, 2, 20, 38, 39), fc.nat(1), cell), { maxLength: 5 });
  const edited = fc.tuple(fc.constantFrom(column, dated), edits).map(([layOut, changes]) => {
    const rows = layOut(daxPrices.slice(0, 40));
    for (const [row, across, value] of changes) rows[row][across % rows[row].length] = value;
    return rows;
  });
  const options = fc.record({ input: fc.constantFrom(undefined, "prices", "returns"), zerosAreReal: fc.boolean() });
  fc.assert(
    fc.property(fc.oneof(edited, fc.array(fc.array(cell, { maxLength: 2 })), fc.anything()), options, (data, given) => {
      let series;
      try {
        series = readSeries(data, given);
      } catch (error) {
        return error instanceof Refusal && !/undefined|\[object/.test(error.message);
      }
      const placed = align(series, series.returns).flat();
      return series.returns.length > 0 && placed.filter(Number.isFinite).length === series.returns.length;
    }),
    { seed: 1, numRuns: 4000 },
  );
});
