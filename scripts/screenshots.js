// Draws the manual's pictures of the pane and the playground: npx tsx scripts/screenshots.js
const { join } = require("node:path");
const { normals } = require("../test/support/series");
const { controlsOf, openExcelPane } = require("../test/taskpane/support/controls");
const { weekday } = require("../test/taskpane/support/data");
const { withBrowser } = require("../test/support/browser");
const { root } = require("./build/output");

const PANE = { width: 320, height: 816 };
const fileFor = (name) => join(root, "docs/images", `${name}.png`);

/** The real series that ship have no dates, so the pictures with dates show a simulated GJR process. */
function simulatedIndex() {
  const draw = normals(5);
  let [price, variance] = [1000, 1e-4];
  const rows = Array.from({ length: 1500 }, (_, t) => {
    const shock = Math.sqrt(variance) * draw();
    variance = 3e-6 + (shock < 0 ? 0.15 : 0.03) * shock ** 2 + 0.875 * variance;
    price *= Math.exp(4e-4 + shock);
    return [weekday(4696 + t), Number(price.toFixed(2))];
  });
  return [["Date", "Simulated index"], ...rows];
}

async function settled(page) {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(800);
  return page;
}

async function playground(visit) {
  const page = await visit("playground/index.html", { viewport: { width: 1440, height: 884 } });
  const pane = controlsOf(page.locator("#pane"));
  await pane.see("Subject to");
  await pane.estimate();
  await page.waitForFunction(() => {
    const rows = window.univerAPI.getActiveWorkbook().getActiveSheet().getRange("A1:Z30").getValues();
    return rows.flat().filter((value) => value === "converged").length === 2;
  });
  await (await settled(page)).screenshot({ path: fileFor("playground") });
}

async function showRisk(pane) {
  await pane.tab("Risk");
  await pane.chart("Backtest").waitFor();
  await pane.see("Expected shortfall");
}

/** Each step leaves the pane ready for its picture. */
const STRIPS = {
  light: [
    (pane) =>
      pane
        .field("Model")
        .selectOption("gjr")
        .then(() => pane.see(/gamma1.*< 1/)),
    (pane) => pane.estimate(),
    showRisk,
    async (pane) => {
      await pane.tab("Compare");
      await pane.button("Find the best model").click();
      await pane.see("the lowest BIC");
    },
  ],
  dark: [
    async (pane) => {
      await pane.field("Model").selectOption("scgarch");
      await pane.field("CUFGS iterations").fill("3000");
      await pane.field("lambda lower bound").fill("0");
      await pane.field("lambda upper bound").fill("20");
    },
    (pane) =>
      pane
        .button("Estimate")
        .click()
        .then(() => pane.see(/^([2-9]|1,\d)\d\d of 3,000/)),
    (pane) => pane.showChart("Long- and short-run components"),
    showRisk,
  ],
};

async function strip(visit, browser, theme) {
  const pane = await openExcelPane(visit, { sheets: { Prices: simulatedIndex() }, theme, viewport: PANE });
  await pane.see("Subject to");
  const pictures = [];
  for (const step of STRIPS[theme]) {
    await step(pane);
    pictures.push(await (await settled(pane.page)).screenshot());
  }
  const page = await browser.newPage({
    viewport: { width: 4 * (PANE.width + 14) + 12, height: PANE.height + 26 },
  });
  const look = `width: ${PANE.width}px; border: 1px solid #8886; border-radius: 8px`;
  const images = pictures.map((png) => `<img style="${look}" src="data:image/png;base64,${png.toString("base64")}">`);
  await page.setContent(`<body style="margin: 12px; display: flex; gap: 12px">${images.join("")}`);
  await page.screenshot({ path: fileFor(`pane-${theme}`), omitBackground: true });
  await pane.page.close();
}

withBrowser(async (visit, browser) => {
  for (const theme of Object.keys(STRIPS)) await strip(visit, browser, theme);
  await playground(visit);
});
