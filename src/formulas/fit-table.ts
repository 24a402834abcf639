import type { Fit } from "../core/estimation/result";
import { normalCdf } from "../core/numerics/special";
import { numberOrBlank, type Table } from "./cells";
import type { PreparedFit } from "./fit-call";
import { joined } from "./notes";
import { modelText } from "./options/names";
import { noteOnRowsAhead } from "./regressors/use";

/** The rows below the parameters. Saved workbooks depend on these labels and their order. */
const SUMMARY: readonly (readonly [string, (fit: Fit, prepared: PreparedFit) => number | string | undefined])[] = [
  ["log-likelihood", (fit) => fit.logLikelihood],
  ["aic", (fit) => fit.aic],
  ["bic", (fit) => fit.bic],
  ["persistence", (fit) => fit.persistence],
  ["long-run variance", (fit) => fit.longRunVariance],
  ["half-life", (fit) => fit.halfLife],
  ["observations", (fit) => fit.observations],
  ["status", (fit) => fit.status],
  ["active constraints", (fit) => fit.activeConstraints.join("; ")],
  ["optimizer", (fit) => fit.optimizer],
  ["starts", (fit) => fit.starts],
  ["starts at best", (fit) => fit.startsAtBest],
  ["model", (fit) => modelText(fit.specification)],
  ["distribution", (fit) => fit.specification.distribution],
  ["settings", (_, { settings }) => settings],
  ["warnings", (fit, { series, doubt }) => joined(...series.warnings, noteOnRowsAhead(series), ...fit.warnings, doubt)],
];

export const SUMMARY_LABELS = SUMMARY.map(([label]) => label);

export const FIT_HEADINGS = ["parameter", "estimate", "std error", "z", "p-value"] as const;

export function estimateRow(name: string, estimate: number, error = NaN): Table[number] {
  const z = estimate / error;
  const hasError = Number.isFinite(error) && Number.isFinite(z);
  return hasError ? [name, estimate, error, z, 2 * normalCdf(-Math.abs(z))] : [name, estimate, "", "", ""];
}

export function summaryRow(label: string, value: number | string | undefined): Table[number] {
  return [label, typeof value === "string" ? value : numberOrBlank(value), "", "", ""];
}

/** What GARCH.FIT spills. */
export const fitTable = (fit: Fit, prepared: PreparedFit): Table => [
  [...FIT_HEADINGS],
  ...Object.entries(fit.parameters).map(([name, estimate]) => estimateRow(name, estimate, fit.standardErrors[name])),
  ...SUMMARY.map(([label, valueOf]) => summaryRow(label, valueOf(fit, prepared))),
];
