import { useBrowser } from "../support/browser";
import { openExcel } from "../support/excel";
import { column, dem, FCP } from "../support/series";

const visit = useBrowser();

/** Five hundred cells with two blanks, and real zeros in the middle and twice at the end. */
const cells = dem
  .slice(0, 500)
  .map((value, i) => ([99, 200].includes(i) ? null : [10, 498, 499].includes(i) ? 0 : value));
const sheets = {
  "Ann's data": column(cells),
  Clean: column(cells.filter((cell) => cell !== null)),
  Setup: [
    ["mu", null, null, null, "seed", null],
    ["beta1", null, 0.5, null, null, null],
    ["alpha1", 0, null, null, "burn", 0],
  ],
};

const rows = ({ table }) => Object.fromEntries(table.map(([label, value]) => [label, value]));
const requests = (excel) => excel.page.evaluate(() => window.standIn.workbookRequests);
const rowsRead = (excel) => excel.page.evaluate(() => window.rowsRead);
const watchReads = (excel) =>
  excel.page.evaluate(() => {
    const { get } = Object.getOwnPropertyDescriptor(window.standIn.Range.prototype, "ValueTypes");
    window.rowsRead = [];
    Object.defineProperty(window.standIn.Range.prototype, "ValueTypes", {
      get() {
        window.rowsRead.push(this.RowCount);
        return get.call(this);
      },
    });
  });

describe.each([0, null])("where a blank arrives as %p", (blanks) => {
  test("it is a gap in data, a default in options and bounds, and a real zero stays a return", async () => {
    const excel = await openExcel(visit, { sheets, blanks });
    const clean = rows(await excel.enter("C1", '=GARCH.FIT(Clean!A1:A498,,,"burn=0","beta1=..0.5; alpha1=0..")'));
    const fit = rows(await excel.enter("C1", "=GARCH.FIT(A1:A2000,Z1,Z2,Setup!E1:F3,Setup!A1:C9)"));
    expect(fit).toEqual({ ...clean, warnings: expect.stringMatching(/\b2 missing/) });
    expect(fit.observations).toBe(498);
    expect(fit.mu).not.toBe(0);

    const { table } = await excel.enter("B1", "=GARCH.CONDVAR(A1:A2000)");
    expect(table.map(([cell]) => cell === "")).toEqual(cells.map((cell) => cell === null));
  });
});

test("the ranges of portfolios and options have their blanks told from their zeros too", async () => {
  const Assets = [["x", "y", "z"], ...cells.map((cell, t) => [cell, dem[500 + t], dem[1000 + t]])];
  const Terms = [
    ["omega", 1e-6, 0.5, 95],
    ["alpha1", 0.1, 0.5, null],
    ["beta1", 0.85, 0, 105],
  ];
  const results = [];
  for (const blanks of [0, null]) {
    const excel = await openExcel(visit, { sheets: { Assets, Terms }, blanks });
    results.push([
      await excel.enter("E1", "=GARCH.DCC(A1:C900)"),
      await excel.enter("K1", "=GARCH.PORTFOLIO(A1:C900,Terms!C1:C9)"),
      await excel.enter("Terms!H1", '=GARCH.OPTION(Z1,100,D1:D9,5,0,A1:B3,"variance=0.0001; paths=1000")'),
    ]);
  }
  const [[dcc, portfolio, prices], withNulls] = results;
  expect(results[0]).toEqual(withNulls);
  expect(rows(dcc).observations).toBe(498);
  expect(portfolio.table.flat()).toContain("z");
  expect(prices.table.map(([strike]) => strike)).toEqual(["strike", 95, 105]);
});

test("a whole column is read no further than its data", async () => {
  const excel = await openExcel(visit, { sheets });
  await watchReads(excel);
  expect(rows(await excel.enter("C1", "=GARCH.FIT(A:A)")).observations).toBe(498);
  expect(await rowsRead(excel)).toEqual([500]);
});

test("data too long for one answer is read in pieces", async () => {
  const excel = await openExcel(visit, { sheets });
  await excel.write("A400000:A400003", [[0.5], [""], [0], [0.25]]);
  expect(rows(await excel.enter("C1", "=GARCH.FIT(A1:A500000)")).observations).toBe(501);
});

test("500 formulas that arrive in lots share a few questions, and each cell is asked about once in each", async () => {
  const Setup = Object.entries(FCP);
  const excel = await openExcel(visit, { sheets: { ...sheets, Setup } });
  await excel.enter("C1", "=GARCH.LOGLIK(A12:A99,Setup!A1:B4)");
  expect(await requests(excel)).toBe(0);

  await watchReads(excel);
  const formulas = Array.from({ length: 500 }, (_, i) => `=GARCH.LOGLIK(A${(i % 100) + 1}:A${300 + i},Setup!A1:B4)`);
  await excel.write("K1:K500", column(formulas));
  const outcomes = await excel.page.evaluate(async () => {
    const lots = [];
    for (let lot = 0; lot < 50; lot++) {
      lots.push(window.standIn.calculate(Array.from({ length: 10 }, (_, i) => `K${10 * lot + i + 1}`)));
      if (lot % 25 === 24) await new Promise((resolve) => setTimeout(resolve));
      else await null;
    }
    return (await Promise.all(lots)).flat();
  });
  expect(outcomes[400]).toEqual(await excel.enter("C1", "=GARCH.LOGLIK(Clean!A1:A10000,Setup!A1:B4)"));
  expect(await requests(excel)).toBeLessThanOrEqual(6);
  expect((await rowsRead(excel)).length).toBeLessThanOrEqual(3);
});

test("an Excel that has passed one blank as null is asked no more", async () => {
  const excel = await openExcel(visit, { sheets, blanks: null });
  const fit = await excel.enter("C1", "=GARCH.FIT(Clean!A1:A498)");
  expect(await requests(excel)).toBe(2);
  await excel.enter("J1", "=GARCH.FIT(A1:A500)");
  expect(await excel.enter("C1", "=GARCH.FIT(Clean!A1:A498)")).toEqual(fit);
  expect(await requests(excel)).toBe(2);
});

test.each([
  ["refuses", "editing", 30],
  ["holds back", "silent", 2],
])("while an edit lasts and Excel %s the question, the formula waits and asks again", async (_, workbook, asked) => {
  const excel = await openExcel(visit, { sheets, workbook, hurry: 5 });
  const fit = excel.enter("C1", "=GARCH.FIT(A1:A500)");
  await excel.page.waitForFunction((count) => {
    const { options, workbookRequests } = window.standIn;
    return workbookRequests >= count && (options.workbook = "answering");
  }, asked);
  expect(rows(await fit)).toMatchObject({ observations: 498, warnings: expect.not.stringContaining("may be") });
});

test("a formula that is waiting can be cancelled", async () => {
  const excel = await openExcel(visit, { sheets, workbook: "editing" });
  const fit = excel.enter("C1", "=GARCH.FIT(A1:A500)");
  await excel.page.waitForFunction(() => window.standIn.workbookRequests > 0);
  await excel.cancel("C1");
  expect(await fit).toMatchObject({ error: "#N/A" });
});

test.each([
  ["never answers", { workbook: "silent" }],
  ["never leaves an edit", { workbook: "editing" }],
  ["gives no addresses", { addresses: false }],
])("where the workbook %s, every result with room says how many zeros are in doubt", async (_, options) => {
  const excel = await openExcel(visit, { sheets, hurry: 100, ...options });
  const formulas = {
    C1: "=GARCH.FIT(A1:A600)",
    J1: "=GARCH.FIT(A12:A99,,,,Setup!A1:C1)",
    Q1: '=GARCH.FIT(A12:A99,,,,"mu=0")',
    X1: "=GARCH.FORECAST(A1:A400,2)",
    B1: "=GARCH.CONDVAR(A1:A400)",
    X9: '=GARCH.BACKTEST(A1:A400,300,,,"refit=100")',
  };
  for (const [address, formula] of Object.entries(formulas)) await excel.write(address, formula);
  const [fit, fromCells, fromText, forecast, variances, backtest] = await excel.calculate(...Object.keys(formulas));
  const doubt = expect.stringContaining("3 zeros in data may be blank cells");
  expect(rows(fit).warnings).toMatch(/102 zeros at the end were taken for blank cells/);
  expect([rows(fit).warnings, rows(backtest).warnings]).toEqual([doubt, doubt]);
  expect(forecast.table.map((row) => row.at(-1))).toEqual(["note", doubt, ""]);
  expect(variances.table.map((row) => row.length)).toEqual(Array(400).fill(1));
  expect(fromCells).toEqual({
    error: "#VALUE!",
    message: expect.stringMatching(/bound of mu is 0 or a blank.*as text/),
  });
  expect(rows(fromText)).toMatchObject({ mu: 0, warnings: expect.not.stringContaining("may be blank") });
});

test("zeros in a computed array are counted in the warnings, but widen no spill", async () => {
  const excel = await openExcel(visit, { sheets });
  const array = `{${cells.slice(0, 400).map(Number).join(";")}}`;
  expect(rows(await excel.enter("C1", `=GARCH.FIT(${array})`)).warnings).toMatch(/3 zeros in data may be blank/);
  expect((await excel.enter("J1", `=GARCH.FORECAST(${array},2)`)).table[0]).not.toContain("note");
});

test("an answer about cells that have changed since the call is not trusted", async () => {
  const excel = await openExcel(visit, { sheets });
  await excel.write("C1", "=GARCH.FIT(A1:A600)");
  const [fit] = await excel.page.evaluate(() => {
    const calculation = window.standIn.calculate(["C1"]);
    window.standIn.workbook.range("A1:A300").Values = "";
    return calculation;
  });
  expect(rows(fit)).toMatchObject({ observations: 498, warnings: expect.stringMatching(/taken for blank cells/) });
});
