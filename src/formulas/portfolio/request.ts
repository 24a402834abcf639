// From a portfolio's options to a request for each margin, and one for the correlations.
import type { Bound } from "../../core/estimation/request";
import { likelihoodFor, type PortfolioRequest } from "../../core/portfolio/estimation";
import { PARAMETERS } from "../../core/portfolio/pass";
import type { CorrelationRequest, Name } from "../../core/portfolio/region";
import { Refusal } from "../../core/refusal";
import { periodsOf } from "../fit-call";
import type { Options } from "../options/definitions";
import { readInterval } from "../options/interval";
import { meanText, modelText } from "../options/names";
import { optionsText, selectOptions, setOnce } from "../options/parse";
import { parameterIn, requestOf } from "../options/request";
import { refuseRegressors } from "../regressors/choice";
import { fold, parameterName } from "../spelling";
import { explaining, showList } from "../values";
import { aboutAsset, unknownAsset } from "./assets";
import type { Panel } from "./panel";

export const CORRELATION_OPTIONS = ["correlation", "likelihood"];

export interface WrittenRequest extends PortfolioRequest {
  /** Options text that gives this request again. */
  readonly settings: string;
}

export function readErrors(distribution = "normal"): CorrelationRequest["distribution"] {
  if (distribution === "normal" || distribution === "t") return distribution;
  throw new Refusal(`A portfolio's errors can be normal or t, and not ${distribution}. Use one of those two.`);
}

/** The options that describe every margin: none about a parameter, and none of step two's. */
export const commonOptions = (options: Options): Options =>
  selectOptions(
    options,
    (name) => !parameterIn(name) && name !== "distribution" && !CORRELATION_OPTIONS.includes(name),
  );

/** An asset's name as it stands in an option's, where ; and = would end it. */
const inOption = (name: string): string => fold(name).replace(/[;=]/g, "");

function assetIn(written: string, names: readonly string[]): number {
  const matches = names.filter((name) => inOption(name) === inOption(written));
  if (matches.length === 0) throw unknownAsset("A bound or start names the asset", written, names);
  if (matches.length === 1) return names.indexOf(matches[0]);
  throw new Refusal(`A bound or start cannot tell ${showList(matches, "and")} apart. Rename one of them.`);
}

/** Sorts `bound.NAME` and `start.NAME` into step two's, every margin's and one margin's own. */
function sortParameters(options: Options, names: readonly string[]) {
  const bounds: Partial<Record<Name, Bound>> = {};
  const start: Partial<Record<Name, number>> = {};
  const [shared, spelt] = [{}, {}] as Record<string, unknown>[];
  const own = names.map((): Record<string, unknown> => ({}));
  for (const [option, value] of Object.entries(options)) {
    const label = parameterIn(option);
    if (label === undefined) continue;
    const kind = option.slice(0, -label.length);
    // No parameter's name has a dot, so the last one ends the asset's.
    const dot = label.lastIndexOf(".");
    const name = parameterName(label.slice(dot + 1));
    const second = PARAMETERS.find((it) => it === label);
    if (dot >= 0) setOnce(own[assetIn(label.slice(0, dot), names)], kind + name, value);
    else if (!second) shared[option] = value;
    else if (kind === "start.") start[second] = Number(value);
    else bounds[second] = readInterval(value, second);
    spelt[kind + inOption(label.slice(0, dot + 1)) + name] = value;
  }
  return { bounds, start, shared, own, spelt };
}

/** Refuses whatever can be refused before a search. */
export function portfolioRequest(options: Options, { names, series }: Panel): WrittenRequest {
  const { correlation = "dcc", likelihood: asked = "auto" } = options;
  refuseRegressors("A portfolio", options);
  const distribution = readErrors(options.distribution);
  const { bounds, start, shared, own, spelt } = sortParameters(options, names);
  const second = { correlation, distribution, bounds, start };
  const likelihood = likelihoodFor(asked, second, names.length, series[0].returns.length);

  const common = commonOptions(options);
  const { specification } = requestOf(common);
  explaining(" The correlations have a, b and nu.", () => requestOf({ ...common, ...shared } as Options));
  const margins = names.map((name, i) =>
    aboutAsset(name, () => requestOf({ ...common, ...shared, ...own[i] } as Options)),
  );
  const settings = optionsText({
    ...selectOptions(options, (name) => !parameterIn(name)),
    ...spelt,
    ...(series[0].frequency && { periods: periodsOf(series[0], options) }),
    model: modelText(specification),
    distribution,
    mean: meanText(specification),
  } as Options);
  return { margins, correlation: second, likelihood, settings };
}
