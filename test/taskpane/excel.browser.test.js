import { useBrowser } from "../support/browser";
import { column, daxPrices, sp500 } from "../support/series";
import version1 from "./fixtures/settings-version-1.json";
import { asShown, openExcelPane } from "./support/controls";
import { columnUnder, datedPrices, tableAt, withDrivers } from "./support/data";

const visit = useBrowser();
const KEY = "garch-excel.pane";
const DATA = "'Bob''s prices'";
const open = (options) => openExcelPane(visit, { sheets: { "Bob's prices": datedPrices() }, ...options });

/** Calculates a sheet's calls of our functions from left to right, so the fit first. Returns the sheet's values. */
async function recalculate(excel, sheet) {
  const formulas = await excel.formulas(`'${sheet}'!A1:T60`);
  const holding = (pattern) =>
    [..."ABCDEFGHIJKLMNOPQRST"].flatMap((letter, j) =>
      formulas.flatMap((row, i) => (pattern.test(row[j]) ? [`'${sheet}'!${letter}${i + 1}`] : [])),
    );
  for (const address of holding(/^=""$/)) await excel.write(address, "'");
  for (const address of holding(/^=(SC)?GARCH\./)) expect((await excel.calculate(address))[0].error).toBeUndefined();
  return excel.values(`'${sheet}'!A1:T1300`);
}

const chartsOn = ({ page }, sheet) =>
  page.evaluate((name) => JSON.parse(JSON.stringify(window.standIn.workbook.Worksheets.GetItem(name).charts)), sheet);

test("a column of prices becomes a fit, live formulas and a native chart, and the data is untouched", async () => {
  const sheets = { Notes: [["Mine"]], "Bob's prices": datedPrices(), "garch FIT": [["Also mine"]] };
  const excel = await open({ sheets });
  await excel.see("Select a column of prices or returns");
  await excel.select(`${DATA}!B7`);
  await excel.see("1,198 prices, giving 1,197 log returns");
  await excel.estimate();
  await excel.insert("Insert formulas", "GARCH fit 2");

  const rows = await recalculate(excel, "GARCH fit 2");
  const table = tableAt(rows, "parameter", 5);
  expect(asShown(table)).toEqual(await excel.numbers("Estimates"));
  const typed = await excel.enter("Notes!C1", `=GARCH.FIT(${DATA}!A1:B1199,,,"input=prices; optimizer=auto")`);
  expect(table).toEqual(typed.table);
  await excel.see(`ends at ${(100 * columnUnder(rows, "volatility", 1199).at(-1)).toFixed(1)}%`);

  const [volatility, dates] = ["I25:I1221", "G25:G1221"].map((cells) => `'GARCH fit 2'!${cells}`);
  expect(rows[21].slice(6, 9)).toEqual(["date", "price", "volatility"]);
  expect(await chartsOn(excel, "GARCH fit 2")).toMatchObject([
    { type: "Line", series: [{ values: volatility, x: dates }] },
  ]);
  const formatOf = (address) =>
    excel.page.evaluate((at) => window.standIn.workbook.range(at).formatOf("NumberFormat"), address);
  expect([await formatOf(volatility), await formatOf(dates)]).toEqual(["0.00%", "yyyy-mm-dd"]);
  expect(await excel.formulas(`${DATA}!A1:B1199`)).toEqual(datedPrices());
  expect(await excel.formulas("'garch FIT'!A1:B1")).toEqual([["Also mine", ""]]);
});

test("bounds reach the sheet in labelled cells, and changing one there refits without the pane", async () => {
  const excel = await open({ addresses: false });
  await excel.field("Model").selectOption("SCGARCH");
  await excel.field("Optimizer").selectOption("FSQP-NL");
  await excel.field("CUFGS iterations").fill("3");
  await excel.field("lambda lower bound").fill("1");
  await excel.field("lambda upper bound").fill("3");
  await excel.estimate();
  await excel.showChart("Long- and short-run components");
  await excel.insert("Insert formulas", "GARCH fit");

  const rows = await recalculate(excel, "GARCH fit");
  const table = tableAt(rows, "parameter", 2);
  expect(asShown(table)).toEqual(await excel.numbers("Estimates"));
  expect(Object.fromEntries(table)).toMatchObject({ optimizer: "fsqp-nl", starts: 3 });
  const row = rows.findIndex(([label]) => label === "lambda");
  expect(rows[row].slice(0, 3)).toEqual(["lambda", 1, 3]);
  await excel.write(`'GARCH fit'!B${row + 1}:C${row + 1}`, [[2.5, 2.5]]);
  expect(asShown(tableAt(await recalculate(excel, "GARCH fit"), "parameter", 2)).lambda).toBe(2.5);
});

test("a lagged regressor's first blank is no 0 to the inserted formulas, and an edit to it is noticed", async () => {
  const data = withDrivers(400).map((row, t) => (t > 0 && t < 4 ? row.with(4, null) : row));
  const excel = await open({ sheets: { Data: data } });
  await excel.button("Regressors none").click();
  await excel.field("Market in the mean").check();
  await excel.field("Fear in the variance").check();
  await excel.estimate();
  await excel.see("2 returns were left out");
  await excel.insert("Insert formulas", "GARCH fit");
  const table = tableAt(await recalculate(excel, "GARCH fit"), "parameter", 2);
  expect(asShown(table)).toEqual(await excel.numbers("Estimates"));
  expect(Object.fromEntries(table)).toMatchObject({ observations: 397, "variance.Fear": expect.any(Number) });

  await excel.write("Data!E401", 60);
  await excel.select("Data!E402");
  await excel.button("Estimate again").click();
  await excel.chart("Volatility").waitFor();
  expect(await excel.numbers("Estimates")).not.toEqual(asShown(table));
});

test("the other charts are inserted with formulas that calculate and a native chart", async () => {
  const excel = await open();
  await excel.estimate();
  for (const [name, sheet, type] of [
    ["Term structure", "GARCH forecast", "Line"],
    ["Value at risk, 99%", "GARCH VaR", "Line"],
    ["QQ plot", "GARCH QQ", "XYScatter"],
    ["Autocorrelations", "GARCH autocorrelations", "ColumnClustered"],
    ["News impact", "GARCH news impact", "XYScatter"],
  ]) {
    await excel.showChart(name);
    await excel.insert(`Insert as formulas: ${name}`, sheet);
    await recalculate(excel, sheet);
    const [chart] = await chartsOn(excel, sheet);
    expect(chart.type).toBe(type);
    expect((await excel.values(chart.series[0].values)).flat().every(Number.isFinite)).toBe(true);
  }
});

test.each(["=1+1", "<b>x</b>"])("the heading %s stays text in the pane and among inserted values", async (heading) => {
  const excel = await open({ sheets: { Data: datedPrices(heading) } });
  await excel.page.getByText(heading, { exact: true }).waitFor();
  await excel.estimate();
  await excel.insert("Insert values", "GARCH values");
  const rows = await excel.values("'GARCH values'!A1:T1300");
  expect(await excel.formulas("'GARCH values'!A1:T1300")).toEqual(rows);
  expect(columnUnder(rows, "price", 1199)).toEqual([heading, ...daxPrices]);
  expect(asShown(tableAt(rows, "parameter", 2))).toEqual(await excel.numbers("Estimates"));
});

test("what stops an insertion is explained, leaves no sheet behind and loses no result", async () => {
  const excel = await open();
  await excel.estimate();
  const protect = (value) => excel.page.evaluate((on) => (window.standIn.workbook.Protection.Protected = on), value);
  const protectNewSheets = (value) =>
    excel.page.evaluate((on) => {
      const { Worksheets } = window.standIn.workbook;
      Worksheets.Add = (name) =>
        Object.assign(Object.getPrototypeOf(Worksheets).Add.call(Worksheets, name), { Protection: { Protected: on } });
    }, value);
  for (const [obstruct, message] of [
    [(on) => excel.set({ workbook: on ? "editing" : "answering" }), "A cell is being edited"],
    [protect, "This workbook is protected"],
    [protectNewSheets, "sheet is protected"],
    [(on) => excel.write(`${DATA}!B2`, on ? 7000 : daxPrices[0]), "has changed"],
  ]) {
    await obstruct(true);
    await excel.button("Insert formulas").click();
    await excel.see(message);
    await obstruct(false);
  }
  await excel.insert("Insert formulas", "GARCH fit");
  expect(await excel.sheetNames()).toEqual(["Bob's prices", "GARCH fit"]);
});

test("an empty workbook offers the sample data, which is then ready to estimate", async () => {
  const excel = await open({ sheets: { Sheet1: [] } });
  await excel.insert("Insert sample data", "DAX sample");
  await excel.see("1,198 prices");
  expect(await excel.values("'DAX sample'!A2:A1199")).toEqual(column(daxPrices));
  await excel.estimate();
});

test.each([true, false])("a long column is read, and a bad cell in it is named (workers: %s)", async (workers) => {
  const prepare = (page) => workers || page.addInitScript("delete window.Worker");
  const excel = await open({ sheets: { Data: column(sp500) }, selection: "A:A", prepare });
  await excel.see("17,055 returns");
  await excel.write("A12345", "closed");
  await excel.button("Estimate").click();
  await excel.see('"closed" in row 12345');
});

test("values too many for one request all arrive", async () => {
  const excel = await open({ sheets: { Data: column(sp500) } });
  await excel.estimate();
  await excel.insert("Insert values", "GARCH values");
  expect(columnUnder(await excel.values("'GARCH values'!G1:G17100"), "return", sp500.length)).toEqual(sp500);
});

describe("settings", () => {
  test("are restored from the workbook, and saved with their version when they change", async () => {
    const excel = await open({ settings: { [KEY]: JSON.stringify(version1) } });
    await excel.see("1,198 prices");
    const labels = ["Model", "Distribution", "Optimizer", "CUFGS iterations", "beta1 upper bound", "nu fixed value"];
    const shown = await Promise.all(labels.map((label) => excel.field(label).inputValue()));
    expect(shown).toEqual(["gjr", "t", "fsqp-nl", "4", "0.95", "8"]);
    await excel.field("Distribution").selectOption("ged");
    await excel.page.waitForFunction((key) => window.standIn.settings[key].includes('"ged"'), KEY);
    expect(JSON.parse((await excel.settings())[KEY])).toMatchObject({ ...version1, version: 2, distribution: "ged" });
  });

  test.each([
    ["{damaged", "cannot be read"],
    ['{"version":99}', "newer version"],
  ])("%s is left untouched, with a notice", async (stored, notice) => {
    const excel = await open({ settings: { [KEY]: stored } });
    await excel.see(notice);
    await excel.field("Model").selectOption("GJR");
    await excel.estimate();
    await excel.insert("Insert values", "GARCH values");
    expect(await excel.settings()).toEqual({ [KEY]: stored });
  });
});
