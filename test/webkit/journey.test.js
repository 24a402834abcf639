// The add-in in the engine of Excel for Mac, less the built-ins that Safari 15 lacks: npm run test:webkit
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { dist, root } from "../../scripts/build/output";
import { OFFICE_CDN, OFFICE_JS } from "../support/browser";
import { standInScript } from "../support/excel";
import { column, daxPrices, dem, FCP } from "../support/series";
import { launchWebKit, until } from "./driver";

const ADDIN = join(dist, "addin");
const text = (...path) => readFileSync(join(...path), "utf8");
const SAFARI_15 = text(root, "test/support/safari-15.js");
const sheets = { DAX: column(daxPrices), Data: column(dem.with(99, null)), Whole: column(dem) };

/** WebDriver cannot route requests, so the server brings the stand-in and office.js, and forbids any other origin. */
function serve(request, response) {
  const path = request.url.split("?")[0];
  const reply = (type, body) =>
    response
      .writeHead(200, {
        "Content-Type": `${type}; charset=utf-8`,
        "Content-Security-Policy": "default-src 'self' data: blob: 'unsafe-inline' 'unsafe-eval'",
      })
      .end(body);
  if (path === "/index.html") {
    const page = text(ADDIN, "index.html").replace(OFFICE_CDN, "/");
    return reply("text/html", page.replace("<script", '<script src="stand-in.js"></script>$&'));
  }
  if (path === "/stand-in.js") {
    const watch = `window.faults = [];
      addEventListener("error", ({ message }) => faults.push(message));
      addEventListener("unhandledrejection", ({ reason }) => faults.push(String(reason)));`;
    const drawing = join(root, "test/taskpane/support/drawing.js");
    return reply("text/javascript", watch + standInScript(ADDIN, [drawing], { sheets }) + SAFARI_15);
  }
  if (/^\/(worker|reader)\.\w+\.js$/.test(path)) return reply("text/javascript", SAFARI_15 + text(ADDIN, path));
  return sirv(ADDIN, { dev: true })(request, response, () => sirv(OFFICE_JS, { dev: true })(request, response));
}

let server, browser;
beforeAll(async () => {
  server = createServer(serve).listen(0, "127.0.0.1");
  await once(server, "listening");
  browser = await launchWebKit();
  await browser.open(`http://127.0.0.1:${server.address().port}/index.html`);
  await until("office.js", () => browser.run(() => window.standIn.isListening()));
});
afterEach(async () => expect(await browser.run(() => window.faults.splice(0))).toEqual([]));
afterAll(async () => {
  server.close().closeAllConnections();
  await browser?.close();
});

const enter = (address, formula) =>
  browser.run(
    async (at, entry) => {
      window.standIn.workbook.range(at).Formulas = entry;
      return (await window.standIn.calculate([at]))[0];
    },
    address,
    formula,
  );
function rows(outcome) {
  expect(outcome).toEqual({ table: expect.any(Array) });
  return Object.fromEntries(outcome.table);
}
const press = (name) => browser.click(`//button[normalize-space(.)="${name}" or span[.="${name}"]]`);
const see = (words) => until(words, () => browser.run((wanted) => document.body.innerText.includes(wanted), words));

test("formulas give the benchmark, feed one another, skip a blank and refuse with a message", async () => {
  expect(await browser.run(() => [navigator.vendor, String([].toSorted).includes("native")])).toEqual([
    "Apple Computer, Inc.",
    false,
  ]);
  const fit = rows(await enter("Whole!C1", "=GARCH.FIT(A1:A1974)"));
  for (const [name, value] of Object.entries(FCP)) expect(fit[name] / value).toBeCloseTo(1, 4);
  expect((await enter("Whole!I1", "=GARCH.LOGLIK(A1:A1974,C1#)")).table[0][0]).toBeCloseTo(-1106.608, 3);
  expect(rows(await enter("Data!C1", "=GARCH.FIT(A1:A1974)")).observations).toBe(1973);
  expect(rows(await enter("Whole!K1", '=SCGARCH.FIT(DAX!A1:A1198,,,"input=prices")')).status).toBe("converged");
  expect(await enter("Whole!Q1", "=GARCH.FIT(DAX!A1:A1198)")).toMatchObject({
    message: expect.stringContaining("input=prices"),
  });
});

test("the pane estimates, draws, and inserts formulas that give its numbers", async () => {
  await browser.run(() => window.standIn.showPane());
  await see("1,198 prices");
  await press("Estimate");
  await until("the chart", () => browser.run(() => document.querySelector("canvas")?.width > 0));
  await press("Insert formulas");
  await see('Added the sheet "GARCH fit".');

  const fit = await browser.run(async () => {
    const cells = window.standIn.workbook.range("'GARCH fit'!A1:T60");
    const found = cells.map((cell, _, i, j) => cell?.formula?.startsWith("=GARCH.FIT(") && cells.GetCell(i, j).Address);
    return (await window.standIn.calculate(found.flat().filter(Boolean)))[0];
  });
  expect(rows(fit).observations).toBe(1197);
  await see(rows(fit).beta1.toPrecision(5));
});

test("Check this Excel passes", async () => {
  await browser.run(() => void (window.standIn.options.automatic = true));
  await press("Check");
  await press("Check this Excel");
  await see("For a bug report");
  expect(await browser.run(() => document.querySelector("textarea").value)).not.toMatch(/\[(failed|not run)\]/);
});
