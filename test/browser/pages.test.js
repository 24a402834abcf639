// GitHub's workflow cannot run here. This runs its one step of ours, and serves the folder under a sub-path as Pages does.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { version } from "../../package.json";
import { root } from "../../scripts/build/output";
import { SUB_PATH, useBrowser } from "../support/browser";
import { column, dem } from "../support/series";
import { openExcelPane } from "../taskpane/support/controls";

const visit = useBrowser();
const BASE = `https://owner.example${SUB_PATH}/`;

let site;
beforeAll(() => {
  site = mkdtempSync(join(tmpdir(), "garch-excel-pages-"));
  const args = ["scripts/pages", BASE.slice(0, -1), site, "--revision", "12", "--namespace", "VOL"];
  execFileSync(process.execPath, args, { cwd: root });
});
afterAll(() => rmSync(site, { recursive: true }));

test("the manifest has the run's number, and names only files of the site", () => {
  const manifest = readFileSync(join(site, "addin/manifest.xml"), "utf8");
  expect(manifest).toContain(`<Version>${version}.12<`);
  const urls = Array.from(manifest.matchAll(/DefaultValue="(https:[^"]+)"/g), ([, url]) => url);
  expect(urls.length).toBeGreaterThan(10);
  expect(urls.filter((url) => !url.startsWith(BASE) || !existsSync(join(site, url.slice(BASE.length))))).toEqual([]);
});

test("the front page's links lead somewhere, and one of them to a playground that calculates", async () => {
  const page = await visit("", { site });
  const statuses = await page.evaluate(() =>
    Promise.all(Array.from(document.links, async ({ href }) => (await fetch(href)).status)),
  );
  expect(statuses).toEqual([200, 200, 200, 200]);
  await page.getByRole("link", { name: "playground" }).click();
  await page.getByRole("button", { name: "Estimate", exact: true }).click();
  await page.getByRole("table", { name: "Estimates" }).waitFor();
});

test("the add-in's formulas, and those that its pane writes and checks, carry the namespace", async () => {
  const excel = await openExcelPane(visit, { site, sheets: { Data: column(dem) } });
  await excel.estimate();
  await excel.insert("Insert formulas", "GARCH fit");
  const calls = (await excel.formulas("'GARCH fit'!A1:T60")).flat().filter((entry) => /^=.*GARCH\./.test(entry));
  expect(calls.length).toBeGreaterThan(1);
  expect(calls.filter((formula) => !formula.startsWith("=VOL.GARCH."))).toEqual([]);
  expect(await excel.enter("Data!C1", "=GARCH.FIT(A1:A1974)")).toEqual({ error: "#NAME?" });

  await excel.set({ automatic: true });
  await excel.tab("Check");
  await excel.button("Check this Excel").click();
  await excel.see("Every check passed.");
});
