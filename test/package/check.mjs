// Packs the built package, installs it in an empty folder and uses it there as a user would.
// node test/package/check.mjs [SOURCE], where SOURCE, such as a git URL, is installed in place of the packed file.
import assert from "node:assert/strict";
import { execFileSync, execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "garch-excel-package-"));
const installed = join(folder, "node_modules/garch-excel");

const options = { cwd: folder, encoding: "utf8", timeout: 1_200_000, stdio: ["ignore", "pipe", "inherit"] };
const shell = (command, cwd = folder) => execSync(command, { ...options, cwd });
const node = (...args) => execFileSync(process.execPath, args, options);
const write = (name, text) => writeFileSync(join(folder, name), text);

/** Fiorentini, Calzolari and Panattoni's (1996) log-likelihood for DEM/GBP. */
const assertPublished = (value) => assert(Math.abs(value + 1106.608) < 1e-3, `The log-likelihood is ${value}.`);
const logLikelihoodIn = (json) => JSON.parse(json).find(([label]) => label === "log-likelihood")[1];

const checks = {
  installs() {
    const pack = () => JSON.parse(shell(`npm pack --json --ignore-scripts --pack-destination "${folder}"`, root));
    write("package.json", JSON.stringify({ private: true }));
    shell(`npm install --no-audit --no-fund "${process.argv[2] ?? `./${Object.values(pack())[0].filename}`}"`);
    copyFileSync(join(root, "assets/data/dem2gbp.csv"), join(folder, "dem.csv"));
  },

  "brings no other package"() {
    const packages = readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith("."));
    assert.deepEqual(packages, ["garch-excel"]);
    assert(!existsSync(join(installed, "node_modules")));
  },

  "holds no path of the machine that built it"() {
    const scripts = readdirSync(join(installed, "dist/node"), { recursive: true }).filter((name) => /\.js$/.test(name));
    const holdsPath = (name) =>
      /file:\/\/\/.*node_modules/.test(readFileSync(join(installed, "dist/node", name), "utf8"));
    assert.deepEqual(scripts.filter(holdsPath), []);
  },

  "fits a file"() {
    assertPublished(logLikelihoodIn(shell("npx --no garch-excel fit dem.csv --format json")));
  },

  "gives one VaR from a saved fit, on the command line and in the library"() {
    write("fit.csv", shell("npx --no garch-excel fit dem.csv --format csv"));
    const [, [, fromCommand]] = JSON.parse(shell("npx --no garch-excel risk dem.csv --fit fit.csv --format json"));
    write(
      "risk.cjs",
      `const { fit, risk } = require("garch-excel");
      const returns = require("node:fs").readFileSync("dem.csv", "utf8").trim().split("\\n").slice(1).map(Number);
      console.log(risk(returns, fit(returns), { level: 0.99 }).valueAtRisk);`,
    );
    assert(Math.abs(fromCommand / Number(node("risk.cjs")) - 1) < 1e-9);
  },

  "reads a workbook"() {
    copyFileSync(join(installed, "assets/example.xlsx"), join(folder, "example.xlsx"));
    const output = shell("npx --no garch-excel fit example.xlsx --sheet Prices --column Close --options input=prices");
    assert.match(output, /^observations +1197$/m);
  },

  async "serves the playground"() {
    const args = [join(installed, "dist/node/cli.js"), "serve", "--port", "0"];
    const server = spawn(process.execPath, args, { ...options, env: { ...process.env, CI: "1" } });
    try {
      const [line] = await once(server.stdout, "data", { signal: AbortSignal.timeout(60_000) });
      const [, url] = /^Playground: (http:\/\/localhost:\d+\/)\n$/.exec(String(line));
      const scripts = [...(await (await fetch(url)).text()).matchAll(/<script[^>]* src="([^"]+)"/g)];
      assert(scripts.length > 0);
      for (const [, path] of scripts) assert.equal((await fetch(url + path, { method: "HEAD" })).status, 200);
    } finally {
      server.kill();
    }
  },

  "deploys the add-in"() {
    shell("npx --no garch-excel deploy --url https://example.com/garch site");
    assert.match(readFileSync(join(folder, "site/manifest.xml"), "utf8"), /https:\/\/example\.com\/garch\/index\.html/);
  },

  "can be imported and required"() {
    const use = `
      const returns = readFileSync("dem.csv", "utf8").trim().split("\\n").slice(1).map(Number);
      evaluate("GARCH.FIT", returns.map((value) => [value])).then((table) =>
        console.log(JSON.stringify([fit(returns).logLikelihood, JSON.stringify(table)])));`;
    const imports = { readFileSync: "node:fs", fit: "garch-excel", evaluate: "garch-excel/formulas" };
    const forms = {
      "use.mjs": ([name, from]) => `import { ${name} } from "${from}";`,
      "use.cjs": ([name, from]) => `const { ${name} } = require("${from}");`,
    };
    for (const [file, form] of Object.entries(forms)) {
      write(file, Object.entries(imports).map(form).join("\n") + use);
      const [direct, table] = JSON.parse(node(file));
      [direct, logLikelihoodIn(table)].forEach(assertPublished);
    }
  },

  "has types"() {
    write(
      "use.mts",
      `import { fit } from "garch-excel";
      import { evaluate } from "garch-excel/formulas";
      export const table: (number | string)[][] = await evaluate("GARCH.FIT", [[0.1]]);
      export const logLikelihood: number = fit([0.1]).logLikelihood;
      // @ts-expect-error This line would pass if the types were missing.
      export const wrong: string = fit([0.1]).logLikelihood;
      // @ts-expect-error So would this one.
      export const alsoWrong: string = await evaluate("GARCH.FIT");`,
    );
    const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
    node(join(root, "node_modules/typescript/bin/tsc"), ...flags, "use.mts");
  },
};

try {
  for (const [name, check] of Object.entries(checks)) {
    await check();
    console.log(`ok: the package ${name}`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
