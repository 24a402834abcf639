// The pane in a browser, as a user finds things in it.
import { join } from "node:path";
import { root } from "../../../scripts/build/output";
import { openExcel } from "../../support/excel";

/** `scope` is the page, or the element in which the pane is docked. */
export function controlsOf(scope) {
  const field = (label) => scope.getByLabel(label, { exact: true });
  const button = (name) => scope.getByRole("button", { name, exact: true });
  const see = (text) => scope.getByText(text).first().waitFor();
  const chart = (name) => scope.getByRole("img", { name: `${name} chart` });
  async function rowsOf(name) {
    const table = scope.getByRole("table", { name });
    await table.waitFor();
    return table.locator("tbody tr").allInnerTexts();
  }
  return {
    field,
    button,
    see,
    chart,
    tab: (name) => scope.getByRole("tab", { name }).click(),
    async estimate() {
      await button("Estimate").click();
      await chart("Volatility").waitFor();
    },
    async showChart(name) {
      await field("Chart").selectOption(name);
      await chart(name).waitFor();
    },
    async insert(name, sheet) {
      await button(name).click();
      await see(`Added the sheet "${sheet}".`);
    },
    /** The same for amounts of money, each of which has a percentage under it. */
    async amounts(name) {
      const rows = await rowsOf(name);
      const cells = rows.map((row) => row.replaceAll(",", "").split(/[\t\n]+/));
      return Object.fromEntries(cells.map(([heading, value]) => [heading, Number(value)]));
    },
    /** The numbers in a table's second column, by the headings of their rows. */
    async numbers(name) {
      const rows = await rowsOf(name);
      const cells = rows.map((row) => row.replaceAll("−", "-").split("\t"));
      return Object.fromEntries(cells.map(([heading, value]) => [heading.trim(), Number(value)]));
    },
  };
}

/** A fit table's estimates, rounded as the pane shows them. */
export function asShown(table) {
  const end = table.findIndex(([label]) => label === "log-likelihood");
  return Object.fromEntries(table.slice(1, end).map(([name, value]) => [name, Number(value.toPrecision(5))]));
}

/** The add-in under the real office.js, with its pane showing. */
export async function openExcelPane(visit, { scripts = [], ...options } = {}) {
  const excel = await openExcel(visit, {
    pane: "shown",
    viewport: { width: 320, height: 760 },
    scripts: [join(root, "test/taskpane/support/drawing.js"), ...scripts],
    ...options,
  });
  return { ...excel, ...controlsOf(excel.page) };
}

/** axe-core's serious and critical findings. */
export async function seriousFindings(page, scope = "html") {
  if (!(await page.evaluate(() => "axe" in window))) {
    await page.addScriptTag({ path: join(root, "node_modules/axe-core/axe.min.js") });
  }
  // Contrast cannot be judged while something fades in.
  const isStill = () =>
    document
      .getAnimations()
      .every(({ effect, playState }) => playState !== "running" || effect.getTiming().iterations === Infinity);
  await page.waitForFunction(isStill);
  const { violations } = await page.evaluate(
    (within) => window.axe.run(within, { resultTypes: ["violations"] }),
    scope,
  );
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`));
}

/** Whatever runs off the right of the page. */
export const overflowing = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll("#pane :is(td, dd, p, button, select, canvas)")]
      .filter((element) => element.getBoundingClientRect().right > window.innerWidth)
      .map((element) => element.outerHTML),
  );
