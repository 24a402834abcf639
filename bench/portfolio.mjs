// GARCH.DCC on many assets, in gretl's GARCH fits of one of them. Each size is timed in a process of its own.
import { fork } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { dist } from "../scripts/build/output.js";

const SELF = fileURLToPath(import.meta.url);
const CALLS = 4;
const SIZES = [
  [100, 2500, "normal"],
  [100, 2500, "t"],
  [100, 5000, "normal"],
  [200, 2500, "normal"],
];

/** Each asset is a multiple of the last `days` of a series, as the market, plus an earlier stretch of its own. */
function panelOf(series, assets, days) {
  const first = series.length - days;
  const stride = Math.floor((first - 100) / assets);
  const valueAt = (t, i) => (0.6 + (i % 7) / 7) * series[first + t] + series[i * stride + t];
  return Array.from({ length: days }, (_, t) => Array.from({ length: assets }, (_, i) => valueAt(t, i)));
}

async function measure({ series, assets, days, distribution }) {
  const { evaluate } = createRequire(import.meta.url)(join(dist, "node/formulas.js"));
  const data = panelOf(series, assets, days);
  const calls = [];
  while (calls.length < CALLS) {
    // A change that no estimate would show, so that every margin misses the cache.
    data.push(data.pop().map((value) => value + 1e-13));
    const [start, used] = [performance.now(), process.cpuUsage()];
    const table = await evaluate("GARCH.DCC", data, null, distribution);
    const { user, system } = process.cpuUsage(used);
    calls.push({ clock: performance.now() - start, processor: (user + system) / 1000 });
    if (Object.fromEntries(table).status !== "converged") throw new Error("The fit did not converge.");
  }
  const least = (name) => Math.min(...calls.map((call) => call[name]));
  const megabytes = process.resourceUsage().maxRSS / 1024;
  return { cold: calls[0].clock, milliseconds: least("clock"), processorMilliseconds: least("processor"), megabytes };
}

async function timeApart(order) {
  const child = fork(SELF);
  const results = [];
  child.on("message", (result) => results.push(result)).send(order);
  const [code] = await once(child, "close");
  if (code !== 0) throw new Error(`The timing ended with code ${code}.`);
  return results[0];
}

/**
 * A row for each size, and one for gretl. `fits` is NaN where that is not installed. `growth` is the processor time
 * for one day of one pair, as a multiple of the first row's.
 */
export async function portfolioTimes() {
  // A timed process needs neither of these, and their compiler would count as its memory.
  const [{ SERIES }, { gretl }] = [await import("./data.mjs"), await import("./peers.mjs")];
  const series = SERIES.sp500Percent;
  const usual = panelOf(series, 100, 2500);
  const [rows, peers] = [[], []];
  for (const [assets, days, distribution] of SIZES) {
    peers.push(gretl(usual.map((row) => row[20 * rows.length]))?.milliseconds ?? NaN);
    const times = await timeApart({ series, assets, days, distribution });
    const work = `GARCH.DCC, ${assets} assets by ${days.toLocaleString("en")} days, ${distribution} errors`;
    rows.push({ work, ...times, growth: times.processorMilliseconds / (days * assets * (assets - 1)) });
  }
  const peer = peers.reduce((sum, time) => sum + time) / peers.length;
  return [
    ...rows.map((row) => ({ ...row, fits: row.milliseconds / peer, growth: row.growth / rows[0].growth })),
    { work: "gretl's GARCH fit of one asset", milliseconds: peer, fits: peer / peer },
  ];
}

if (process.argv[1] === SELF) {
  process.once("message", async (order) => process.send(await measure(order), () => process.disconnect()));
}
