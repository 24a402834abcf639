import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { dist } from "../../scripts/build/output";
import { dem } from "../support/series";
import { worstError } from "./support";

const SCRIPT = `
  const { fit } = require(${JSON.stringify(join(dist, "node/index.js"))});
  const returns = ${JSON.stringify(dem.slice(0, 700))};
  const fits = [{}, { model: "egarch", distribution: "skewt" }, { model: "figarch" }].map((it) => fit(returns, it));
  let evaluates = true;
  try { eval("1"); } catch { evaluates = false; }
  console.log(JSON.stringify({ host: [typeof WebAssembly, evaluates], heights: fits.map((it) => it.logLikelihood) }));`;

const runWith = (...flags) => JSON.parse(execFileSync(process.execPath, [...flags, "-"], { input: SCRIPT }));

test("the built library reaches the same optima with neither eval nor WebAssembly", () => {
  const free = runWith();
  const strict = runWith(
    "--disallow-code-generation-from-strings",
    "--import=data:text/javascript,delete globalThis.WebAssembly",
  );
  expect([free.host, strict.host]).toEqual([
    ["object", true],
    ["undefined", false],
  ]);
  expect(worstError(strict.heights, free.heights)).toBeLessThan(1e-8);
});
