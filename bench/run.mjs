// npm run bench [-- SECTION...]. Every ratio is between figures of the same run.
import { execFileSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import { root } from "../scripts/build/output.js";
import { BATCH_SECONDS, BATCHES, benchmarkDigits, median, ROUNDS, SERIES } from "./data.mjs";
import { fGarch, gretl, tseries } from "./peers.mjs";
import { timeProduct } from "./product.mjs";

const { dem, sp500, sp500Percent } = SERIES;
const figure = (value) => (Number.isFinite(value) ? String(Number(value.toPrecision(3))) : "");
const print = (title, heading, rows) =>
  console.log(
    `\n## ${title}\n\n${[heading, heading.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}`,
  );

/** A peer that is missing leaves NaN, and the target unjudged. */
function against(ratio, bound, target) {
  if (Number.isNaN(ratio)) return ["not measured", `${bound} ${target}`, ""];
  return [figure(ratio), `${bound} ${target}`, (bound === "≥" ? ratio >= target : ratio <= target) ? "met" : "MISSED"];
}

async function ours(order, workers) {
  const result = await timeProduct(
    { name: "GARCH.FIT", batches: BATCHES, batchSeconds: BATCH_SECONDS, ...order },
    workers,
  );
  const { times, values } = result;
  return { ...result, milliseconds: Math.min(...times), logLikelihood: values["log-likelihood"], estimates: values };
}

const timeOf = (result) => result?.milliseconds ?? NaN;

/** Gives each measurement its turn in every round, so that a busy spell of the machine does not fall on one alone. */
async function inTurns(measurements) {
  const rounds = measurements.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [k, measure] of measurements.entries()) rounds[k].push(await measure());
  }
  return rounds.map(
    (all) =>
      all[0] && { ...all[0], milliseconds: Math.min(...all.map(timeOf)), cold: median(all.map(({ cold }) => cold)) },
  );
}

async function fits() {
  const [rows, ratios] = [[], []];
  async function race(work, order, peers) {
    const programs = { "garch-excel": () => ours(order), ...peers };
    const timed = await inTurns(Object.values(programs).map((run) => () => run(order.returns)));
    const results = Object.fromEntries(Object.keys(programs).map((name, k) => [name, timed[k]]));
    for (const [name, result] of Object.entries(results)) {
      const digits = result && order.returns === dem && !order.args ? benchmarkDigits(result.estimates).toFixed(1) : "";
      const figures = [figure(result?.milliseconds) || "not installed", figure(result?.cold)];
      rows.push([work, name, ...figures, result?.logLikelihood?.toFixed(6) ?? "", digits]);
    }
    return Object.fromEntries(Object.entries(results).map(([name, result]) => [name, timeOf(result)]));
  }

  for (const returns of [dem, sp500Percent]) {
    const work = `GARCH, ${returns.length.toLocaleString("en")} returns`;
    const times = await race(work, { returns }, { gretl, tseries, fGarch });
    const ratio = Math.min(times.gretl, times.tseries) / times["garch-excel"];
    ratios.push([`${work}: times the speed of the faster of gretl and tseries`, ...against(ratio, "≥", 5)]);
  }
  for (const [work, args, peer] of [
    ["Student-t GARCH", ["garch", "t"], (returns) => fGarch(returns, "garch", "std")],
    ["APARCH", ["aparch"], (returns) => fGarch(returns, "aparch")],
  ]) {
    const times = await race(work, { returns: dem, args }, { fGarch: peer });
    ratios.push([`${work}: times the speed of fGarch`, ...against(times.fGarch / times["garch-excel"], "≥", 30)]);
  }
  for (const [part, returns] of Object.entries({
    first: sp500Percent.slice(0, 5000),
    last: sp500Percent.slice(-5000),
  })) {
    const work = `SCGARCH, ${part} 5,000 returns`;
    const times = await race(work, { name: "SCGARCH.FIT", returns }, { "gretl GARCH": gretl });
    ratios.push([`${work}: in gretl fits`, ...against(times["garch-excel"] / times["gretl GARCH"], "≤", 20)]);
  }
  for (const [part, returns] of Object.entries({
    first: sp500Percent.slice(0, 2000),
    last: sp500Percent.slice(-2000),
  })) {
    const work = `Backtest, ${part} 2,000 returns`;
    const peers = { "gretl, one window": (all) => gretl(all.slice(0, 1000)) };
    const times = Object.values(await race(work, { name: "GARCH.BACKTEST", returns, args: [1000] }, peers));
    ratios.push([`${work}: in gretl fits`, ...against(times[0] / times[1], "≤", 100)]);
  }
  print("Fits", ["Work", "Program", "Warm, ms", "First call, ms", "Log-likelihood", "Benchmark digits"], rows);
  print("Against the peers", ["Work", "Ratio", "Target", ""], ratios);
}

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

const SECTIONS = { fits, workers, scaling, chromium, pane };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = chosen.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) throw new Error(`There is no section "${unknown}". Choose from ${Object.keys(SECTIONS).join(", ")}.`);

const targets = chosen.some((name) => name === "chromium" || name === "pane") ? ["node", "addin"] : ["node"];
execFileSync(process.execPath, ["scripts/build", "--if-stale", ...targets], { cwd: root, stdio: "inherit" });
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of chosen) await SECTIONS[name]();
