// Formulas in Chromium, from office.js's call of a function to its answer, through the add-in and a worker.
import { require as load } from "tsx/cjs/api";
import { SERIES } from "./data.mjs";
import { median } from "./median.mjs";

const { openExcel } = load("../test/support/excel/index.js", import.meta.url);
const { withBrowser } = load("../test/support/browser.js", import.meta.url);

const CASES = [
  ["GARCH, 1,974 returns", SERIES.dem, (range) => `=GARCH.FIT(${range})`, 300],
  ["GARCH, 17,055 returns", SERIES.sp500, (range) => `=GARCH.FIT(${range})`, 60],
  ["Student-t GARCH", SERIES.dem, (range) => `=GARCH.FIT(${range},"garch","t")`, 100],
  ["APARCH", SERIES.dem, (range) => `=GARCH.FIT(${range},"aparch")`, 100],
  ["SCGARCH, 5,000 returns", SERIES.sp500.slice(0, 5000), (range) => `=SCGARCH.FIT(${range})`, 15],
];

/** Runs in the page. It does not wait for office.js, which passes results on to Excel only twice a second. */
async function recalculate([first, count]) {
  const { standIn } = window;
  const [times, answers] = [[], []];
  for (let k = 0; k < count; k++) {
    standIn.workbook.range("A1").Formulas = [[first + k * 1e-13]];
    const timed = new Promise((resolve) => (window.onTimed = resolve));
    answers.push(standIn.calculate(["C1"]));
    times.push(await timed);
  }
  const failed = (await Promise.all(answers)).flat().find(({ error }) => error);
  if (failed) throw new Error(failed.message);
  return times;
}

/** Runs in the page before its scripts, and times each call of a registered function. */
function timeRegisteredFunctions() {
  let registry;
  const timed =
    (run) =>
    (...args) => {
      const start = performance.now();
      return run(...args).finally(() => window.onTimed(performance.now() - start));
    };
  const wrap = {
    get: (target, key) => (key === "associate" ? (id, run) => target.associate(id, timed(run)) : target[key]),
  };
  Object.defineProperty(window, "CustomFunctions", {
    get: () => registry && new Proxy(registry, wrap),
    set(value) {
      registry ??= value;
    },
  });
}

export const chromiumFits = () =>
  withBrowser(async (visit, browser) => {
    const rows = [];
    for (const [work, returns, formula, count] of CASES) {
      const sheets = { Data: returns.map((value) => [value]) };
      const prepare = (page) => page.addInitScript(timeRegisteredFunctions);
      const excel = await openExcel(visit, { sheets, blanks: null, prepare });
      await excel.write("C1", [[formula(`A1:A${returns.length}`)]]);
      const times = await excel.page.evaluate(recalculate, [returns[0], count]);
      rows.push({ work, cold: times[0], warm: median(times.slice(count / 2)) });
      await excel.page.close();
    }
    return { version: browser.version(), rows };
  });
