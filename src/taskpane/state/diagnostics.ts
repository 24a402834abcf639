import type { CallContext } from "../../formulas/definition";
import { DEFAULT_LAGS } from "../../formulas/options/definitions";
import { call, evaluate } from "../sheets/calls";
import { FORMATS } from "../sheets/canvas";
import { Report } from "../sheets/report";
import type { SheetPlan } from "../workbook";
import { type Finding, findingsOf } from "./advice";
import type { Result } from "./estimation";

const TESTS = call("GARCH.DIAGNOSE", "data", "fit", { options: [["lags", DEFAULT_LAGS]] });

export async function diagnosticsOf(
  result: Result,
  context: CallContext,
): Promise<{ findings: Finding[]; sheet(): SheetPlan }> {
  const tests = await evaluate(TESTS, result, context);
  const { specification } = result.fit;
  return {
    findings: [...findingsOf(tests, specification)],
    sheet() {
      const report = new Report(result, { name: "GARCH diagnostics", title: "Diagnostics", calls: [TESTS] });
      report.addTable(TESTS, tests, { statistic: FORMATS.short, "p-value": FORMATS.short });
      return report.plan();
    },
  };
}
