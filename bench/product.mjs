// Times the built package through `evaluate`, each measurement in a process of its own.
import { fork } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { dist } from "../scripts/build/output.js";

const SELF = fileURLToPath(import.meta.url);

/**
 * Calls a worksheet function on `columns` series at once, each `length` returns from its own offset in `returns`; or
 * on a `table`. Resolves with the first call's time, the batches' times after a warm-up, the first table and the
 * peak memory.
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
  const { name, table, returns, length = returns?.length, columns = 1, args = [], batches, batchSeconds } = order;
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
  await batch(10 * batchSeconds);
  const times = [];
  while (times.length < batches) times.push(await batch(batchSeconds));
  const digest = createHash("sha256").update(JSON.stringify(tables)).digest("hex");
  return { cold, times, megabytes, digest, values: Object.fromEntries(tables[0]) };
}

if (process.argv[1] === SELF) {
  process.once("message", async (order) => process.send(await measure(order), () => process.disconnect()));
}
