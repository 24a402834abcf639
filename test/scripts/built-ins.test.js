import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createContext, runInContext } from "node:vm";
import fc from "fast-check";

const source = (path) => readFileSync(join(__dirname, path), "utf8");

/** Evaluates code where Safari 15's built-ins have been made up, or else with this engine's own. */
function realm({ old, language = "de-CH" }) {
  const context = createContext({ DOMException, module: {}, navigator: { language } });
  const run = (code) => runInContext(code, context);
  run(`class AbortSignal { aborted = false }
    class AbortController { signal = new AbortSignal(); abort() { this.signal.aborted = true } }`);
  if (old) run(`${source("../support/safari-15.js")}${source("../../scripts/build/built-ins.js")}; provideBuiltIns()`);
  return run;
}

test("each stand-in gives what the real method gives, and leaves its list alone", () => {
  const [old, real] = [realm({ old: true }), realm({ old: false })];
  expect(old("String([].toSorted)")).not.toContain("native code");
  const index = fc.oneof(fc.integer({ min: -8, max: 8 }), fc.constantFrom(1.5, -0.5, NaN));
  const property = fc.property(fc.array(fc.integer({ min: -20, max: 20 }), { maxLength: 6 }), index, (list, i) => {
    const calls = [`at(${i})`, `with(${i}, 7)`, `toSpliced(${i}, 2, 7)`, "toReversed()", "toSorted()"];
    calls.push("toSorted((a, b) => b - a)", `findLast((x) => x > ${i})`, `findLastIndex((x, k) => x + k > ${i})`);
    for (const made of [`[${list}]`, `Float64Array.of(${list})`, `"${list}"`]) {
      for (const call of calls) {
        const code = `{ const list = ${made}; try { JSON.stringify([list.${call}, list]) } catch (e) { e.name } }`;
        expect([made, call, old(code)]).toEqual([made, call, real(code)]);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
  expect(old('[Object.hasOwn({ a: 1 }, "a"), Object.hasOwn({}, "toString")].join()')).toBe("true,false");
});

test("a signal keeps the first reason that it was given", () => {
  const old = realm({ old: true });
  old("var [a, b] = [new AbortController(), new AbortController()]; a.abort(1); a.abort(2); b.abort()");
  expect([old("a.signal.reason"), old("b.signal.reason.name")]).toEqual([1, "AbortError"]);
  expect(() => old("b.signal.throwIfAborted()")).toThrow("aborted");
});

test.each([
  ["C", "en-US"],
  ["en-US@posix", "en-US"],
  ["", "en-US"],
  ["de-CH", "de-CH"],
])("the locale %j is taken as %s", (language, taken) => {
  expect(realm({ old: true, language })("navigator.language")).toBe(taken);
});
