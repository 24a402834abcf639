// What GARCH.DCC spills.
import type { Status } from "../../core/optimizers/problem";
import { isOnLimit } from "../../core/likelihood/process";
import { PARAMETERS } from "../../core/portfolio/pass";
import { total } from "../../core/portfolio/risk";
import { indexOf, start } from "../../core/portfolio/triangle";
import type { Table } from "../cells";
import { estimateRow, FIT_HEADINGS, summaryRow } from "../fit-table";
import { joined } from "../notes";
import { modelText } from "../options/names";
import { showList } from "../values";
import { byAsset } from "./assets";
import type { PortfolioFit } from "./estimation";
import type { Panel } from "./panel";
import type { PortfolioRequest } from "./request";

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

const WORST_FIRST: readonly Status[] = ["stalled", "iteration limit"];

export function statusOf({ fits, correlation }: PortfolioFit): Status {
  const all = [...fits, correlation].map(({ status }) => status);
  return WORST_FIRST.find((status) => all.includes(status)) ?? "converged";
}

function correlationWarnings({ correlation }: PortfolioFit, request: PortfolioRequest): string {
  const { status, dynamics, activeConstraints, undetermined } = correlation;
  const isConstant = dynamics.a === 0 && activeConstraints.includes("a ≥ 0");
  const others = activeConstraints.filter((name) => name !== "a ≥ 0");
  return joined(
    ...[
      status !== "converged" && `The search for the correlations ended short of an optimum (${status}).`,
      isConstant && "The estimate of a is 0: the correlations do not move, and b has no effect.",
      others.length > 0 &&
        `The correlations' estimate lies on the boundary of ${others.join(" and ")}, ` +
          "so the standard errors cover only the directions that remain free.",
      undetermined.length > 0 &&
        `There is no standard error for ${showList(undetermined, "or")}: the ${request.likelihood} likelihood is flat there.`,
    ].filter((sentence) => sentence !== false),
  );
}

export function portfolioTable(
  fit: PortfolioFit,
  logLikelihood: number,
  { panel, request, doubt }: { panel: Panel; request: PortfolioRequest; doubt: string },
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

  const [{ observations, specification }] = fits;
  const inMargins = total(fits.map((margin) => Math.round(margin.aic / 2 + margin.logLikelihood)));
  const estimated = correlation.estimated + inMargins + start(names.length - 1);
  const persistence = correlation.dynamics.a + correlation.dynamics.b;
  const ofMargins = (part: "activeConstraints" | "warnings") =>
    byAsset(
      names,
      fits.map((margin) => margin[part]),
    );
  const summary: Record<(typeof SUMMARY_LABELS)[number], number | string> = {
    "log-likelihood": logLikelihood,
    aic: 2 * estimated - 2 * logLikelihood,
    bic: estimated * Math.log(observations) - 2 * logLikelihood,
    persistence,
    "half-life": isOnLimit(persistence) ? "" : Math.log(0.5) / Math.log(persistence),
    observations,
    assets: names.length,
    status: statusOf(fit),
    "active constraints": [...correlation.activeConstraints, ...ofMargins("activeConstraints")].join("; "),
    correlation: request.correlation.correlation,
    likelihood: request.likelihood,
    "std errors": "Those of a, b and nu are robust, but take the margins and the rho rows as known.",
    model: modelText(specification),
    distribution: request.correlation.distribution,
    settings: request.settings,
    warnings: joined(...panel.warnings, correlationWarnings(fit, request), ...ofMargins("warnings"), doubt),
  };
  for (const label of SUMMARY_LABELS) table.push(summaryRow(label, summary[label]));
  return table;
}
