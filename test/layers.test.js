import { Linter } from "eslint";
import { join } from "node:path";
import config from "../eslint.config";

const root = join(__dirname, "..");

const lint = (path, lines) => new Linter({ cwd: root }).verify(lines.join("\n"), config, join(root, path));

/** The lines that ESLint would object to in a file at `path`. */
const forbiddenLines = (path, lines) => lint(path, lines).map(({ line }) => lines[line - 1]);

test.each([
  [
    "src/core/algebra/example.ts",
    ['import "../numerics/linear";'],
    ['import "../models/garch";', 'eval("1");', 'Function("1");'],
  ],
  [
    "src/core/models/example.ts",
    ['import "../modelling";'],
    ['import "../likelihood/structure";', 'import "../estimation/hints";'],
  ],
  [
    "src/core/optimizers/example.ts",
    ['import "../numerics/linear";'],
    ['import "../models";', 'import "../../formulas/call";', 'import "node:fs";', "document.close();"],
  ],
  [
    "src/formulas/example.ts",
    ['import "../core/jobs";'],
    ['import "../workers/pool";', 'export * from "../hosts/node/engine";', 'void import("../taskpane/mount");'],
  ],
  [
    "src/taskpane/example.ts",
    ['import "../workers/engine";', "document.close();"],
    ['import "../hosts/excel/main";', "Office.onReady();"],
  ],
])("%s may import only towards the core", (path, allowed, forbidden) => {
  expect(forbiddenLines(path, [...allowed, ...forbidden])).toEqual(forbidden);
});

test.each(["src/formulas/example.ts", "src/hosts/excel/example.ts"])("%s may use only what Safari 15 has", (path) => {
  const forbidden = ['/(?<!a)b/.test("");', "RegExp(`(?<=${1})b`);", "structuredClone(1);", "AbortSignal.timeout(1);"];
  expect(forbiddenLines(path, ['/(?<a>b)(?!c)/.test("");', ...forbidden])).toEqual(forbidden);
});

describe("a circle of imports", () => {
  const circlesIn = (path, line) => lint(path, [line]).filter(({ ruleId }) => ruleId === "local/no-circles");

  test.each([
    'import { Formula } from "./formula";',
    'import type { Formula } from "./formula";',
    'export * from ".";',
    'void import("./formula");',
    'export type Made = import("./formula").Formula;',
  ])("is closed by %s", (line) => {
    expect(circlesIn("src/core/algebra/expression.ts", line)).toHaveLength(1);
    expect(circlesIn("src/core/algebra/example.ts", line)).toEqual([]);
  });

  test("is found through other files, and named", () => {
    const [{ message }] = circlesIn("src/core/algebra/expression.ts", 'import "../models";');
    expect(message).toMatch(/models.index\.ts → .* → src.core.algebra.expression\.ts/);
  });
});
