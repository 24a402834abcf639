import { lazyJobs } from "../../src/core/jobs";
import { Refusal } from "../../src/core/refusal";
import { inlineEngine } from "../../src/formulas/inline-engine";
import { directFit, nextTurn, problem, testEngine, until } from "./support";

/** A lazy job whose every fetch the test settles by hand. */
function slowToLoad() {
  const [fetches, runs] = [[], []];
  function* double(value) {
    yield;
    runs.push(value);
    return 2 * value;
  }
  lazyJobs.double = () =>
    new Promise((resolve, reject) => fetches.push({ arrive: () => resolve(double), fail: () => reject(new Error()) }));
  return { runs, fetch: (index) => until(() => fetches[index]).then(() => fetches[index]) };
}

afterEach(() => delete lazyJobs.double);

describe.each([
  ["a worker", () => testEngine({ size: 1 }).engine],
  ["the calling thread", () => inlineEngine],
])("on %s", (_, newEngine) => {
  test("other jobs run while a lazy one's code is on its way", async () => {
    const [engine, { fetch }] = [newEngine(), slowToLoad()];
    const doubled = engine.run("double", [21]);
    expect(await engine.run("estimate", problem(1))).toEqual(directFit(...problem(1)));
    (await fetch(0)).arrive();
    expect(await doubled).toBe(42);
  });

  test("a job that is cancelled while it loads never runs", async () => {
    const [engine, { fetch, runs }, controller] = [newEngine(), slowToLoad(), new AbortController()];
    const outcome = engine.run("double", [1], { signal: controller.signal }).catch((reason) => reason);
    const { arrive } = await fetch(0);
    controller.abort("cancelled");
    await nextTurn();
    arrive();
    const next = engine.run("double", [2]);
    (await fetch(1)).arrive();
    expect([await outcome, await next, runs]).toEqual(["cancelled", 4, [2]]);
  });

  test("code that cannot be fetched is a refusal, and the next call tries again", async () => {
    const [engine, { fetch }] = [newEngine(), slowToLoad()];
    const outcome = engine.run("double", [1]).catch((reason) => reason);
    (await fetch(0)).fail();
    expect(await outcome).toBeInstanceOf(Refusal);
    expect((await outcome).message).toMatch(/could not be loaded/);
    const again = engine.run("double", [2]);
    (await fetch(1)).arrive();
    expect(await again).toBe(4);
  });
});
