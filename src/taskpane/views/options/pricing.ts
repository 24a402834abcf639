// What the Options view calculates. It makes the very calls that its sheet holds as formulas.
import { norm } from "../../../core/numerics/linear";
import type { Calibration } from "../../../core/pricing/calibrate";
import { scaleOf } from "../../../core/pricing/conventions";
import { ladderOf } from "../../../core/pricing/market";
import type { Quote } from "../../../core/pricing/quotes";
import { Refusal } from "../../../core/refusal";
import { callFunction } from "../../../formulas/call";
import type { Table } from "../../../formulas/cells";
import type { CallContext } from "../../../formulas/definition";
import { DEFAULT_PERIODS, inGroups } from "../../../formulas/options/definitions";
import { prepareCalibration, tableOf } from "../../../formulas/pricing/calibration";
import { isBlank } from "../../../formulas/values";
import { formatAddress, intersect, parseAddress } from "../../address";
import { type Basis, paneAsHost } from "../../state/basis";
import { readBlock } from "../../state/block";
import type { Result } from "../../state/estimation";
import type { Inputs } from "../../state/form";
import type { Pane } from "../../state/pane";
import type { Cells } from "../../state/read-area";
import { seriesOf } from "../../state/source";
import { modelTitle, unitsOf } from "../../wording";
import { type Fields, readPercent, typedPeriods, typedSpot, typedSteps, typedStrikes } from "./fields";
import { usualSpot, usualSteps, usualStrikes } from "./fields";

/** The arguments of GARCH.OPTION, but for the data and the fit. */
interface Terms {
  readonly spot: number;
  readonly rate: number;
  readonly strikes: readonly number[];
  readonly steps: readonly number[];
  readonly options: Inputs["options"];
}

export interface Pricing extends Terms {
  /** The controls as they were, with the address of any quotes filled in. */
  readonly fields: Fields;
  readonly title: string;
  /** The data, or the quotes. */
  readonly cells: Cells;
  /** All that the formulas read: those, and any regressors. */
  readonly live: Cells;
  readonly periods: number;
  readonly prices: Table;
  /** The one volatility that Black–Scholes would use: that of the returns, or the mean of the quotes'. */
  readonly flat: number;
  readonly result?: Result;
  readonly calibrated?: { readonly quotes: readonly Quote[]; readonly found: Calibration; readonly table: Table };
}

/** More quoted strikes than this make too long a table, so round ones are shown. */
const MOST_STRIKES = 25;

function marketOf(fields: Fields, usual: { spot?: number; periods: number }) {
  const spot = typedSpot(fields) ?? usual.spot;
  if (spot === undefined) throw new Refusal("Type the spot: the price of the underlying when the quotes were made.");
  const [dividend, periods] = [readPercent(fields.dividend, "The dividend"), typedPeriods(fields) ?? usual.periods];
  const options: Inputs["options"] = Object.entries({ dividend, periods });
  return { spot, rate: readPercent(fields.rate, "The rate"), periods, options };
}

const priceTable = (
  { data, fit, regressors }: { data: unknown; fit: unknown; regressors?: unknown },
  { spot, strikes, steps, rate, options }: Terms,
  context: CallContext,
) => callFunction("GARCH.OPTION", [data, spot, strikes, steps, rate, fit, options, regressors], context);

async function fromData(
  fields: Fields,
  basis: Basis,
  result: Result | undefined,
  context: CallContext,
): Promise<Pricing> {
  const { cells, inputs } = basis;
  // Heston–Nandi takes no regressors, so it keeps any returns that came before theirs.
  const series = result ? result.prepared.series : seriesOf(cells);
  const { periods, ...market } = marketOf(fields, { spot: usualSpot(fields.origin, series), periods: inputs.periods });
  const units = series.prices ? undefined : fields.units || (unitsOf(basis).areFractions ? "decimal" : "percent");
  const flat = (norm(series.returns) / scaleOf(units)) * Math.sqrt(periods / series.returns.length);
  const steps = typedSteps(fields) ?? usualSteps(periods);
  const strikes = typedStrikes(fields) ?? usualStrikes(market.spot, flat * Math.sqrt(steps[0] / periods));
  // A fit brings its own way of reading the data.
  const reading = result
    ? []
    : inputs.options.filter(([name]) => name !== "periods" && inGroups("reading").includes(name));
  const options = [...market.options, ...(units ? [["units", units] as const] : []), ...reading];
  const terms = { ...market, strikes, steps, options };
  const model = { data: cells.rows, fit: result?.table, regressors: result?.regressors?.rows };
  const prices = await priceTable(model, terms, { ...context, ...paneAsHost(series) });
  const title = result ? modelTitle(result.fit.specification) : "Heston–Nandi, fitted to the data";
  return { ...terms, fields, title, cells, live: result?.live ?? cells, periods, prices, flat, result };
}

async function readQuoteCells({ workbook }: Pane, address: string, signal?: AbortSignal): Promise<Cells> {
  const selection = await workbook.selection();
  const area = isBlank(address) ? selection : parseAddress(address, selection.sheet);
  const cells = await readBlock(workbook, area, signal);
  if (cells) return cells;
  throw new Refusal(`${formatAddress(area)} is empty. Select the quotes, with their headings.`);
}

async function fromQuotes(fields: Fields, pane: Pane, context: CallContext): Promise<Pricing> {
  const host = { ...context, zerosAreReal: true };
  const cells = await readQuoteCells(pane, fields.quotes, context.signal);
  const { source } = pane.setup.get();
  // Quotes that were selected under Set up are taken for data there, and their last strike is no spot.
  const isQuotes = source?.area.sheet === cells.area.sheet && intersect(source.area, cells.area);
  const spot = isQuotes ? undefined : usualSpot("quotes", source?.series);
  const { periods, ...market } = marketOf(fields, { spot, periods: DEFAULT_PERIODS });
  const [ownStrikes, ownSteps] = [typedStrikes(fields), typedSteps(fields)];
  const prepared = prepareCalibration([cells.rows, market.spot, market.rate, market.options], host);
  const { quotes, request } = prepared;
  const found = await context.engine.run("calibrate", [quotes, request], context);
  const table = tableOf(found, prepared);

  const flat = quotes.reduce((sum, { volatility }) => sum + volatility, 0) / quotes.length;
  const steps = ownSteps ?? ladderOf(quotes.map((quote) => quote.steps));
  const quoted = ladderOf(quotes.map(({ strike }) => strike));
  const strikes =
    ownStrikes ??
    (quoted.length <= MOST_STRIKES ? quoted : usualStrikes(market.spot, flat * Math.sqrt(steps[0] / periods)));
  const terms = { ...market, strikes, steps };
  const prices = await priceTable({ data: "", fit: table }, terms, host);
  const title = "Heston–Nandi, calibrated to quotes";
  const pinned = { ...fields, quotes: formatAddress(cells.area) };
  return {
    ...terms,
    fields: pinned,
    title,
    cells,
    live: cells,
    periods,
    prices,
    flat,
    calibrated: { quotes, found, table },
  };
}

export async function price(fields: Fields, pane: Pane, context: CallContext): Promise<Pricing> {
  if (fields.origin === "quotes") return fromQuotes(fields, pane, context);
  if (fields.origin === "data") return fromData(fields, await pane.setup.basis(), undefined, context);
  const { result } = pane.estimation.get();
  if (!result) throw new Refusal("There is no fit yet. Estimate one on the Set up tab.");
  return fromData(fields, result, result, context);
}
