import manifest from "../../../../../package.json";
import type { Finding } from "./run";

const SETS = ["ExcelApi", "CustomFunctionsRuntime", "SharedRuntime"];
const NEWEST_MINOR = 40;

/** Office says only whether it has a given version, so the highest is found by asking. */
function versionOf(set: string): string {
  for (let minor = NEWEST_MINOR; minor > 0; minor--) {
    if (Office.context.requirements.isSetSupported(set, `1.${minor}`)) return `1.${minor}`;
  }
  return "absent";
}

/** For a bug report. It names no workbook, sheet, person or server. */
export function reportOf(findings: readonly Finding[], prefix: string | undefined): string {
  const { diagnostics, displayLanguage } = Office.context;
  return [
    `garch-excel ${manifest.version}${prefix ? `, with the prefix ${prefix}` : ""}`,
    `Host: ${diagnostics.host} ${diagnostics.version} on ${diagnostics.platform}, ${displayLanguage}`,
    `Requirement sets: ${SETS.map((set) => `${set} ${versionOf(set)}`).join(", ")}`,
    `Browser: ${navigator.userAgent}`,
    "",
    ...findings.map(({ title, verdict, detail }) => `[${verdict}] ${title}. ${detail}`.trim()),
  ].join("\n");
}
