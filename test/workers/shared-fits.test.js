import fc from "fast-check";
import { fitKey, sameBits } from "../../src/workers/fit-key";
import { SharedFits } from "../../src/workers/shared-fits";

const request = { bounds: {}, seed: 1 };
const series = (...values) => Float64Array.from(values);

/** Shared fits over searches that end when the test says. A fit's `of` tells which returns it came from. */
function setUp(limits) {
  const searches = [];
  const search = (returns, _request, control) =>
    new Promise((resolve, fail) =>
      searches.push({ ...control, fail, end: () => resolve({ of: [...returns], optima: [] }) }),
    );
  const fits = new SharedFits(search, limits);
  const complete = (...args) => {
    const fit = fits.fit(...args);
    searches.at(-1).end();
    return fit;
  };
  return { fits, searches, complete };
}

test("regressors count as the returns do, and their keys stay short", async () => {
  const { searches, complete } = setUp();
  const beside = (x) => ({ ...request, regressors: { columns: { x }, past: x.length } });
  // The checksum adds the first word to a multiple of the second, so these two collide.
  const [first, second] = [Int32Array.of(0, 0), Int32Array.of(0x9e3779b1, 1)].map((it) => new Float64Array(it.buffer));
  expect(fitKey(series(1), beside(first))).toBe(fitKey(series(1), beside(second)));
  for (const x of [first, first.slice(), second]) await complete(series(1), beside(x));
  expect(searches).toHaveLength(2);
  expect(fitKey(series(1), beside(new Float64Array(10_000))).length).toBeLessThan(200);
});

test("equal returns and requests share one search, running or finished", async () => {
  const { fits, searches, complete } = setUp();
  const first = fits.fit(series(1, 2), request);
  const fit = await complete(series(1, 2), { ...request });
  expect(await first).toBe(fit);
  expect(await fits.fit(series(1, 2), request)).toBe(fit);
  expect(searches).toHaveLength(1);
});

test("requests that JSON would confuse have different keys", () => {
  const keys = [Infinity, -Infinity, null, 0, -0].map((lower) => fitKey(series(1), { bounds: { mu: { lower } } }));
  expect(new Set(keys).size).toBe(5);
});

test("returns are the same only if every value is, wherever they lie in their buffer", () => {
  const values = fc.float64Array({ maxLength: 4, noNaN: true });
  const property = fc.property(values, values, (a, b) => {
    const shifted = series(9, ...a).subarray(1);
    expect(fitKey(shifted, request)).toBe(fitKey(a, request));
    expect(sameBits(shifted, a)).toBe(true);
    expect(sameBits(a, b)).toBe(a.length === b.length && a.every((value, i) => Object.is(value, b[i])));
  });
  fc.assert(property, { seed: 1 });
});

test("returns whose hashes collide get fits of their own", async () => {
  const seen = new Map();
  let pair;
  for (let i = 1; !pair; i++) {
    const returns = series(Math.sin(i), Math.cos(i));
    const key = fitKey(returns, request);
    pair = seen.has(key) && [seen.get(key), returns];
    seen.set(key, returns);
  }
  const { fits, searches, complete } = setUp();
  const together = pair.map((returns) => fits.fit(returns, request));
  searches.forEach(({ end }) => end());
  expect((await Promise.all(together)).map(({ of }) => series(...of))).toEqual(pair);
  for (const returns of pair) expect((await complete(returns, request)).of).toEqual([...returns]);
});

test("returns that are changed after their fit are not given that fit", async () => {
  const { complete } = setUp();
  const returns = series(1, 2);
  await complete(returns, request);
  returns[0] = 5;
  expect((await complete(returns, request)).of).toEqual([5, 2]);
});

test.each([
  ["count", { fits: 2, bytes: 1e9 }],
  ["bytes", { fits: 100, bytes: 200_000 }],
])("the cache is bounded in %s, and drops the fit used longest ago", async (_, limits) => {
  const { searches, complete } = setUp(limits);
  const counts = [];
  for (const value of [1, 2, 1, 3, 1, 2]) {
    await complete(new Float64Array(10_000).fill(value), request);
    counts.push(searches.length);
  }
  expect(counts).toEqual([1, 2, 2, 3, 3, 4]);
});

test("a search is cancelled only when its last caller cancels, and is then forgotten", async () => {
  const { fits, searches } = setUp();
  const controllers = [new AbortController(), new AbortController()];
  const calls = controllers.map(({ signal }) => fits.fit(series(1), request, { signal }));
  for (const [index, controller] of controllers.entries()) {
    expect(searches[0].signal.aborted).toBe(false);
    controller.abort(index + 1);
    await expect(calls[index]).rejects.toBe(index + 1);
  }
  expect(searches[0].signal.aborted).toBe(true);

  const again = fits.fit(series(1), request);
  searches[0].fail("cancelled");
  searches[1].end();
  expect((await again).of).toEqual([1]);
});

test("callers who come late hear all the progress, and one whose listener throws fails alone", async () => {
  const { fits, searches } = setUp();
  const heard = [[], [], []];
  const listen = (index) => fits.fit(series(1), request, { onProgress: (report) => heard[index].push(report) });
  const early = listen(0);
  const faulty = fits.fit(series(1), request, { onProgress: () => JSON.parse("{") });
  searches[0].onProgress("a");
  const late = listen(1);
  searches[0].onProgress("b");
  searches[0].end();
  await expect(faulty).rejects.toThrow(/JSON/);
  await Promise.all([early, late]);
  await listen(2);
  expect(heard).toEqual(Array(3).fill(["a", "b"]));
});

test("a failure reaches every caller and is not cached", async () => {
  const { fits, searches, complete } = setUp();
  const calls = [fits.fit(series(1), request), fits.fit(series(1), request)];
  searches[0].fail("broken");
  expect((await Promise.allSettled(calls)).map(({ reason }) => reason)).toEqual(["broken", "broken"]);
  expect((await complete(series(1), request)).of).toEqual([1]);
});
