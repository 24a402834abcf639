import { amountsOf } from "../../src/taskpane/views/portfolio/holdings";
import { portfolioSheet } from "../../src/taskpane/views/portfolio/sheet";
import { createPortfolio } from "../../src/taskpane/views/portfolio/state";
import { call } from "../formulas/support/call";
import { dow } from "../support/panels";
import { calculate, once, openPane } from "./support/memory";

const prices = dow.slice(0, 401).map((row, t) => (t % 90 === 5 ? row.with(2, null) : row));
const sheets = {
  Prices: prices,
  Book: [
    ["KO", 400_000],
    ["ge", -250_000],
  ],
  Fewer: prices.map((row) => row.slice(0, 3)),
};

async function open(selected = "Prices!C7") {
  const { workbook, kept } = await openPane(sheets, selected);
  const portfolio = kept(createPortfolio);
  portfolio.watch();
  await once(portfolio.assets, ({ value }) => value);
  return { portfolio, workbook };
}

const tableAt = (rows, row, column, like) => like.map((cells, i) => rows[row + i].slice(column, column + cells.length));

test("one cell stands for the block of prices around it, whose weights are equal", async () => {
  const { portfolio } = await open();
  await portfolio.estimate();
  const expected = await call("GARCH.PORTFOLIO", prices, Array(5).fill([0.2]), null, null, null, "input=prices");
  expect(portfolio.risk.get().value.table).toEqual(expected);
  expect(portfolio.history.get().value.values.filter((value) => Math.abs(value) < 1)).toHaveLength(394);
});

test.each([
  [
    "typed",
    (it) =>
      it.setRisk({ weights: { kind: "typed", texts: new Map(Object.entries({ KO: "$400,000", GE: "−250.000,00" })) } }),
  ],
  ["in a range", (it) => it.setWeightsRange("Book!A:B")],
])("with weights %s, the inserted formulas give the view's figures", async (_, weigh) => {
  const { portfolio } = await open();
  portfolio.setModel({ model: "gjr", distribution: "t" });
  await Promise.all([weigh(portfolio), portfolio.setRisk({ level: "97.5" })]);
  await portfolio.estimate();
  await portfolio.setPair([4, 2]);
  const risk = portfolio.risk.get().value;
  expect(risk.table.map(([, weight]) => weight)).toEqual(["weight", 150_000, -250_000, 0, 400_000, 0, 0]);

  const rows = await calculate(portfolioSheet(risk, [4, 2], false), sheets);
  expect(tableAt(rows, 3, 3, risk.table)).toEqual(risk.table);
  expect(tableAt(rows, 3, 19, risk.fitted.correlations)).toEqual(risk.fitted.correlations);
  expect(rows.map((row) => row[16]).filter(Number.isFinite)).toEqual([...portfolio.history.get().value.values]);
});

test.each(Object.entries({ "12,500": 12_500, "1.250": 1.25, "-0,125": -0.125, "25%": 0.25, "1 250 000": 1.25e6 }))(
  "a weight typed as %s is %d",
  (text, amount) =>
    expect(amountsOf({ kind: "typed", texts: new Map([["B", text]]) }, ["A", "B"])).toEqual([0, amount]),
);

test("bad weights take the figures away and say why, and good ones bring them back", async () => {
  const { portfolio } = await open();
  await portfolio.estimate();
  await portfolio.setRisk({ weights: { kind: "typed", texts: new Map([["IBM", "half"]]) } });
  expect(portfolio.risk.get()).toEqual({ problem: expect.stringMatching(/weight of IBM/) });
  await portfolio.setRisk({ weights: { kind: "equal" } });
  expect(portfolio.risk.get().value.table[1][1]).toBeCloseTo(1);
});

test("only another block of assets replaces those that were selected", async () => {
  const { portfolio, workbook } = await open();
  const seen = new Set();
  portfolio.assets.subscribe(() => seen.add(portfolio.assets.get().value.panel?.names.join()));
  workbook.select("Prices!B:B");
  await new Promise((resolve) => setTimeout(resolve, 300));
  workbook.select("Fewer!A:C");
  await once(portfolio.assets, ({ value }) => value.cells.area.sheet === "Fewer");
  expect([...seen]).toEqual(["GE,IBM,KO,XOM,JPM", "GE,IBM"]);
});

test("an estimate that is cancelled leaves nothing behind", async () => {
  const { portfolio } = await open();
  const running = portfolio.estimate();
  await once(portfolio.fit, ({ progress }) => progress?.done > 0);
  portfolio.fit.cancel();
  await running;
  expect([portfolio.fit.get(), portfolio.risk.get()]).toEqual([{}, {}]);
});
