// node scripts/pages URL OUT [flags of deploy]: puts the build together as one static site, to be served at URL.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { dist, root } = require("../build/output");

function main([url, out, ...flags]) {
  if (!out || (fs.existsSync(out) && fs.readdirSync(out).length > 0)) {
    console.error("Usage: node scripts/pages URL OUT, where OUT is a new or empty folder.");
    return 2;
  }
  const deploy = ["deploy", "--url", url.replace(/\/*$/, "/addin"), ...flags, path.join(out, "addin")];
  const { status } = spawnSync(process.execPath, [path.join(dist, "node/cli.js"), ...deploy], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  if (status !== 0) return status ?? 1;
  fs.cpSync(path.join(dist, "playground"), path.join(out, "playground"), { recursive: true });
  fs.copyFileSync(path.join(root, "assets/example.xlsx"), path.join(out, "example.xlsx"));
  fs.copyFileSync(path.join(__dirname, "index.html"), path.join(out, "index.html"));
  console.log(`Wrote the site for ${url} to ${out}.`);
  return 0;
}

process.exitCode = main(process.argv.slice(2));
