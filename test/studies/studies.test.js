import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DOMParser } from "@xmldom/xmldom";
import { uniformCufgsDraw } from "../../src/core/estimation/samplers";
import { finish } from "../../src/core/task";
import { coverage } from "../../studies/coverage";
import { danielsson } from "../../studies/danielsson";
import { defaults } from "../../studies/defaults";
import { dziubinski } from "../../studies/dziubinski";
import { feasibleCount, naiveDraw } from "../../studies/dziubinski/draws";
import { annealingRuns, magnitudesOf, rescaledAnnealing } from "../../studies/dziubinski/rescaled-annealing";
import { fillBlocks, fixed, significant } from "../../studies/report/page";
import { estimationOf } from "../../studies/setting";
import { shortSamples } from "../../studies/short-samples";
import { logSlope, median, ranks, standardError } from "../../studies/statistics";
import { windows } from "../../studies/windows";
import { winkerMaringer } from "../../studies/winker-maringer";
import { dem } from "../support/series";

const page = readFileSync(join(__dirname, "../../docs/studies.md"), "utf8");
const returns = Float64Array.from(dem.slice(0, 100));

describe.each([
  ["defaults", () => defaults([{ title: "EWMA", returns, options: { model: "ewma", iterations: 20 } }])],
  ["short samples", () => shortSamples(2, [50])],
  ["windows", () => windows([returns], { draws: 1, lengths: [80], starts: 2 })],
  ["Dziubinski's", () => dziubinski({ samples: 1, length: 100, iterations: 5, starts: 2, draws: 50 })],
  ["rescaled annealing", () => rescaledAnnealing({ "DEM/GBP": returns }, { samples: 1, iterations: 5, starts: 2 })],
  ["coverage", () => coverage(50)],
  ["Winker and Maringer's", () => winkerMaringer({ series: 2, runs: 1, sizes: [50, 100], iterations: [1000, 5000] })],
  ["Danielsson's", () => danielsson([100, 200])],
])("the %s study, at a tiny scale,", (_, study) => {
  const findings = finish(study());

  test("gives the same findings each time, and reports progress up to the whole", () => {
    expect(finish(study())).toEqual(findings);
    const shares = [...study()];
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  test("fills blocks that the manual has, and draws sound plots that it shows", () => {
    expect(fillBlocks(page, findings.blocks)).not.toBe(page);
    expect(JSON.stringify(findings)).not.toMatch(/NaN|undefined|Infinity/);
    for (const [file, svg] of Object.entries(findings.plots)) {
      expect(page).toContain(`(images/${file})`);
      expect(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement.tagName).toBe("svg");
    }
  });
});

test("CUFGS draws are all feasible, and naive ones as often as the constraints' volume says", () => {
  // With gv = 0, nx > iv + ix holds in a sixth of the box and px > pv in half of that.
  const estimation = estimationOf(returns, { model: "scgarch" }, { gv: { lower: 0, upper: 0 } });
  expect(feasibleCount(estimation, uniformCufgsDraw, 500)).toBe(500);
  expect(feasibleCount(estimation, naiveDraw, 20_000) / 20_000).toBeCloseTo(1 / 12, 2);
});

test("rescaled annealing takes its scale from FSQP, and its last step goes on from the stored point", () => {
  expect(magnitudesOf({ a: 2.7e-5, b: -998, c: 1e-3, d: 0 })).toEqual({ a: 1e-5, b: 100, c: 1e-3, d: 1 });
  const estimation = estimationOf(returns, { model: "scgarch" }, {});
  const { prior, stored, final } = annealingRuns(estimation, 1, { iterations: 30, starts: 2 });
  expect(final.logLikelihood).toBeGreaterThan(stored.logLikelihood - 1e-6);
  expect([prior.evaluations < stored.evaluations, stored.evaluations < final.evaluations]).toEqual([true, true]);
});

describe("fillBlocks", () => {
  const text = "Before\n<!-- study a -->\nold\n<!-- end -->\nBetween\n<!-- study b -->kept<!-- end -->";

  test("replaces a block in place, however often it is run", () => {
    const once = fillBlocks(text, { a: "$1 new" });
    expect(once).toBe(text.replace("old", () => "\n$1 new\n"));
    expect(fillBlocks(once, { a: "$1 new" })).toBe(once);
  });

  test("refuses a block that is missing or left open, rather than overwrite prose", () => {
    expect(() => fillBlocks(text, { c: "" })).toThrow(/study c/);
    expect(() => fillBlocks(text.replace("<!-- end -->", ""), { a: "" })).toThrow(/study a/);
  });
});

test("the statistics have their textbook values", () => {
  expect(logSlope([1, 10, 100], [300, 3, 0.03])).toBeCloseTo(-2, 12);
  expect([median([9, 1, 2]), median([9, 1, 2, 4])]).toEqual([2, 3]);
  expect(standardError([1, 3])).toBe(1);
  expect(ranks([5, -1, 5, 2])).toEqual([1, 4, 1, 3]);
});

test("numbers are written with a true minus sign, and never as minus zero", () => {
  expect([fixed(-1234.56, 1), fixed(-0.01, 1), significant(-2.345e-6, 2)]).toEqual(["−1,234.6", "0.0", "−2.3e−6"]);
});
