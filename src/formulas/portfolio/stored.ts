// A portfolio's `fit` argument, read by its labels.
import { unitsMismatch } from "../../core/analysis/sizes";
import { type Dynamics, firstExplained } from "../../core/portfolio/correlation";
import { PARAMETERS } from "../../core/portfolio/pass";
import { checkDynamics } from "../../core/portfolio/region";
import { indexOf, symmetric } from "../../core/portfolio/triangle";
import { Refusal } from "../../core/refusal";
import type { ParameterisedModel } from "../../core/specification";
import type { Task } from "../../core/task";
import { storedModel } from "../model-call";
import type { Options } from "../options/definitions";
import { readDistribution } from "../options/names";
import { optionsText, parseOptions, setOnce } from "../options/parse";
import { fold, nearest, parameterName } from "../spelling";
import { isParameter } from "../stored/inference";
import { requireFit } from "../stored/rows";
import { explaining, isBlank, isBlankOrZero, readNumber, show, toNumber, toRows } from "../values";
import { aboutAsset, finderOf, keyOf, someOf, unknownAsset } from "./assets";
import type { Panel } from "./panel";
import { commonOptions, readErrors } from "./request";
import { rhoLabel, SUMMARY_LABELS } from "./table";

/** What the argument says, before it is matched to the data. */
export interface StoredPortfolio {
  /** Of a, b and nu. */
  readonly values: Readonly<Record<string, number>>;
  readonly margins: readonly { readonly asset: string; readonly name: string; readonly value: number }[];
  readonly rhos: readonly { readonly label: string; readonly value: number }[];
  /** The rows that every margin shares: its model, and the length of its sample. */
  readonly common: readonly (readonly [string, unknown])[];
  /** Its `settings`, with the `distribution` row in place of what those say. */
  readonly settings: Options;
}

const EXPECTED = "Give the table that GARCH.DCC spills, or two columns of its labels and values.";
const SUMMARY = new Set(["parameter", ...SUMMARY_LABELS].map(fold));
const ROWS_PER_PAUSE = 1000;

function unknownRow(label: unknown): Refusal {
  const isOfOneSeries = typeof label === "string" && isParameter(parameterName(label));
  const guess = typeof label === "string" && nearest(label, SUMMARY_LABELS);
  const advice = isOfOneSeries ? `It names no asset. ${EXPECTED}` : guess ? `Did you mean ${guess}?` : EXPECTED;
  return new Refusal(`The fit has a row labelled ${show(label)}. ${advice}`);
}

/** Undefined if the argument was left out. */
export function* readStoredPortfolio(argument: unknown): Task<StoredPortfolio | undefined> {
  const rows = toRows(argument);
  if (rows.length <= 1 && (rows[0]?.length ?? 0) <= 1) {
    if (isBlankOrZero(rows[0]?.[0])) return undefined;
    throw new Refusal(`The fit is one cell, holding ${show(rows[0][0])}. ${EXPECTED} For a spill at A1, write A1#.`);
  }
  const values: Record<string, number> = {};
  const others: Record<string, unknown> = {};
  const margins: StoredPortfolio["margins"][number][] = [];
  const rhos: StoredPortfolio["rhos"][number][] = [];
  let [hasBegun, hasEnded] = [false, false];
  for (const [index, [cell, value]] of rows.entries()) {
    if (index % ROWS_PER_PAUSE === 0) yield;
    if (isBlankOrZero(cell) && isBlankOrZero(value)) continue;
    const label = typeof cell === "string" ? cell.trim() : "";
    const number = () => readNumber(value, `The fit's ${label}`);
    // No parameter's name has a dot, so the last one ends the asset's.
    const dot = label.lastIndexOf(".");
    const name = parameterName(label.slice(dot + 1));
    if (dot > 0 && isParameter(name)) margins.push({ asset: label.slice(0, dot), name, value: number() });
    else if (/^rho\s*\(/i.test(label)) rhos.push({ label, value: number() });
    else if (dot < 0 && PARAMETERS.some((it) => it === name)) setOnce(values, name, number());
    else if (dot < 0 && SUMMARY.has(name)) {
      if (!isBlankOrZero(value)) setOnce(others, name, value);
      hasEnded ||= name === "warnings";
    } else {
      // Titles may stand above the table, and rows that a later release appends below it.
      const isTitle = !hasBegun && !toNumber(value) && !nearest(label, ["model", "distribution", "settings"]);
      if (isBlank(value) || isTitle || (hasEnded && dot < 0)) continue;
      throw unknownRow(cell);
    }
    hasBegun = true;
  }
  if (margins.length === 0) throw new Refusal(`The fit holds no asset's parameters. ${EXPECTED}`);
  const settings = {
    ...explaining(" This is in the fit's settings row.", () => parseOptions(others.settings)),
    ...(others.correlation !== undefined && parseOptions([["correlation", others.correlation]])),
    ...(others.distribution !== undefined && { distribution: readDistribution(others.distribution) }),
  };
  const common = ["model", "observations"].map((label) => [label, others[label]] as const);
  return { values, margins, rhos, common, settings };
}

/** The call's options may drop the tails, and no more. */
function dynamicsOf({ values, settings }: StoredPortfolio, given: Options): Dynamics {
  const fallback = settings.correlation === "constant" ? 0 : undefined;
  const { a = fallback, b = fallback, nu } = values;
  const own = readErrors(settings.distribution ?? (nu === undefined ? given.distribution : "t"));
  const distribution = readErrors(given.distribution ?? own);
  if (a === undefined || b === undefined || (distribution === "t" && nu === undefined)) {
    const missing = a === undefined ? "a" : b === undefined ? "b" : "nu, which t errors need";
    throw new Refusal(`The fit has no row for ${missing}. ${EXPECTED}`);
  }
  if (own === "normal" && nu !== undefined) {
    throw new Refusal("The fit holds nu, which normal errors do not have. Remove the row, or change its distribution.");
  }
  if (fallback === 0 && a !== 0) {
    throw new Refusal(`The fit's correlation is constant, but its a is ${a}. Make a 0, or the correlation dcc.`);
  }
  checkDynamics({ a, b, nu });
  return distribution === "t" ? { a, b, nu } : { a, b };
}

/** S, or undefined if the fit has no rho rows. */
function* targetOf({ rhos }: StoredPortfolio, names: readonly string[]): Task<Float64Array | undefined> {
  if (rhos.length === 0) return undefined;
  const places = new Map<string, number>();
  const keys = names.map(keyOf);
  for (const [i, first] of keys.entries()) {
    keys.forEach((second, j) => i !== j && places.set(`rho(${first},${second})`, indexOf(i, j)));
    yield;
  }
  const target = symmetric(names.length, (i, j) => (i === j ? 1 : NaN));
  for (const [index, { label, value }] of rhos.entries()) {
    if (index % ROWS_PER_PAUSE === 0) yield;
    const at = places.get(keyOf(label));
    if (at === undefined) throw new Refusal(`The fit's ${label} is not of two of its assets. Correct or remove it.`);
    if (Math.abs(value) >= 1) throw new Refusal(`The fit's ${label} is ${value}. It must lie between −1 and 1.`);
    if (Math.abs(target[at] - value) > 0) throw new Refusal(`The fit gives ${label} twice. Keep one of the rows.`);
    target[at] = value;
  }
  names.forEach((second, i) => {
    const first = names.find((_, j) => j < i && Number.isNaN(target[indexOf(i, j)]));
    if (first === undefined) return;
    throw new Refusal(
      `The fit has no row ${rhoLabel(first, second)}. Add it, or remove every rho row to use the data's.`,
    );
  });
  const asset = firstExplained(target, names.length);
  if (asset < 0) return target;
  throw new Refusal(
    `The fit's rho rows are not positive definite: those of ${names[asset]} cannot go with the ones among ` +
      `${someOf(names.slice(0, asset), 4)}. Change them, or remove every rho row to use the data's.`,
  );
}

export interface AppliedPortfolio {
  readonly models: readonly ParameterisedModel[];
  /** For each asset, a sentence if its fit and its returns are in different units; else "". */
  readonly mismatches: readonly string[];
  readonly dynamics: Dynamics;
  readonly target: Float64Array | undefined;
}

/** Matches the fit to the data's assets by name. Each margin is read as the fit of one series is. */
export function* applyPortfolio(
  stored: StoredPortfolio,
  { names, series }: Panel,
  given: Options,
): Task<AppliedPortfolio> {
  const find = finderOf(names);
  const rows = names.map((): (readonly [string, unknown])[] => []);
  for (const { asset, name, value } of stored.margins) {
    const position = find(asset);
    if (position === undefined) throw unknownAsset("The fit has the asset", asset, names);
    rows[position].push([name, value]);
  }
  const lacking = names.filter((_, i) => rows[i].length === 0);
  if (lacking.length > 0) {
    throw new Refusal(`The fit has no rows for ${someOf(lacking, 4)}. Estimate again, or leave that out of the data.`);
  }
  const dynamics = dynamicsOf(stored, given);
  const common = [
    ...stored.common,
    ["distribution", "normal"],
    ["settings", optionsText(commonOptions(stored.settings))],
  ];
  const models: ParameterisedModel[] = [];
  const mismatches: string[] = [];
  for (const [i, name] of names.entries()) {
    const margin = aboutAsset(name, () => requireFit([...rows[i], ...common]));
    models.push(aboutAsset(name, () => storedModel(margin, commonOptions(given)).model));
    mismatches.push(unitsMismatch(margin, models[i], series[i].returns));
    yield;
  }
  return { models, mismatches, dynamics, target: yield* targetOf(stored, names) };
}
