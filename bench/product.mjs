// Times the built package through `evaluate`, each measurement in a process of its own.
import { fork } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { dist } from "../scripts/build/output.js";
import { median } from "./median.mjs";

const SELF = fileURLToPath(import.meta.url);

/**
 * Calls a worksheet function on `columns` series at once, each `length` returns from its own offset in `returns`; or
 * on a `table`. Resolves with the first call's time, the batches' times after a warm-up, the first table and the
 * peak memory. With `calls`, that many calls warm it up, and the one time is the median of as many more.
 */
export async function timeProduct(order, workers) {
  const env = { ...process.env, ...(workers !== undefined && { GARCH_EXCEL_WORKERS: String(workers) }) };
  const child = fork(SELF, { env });
  child.send(order);
  const failed = once(child, "exit").then(([code]) => Promise.reject(new Error(`The timing ended with code ${code}.`)));
  const [result] = await Promise.race([once(child, "message"), failed]);
  await failed.catch(() => undefined);
  return result;
}

async function measure(order) {
  const { name, table, returns, length = returns?.length, columns = 1, args = [] } = order;
  const { batches, batchSeconds, calls } = order;
  const { evaluate } = createRequire(import.meta.url)(join(dist, "node/formulas.js"));
  const ranges = Array.from(
    { length: columns },
    (_, offset) => table ?? Array.from({ length }, (_, t) => [returns[(offset + t) % returns.length]]),
  );
  const call = () => Promise.all(ranges.map((range) => evaluate(name, range, ...args)));

  async function batch(seconds) {
    const start = performance.now();
    let count = 0;
    do {
      // A change that no estimate would show, so that the cache is missed.
      for (const range of ranges) range.at(-1)[0] += 1e-13;
      await call();
      count++;
    } while (performance.now() - start < 1000 * seconds);
    return (performance.now() - start) / count;
  }

  const start = performance.now();
  const tables = await call();
  const cold = performance.now() - start;
  const megabytes = process.resourceUsage().maxRSS / 1024;
  async function repeat(count, seconds) {
    const times = [];
    while (times.length < count) times.push(await batch(seconds));
    return times;
  }
  await (calls ? repeat(calls - 1, 0) : batch(10 * batchSeconds));
  const times = calls ? [median(await repeat(calls, 0))] : await repeat(batches, batchSeconds);
  const digest = createHash("sha256").update(JSON.stringify(tables)).digest("hex");
  return { cold, times, megabytes, digest, values: Object.fromEntries(tables[0]) };
}

if (process.argv[1] === SELF) {
  process.once("message", async (order) => process.send(await measure(order), () => process.disconnect()));
}
