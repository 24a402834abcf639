import type { Bound } from "../../core/estimation/request";
import { DEFAULT_SEED } from "../../core/numerics/random";
import type { Calibration, CalibrationRequest } from "../../core/pricing/calibrate";
import type { Quote } from "../../core/pricing/quotes";
import { Refusal } from "../../core/refusal";
import type { Table } from "../cells";
import type { CallContext } from "../definition";
import type { Host } from "../fit-call";
import { FIT_HEADINGS, SUMMARY_LABELS, summaryRow } from "../fit-table";
import { joined } from "../notes";
import { doubtfulZeros, parseBounds } from "../options/bounds";
import type { Options } from "../options/definitions";
import { readInterval } from "../options/interval";
import { checkApplies, optionsText, parseOptions, setOnce } from "../options/parse";
import { parameterIn } from "../options/request";
import { readMarket } from "./amounts";
import { readQuotes } from "./quotes";

const ACCEPTED = ["dividend", "periods", "starts", "iterations", "seed", "start.NAME", "bound.NAME"];

/** What every calibration is. An option may repeat these, as the table's settings do. */
const FIXED: Options = { model: "hngarch", distribution: "normal", units: "decimal" };

/** A calibration that is ready to run. */
export interface PreparedCalibration {
  readonly quotes: readonly Quote[];
  readonly request: CalibrationRequest;
  readonly settings: string;
  readonly warnings: readonly string[];
}

/** Reads the arguments of GARCH.CALIBRATE. */
export function prepareCalibration(
  [table, spot, rate, given, limits]: readonly unknown[],
  host: Host,
): PreparedCalibration {
  const options = parseOptions(given, host.zerosAreReal);
  if (options.model !== undefined && options.model !== FIXED.model) {
    throw new Refusal(`Only hngarch can be calibrated to quotes, not ${options.model}. Leave model out.`);
  }
  checkApplies(options, ACCEPTED, "GARCH.CALIBRATE", FIXED);
  for (const [name, value] of Object.entries(parseBounds(limits, host.zerosAreReal))) setOnce(options, name, value);

  const bounds: Record<string, Bound> = {};
  const start: Record<string, number> = {};
  for (const option of Object.keys(options)) {
    const name = parameterIn(option);
    if (name === undefined) continue;
    if (option.startsWith("start.")) start[name] = options[`start.${name}`];
    else bounds[name] = readInterval(options[`bound.${name}`], name);
  }
  const market = readMarket(spot, rate, options, host);
  const { quotes, warnings } = readQuotes(table, market, host);
  const { starts, iterations, seed = DEFAULT_SEED } = options;
  return {
    quotes,
    request: { market, bounds, start, starts, iterations, seed },
    settings: optionsText({ ...options, dividend: market.dividend, periods: market.periods, units: "decimal" }),
    warnings: [...warnings, host.zerosAreReal ? "" : doubtfulZeros(limits, given)],
  };
}

/** A fit table without standard errors, and with the errors in volatility in place of the likelihood's three rows. */
export function tableOf(found: Calibration, { quotes, settings, warnings }: PreparedCalibration): Table {
  const summary: Record<string, number | string | undefined> = {
    persistence: found.persistence,
    "long-run variance": found.longRunVariance,
    "half-life": found.halfLife,
    observations: quotes.length,
    status: found.status,
    "active constraints": found.activeConstraints.join("; "),
    optimizer: "auto",
    starts: found.starts,
    "starts at best": found.startsAtBest,
    model: FIXED.model,
    distribution: FIXED.distribution,
    settings,
    warnings: joined(...warnings, ...found.warnings),
  };
  const leading = {
    ...found.parameters,
    variance: found.variance,
    rmse: found.rmse,
    "largest error": found.largestError,
  };
  return [
    [...FIT_HEADINGS],
    ...Object.entries(leading).map(([label, value]) => summaryRow(label, value)),
    ...SUMMARY_LABELS.filter((label) => label in summary).map((label) => summaryRow(label, summary[label])),
  ];
}

/** What GARCH.CALIBRATE spills. */
export async function calibrationTable(args: readonly unknown[], context: CallContext): Promise<Table> {
  const prepared = prepareCalibration(args, context);
  return tableOf(await context.engine.run("calibrate", [prepared.quotes, prepared.request], context), prepared);
}
