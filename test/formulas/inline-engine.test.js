import { inlineEngine } from "../../src/formulas/inline-engine";
import { runInSlices } from "../../src/formulas/slices";
import { prepareFit } from "../../src/formulas/fit-call";
import { column, dem } from "../support/series";

function* until(isDone) {
  while (!isDone()) yield;
  return "done";
}

test("the event loop runs while a task does", async () => {
  let hasRung = false;
  setTimeout(() => (hasRung = true));
  expect(await runInSlices(until(() => hasRung))).toBe("done");
});

test("a long task does not keep a later one waiting", async () => {
  let hasEnded = false;
  const long = runInSlices(until(() => hasEnded));
  await runInSlices(until(() => true));
  hasEnded = true;
  expect(await long).toBe("done");
});

test("an abort rejects with its reason", async () => {
  const controller = new AbortController();
  const endless = until(() => false);
  setTimeout(() => controller.abort("stop"));
  await expect(runInSlices(endless, { signal: controller.signal })).rejects.toBe("stop");
});

test("each start of a fit is reported", async () => {
  const { series, request } = prepareFit(column(dem.slice(0, 300)), null, null, "optimizer=bfgs; starts=3");
  const starts = [];
  await inlineEngine.fit(series.returns, request, { onProgress: ({ outcome }) => starts.push(outcome.index) });
  expect(starts).toEqual([0, 1, 2]);
});
