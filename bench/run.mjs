// npm run bench [-- SECTION...]. Every ratio is between figures of the same run.
import { execFileSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import { root } from "../scripts/build/output.js";
import { besideArch } from "./arch.mjs";
import { SERIES } from "./data.mjs";
import { fits } from "./fits.mjs";
import { optionTimes } from "./options.mjs";
import { portfolioTimes } from "./portfolio.mjs";
import { against, figure, print } from "./report.mjs";
import { inTurns, ours, timeOf } from "./turns.mjs";

const { dem, sp500 } = SERIES;

async function workers() {
  const columns = { returns: sp500, length: dem.length, columns: 500 };
  const rows = [];
  for (const [work, order] of Object.entries({
    "200 CUFGS starts, SCGARCH": { name: "SCGARCH.FIT", returns: dem, args: [null, 200] },
    "200 CUFGS starts, GARCH": { returns: dem, args: [null, null, "starts=200"] },
    "500 columns of 1,974 returns, GARCH": columns,
    "500 columns of 1,974 returns, Student-t GARCH": { ...columns, args: ["garch", "t"] },
  })) {
    // Each worker compiles the code for itself, so they need longer to warm up.
    const [one, two] = await inTurns([1, 2].map((count) => () => ours({ ...order, batchSeconds: 0.4 }, count)));
    const same = one.digest === two.digest ? "identical" : "DIFFERENT";
    rows.push([work, figure(timeOf(one)), figure(timeOf(two)), same, ...against(timeOf(one) / timeOf(two), "≥", 1.6)]);
  }
  print("Workers", ["Work", "One, ms", "Two, ms", "Results", "Ratio", "Target", ""], rows);
}

async function scaling() {
  const lengths = [1049, 10_486, 104_858, 1_048_576];
  const results = await inTurns(lengths.map((length) => () => ours({ returns: sp500.slice(0, 1049), length })));
  const rows = results.map((result, k) => {
    const growth = k > 0 ? against(timeOf(result) / timeOf(results[k - 1]), "≤", 12) : ["", "", ""];
    return [lengths[k].toLocaleString("en"), figure(timeOf(result)), figure(result.cold), ...growth];
  });
  rows.push(["Peak memory of the process, MB", "", "", ...against(results.at(-1).megabytes, "≤", 300)]);
  print("Ten times the data", ["Returns", "Warm, ms", "First call, ms", "Ratio", "Target", ""], rows);
}

async function chromium() {
  const { version, rows } = await (await import("./chromium.mjs")).chromiumFits();
  const lines = rows.map(({ work, cold, warm }) => [work, figure(cold), figure(warm)]);
  print(`In Chromium ${version}`, ["Work", "First call, ms", "Warm, ms"], lines);
}

async function pane() {
  const rows = await (await import("./pane.mjs")).longestTasks();
  const lines = rows.map(({ work, milliseconds, processorMilliseconds }) => [
    work,
    figure(processorMilliseconds),
    ...against(milliseconds, "≤", 100),
  ]);
  print("The longest main-thread task", ["Work", "Processor, ms", "Clock, ms", "Target", ""], lines);
}

async function options() {
  const rows = (await optionTimes()).map(({ work, milliseconds, fits }) => [
    work,
    figure(milliseconds),
    ...(work.startsWith("Closed") ? against(fits, "≤", 4) : [figure(fits), "", ""]),
  ]);
  print("Option prices", ["Work", "ms", "gretl fits", "Target", ""], rows);
}

async function portfolios() {
  const rows = (await portfolioTimes()).map(
    ({ work, milliseconds, processorMilliseconds, megabytes, fits, growth }) => [
      work,
      ...[milliseconds, processorMilliseconds, fits, growth, megabytes].map(figure),
    ],
  );
  print("Portfolios", ["Work", "ms", "Processor, ms", "gretl fits", "Growth for each day and pair", "MB"], rows);
}

const SECTIONS = { fits, arch: besideArch, options, portfolios, workers, scaling, chromium, pane };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = chosen.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) throw new Error(`There is no section "${unknown}". Choose from ${Object.keys(SECTIONS).join(", ")}.`);

const targets = chosen.some((name) => name === "chromium" || name === "pane") ? ["node", "addin"] : ["node"];
execFileSync(process.execPath, ["scripts/build", "--if-stale", ...targets], { cwd: root, stdio: "inherit" });
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of chosen) await SECTIONS[name]();
