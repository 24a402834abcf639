// An ESLint rule against files that import each other in a circle. Imports of types and import() count too.
const fs = require("node:fs");
const path = require("node:path");
const { preProcessFile } = require("typescript");

const ENDINGS = [".ts", ".tsx", "/index.ts", "/index.tsx"];

/** The project's files that a text imports, each with where its name stands. */
const importsIn = (file, text) =>
  preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const stem = path.resolve(path.dirname(file), fileName);
    const target = fileName.startsWith(".") && ENDINGS.map((it) => path.normalize(stem + it)).find(fs.existsSync);
    return target ? [{ target, pos }] : [];
  });

/** An editor keeps ESLint running while files change. */
const known = new Map();

function targetsOf(file) {
  const changed = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changed === undefined) return [];
  if (known.get(file)?.changed !== changed) {
    known.set(file, { changed, targets: importsIn(file, fs.readFileSync(file, "utf8")).map(({ target }) => target) });
  }
  return known.get(file).targets;
}

/** The shortest chain of imports between two files, if there is one. It adds to `deadEnds` the files that lead nowhere. */
function chain(from, to, deadEnds) {
  const chains = new Map([[from, [from]]]);
  for (const [file, files] of chains) {
    if (file === to) return files;
    if (deadEnds.has(file)) continue;
    for (const next of targetsOf(file)) if (!chains.has(next)) chains.set(next, [...files, next]);
  }
  for (const file of chains.keys()) deadEnds.add(file);
}

module.exports = {
  meta: { type: "problem", messages: { circle: "These files import each other in a circle: {{files}}." } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      const deadEnds = new Set();
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        const files = chain(target, filename, deadEnds)?.map((file) => path.relative(cwd, file));
        if (!files) continue;
        context.report({
          loc: sourceCode.getLocFromIndex(pos),
          messageId: "circle",
          data: { files: files.join(" → ") },
        });
      }
    },
  }),
};
