import { hasComponents } from "../../core/specification";
import type { Engine } from "../../formulas/engine";
import { pause } from "../pause";
import type { Result } from "../state/estimation";
import { modelTitle, unitsOf } from "../wording";
import type { Rectangle, SheetPlan } from "../workbook";
import { AlignedColumns } from "./aligned";
import { call, evaluateLine } from "./calls";
import { formatFor, FORMATS, largestOf } from "./canvas";
import { Report } from "./report";

/** The fit, with each return's volatility, variance and residual: as live formulas, or frozen as values. */
export async function fitSheet(
  result: Result,
  engine: Engine,
  { frozen, withChart }: { frozen: boolean; withChart: boolean },
): Promise<SheetPlan> {
  const { specification } = result.fit;
  const size = largestOf(result.variances);
  const variance = { format: formatFor(result.variances.reduce((least, each) => Math.min(least, each))), size };
  const volatility = { format: unitsOf(result).numberFormat, size: Math.sqrt(result.inputs.periods * size) };
  const longRun = call("GARCH.CONDVAR", "data", "fit", { text: "component=long-run" });
  const columns = [
    { heading: "volatility", ...volatility, call: call("GARCH.VOL", "data", "fit") },
    { heading: "variance", ...variance, call: call("GARCH.CONDVAR", "data", "fit") },
    ...(hasComponents(specification) ? [{ heading: "long-run", ...variance, call: longRun }] : []),
    { heading: "residual", format: FORMATS.short, size: 10, call: call("GARCH.RESID", "data", "fit") },
  ];
  const report = new Report(result, {
    name: frozen ? "GARCH values" : "GARCH fit",
    title: modelTitle(specification),
    calls: columns.map((column) => column.call),
    frozen,
    withChart,
  });
  const aligned = AlignedColumns.on(report);
  if (!aligned) return report.plan();

  const placed: Rectangle[] = [];
  for (const column of columns) {
    const line = frozen ? await evaluateLine(column.call, result, { engine }) : undefined;
    placed.push(aligned.addCall(column, column.call, line));
    await pause();
  }
  return report.plan(aligned.chart("Annualised volatility", { volatility: placed[0] }));
}
