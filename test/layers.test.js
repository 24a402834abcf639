import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { root } from "../scripts/build/output";

/** The lines of `source` that ESLint would object to in a file at `path`. */
function forbiddenLines(path, lines) {
  const args = [join(root, "node_modules/eslint/bin/eslint.js"), "--format=json", "--stdin", "--stdin-filename", path];
  const { stdout } = spawnSync(process.execPath, args, { cwd: root, input: lines.join("\n"), encoding: "utf8" });
  return JSON.parse(stdout)[0].messages.map(({ line }) => lines[line - 1]);
}

test.each([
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
