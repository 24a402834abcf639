import type { FitRequest } from "../core/estimation/request";
import type { Fit } from "../core/estimation/result";
import { Refusal } from "../core/refusal";
import type { CallContext } from "./definition";
import { joined } from "./notes";
import { doubtfulZeros, parseBounds } from "./options/bounds";
import { DEFAULT_PERIODS, inGroups, type Options } from "./options/definitions";
import { meanText, modelParts, modelText, readDistribution, readModel } from "./options/names";
import { checkApplies, optionsText, parseOptions, setOnce } from "./options/parse";
import { hintOnOmega, requestOf } from "./options/request";
import { readSeries } from "./reading/read-series";
import type { Series } from "./reading/series";
import { readBeside } from "./regressors/beside";
import { isLeftOut } from "./regressors/columns";
import { withRegressors } from "./regressors/use";
import { isBlankOrZero, show, singleCell } from "./values";

/** The options of any function that estimates. */
export const FIT_OPTIONS = inGroups("reading", "model", "estimation");

export type Host = Pick<CallContext, "zerosAreReal" | "series">;

/** A fit that is ready to run. */
export interface PreparedFit {
  readonly series: Series;
  readonly request: FitRequest;
  /** Options text that gives this request again, bounds included. */
  readonly settings: string;
  /** Observations in a year. */
  readonly periods: number;
  /** Says that a bound of 0 may have been a blank cell; else "". */
  readonly doubt: string;
}

/** `given` is what the call itself says, where `options` also holds a fit's settings. */
export function readData(data: unknown, options: Options, { zerosAreReal, series }: Host, given = options): Series {
  const { input, order, missing, column } = options;
  const columnIsInherited = given.column === undefined;
  return series ?? readSeries(data, { input, order, missing, column, columnIsInherited, zerosAreReal });
}

/** The data with its regressors, the options with their names, and the request that those make. */
export function readSample(data: unknown, regressors: unknown, given: Options, host: Host) {
  // A fault in the options is named before any in the data, unless the options depend on the regressors' headings.
  const plain = isLeftOut(regressors) ? requestOf(given) : undefined;
  const { series, options } = readBeside(readData(data, given, host), regressors, given);
  return { series, options, request: withRegressors(plain ?? requestOf(options), series) };
}

/** Observations in a year: as the options or the fit say, or else as the dates do. */
export const periodsOf = ({ frequency }: Pick<Series, "frequency">, { periods }: Options): number =>
  periods ?? frequency?.periods ?? DEFAULT_PERIODS;

/** An optional argument that takes a word, and so is left out when it is 0. */
export function readWord(argument: unknown, what: string, read: (cell: unknown) => string): string | undefined {
  const cell = singleCell(argument, what);
  if (typeof cell === "string" && cell.includes("=")) {
    throw new Refusal(
      `${show(cell)} stands where ${what} should. Put it in the options argument, which is the fourth.`,
    );
  }
  return isBlankOrZero(cell) ? undefined : read(cell);
}

/** Adds to `merged` what the arguments say. An option may repeat an argument, as `settings` do, but not contradict it. */
function merge(merged: Record<string, unknown>, given: Options): void {
  const inFull = (model: unknown) => modelText(modelParts(String(model)));
  if (merged.model !== undefined) merged.model = inFull(merged.model);
  for (const [name, value] of Object.entries(given)) {
    if (value !== undefined) setOnce(merged, name, name === "model" ? inFull(value) : value);
  }
}

/** The arguments that stand for options (`given`), and the options and bounds arguments, as one set of options. */
export function fitOptions(given: Options, options: unknown, bounds: unknown, host: Host, accepted = FIT_OPTIONS) {
  const merged = parseOptions(options, host.zerosAreReal);
  checkApplies(merged, accepted, "a fit");
  merge(merged, given);
  merge(merged, parseBounds(bounds, host.zerosAreReal));
  return { merged, doubt: host.zerosAreReal ? "" : doubtfulZeros(bounds, options) };
}

export const modelArguments = (model: unknown, distribution: unknown): Options => ({
  model: readWord(model, "model", readModel),
  distribution: readWord(distribution, "distribution", readDistribution),
});

/** Prepares a fit from arguments that stand for options (`given`), and the options and bounds arguments. */
export function prepareFrom(
  { data, options, bounds, regressors }: { data: unknown; options: unknown; bounds: unknown; regressors?: unknown },
  given: Options,
  host: Host,
): PreparedFit {
  const { merged: asked, doubt } = fitOptions(given, options, bounds, host);
  const { series, options: merged, request } = readSample(data, regressors, asked, host);
  const { specification } = request;
  const periods = periodsOf(series, merged);
  const settings = optionsText({
    ...merged,
    ...(series.frequency && { periods }),
    model: modelText(specification),
    distribution: specification.distribution,
    mean: meanText(specification),
  });
  return { series, request, settings, periods, doubt };
}

/** Reads the arguments of GARCH.FIT, and refuses what it would refuse before the search. */
export function prepareFit(
  data: unknown,
  model?: unknown,
  distribution?: unknown,
  options?: unknown,
  bounds?: unknown,
  host: Host = {},
  regressors?: unknown,
): PreparedFit {
  return prepareFrom({ data, options, bounds, regressors }, modelArguments(model, distribution), host);
}

/** Runs the search. If bounds are refused, a 0 that may have been a blank is the likely cause, so that is said. */
export function searchFor({ series, request, doubt }: PreparedFit, context: CallContext): Promise<Fit> {
  const search = context.engine.fit(series.returns, request, context);
  const hint = joined(hintOnOmega(request.bounds.omega?.upper), doubt);
  if (!hint) return search;
  return search.catch((error: unknown) => {
    throw error instanceof Refusal ? new Refusal(`${error.message} ${hint}`) : error;
  });
}
