import type { CallContext } from "../../formulas/definition";
import { DEFAULT_LAGS } from "../../formulas/options/definitions";
import { call, evaluate } from "../sheets/calls";
import { FORMATS } from "../sheets/canvas";
import { Report } from "../sheets/report";
import type { SheetPlan } from "../workbook";
import { type Finding, findingsOf, kurtosisFinding } from "./advice";
import type { Result } from "./estimation";

const TESTS = call("GARCH.DIAGNOSE", "data", "fit", { options: [["lags", DEFAULT_LAGS]] });
const KURTOSIS = call("GARCH.DIAGNOSE", "data", "fit", { text: "output=kurtosis" });

export async function diagnosticsOf(
  result: Result,
  context: CallContext,
): Promise<{ findings: Finding[]; sheet(): SheetPlan }> {
  const tests = await evaluate(TESTS, result, context);
  const kurtosis = await evaluate(KURTOSIS, result, context);
  const { specification } = result.fit;
  return {
    findings: [...findingsOf(tests, specification), kurtosisFinding(kurtosis, specification)],
    sheet() {
      const report = new Report(result, { name: "GARCH diagnostics", title: "Diagnostics", calls: [TESTS, KURTOSIS] });
      report.addTable(TESTS, tests, { statistic: FORMATS.short, "p-value": FORMATS.short });
      report.addTable(KURTOSIS, kurtosis, { sample: FORMATS.short, implied: FORMATS.short });
      return report.plan();
    },
  };
}
