const fs = require("node:fs");
const path = require("node:path");
const tsx = require("tsx/cjs/api");
const { helpPage } = require("./help-page");
const { root } = require("./output");

const metadata = () => tsx.require("../../src/hosts/excel/metadata.ts", __filename);

const helpFiles = () => ({
  "help.html": helpPage(metadata().anchorOf),
  "icon.svg": fs.readFileSync(path.join(root, "assets/icon.svg")),
});

/** Office wants four numbers, and a package's version has three. */
function manifest() {
  const { version } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
  const template = fs.readFileSync(path.join(root, "manifest.xml"), "utf8");
  return template.replace(/<!--[^>]*-->\s*<Version>[^<]*/, `<Version>${/^\d+\.\d+\.\d+/.exec(version)[0]}.0`);
}

function addinFiles(compilation) {
  const scripts = compilation.entrypoints
    .get("main")
    .getFiles()
    .filter((file) => file.endsWith(".js"));
  return {
    ...helpFiles(),
    "manifest.xml": manifest(),
    "functions.json": JSON.stringify(metadata().functionsMetadata("https://localhost:3000/")),
    // The manifest must name a script, at an address that never changes. A shared runtime loads the page instead.
    "functions.js": scripts.map((file) => compilation.getAsset(file).source.source()).join(";\n"),
  };
}

module.exports = { addinFiles, helpFiles };
