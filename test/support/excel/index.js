import { readFileSync } from "node:fs";
import { join } from "node:path";
import { dist } from "../../../scripts/build/output";

const SCRIPTS = ["workbook", "batches", "host", "calculation"].map((name) => join(__dirname, `${name}.js`));

const DEFAULTS = {
  /** Rows of cells by sheet name; null is a blank. */
  sheets: { Sheet1: [] },
  selection: undefined,
  /** What a blank cell is passed to a function as: 0 or null. */
  blanks: 0,
  /** Whether functions are told their arguments' addresses. */
  addresses: true,
  /** "answering"; "silent", which holds requests back; or "editing", which refuses those that are not to wait. */
  workbook: "answering",
  /** On "web", a function's result is limited to 5 MB, as requests and answers are everywhere. */
  platform: "desktop",
  /** Whether a formula of ours is calculated as soon as it is entered, and not only by `calculate`. */
  automatic: false,
  /** How many times sooner the page's long timers fire. */
  hurry: undefined,
  /** "hidden", "shown", or "unknown" as where Excel does not say. */
  pane: "hidden",
  theme: "light",
  settings: {},
  requirementSets: {},
};

/** The script that sets the stand-in up for the add-in in `folder`. Like Excel, it reads the manifest and functions.json. */
export function standInScript(folder, scripts, given) {
  const text = (name) => readFileSync(join(folder, name), "utf8");
  const resource = /<Namespace resid="([^"]+)"/.exec(text("manifest.xml"))?.[1];
  const namespace = resource && new RegExp(`id="${resource}" DefaultValue="([^"]*)"`).exec(text("manifest.xml"))[1];
  const prefix = namespace ? `${namespace}.` : "";
  const options = JSON.stringify({ ...DEFAULTS, metadata: JSON.parse(text("functions.json")), prefix, ...given });
  const sources = [...SCRIPTS, ...scripts].map((file) => readFileSync(file, "utf8"));
  return [`window.standIn = { options: ${options} }`, ...sources].join(";\n");
}

/**
 * Opens the built add-in under the real office.js, with a stand-in for Excel beneath it.
 *
 * `visit` comes from `useBrowser`. Besides the options above there are `scripts`, the paths of page scripts that add to
 * the object model, `viewport`, `prepare(page)`, and `site`, a folder that holds an `addin` to use in place of the
 * build's. In the page, `window.standIn` is the whole stand-in.
 */
export async function openExcel(
  visit,
  { scripts = [], viewport = { width: 350, height: 800 }, prepare, site, ...given } = {},
) {
  const page = await visit("addin/index.html", {
    viewport,
    site,
    prepare: async (blank) => {
      await blank.addInitScript(standInScript(join(site ?? dist, "addin"), scripts, given));
      await prepare?.(blank);
    },
  });
  await page.waitForFunction(() => window.standIn.isListening());

  const read = (member) => (address) =>
    page.evaluate(([at, name]) => window.standIn.workbook.range(at)[name], [address, member]);
  const write = (address, entries) =>
    page.evaluate(([at, rows]) => void (window.standIn.workbook.range(at).Formulas = rows), [address, entries]);
  const calculate = (...addresses) => page.evaluate((cells) => window.standIn.calculate(cells), addresses);
  return {
    page,
    values: read("Values"),
    formulas: read("Formulas"),
    write,
    /** Runs the custom functions in these cells, spills their results, and returns `{ table }` or `{ error, message }` for each. */
    calculate,
    /** Types a formula into a cell and calculates it. */
    enter: async (address, formula) => (await write(address, formula), (await calculate(address))[0]),
    cancel: (address) => page.evaluate((at) => window.standIn.cancel(at), address),
    select: (address) => page.evaluate((at) => window.standIn.select(at), address),
    showPane: () => page.evaluate(() => window.standIn.showPane()),
    sheetNames: () => page.evaluate(() => window.standIn.workbook.Worksheets.items.map(({ Name }) => Name)),
    settings: () => page.evaluate(() => window.standIn.settings),
    /** Changes an option, such as `workbook`, while the add-in runs. */
    set: (changes) => page.evaluate((values) => void Object.assign(window.standIn.options, values), changes),
  };
}
