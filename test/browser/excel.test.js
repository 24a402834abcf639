import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { dist } from "../../scripts/build/output";
import { useBrowser } from "../support/browser";
import { openExcel } from "../support/excel";
import { column, dax, dem, FCP } from "../support/series";

const visit = useBrowser();
const sheets = { Data: column(dem), DAX: column(dax) };
const FIT = "=GARCH.FIT(A1:A1974)";

const valueOf = (table, label) => table.find(([first]) => first === label)[1];

function expectBenchmark({ table }) {
  for (const [name, value] of Object.entries(FCP)) expect(valueOf(table, name) / value).toBeCloseTo(1, 4);
}

/** Counts, in the page, the searches sent to workers and the cancellations and replies that follow. */
const watchWorkers = (page) =>
  page.addInitScript(() => {
    window.traffic = { jobs: [], cancels: 0, replies: 0 };
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.addEventListener("message", () => window.traffic.replies++);
      }
      postMessage(command, transfer) {
        if (command.start) window.traffic.jobs.push(...command.start.map(({ name }) => name));
        else window.traffic.cancels++;
        super.postMessage(command, transfer);
      }
    };
  });

test("the three main formulas spill, and those on one range cost one fit in a worker", async () => {
  const excel = await openExcel(visit, { sheets, prepare: watchWorkers });
  await excel.write("B1:C1", [["=GARCH.CONDVAR(A1:A1974)", FIT]]);
  const [variances, fit] = await excel.calculate("B1", "C1");
  expectBenchmark(fit);
  expect(await excel.values("C1:G1")).toEqual([["parameter", "estimate", "std error", "z", "p-value"]]);
  expect(await excel.values("B1:B1974")).toEqual(variances.table);
  expect(await excel.enter("H1", "=GARCH.CONDVAR(A1:A1974, C1#)")).toEqual(variances);
  expect(await excel.page.evaluate(() => window.traffic.jobs.filter((name) => name === "estimate"))).toHaveLength(1);

  const { table } = await excel.enter("J1", "=SCGARCH.FIT(DAX!A1:A1197)");
  expect([valueOf(table, "model"), valueOf(table, "status")]).toEqual(["scgarch", "converged"]);
});

test("a refusal is #VALUE! with its message, and an error cell is read as one", async () => {
  const excel = await openExcel(visit, { sheets });
  const refused = (pattern) => ({ error: "#VALUE!", message: expect.stringMatching(pattern) });
  expect(await excel.enter("C1", '=GARCH.FIT(A1:A1974,,,"meen=zero")')).toEqual(refused(/"meen".*mean/));
  await excel.write("A50", "#DIV/0!");
  expect(await excel.enter("C1", FIT)).toEqual(refused(/#DIV\/0! in row 50/));
  await excel.write("A50", "#N/A");
  expect(valueOf((await excel.enter("C1", FIT)).table, "observations")).toBe(1973);
});

test("an argument with a list of choices takes other text, a blank cell and a formula's 0", async () => {
  const excel = await openExcel(visit, { sheets: { ...sheets, Setup: [[0, null]] }, blanks: null });
  expectBenchmark(await excel.enter("C1", "=GARCH.FIT(A1:A1974,Setup!A1,Setup!B1)"));
  expectBenchmark(await excel.enter("C1", '=GARCH.FIT(A1:A1974,"GARCH(1,1)","Gaussian")'));
});

test("a formula that is only being previewed starts no work", async () => {
  const excel = await openExcel(visit, { sheets, prepare: watchWorkers });
  await excel.write("C1", FIT);
  expect(await excel.page.evaluate(() => window.standIn.preview("C1"))).toEqual({
    table: [["Press Enter to calculate"]],
  });
  expect(await excel.page.evaluate(() => window.traffic.jobs)).toEqual([]);
  expectBenchmark(await excel.enter("C1", FIT));
});

describe("a result of over 5 MB", () => {
  const Model = Object.entries({ omega: 1e-6, alpha1: 0.1, beta1: 0.85 });
  /** A large table is measured in the page, since handing it over takes long. */
  const enter = async (excel, formula) => {
    await excel.write("Model!D1", formula);
    return excel.page.evaluate(async () => {
      window.standIn.spill = () => undefined;
      const [{ table, message }] = await window.standIn.calculate(["Model!D1"]);
      return message ?? [table.length, table[0].length];
    });
  };

  test("is refused on the web before the work, and what is said to fit does", async () => {
    const excel = await openExcel(visit, { sheets: { Model }, platform: "web", prepare: watchWorkers });
    const message = await enter(excel, "=GARCH.SIMULATE(A1:B3,1000,250)");
    expect(message).toMatch(/^1,000 rows of 250 columns come to 5.6 MB.* 1,000 rows of 199 columns or 799 rows of 250/);
    expect(await excel.page.evaluate(() => window.traffic.jobs)).toEqual([]);
    expect(await enter(excel, '=GARCH.SIMULATE(A1:B3,1000,199,"output=variance")')).toEqual([1000, 199]);
  });

  test("is refused on the web whichever function gives it", async () => {
    const excel = await openExcel(visit, { sheets: { Model }, platform: "web" });
    await excel.page.evaluate(() => {
      const returns = Array.from({ length: 240_000 }, (_, t) => [((t % 7) - 2.5) / 1000]);
      window.standIn.workbook.range("C1:C240000").Values = returns;
    });
    expect(await enter(excel, "=GARCH.CONDVAR(C1:C240000,A1:B3)")).toMatch(/185,185 rows of 1 column would fit/);
  });

  test("is given on the desktop", async () => {
    const excel = await openExcel(visit, { sheets: { Model } });
    expect(await enter(excel, "=GARCH.SIMULATE(A1:B3,1000,250)")).toEqual([1000, 250]);
  });
});

test("cancelling a formula settles it and frees the workers", async () => {
  const excel = await openExcel(visit, { sheets, prepare: watchWorkers });
  const endless = excel.enter("C1", '=SCGARCH.FIT(A1:A1974, "annealing", 100000)');
  await excel.page.waitForFunction(() => window.traffic.replies > 5);
  await excel.cancel("C1");
  expect(await endless).toMatchObject({ error: "#N/A" });
  const sent = await excel.page.evaluate(() => window.traffic);
  expect(sent.cancels).toBeGreaterThan(0);
  expectBenchmark(await excel.enter("C1", FIT));
  expect(await excel.page.evaluate(() => window.traffic.jobs)).toEqual([...sent.jobs, "estimate"]);
});

test("a worker that is killed without a word is replaced, and the formula gives the same table", async () => {
  const formula = '=GARCH.FIT(A1:A1974,,,"optimizer=nelder-mead; sampler=cufgs; starts=40")';
  const prepare = (page) =>
    page.addInitScript(() => {
      // With no timer to notice the silence, only the worker's lock can tell.
      window.setInterval = () => 0;
      window.Worker = class extends Worker {
        constructor(...args) {
          super(...args);
          if (window.killed) return;
          window.killed = true;
          this.addEventListener("message", ({ data }) => typeof data === "string" && this.terminate());
          // Its jobs never arrive, so it cannot finish them first.
          this.postMessage = () => undefined;
        }
      };
    });
  const excel = await openExcel(visit, { sheets, prepare });
  const outcome = await excel.enter("C1", formula);
  expect(valueOf(outcome.table, "starts")).toBe(40);
  expect(outcome).toEqual(await (await openExcel(visit, { sheets })).enter("C1", formula));
});

test.each([
  ["there are no workers", (page) => page.addInitScript(() => delete window.Worker)],
  ["the workers' script does not load", (page) => page.context().route(/worker\.\w+\.js$/, (route) => route.abort())],
])("where %s, formulas run on the page's thread", async (_, prepare) => {
  const excel = await openExcel(visit, { sheets, prepare });
  expectBenchmark(await excel.enter("C1", FIT));
  expect(excel.page.workers()).toEqual([]);
});

describe("loading", () => {
  const pane = (excel) => excel.page.getByRole("button", { name: "Estimate" });

  test("the first formula answers within 150 kB gzipped, and the pane comes when it is shown", async () => {
    const files = new Set(["functions.json"]);
    const prepare = (page) => page.context().on("request", (request) => files.add(request.url().split("/addin/")[1]));
    const excel = await openExcel(visit, { sheets, prepare });
    expectBenchmark(await excel.enter("C1", FIT));
    const loaded = [...files].filter(Boolean);
    expect(loaded.map((name) => name.split(".")[0]).sort()).toEqual(["core", "functions", "index", "main", "worker"]);
    const sizes = loaded.map((name) => gzipSync(readFileSync(join(dist, "addin", name))).length);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(150_000);

    await excel.showPane();
    await pane(excel).waitFor();
  });

  test("the pane comes by itself where Excel does not say whether it is showing", async () => {
    const excel = await openExcel(visit, { sheets, pane: "unknown" });
    await pane(excel).waitFor();
    expect(await excel.page.locator("#notice").count()).toBe(0);
  });

  test("a pane that fails to load says so, and a click tries again", async () => {
    const prepare = (page) => page.route(/pane\.\w+\.js$/, (route) => route.abort(), { times: 1 });
    const excel = await openExcel(visit, { sheets, pane: "shown", prepare });
    await excel.page.getByText("could not be loaded").waitFor();
    expectBenchmark(await excel.enter("C1", FIT));
    await excel.page.mouse.click(5, 5);
    await pane(excel).waitFor();
  });
});
