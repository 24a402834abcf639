// Sheets that hold one table and no fit, and the sample data.
import type { Fit } from "../../core/estimation/result";
import type { Table } from "../../formulas/cells";
import type { Basis } from "../state/basis";
import type { ModelRow, OptimizerRow } from "../state/comparison";
import type { Result } from "../state/estimation";
import type { SheetPlan } from "../workbook";
import { type Call, COMPARE, OPTIMA, OPTIMIZERS } from "./calls";
import { Canvas, cellsAt, FORMATS, LOOKS } from "./canvas";
import { Report } from "./report";

/** `table` is what the call will spill. It decides the formats, and is not written. */
function tableSheet(
  { cells, regressors, live, inputs, prepared }: Basis,
  name: string,
  title: string,
  call: Call,
  table: Table,
) {
  const report = new Report({ cells, regressors, live, inputs, prepared }, { name, title, calls: [call] });
  report.addTable(call, table, { "log-likelihood": FORMATS.short, aic: FORMATS.short, bic: FORMATS.short });
  return report.plan();
}

const namesIn = (fit: Fit) => Object.keys(fit.parameters);

export const optimaSheet = (best: Result): SheetPlan =>
  tableSheet(best, "GARCH optima", "Distinct optima", OPTIMA, [
    ["log-likelihood", "starts", ...namesIn(best.fit)],
    ...best.fit.optima.map((each) => [each.logLikelihood, each.starts, ...Object.values(each.parameters)]),
  ]);

export const modelsSheet = (basis: Basis, rows: readonly ModelRow[]): SheetPlan =>
  tableSheet(basis, "GARCH models", "Models by BIC", COMPARE, [
    ["model", "distribution", "log-likelihood", "aic", "bic", "status"],
    ...rows,
  ]);

export const optimizersSheet = (basis: Basis, rows: readonly OptimizerRow[]): SheetPlan =>
  tableSheet(basis, "GARCH optimisers", "Optimisers from the same starts", OPTIMIZERS, [
    ["optimizer", "log-likelihood", "evaluations", "status", ...namesIn(rows[0].fit)],
    ...rows.map(({ optimizer, fit }) => [
      optimizer,
      fit.logLikelihood,
      fit.evaluations,
      fit.status,
      ...Object.values(fit.parameters),
    ]),
  ]);

/** `csv` is a heading, then a price on each line. */
export function sampleSheet(csv: string): SheetPlan {
  const prices = csv.trim().split(/\r?\n/).slice(1);
  const canvas = new Canvas("DAX sample");
  canvas.put(0, 0, [["DAX close"]], { ...LOOKS.heading, align: "right" });
  canvas.fill(cellsAt(1, 0, prices.length), (row) => [Number(prices[row])]);
  canvas.style(cellsAt(1, 0, prices.length), { numberFormat: "0.00" });
  canvas.put(0, 2, [["Daily closes, 1999-12-30 to 2004-09-17, from AVt's Maple worksheet on GARCH."]], LOOKS.note);
  return canvas.plan();
}
