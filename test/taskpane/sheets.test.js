import { models } from "../../src/core/models";
import { inlineEngine as engine } from "../../src/formulas/inline-engine";
import { figuresFor } from "../../src/taskpane/figures";
import { LOOKS } from "../../src/taskpane/sheets/canvas";
import { fitSheet } from "../../src/taskpane/sheets/fit-sheet";
import { withPrefix } from "../../src/taskpane/sheets/prefix";
import { modelsSheet, optimaSheet, optimizersSheet } from "../../src/taskpane/sheets/table-sheets";
import { withBound, withOption } from "../../src/taskpane/state/form";
import { freeName } from "../../src/taskpane/state/insertion";
import { column, daxPrices, dem } from "../support/series";
import { columnUnder, datedPrices, quotes, tableAt } from "./support/data";
import { calculate, estimate, openPane } from "./support/memory";

const [headings, ...prices] = datedPrices("Close", 400);
const LAYOUTS = {
  "dated prices": [[headings, ...prices], "A:B"],
  "newest first, dates not selected": [[headings, ...prices.toReversed()], "B:B"],
  "prices with gaps": [[headings, ...prices.map(([date, price], t) => [date, t % 50 === 7 ? "." : price])], "A:B"],
  "a quote site's columns": [quotes(daxPrices.slice(0, 400)), "A1"],
  "returns in a row": [[["Return", ...dem.slice(0, 400)]], "1:1"],
};

async function fitted([rows, selected], change) {
  const sheets = { "Bob's data": rows };
  const pane = await openPane(sheets, selected);
  return { pane, result: await estimate(pane, change), values: async (plan) => calculate(await plan, sheets) };
}

async function expectSameAsPane({ result, values }) {
  const { layout } = result.prepared.series;
  for (const frozen of [false, true]) {
    const rows = await values(fitSheet(result, engine, { frozen, withChart: true }));
    expect(tableAt(rows, "parameter", 5)).toEqual(result.table);
    const variances = columnUnder(rows, "variance", layout.length);
    expect(Array.from(layout.positions, (position) => variances[position])).toEqual([...result.variances]);
    expect(rows.flat().some((entry) => entry?.formula)).toBe(!frozen);
  }
}

describe("formulas and values give exactly the pane's numbers", () => {
  test.each(Object.keys(LAYOUTS))("for %s", async (name) => expectSameAsPane(await fitted(LAYOUTS[name])));

  test.each(models.map(({ name }) => name))("for %s", async (model) => {
    const change = (form) => ({ ...withOption(form, "starts", "2"), model, distribution: "t" });
    await expectSameAsPane(await fitted(LAYOUTS["dated prices"], change));
  });

  test("with a bound, a start and a parameter fixed at 0", async () => {
    const change = (form) =>
      withBound(withBound(form, "mu", { fixed: true, value: "0" }), "beta1", { upper: "0.7", value: "0.6" });
    const found = await fitted(LAYOUTS["dated prices"], change);
    expect(found.result.fit.parameters).toMatchObject({ mu: 0, beta1: 0.7 });
    await expectSameAsPane(found);
  });

  test("for an optimum that is not the best", async () => {
    const change = (form) => withOption(withOption(form, "starts", "40"), "optimizer", "fsqp-al");
    const noise = dem.slice(0, 120).map((_, t) => dem[(t * 131) % dem.length]);
    const { pane, result: best, values } = await fitted([column(noise), "A:A"], change);
    const listed = tableAt(await values(optimaSheet(best)), "log-likelihood", 1).slice(1);
    expect(listed).toEqual(best.fit.optima.map(({ logLikelihood }) => [logLikelihood]));

    await pane.estimation.choose(1);
    const { result } = pane.estimation.get();
    expect(result.fit.logLikelihood).toBeCloseTo(listed[1][0], 3);
    expect(result.caveat).toMatch(/optimum 2, not the best/);
    await expectSameAsPane({ result, values });
  });
});

describe.each(Object.keys(LAYOUTS))("a chart's sheet holds what the chart shows, for %s", (name) => {
  test.each([
    ["Term structure", "Term volatility", "term volatility"],
    ["QQ plot", "Residual", "sample"],
    ["Autocorrelations", "Residuals²", "squared residuals"],
    ["News impact", "Next volatility", "volatility"],
    ["Value at risk, 95%", "−VaR", "VaR"],
  ])("%s", async (label, traced, heading) => {
    const { result, values } = await fitted(LAYOUTS[name], (form) => withOption(form, "periods", "52"));
    const { plot, sheet } = await figuresFor(result)
      .find((kind) => kind.label === label)
      .draw(result, { engine });
    const shown = [...plot.traces.find((trace) => trace.label === traced).values];
    const cells = columnUnder(await values(sheet(true)), heading, 500);
    const { positions } = result.prepared.series.layout;
    const inSheet =
      heading === "VaR" ? Array.from(positions.slice(-shown.length), (at) => -cells[at]) : cells.slice(0, shown.length);
    expect(inSheet).toEqual(shown);
  });
});

test("the comparisons' sheets hold the rows that the pane lists", async () => {
  const { pane, values } = await fitted([column(dem.slice(0, 200)), "A:A"], (form) => withOption(form, "starts", "1"));
  await pane.modelComparison.run(pane.setup.basis());
  const ranking = pane.modelComparison.get();
  expect(tableAt(await values(modelsSheet(ranking.basis, ranking.rows)), "model", 6).slice(1)).toEqual(ranking.rows);

  await pane.optimizerComparison.run(pane.setup.basis());
  const { basis, rows } = pane.optimizerComparison.get();
  const listed = rows.map(({ optimizer, fit }) => [optimizer, fit.logLikelihood, fit.evaluations]);
  expect(tableAt(await values(optimizersSheet(basis, rows)), "optimizer", 3).slice(1)).toEqual(listed);
});

test.each([
  ["serial numbers", (serial) => serial, "yyyy-mm-dd"],
  [
    "digits",
    (serial) => Number(new Date((serial - 25_569) * 864e5).toISOString().slice(0, 10).replaceAll("-", "")),
    "General",
  ],
])("dates as %s are copied from across a block, in a format that can show them", async (_, write, numberFormat) => {
  const data = quotes(daxPrices.slice(0, 100)).map((row, t) => (t ? row.with(0, write(row[0])) : row));
  const { result, values } = await fitted([data, "F3"]);
  const plan = await fitSheet(result, engine, { frozen: true, withChart: true });
  const rows = await values(plan);
  expect([columnUnder(rows, "date", 101), columnUnder(rows, "price", 101)]).toEqual(
    [0, 5].map((j) => data.map((row) => row[j])),
  );
  expect(plan.looks.findLast(({ cells }) => cells.column === plan.chart.x.column).look).toMatchObject({ numberFormat });
});

test("the option that names the series is not offered for changing, since the copied prices would not follow", async () => {
  const { result, values } = await fitted([quotes(daxPrices.slice(0, 100)), "F3"]);
  const plan = await fitSheet(result, engine, { frozen: false, withChart: false });
  const labels = (await values(plan)).map(([label]) => label);
  const blue = plan.looks.filter(({ look }) => look === LOOKS.input).map(({ cells }) => labels[cells.row]);
  expect([labels.includes("column"), blue.includes("column"), blue.includes("optimizer")]).toEqual([true, false, true]);
});

test.each([1e-4, 1, 1e4])("every number fits its column, for returns on a scale of %d", async (scale) => {
  const { result, values } = await fitted([column(dem.slice(0, 300).map((r) => r * scale)), "A:A"]);
  const plan = await fitSheet(result, engine, { frozen: true, withChart: false });
  const rows = await values(plan);
  const written = (value, format) => {
    const places = /\.(0+)/.exec(format)[1].length;
    if (format.includes("E")) return `${value.toExponential(places).split("e")[0]}E+00`;
    return format.endsWith("%") ? `${(100 * value).toFixed(places)}%` : value.toFixed(places);
  };
  const spare = plan.looks
    .filter(({ look }) => look.numberFormat?.includes("."))
    .flatMap(({ cells, look }) =>
      rows
        .slice(cells.row, cells.row + cells.rows)
        .map((row) => row[cells.column])
        .filter(Number.isFinite)
        .map((value) => plan.widths[cells.column] - 9 * written(value, look.numberFormat).length),
    );
  expect(spare.length).toBeGreaterThan(900);
  expect(Math.min(...spare)).toBeGreaterThan(8);
});

test("a host's prefix goes before the add-in's functions, and nowhere else", () => {
  const entries = [
    [{ formula: `=TRANSPOSE(GARCH.VOL('GARCH.FIT(1)'!A1,SCGARCH.FIT(A1),"GARCH.FIT("))` }, "GARCH.FIT("],
  ];
  const [block] = withPrefix({ blocks: () => [{ entries }] }, "VOL.").blocks();
  expect(block.entries).toEqual([
    [{ formula: `=TRANSPOSE(VOL.GARCH.VOL('GARCH.FIT(1)'!A1,VOL.SCGARCH.FIT(A1),"GARCH.FIT("))` }, "GARCH.FIT("],
  ]);
});

test("a new sheet takes a name that is free in any letter case", () => {
  expect(freeName("GARCH fit", ["garch FIT", "GARCH fit 2", "GARCH fit 4"])).toBe("GARCH fit 3");
});
