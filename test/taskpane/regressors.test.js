import { callFunction } from "../../src/formulas/call";
import { inlineEngine as engine } from "../../src/formulas/inline-engine";
import { formatAddress } from "../../src/taskpane/address";
import { figuresFor } from "../../src/taskpane/figures";
import { fitSheet } from "../../src/taskpane/sheets/fit-sheet";
import { riskSheet } from "../../src/taskpane/sheets/risk-sheet";
import { modelsSheet } from "../../src/taskpane/sheets/table-sheets";
import { backtestOf, levelSetting } from "../../src/taskpane/state/backtest";
import { diagnosticsOf } from "../../src/taskpane/state/diagnostics";
import { parametersOf, withBound, withModelNamed, withOption, withRegressor } from "../../src/taskpane/state/form";
import { changeIn } from "../../src/taskpane/state/freshness";
import { candidatesIn } from "../../src/taskpane/state/regressors";
import { lossesOf } from "../../src/taskpane/state/risk";
import { modelTitle, termsOf } from "../../src/taskpane/wording";
import { columnUnder, tableAt, withDrivers } from "./support/data";
import { calculate, estimate, openPane } from "./support/memory";

const [headings, ...body] = withDrivers(300);
const rows = () => [headings, ...body].map((row) => [...row]);
const lastDate = body.at(-1)[0];

const picking = (form) =>
  withRegressor(withRegressor(form, "mean.regressors", "Market", true), "variance.regressors", "Fear", true);

async function fitted(data, selected = "A1", change = picking) {
  const sheets = { Data: data };
  const pane = await openPane(sheets, selected);
  return { pane, result: await estimate(pane, change), values: async (plan) => calculate(await plan, sheets) };
}

test("the columns on offer have a heading and numbers, and are neither the series nor its dates", async () => {
  const data = rows().map((row, t) => [...row, t ? t % 2 : null, t ? t % 9 === 0 : "Meeting", t || "Trend"]);
  const { setup } = await openPane({ Data: data }, "A1");
  expect(candidatesIn(setup.get().source).map(({ name }) => name)).toEqual(["Market", "Fear", "Meeting", "Trend"]);
});

const LAYOUTS = {
  "a block": [rows()],
  "newest first": [[headings, ...body.toReversed()]],
  "a block in rows": [headings.map((_, j) => rows().map((row) => row[j])), "1:5"],
  "regressors before the series": [rows().map(([date, close, ...rest]) => [date, ...rest, close])],
  "a block under two rows of headings": [[["", "Fund", "Index", "", "Index"], ...rows()]],
};

describe("inserted formulas and values give the pane's numbers, which are those of a typed formula", () => {
  test.each(Object.keys(LAYOUTS))("for %s", async (name) => {
    const { result, values } = await fitted(...LAYOUTS[name]);
    const options = "input=prices; column=Close; mean.regressors=Market; variance.regressors=Fear";
    const typed = await callFunction("GARCH.FIT", [rows(), "", "", options, "", rows()], { engine });
    expect(result.table.slice(0, 8)).toEqual(typed.slice(0, 8));
    expect(result.fit.parameters["mean.Market"]).toBeCloseTo(0.8, 0);
    const { layout } = result.prepared.series;
    for (const frozen of [false, true]) {
      const sheet = await values(fitSheet(result, engine, { frozen, withChart: true }));
      expect(tableAt(sheet, "parameter", 5)).toEqual(result.table);
      const variances = columnUnder(sheet, "variance", layout.length);
      expect(Array.from(layout.positions, (position) => variances[position])).toEqual([...result.variances]);
    }
  });
});

test("every chart and diagnostic serves a fit with every new term, and its sheet calculates", async () => {
  const terms = { mean: "arma(1,1)", "in-mean": "volatility", targeting: "yes", starts: "1" };
  const change = (form) => ({ ...picking({ ...form, options: terms }), model: "cgarch" });
  const { pane, result, values } = await fitted(rows(), "A1", change);
  const { specification, parameters } = result.fit;
  expect(parametersOf(pane.setup.get().form)).toEqual(Object.keys(parameters));
  expect([modelTitle(specification), termsOf(specification)]).toEqual([
    "ARMA(1,1)-CGARCH, normal errors",
    "Market and the volatility in the mean · Fear in the variance · Variance targeting",
  ]);
  const kinds = figuresFor(result).filter(({ label }) => !label.startsWith("Value at risk"));
  expect(kinds.map(({ label }) => label)).toContain("Long- and short-run components");
  for (const kind of kinds) {
    const { plot, sentence, sheet } = await kind.draw(result, { engine });
    expect([kind.label, plot.traces.every((trace) => trace.values.some(Number.isFinite))]).toEqual([kind.label, true]);
    expect(sentence).not.toMatch(/NaN|undefined/);
    if (sheet) expect(tableAt(await values(sheet(false)), "parameter", 5)).toEqual(result.table);
  }
  const { findings, sheet } = await diagnosticsOf(result, { engine });
  expect(tableAt(await values(sheet()), "test", 1)).toHaveLength(findings.length);
});

test("the risk uses a row past the last price, and says when it has had to use a mean", async () => {
  const lossesWith = async (...ahead) => {
    const { result } = await fitted([...rows(), ...ahead]);
    return lossesOf(result, levelSetting(0.99), 1, { engine });
  };
  const usual = await lossesWith();
  const fearful = await lossesWith([lastDate + 3, null, 0, null, 40]);
  expect([usual.note, fearful.note]).toEqual([expect.stringMatching(/mean/), ""]);
  expect(fearful.measures[0].table[1][1]).toBeGreaterThan(1.2 * usual.measures[0].table[1][1]);
});

test("an expanding backtest differs from a rolling one, and its sheet holds it", async () => {
  const { result } = await fitted(rows().map((row, t) => (t > 0 && t < 20 ? row.with(4, null) : row)));
  expect(result.fit.observations).toBe(281);
  const rolling = await backtestOf(result, 0.95, { engine });
  const backtest = await backtestOf(result, 0.95, { engine }, "expanding");
  expect(backtest.limits[backtest.window]).toBe(rolling.limits[rolling.window]);
  expect(backtest.limits.at(-1)).not.toBeCloseTo(rolling.limits.at(-1), 5);
  const losses = await lossesOf(result, levelSetting(0.95), 1, { engine });
  // The pane knows its blanks, as the add-in does once it has asked Excel.
  const sheet = await calculate(riskSheet(result, { losses, backtest }, false), { Data: result.cells.blockRows }, "");
  expect(columnUnder(sheet, "VaR", 301).at(-1)).toBe(backtest.limits.at(-1));
});

test("the ranking has the newer models, each with the regressors or the reason why not", async () => {
  const { pane, result } = await fitted(rows().slice(0, 121));
  await pane.modelComparison.run(pane.setup.basis());
  const { basis, rows: ranking } = pane.modelComparison.get();
  const rowOf = (model) => ranking.find((row) => row[0] === model && row[1] === "normal");
  expect(rowOf("garch(1,1)")[2]).toBe(result.fit.logLikelihood);
  expect([rowOf("tgarch(1,1)")[2], rowOf("figarch")[5]]).toEqual([
    expect.any(Number),
    expect.stringMatching(/takes no/),
  ]);
  const [formula] = [...modelsSheet(basis, ranking).blocks()].flatMap(({ entries }) => entries[0][0]?.formula ?? []);
  expect(formula).toMatch(/^=GARCH\.COMPARE\('Data'!\$A\$1:\$B\$121,[^,]+,'Data'!\$C\$1:\$E\$121\)$/);
});

test("a regressor's coefficient can be fixed, and the choice is saved", async () => {
  const change = (form) => withBound(picking(form), "mean.Market", { fixed: true, value: "1" });
  const { pane, result } = await fitted(rows(), "A1", change);
  expect(result.fit.parameters["mean.Market"]).toBe(1);
  // A save that is waiting ends before a check that begins after it.
  await pane.setup.isReady();
  const reopened = await openPane({ Data: rows() }, "A1", pane.workbook.saved);
  expect((await estimate(reopened)).table).toEqual(result.table);
});

test.each([
  ["a gap, by the sheet's row", (row, t) => (t === 50 ? row.with(4, null) : row), /Fear is blank in row 53/],
  ["a constant", (row, t) => (t ? row.with(4, 7) : row), /Fear.*(constant|same)/],
  ["a column that has gone", (row) => row.slice(0, 3), /no column "Fear".*untick/],
])("%s stops the estimate", async (_, spoil, words) => {
  const blank = headings.map(() => null);
  const { setup } = await openPane({ Data: [blank, blank, ...rows().map(spoil)] }, "B5");
  setup.setForm(picking(setup.get().form));
  expect([await setup.isReady(), setup.get().problem]).toEqual([false, expect.stringMatching(words)]);
});

test("an edited regressor, or a value added for a step ahead, puts the result out of date", async () => {
  const data = rows();
  const { pane, result } = await fitted(data);
  expect(await changeIn(pane.workbook, result.live)).toBeUndefined();
  data[100][4] += 1;
  expect(await changeIn(pane.workbook, result.live)).toBe("edited");
  data.push([null, null, null, null, 30]);
  expect(await changeIn(pane.workbook, result.live)).toBe("grown");
  const { cells, regressors } = await pane.setup.renewed(result);
  expect([cells, regressors].map(({ area }) => formatAddress(area))).toEqual(["Data!A1:B301", "Data!C1:E302"]);
});

test("FIGARCH's truncation does not follow to a model that would refuse it", () => {
  const form = withOption({ model: "figarch", options: {} }, "truncation", "200");
  expect([withModelNamed(form, "figarch").options, withModelNamed(form, "gjr").options]).toEqual([form.options, {}]);
});
