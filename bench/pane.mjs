// The longest main-thread task in Chromium while the pane works, under the real office.js. Alone: node bench/pane.mjs
import { fileURLToPath } from "node:url";
import { require as load } from "tsx/cjs/api";

const { dem, sp500 } = load("../test/support/series.js", import.meta.url);
const { openExcelPane } = load("../test/taskpane/support/controls.js", import.meta.url);
const { withBrowser } = load("../test/support/browser.js", import.meta.url);

/**
 * Runs in the page. The first sheet becomes `length` rows of `columns` series, each the given one repeated from an
 * offset of its own. They are made as they are asked for: the stand-in shares the page's thread, and Excel does not.
 */
function fillFirstSheet([series, length, columns]) {
  const [sheet] = window.standIn.workbook.Worksheets.items;
  const get = sheet.cells.get.bind(sheet.cells);
  sheet.cells.get = (key) => {
    const [row, column] = [Math.floor(key / 16_384), key % 16_384];
    return row < length && column < columns ? { value: series[(row + column) % series.length] } : get(key);
  };
  sheet.GetUsedRangeOrNullObject = () => sheet.GetRangeByIndexes(0, 0, length, columns);
}

const fit =
  (choices = {}) =>
  async (pane) => {
    const { starts, ...selects } = choices;
    for (const [label, value] of Object.entries(selects)) await pane.field(label).selectOption(value);
    if (starts) await pane.field("CUFGS iterations").fill(String(starts));
    await pane.estimate();
  };

async function everyChart(pane) {
  await pane.estimate();
  for (const name of await pane.field("Chart").locator("option").allTextContents()) await pane.showChart(name);
}

async function everything(pane) {
  await everyChart(pane);
  await pane.insert("Insert formulas", "GARCH fit");
  await pane.insert("Insert values", "GARCH values");
}

async function comparisons(pane) {
  await pane.button("Find the best model").click();
  await pane.see("the lowest BIC");
  await pane.button("Compare optimisers").click();
  await pane.see("was the quickest");
}

async function portfolio(pane) {
  await pane.tab("Portfolio");
  await pane.see(/\d+ assets, /);
  await pane.button("Estimate").click();
  await pane.chart("Correlation").waitFor({ timeout: 0 });
  await pane.see("Annual volatility");
  await pane.insert("Insert formulas", "GARCH portfolio");
}

/** The formulas reach the add-in in events of ten, without waiting for answers. */
const recalculating = (formulas) => async (pane) => {
  await pane.write(
    `Out!A1:A${formulas.length}`,
    formulas.map((formula) => [formula]),
  );
  const pending = [];
  for (let done = 0; done < formulas.length; done += 10) {
    pending.push(pane.calculate(...formulas.slice(done, done + 10).map((_, i) => `Out!A${done + i + 1}`)));
    await pane.page.waitForTimeout(0);
  }
  const failed = (await Promise.all(pending)).flat().find(({ error }) => error);
  if (failed) throw new Error(failed.message);
};

const { columnLetters } = load("../src/taskpane/address.ts", import.meta.url);
const fitOfColumn = (_, j) => `=GARCH.FIT(Data!${columnLetters(j)}1:${columnLetters(j)}${dem.length})`;

const WORKLOADS = [
  { work: "GARCH, 1,974 returns: every chart, both insertions", series: dem, run: everything },
  { work: "GARCH, 17,055 returns: every chart, both insertions", series: sp500, run: everything },
  { work: "Student-t GARCH", series: dem, run: fit({ Distribution: "t" }) },
  { work: "APARCH", series: dem, run: fit({ Model: "aparch" }) },
  { work: "SCGARCH, 5,000 returns", series: sp500, length: 5000, run: fit({ Model: "scgarch" }) },
  { work: "200 CUFGS starts", series: dem, run: fit({ Model: "scgarch", starts: 200 }) },
  { work: "10,000 CUFGS starts", series: dem, run: fit({ starts: 10_000 }) },
  { work: "Find the best model, Compare optimisers", series: dem, run: comparisons },
  {
    work: "500 columns of formulas",
    series: dem,
    columns: 500,
    run: recalculating(Array.from({ length: 500 }, fitOfColumn)),
  },
  {
    work: "Backtest, 1,000 refits",
    series: sp500,
    length: 2000,
    run: recalculating(["=GARCH.BACKTEST(Data!A1:A2000,1000)"]),
  },
  {
    work: "A portfolio of 200 assets, 2,500 returns",
    series: sp500,
    length: 2500,
    columns: 200,
    selection: "Data!A:GR",
    run: portfolio,
  },
  { work: "GARCH, 1,048,576 returns: every chart", series: sp500, length: 1_048_576, run: everyChart },
];

/** The longest task on the page's own thread during `act`: by the clock, and in processor time. */
async function trace(browser, page, act) {
  await browser.startTracing(page, { categories: ["toplevel", "blink.user_timing"] });
  await page.evaluate(() => void performance.mark("page"));
  await act();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const main = traceEvents.find(({ name }) => name === "page");
  const tasks = traceEvents.filter(({ pid, tid, dur }) => pid === main.pid && tid === main.tid && dur);
  const longest = (field) => tasks.reduce((most, task) => Math.max(most, task[field] ?? 0), 0) / 1000;
  return { milliseconds: longest("dur"), processorMilliseconds: longest("tdur") };
}

/** A row for each workload, from the selection of its data onwards, and one for opening the pane. */
export async function longestTasks(only = /./) {
  return withBrowser(async (visit, browser) => {
    const rows = [];
    for (const { work, series, length = series.length, columns = 1, selection = "Data!A:A", run } of WORKLOADS.filter(
      ({ work }) => only.test(work),
    )) {
      const pane = await openExcelPane(visit, { sheets: { Data: [], Out: [] }, pane: "hidden" });
      const open = () => pane.showPane().then(() => pane.see("This workbook is empty"));
      if (rows.length > 0) await open();
      else rows.push({ work: "Opening the pane", ...(await trace(browser, pane.page, open)) });
      await pane.page.evaluate(fillFirstSheet, [series, length, columns]);
      const act = async () => {
        await pane.select(selection);
        await pane.see("Subject to");
        await run(pane);
      };
      rows.push({ work, ...(await trace(browser, pane.page, act)) });
      await pane.page.close();
    }
    return rows;
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  console.table(await longestTasks(RegExp(process.argv[2] ?? ".")));
