import { transformSync } from "@swc/core";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { models } from "../../../src/core/models";
import { column, dax } from "../../support/series";

const root = join(__dirname, "../../..");
const folder = join(root, "src/core/models");
const page = readFileSync(join(root, "docs/models.md"), "utf8");
const [, source] = page.match(/```ts\n([^]*?)```/);

test("the manual's table has every model", () => {
  const listed = Array.from(page.matchAll(/^\| `(\w+)`/gm), ([, name]) => name);
  expect(listed.sort()).toEqual(models.map(({ name }) => name).sort());
});

describe("the manual's new model", () => {
  test("is short, and has no type errors", () => {
    expect(source.split("\n").length).toBeLessThanOrEqual(20);
    const file = join(folder, "qgarch.ts");
    const { compilerOptions } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile).config;
    const options = {
      ...ts.convertCompilerOptionsFromJson(compilerOptions, root).options,
      lib: ["lib.es2023.d.ts"],
      types: [],
    };
    const host = ts.createCompilerHost(options);
    host.readFile = (name) => (join(name) === file ? source : ts.sys.readFile(name));
    const program = ts.createProgram([file], options, host);
    expect(program.getSemanticDiagnostics(program.getSourceFile(file)).map((it) => it.messageText)).toEqual([]);
  });

  test("is fitted, forecast and simulated by the worksheet's functions, once it is in the list", async () => {
    const { code } = transformSync(source, { jsc: { parser: { syntax: "typescript" } }, module: { type: "commonjs" } });
    const exported = {};
    new Function("exports", "require", code)(exported, (name) => require(join(folder, name)));
    jest.doMock(folder, () => ({ models: [...models, exported.qgarch] }));
    const { call, cell, parametersOf } = require("../../formulas/support/call");

    const data = column(dax);
    const [table, plain] = [await call("GARCH.FIT", data, "qgarch"), await call("GARCH.FIT", data)];
    const { mu, omega, alpha1, gamma1, beta1 } = parametersOf(table);
    const shocks = dax.map((value) => value - mu);
    const mean = (of) => shocks.reduce((sum, e) => sum + of(e), 0) / shocks.length;
    const news = (e) => alpha1 * e * e + gamma1 * e;
    let [h, logLikelihood] = [omega + mean(news) + beta1 * mean((e) => e * e), 0];
    for (const e of shocks) {
      logLikelihood -= (Math.log(2 * Math.PI * h) + (e * e) / h) / 2;
      h = omega + news(e) + beta1 * h;
    }
    expect(cell(table, "status")).toBe("converged");
    expect(cell(table, "log-likelihood")).toBeCloseTo(logLikelihood, 6);
    // Leverage is strong in the DAX.
    expect(logLikelihood).toBeGreaterThan(cell(plain, "log-likelihood") + 15);
    expect(cell(table, "gamma1") / cell(table, "gamma1", 2)).toBeLessThan(-2);
    expect((await call("GARCH.FORECAST", data, 2, table))[2][2] / (omega + (alpha1 + beta1) * h)).toBeCloseTo(1, 10);
    expect((await call("GARCH.SIMULATE", table, 5)).flat().filter(Number.isFinite)).toHaveLength(5);
  });
});
