import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const read = (...path) => readFileSync(join(__dirname, "..", ...path), "utf8");

test("every message that the manual's page of errors quotes is one that the product gives", () => {
  const files = readdirSync(join(__dirname, "../src"), { recursive: true }).filter((name) => name.endsWith(".ts"));
  // A long message is written as strings joined with +.
  const source = files.map((name) => read("src", name).replace(/["'`] \+\s+["'`]/g, "")).join("\n");
  const quoted = [...read("docs/errors.md").matchAll(/"(.*?)"/g)].map(([, words]) => words);
  expect(quoted.length).toBeGreaterThan(0);
  expect(quoted.filter((words) => !source.includes(words))).toEqual([]);
});
