import type { Series } from "../../formulas/reading/series";
import { counted, dateText } from "../format";
import { periodName } from "../wording";
import type { Result } from "./estimation";
import { isNewestFirst } from "./source";

/** "252 days a year" */
const periodsText = (periods: number, series: Series): string =>
  `${counted(periods, periodName(periods, series))} a year`;

/** What was found in the data, as a headline and the details under it. `typed` is the user's own periods a year. */
export function findings(series: Series, periods: number, typed = false): { headline: string; details: string[] } {
  const { returns, prices, dates, gaps, frequency } = series;
  const count = counted(returns.length, prices ? "log return" : "return");
  const origin = typed ? "as set under Advanced" : frequency ? "from the dates" : "assumed; change it under Advanced";
  return {
    headline: prices ? `${counted(returns.length + 1, "price")}, giving ${count}` : count,
    details: [
      dates
        ? `${prices ? "Returns from " : ""}${dateText(dates[0])} to ${dateText(dates[dates.length - 1])}`
        : "No dates",
      `${isNewestFirst(series) ? "Newest" : "Oldest"} first · ${gaps > 0 ? `${counted(gaps, "gap")} skipped` : "no gaps"}`,
      `${periodsText(periods, series)}, ${origin}`,
    ],
  };
}

/** "5,030 returns to 31 Dec 2018 · 252 days a year" */
export function dataSentence({ fit, inputs, prepared: { series } }: Result): string {
  const last = series.dates?.at(-1);
  const end = last === undefined ? "" : ` to ${dateText(last)}`;
  return `${counted(fit.observations, "return")}${end} · ${periodsText(inputs.periods, series)}`;
}
