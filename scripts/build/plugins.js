const fs = require("node:fs");
const path = require("node:path");
const { RuntimeModule, sources } = require("webpack");
const { provideBuiltIns } = require("./built-ins");
const { beginBuild } = require("./output");

/** Adds files to the output. `generate(compilation)` returns their texts by name. */
const generatedFiles = (generate) => (compiler) =>
  compiler.hooks.thisCompilation.tap("generatedFiles", (compilation) => {
    const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE;
    compilation.hooks.processAssets.tap({ name: "generatedFiles", stage }, () => {
      for (const [name, text] of Object.entries(generate(compilation))) {
        compilation.emitAsset(name, new sources.RawSource(text));
      }
    });
  });

/** The licences of the bundled packages, each distinct text once. */
function notices(compilation) {
  const folderOf = ({ resource }) => /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(resource ?? "")?.[0];
  const modules = [...compilation.modules].flatMap((module) => module.modules ?? [module]);
  const packagesByText = new Map();
  for (const folder of [...new Set(modules.map(folderOf))].filter(Boolean).sort()) {
    const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
    const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copyright)/i.test(file));
    const text = files.map((file) => fs.readFileSync(path.join(folder, file), "utf8").trim()).join("\n\n");
    const terms = text || readmeLicence(folder) || `Licence: ${license}`;
    packagesByText.set(terms, [...(packagesByText.get(terms) ?? []), `${name} ${version}`]);
  }
  const sections = Array.from(packagesByText, ([text, packages]) => `${packages.join("\n")}\n\n${text}\n`);
  const introduction = "These files include the following packages, under the terms shown.\n";
  return { "THIRD-PARTY-NOTICES.txt": [introduction, ...sections].join(`\n${"=".repeat(80)}\n\n`) };
}

/** Some packages, seedrandom among them, give their licence only as the last section of the README. */
function readmeLicence(folder) {
  const readme = fs.readdirSync(folder).find((file) => /^readme/i.test(file));
  return readme && /^#* *licen[cs]e\b[^]*/im.exec(fs.readFileSync(path.join(folder, readme), "utf8"))?.[0].trim();
}

class BuiltIns extends RuntimeModule {
  generate() {
    return `(${provideBuiltIns})();`;
  }
}

/** Puts `provideBuiltIns` in webpack's runtime, which each page and each worker runs before any module. */
const builtIns = (compiler) =>
  compiler.hooks.thisCompilation.tap("builtIns", (compilation) =>
    compilation.hooks.additionalTreeRuntimeRequirements.tap("builtIns", (chunk) => {
      // Style sheets are evaluated during the build, in chunks that are no part of it.
      if (compilation.chunks.has(chunk)) compilation.addRuntimeModule(chunk, new BuiltIns("built-ins"));
    }),
  );

/** Records which sources the output was built from, so that `--if-stale` can tell. */
const stamp = (compiler) => {
  let succeeded;
  compiler.hooks.compile.tap("stamp", () => void (succeeded = beginBuild(compiler.name)));
  compiler.hooks.done.tap("stamp", (stats) => stats.hasErrors() || succeeded());
};

module.exports = { builtIns, generatedFiles, licenceNotices: generatedFiles(notices), stamp };
