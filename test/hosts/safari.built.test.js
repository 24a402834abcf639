// One piece of syntax that Safari 15 does not know stops a whole script, and with it every formula on that Mac.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse, tokTypes } from "acorn";
import { dist } from "../../scripts/build/output";

/** What is newer than Safari 15.0 and is not supplied by scripts/build/built-ins.js. */
const NEWER = new RegExp(
  "\\b(structuredClone\\(|(Object|Map)\\.groupBy|Array\\.fromAsync|Promise\\.(withResolvers|try)|" +
    "AbortSignal\\.(any|timeout)|URL\\.(canParse|parse)\\b|crypto\\.randomUUID|new (Dec|C)ompressionStream)",
  "g",
);

/** Throws on syntax beyond ES2022, and lists the parts of ES2022 and the built-ins that Safari 15 lacks. */
function tooNew(script) {
  const found = script.match(NEWER) ?? [];
  let previous;
  const onToken = (token) => {
    const text = token.type === tokTypes.regexp ? token.value.pattern : token.value;
    // A pattern may also be put together from strings.
    if (typeof text === "string" && /\(\?<[=!]/.test(text)) found.push(`lookbehind in ${text.slice(0, 80)}`);
    if (token.type === tokTypes.braceL && previous?.type === tokTypes.name && previous.value === "static") {
      found.push("static block");
    }
    previous = token;
  };
  parse(script, { ecmaVersion: 2022, onToken });
  return found;
}

test("the check notices each kind", () => {
  const scripts = ["/(?<!a)b/", "RegExp(`(?<=${a})b`)", "class A { static { a() } }", "structuredClone(a)"];
  expect(scripts.map((script) => tooNew(script).length)).toEqual([1, 1, 1, 1]);
  expect(() => tooNew("/[a--b]/v")).toThrow(SyntaxError);
  expect(tooNew('class A { static #a = /(?<name>b)/; b = "static {" }')).toEqual([]);
});

test.each(["addin", "playground"])("every script of the %s suits Safari 15", (site) => {
  const names = readdirSync(join(dist, site)).filter((name) => name.endsWith(".js"));
  expect(names.length).toBeGreaterThan(5);
  const findings = (name) => tooNew(readFileSync(join(dist, site, name), "utf8")).map((what) => `${name}: ${what}`);
  expect(names.flatMap(findings)).toEqual([]);
});
