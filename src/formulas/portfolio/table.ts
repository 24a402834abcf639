// What GARCH.DCC spills.
import type { PortfolioEstimate } from "../../core/portfolio/estimation";
import { PARAMETERS } from "../../core/portfolio/pass";
import type { Summary } from "../../core/portfolio/summary";
import { indexOf } from "../../core/portfolio/triangle";
import type { Table } from "../cells";
import { estimateRow, FIT_HEADINGS, summaryRow } from "../fit-table";
import { joined } from "../notes";
import { modelText } from "../options/names";
import { byAsset } from "./assets";
import type { Panel } from "./panel";
import type { WrittenRequest } from "./request";

/** The rows below the parameters. Saved workbooks depend on these labels and their order. */
export const SUMMARY_LABELS = [
  "log-likelihood",
  "aic",
  "bic",
  "persistence",
  "half-life",
  "observations",
  "assets",
  "status",
  "active constraints",
  "correlation",
  "likelihood",
  "std errors",
  "model",
  "distribution",
  "settings",
  "warnings",
] as const;

export const rhoLabel = (first: string, second: string): string => `rho(${first}, ${second})`;

export function portfolioTable(
  fit: PortfolioEstimate,
  whole: Summary,
  { panel, request, doubt }: { panel: Panel; request: WrittenRequest; doubt: string },
): Table {
  const { fits, shocks, correlation } = fit;
  const { names } = panel;
  const table: Table = [[...FIT_HEADINGS]];
  for (const name of PARAMETERS) {
    const estimate = correlation.dynamics[name];
    if (estimate !== undefined) table.push(estimateRow(name, estimate, correlation.standardErrors[name]));
  }
  fits.forEach(({ parameters, standardErrors }, i) => {
    for (const [name, estimate] of Object.entries(parameters)) {
      table.push(estimateRow(`${names[i]}.${name}`, estimate, standardErrors[name]));
    }
  });
  for (let i = 0; i < names.length; i++) {
    for (let j = i + 1; j < names.length; j++) {
      table.push(estimateRow(rhoLabel(names[i], names[j]), shocks.target[indexOf(i, j)], undefined));
    }
  }

  const ofMargins = (part: "activeConstraints" | "warnings") =>
    byAsset(
      names,
      fits.map((margin) => margin[part]),
    );
  const summary: Record<(typeof SUMMARY_LABELS)[number], number | string> = {
    "log-likelihood": whole.logLikelihood,
    aic: whole.aic,
    bic: whole.bic,
    persistence: whole.persistence,
    "half-life": whole.halfLife ?? "",
    observations: whole.observations,
    assets: names.length,
    status: whole.status,
    "active constraints": [...whole.activeConstraints, ...ofMargins("activeConstraints")].join("; "),
    correlation: request.correlation.correlation,
    likelihood: request.likelihood,
    "std errors": "Those of a, b and nu are robust, but take the margins and the rho rows as known.",
    model: modelText(fits[0].specification),
    distribution: request.correlation.distribution,
    settings: request.settings,
    warnings: joined(...panel.warnings, ...whole.warnings, ...ofMargins("warnings"), doubt),
  };
  for (const label of SUMMARY_LABELS) table.push(summaryRow(label, summary[label]));
  return table;
}
