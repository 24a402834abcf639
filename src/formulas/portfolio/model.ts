// The data and the model of a portfolio function that takes `fit`.
import { estimatePortfolio } from "../../core/portfolio/estimation";
import { filterMargins, partOf, type Portfolio } from "../../core/portfolio/portfolio";
import { statusOf } from "../../core/portfolio/summary";
import { submatrix } from "../../core/portfolio/triangle";
import { Refusal } from "../../core/refusal";
import type { CallContext } from "../definition";
import { FIT_OPTIONS } from "../fit-call";
import { joined } from "../notes";
import { inGroups, type Options } from "../options/definitions";
import { checkApplies, parseOptions } from "../options/parse";
import { runInSlices } from "../slices";
import { byAsset } from "./assets";
import { follow } from "./follow";
import { type Panel, readPanel, returnsOf } from "./panel";
import { CORRELATION_OPTIONS, portfolioRequest } from "./request";
import { applyPortfolio, readStoredPortfolio } from "./stored";

export const ESTIMATING = [...FIT_OPTIONS, ...CORRELATION_OPTIONS];

export interface PortfolioCall {
  readonly panel: Panel;
  /** The call's options, over the fit's settings. */
  readonly options: Options;
  /** Says of each asset whether the given fit is in other units than its returns. */
  readonly mismatches: readonly string[];
  /** Some of the assets. Nothing is estimated until this is called. `note` is for a result with no `warnings` row. */
  resolve(assets: readonly number[]): Promise<Portfolio & { note: string }>;
}

/** `own` lists the function's options, besides those that describe the data and the model. */
export async function preparePortfolio(
  name: string,
  own: readonly string[],
  { data, fit, options: argument }: { data: unknown; fit: unknown; options: unknown },
  context: CallContext,
): Promise<PortfolioCall> {
  const control = { signal: context.signal };
  const given = parseOptions(argument, context.zerosAreReal);
  checkApplies(given, [...ESTIMATING, ...own], name);
  const stored = await runInSlices(readStoredPortfolio(fit), control);
  if (!stored) {
    const panel = await readPanel(data, given, context);
    const request = portfolioRequest(given, panel);
    const resolve = async (assets: readonly number[]) => {
      const estimated = await follow(estimatePortfolio(panel.names, returnsOf(panel), request), context);
      const status = statusOf(estimated);
      const doubt = status === "converged" ? "" : `The fit did not converge (${status}); see GARCH.DCC.`;
      context.onRemarks?.([...panel.warnings, doubt]);
      return { ...partOf(estimated, assets), note: joined(panel.note, doubt) };
    };
    return { panel, options: given, mismatches: [], resolve };
  }

  const where = `${name} when it is given a fit, since nothing is estimated`;
  checkApplies(given, [...inGroups("reading", "model"), ...own], where, stored.settings);
  const options = { ...stored.settings, ...given };
  const panel = await readPanel(data, { ...options, columnIsSaved: !given.column }, context).catch((error: unknown) => {
    const isInherited = error instanceof Refusal && options.input !== given.input && /input=prices/.test(error.message);
    throw isInherited
      ? new Refusal(`${error.message} It comes from the fit's settings; input=returns overrules it.`)
      : error;
  });
  const { models, mismatches, dynamics, target } = await runInSlices(applyPortfolio(stored, panel, given), control);
  const resolve = async (assets: readonly number[]) => {
    const names = assets.map((i) => panel.names[i]);
    const margins = assets.map((i) => ({ returns: panel.series[i].returns, model: models[i] }));
    const { shocks } = await follow(filterMargins(names, margins, target && submatrix(target, assets)), context);
    const doubts = byAsset(names, assets.map((i) => [mismatches[i]])); // prettier-ignore
    context.onRemarks?.(panel.warnings);
    return { names, margins, shocks, dynamics, note: joined(...doubts, panel.note) };
  };
  return { panel, options, mismatches, resolve };
}
