import { LIMITS } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { showCount } from "../values";
import { type Appearance, appearanceOf, areDates, areLevels } from "./appearance";
import { placeIn, refusalAbout } from "./cell-refusal";
import { frequencyOf } from "./frequency";
import { outliersIn, outlierWarning } from "./outliers";
import { tooLong } from "./range";
import type { ReadingOptions, Series } from "./series";
import { fromDecimalThirtySeconds } from "./thirty-seconds";
import { readValues, type Values } from "./values";

const MOST_ZERO_SHARE = 0.1;

const NOT_RETURNS: Record<Exclude<Appearance, "returns">, string> = {
  prices:
    "The data looks like prices, not returns. " +
    "Add input=prices to the options to take log returns, or input=returns to fit the values as they are.",
  "gross returns":
    "The values are all near 1, like gross returns or a pegged price. " +
    "Subtract 1 from gross returns, add input=prices for prices, or add input=returns to fit the values as they are.",
  dates:
    "The data looks like dates. Select the values, with or without their dates " +
    "(and add input=prices if they are prices), or add input=returns to insist.",
};

/** Reads a data range as returns in time order, or throws a Refusal that names the cause and the cell. */
export const readSeries = (data: unknown, options: ReadingOptions): Series =>
  seriesOf(readValues(data, options), options);

/** Whether the newest value comes first. Dates decide it; a mere count of rows yields to the `order` option. */
function isNewestFirst({ timeline }: Values, { order }: ReadingOptions, warnings: string[], doubts: string[]): boolean {
  if (!timeline || (timeline.isCounter && order)) return order === "newest";
  const { newestFirst, isCounter } = timeline;
  if (isCounter && newestFirst) {
    doubts.push(
      "The row numbers count down, so the data was read newest first. " +
        "Add order=newest to confirm that, or order=oldest if the first row is the oldest.",
    );
  }
  if (order && newestFirst !== (order === "newest")) {
    warnings.push(`The dates run ${newestFirst ? "newest" : "oldest"} first, so order=${order} was overruled.`);
  }
  return newestFirst;
}

/** Turns a range's numbers into returns in time order. It may reverse them and their dates in place. */
export function seriesOf(values: Values, options: ReadingOptions): Series {
  const { layout, timeline, heading, gaps, place = placeIn(layout.orientation) } = values;
  const bondPrices = options.input === "prices" ? fromDecimalThirtySeconds(values.numbers) : undefined;
  const numbers = bondPrices ?? values.numbers;
  const arePrices = options.input === "prices";
  const count = numbers.length - (arePrices ? 1 : 0);
  if (count > LIMITS.observations) throw tooLong(count, "observations");
  refuseConstant(numbers, options);
  if (arePrices) checkPrices(values);
  const appearance = options.input ?? appearanceOf(numbers);
  if (!options.input && appearance !== "returns") throw new Refusal(NOT_RETURNS[appearance]);

  const warnings = [...values.warnings];
  if (!options.input && areLevels(numbers)) {
    warnings.push(
      "The values wander like levels, such as yields or cumulative returns. " +
        "Fit their changes, or add input=returns if they are returns.",
    );
  }
  if (bondPrices) warnings.push("The decimals of the prices never pass .31, so they were read as 32nds.");
  const doubts: string[] = [];
  const newestFirst = isNewestFirst(values, options, warnings, doubts);
  if (newestFirst) for (const line of [numbers, timeline?.serials]) line?.reverse();
  const positions = newestFirst ? layout.positions.toReversed() : layout.positions;

  const returns = arePrices ? logReturns(numbers) : numbers;
  warnOfZeros(returns, warnings);
  const first = arePrices ? 1 : 0;
  const outliers = outliersIn(returns, arePrices);
  if (outliers.length > 0) {
    const places = outliers.map((t) => place(positions[t + first]));
    doubts.push(
      outlierWarning(
        outliers.map((t) => returns[t]),
        places,
        arePrices,
      ),
    );
  }
  return {
    returns,
    prices: arePrices ? numbers.subarray(1) : undefined,
    dates: timeline?.serials?.subarray(first),
    frequency: timeline?.serials ? frequencyOf(timeline.serials) : timeline?.yearly,
    heading,
    gaps,
    warnings: [...warnings, ...doubts],
    doubts,
    ...(values.place && { place }),
    layout: { ...layout, newestFirst, positions: arePrices ? positions.subarray(1) : positions },
  };
}

function refuseConstant(numbers: Float64Array, { zerosAreReal }: ReadingOptions): void {
  if (numbers.length < 2 || numbers.some((value) => value !== numbers[0])) return;
  const blanks = numbers[0] === 0 && !zerosAreReal ? " (blank cells can arrive as zeros)" : "";
  throw new Refusal(`The data is constant: every value is ${numbers[0]}${blanks}. Select a series that varies.`);
}

function checkPrices(values: Values): void {
  const { numbers, layout } = values;
  if (areDates(numbers)) throw new Refusal(NOT_RETURNS.dates);
  const bad = numbers.findIndex((price) => price <= 0);
  if (bad >= 0) {
    const fix =
      appearanceOf(numbers) === "returns"
        ? "If the data is returns already, remove input=prices."
        : "Correct it, or write #N/A there to skip it.";
    throw refusalAbout(
      values,
      (at) =>
        `The price in ${at(layout.positions[bad])} is ${numbers[bad]}, but log returns need prices above zero. ${fix}`,
    );
  }
  if (numbers.length < 2) throw new Refusal("The data holds one price, and a return needs two. Select a longer range.");
}

function logReturns(prices: Float64Array): Float64Array {
  const returns = new Float64Array(prices.length - 1);
  for (let t = 0; t < returns.length; t++) {
    // The ratio is the more accurate form, unless it overflows.
    const change = Math.log(prices[t + 1] / prices[t]);
    returns[t] = Number.isFinite(change) ? change : Math.log(prices[t + 1]) - Math.log(prices[t]);
  }
  return returns;
}

function warnOfZeros(returns: Float64Array, warnings: string[]): void {
  let zeros = 0;
  for (let t = 0; t < returns.length; t++) if (returns[t] === 0) zeros++;
  if (zeros <= MOST_ZERO_SHARE * returns.length) return;
  warnings.push(
    `${showCount(zeros)} of the ${showCount(returns.length)} returns are exactly zero. ` +
      "If they stand for blank cells or days without trading, write #N/A in their place.",
  );
}
