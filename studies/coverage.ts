// How often SCGARCH's 95% intervals hold the true values, in fits that warn of their standard errors and in the rest.

import { fit, type Fit } from "../src/core";
import { BLURRED_COMPONENTS } from "../src/core/estimation/warnings";
import { specify } from "../src/core/likelihood/specify";
import { TRUE_VALUES } from "./dziubinski/published";
import { fixed, table } from "./report/page";
import { simulated } from "./series";
import type { Study } from "./study";

const Z = 1.96;
const TABLE_1 = { ...TRUE_VALUES, rf: 0 };
const DISTINCT = { ...TABLE_1, iv: 4.5e-6, ix: 2.5e-6, pv: 0.3, gv: 200 };

const DESIGNS = [
  { title: "Table 1", truth: TABLE_1, length: 2000, samples: 200 },
  { title: "Table 1", truth: TABLE_1, length: 20_000, samples: 50 },
  { title: "Distinct parts", truth: DISTINCT, length: 20_000, samples: 100 },
];

/** The percentage of the intervals for a parameter that hold its true value. A fit with no error for it has none. */
function covered(fits: readonly Fit[], name: string, truth: number): number {
  const held = fits.flatMap(({ parameters, standardErrors: { [name]: error } }) =>
    error === undefined ? [] : [Math.abs(parameters[name] - truth) <= Z * error],
  );
  return (100 * held.filter(Boolean).length) / held.length;
}

/** `shrink` divides the number of samples and their length. */
export function* coverage(shrink = 1): Study {
  const specification = specify({ model: "scgarch" });
  const rows: string[][] = [];
  for (const [k, design] of DESIGNS.entries()) {
    const [length, samples] = [design.length, design.samples].map((count) => Math.ceil(count / shrink));
    const fits: Fit[] = [];
    for (let seed = 1; seed <= samples; seed++) {
      fits.push(fit(simulated({ specification, parameters: design.truth }, length, seed), { model: "scgarch" }));
      yield (k + seed / samples) / DESIGNS.length;
    }
    for (const warns of [true, false]) {
      const group = fits.filter(({ warnings }) => warnings.includes(BLURRED_COMPONENTS) === warns);
      const shares = Object.entries(design.truth).map(([name, truth]) => fixed(covered(group, name, truth)));
      if (group.length > 0)
        rows.push([design.title, warns ? "yes" : "no", fixed(length), fixed(group.length), ...shares]);
    }
  }
  const headings = ["True values", "Warned", "Returns", "Fits", ...Object.keys(TABLE_1)];
  return { blocks: { coverage: table(headings, rows, 2) }, plots: {} };
}
