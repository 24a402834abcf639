// The Options view's controls as typed, how they are read, and what an empty one stands for.
import { LIMITS } from "../../../core/limits";
import { ladderOf } from "../../../core/pricing/market";
import { Refusal } from "../../../core/refusal";
import { readAmount, readSteps, readStrike } from "../../../formulas/pricing/amounts";
import type { Series } from "../../../formulas/reading/series";
import { isBlank, readNumber, show, toNumber } from "../../../formulas/values";

/** Where the model comes from: Heston–Nandi fitted to the data, the pane's current fit, or a calibration to quotes. */
export type Origin = "data" | "fit" | "quotes";

export interface Fields {
  readonly origin: Origin;
  /** The quotes' address. If empty, the selection. */
  readonly quotes: string;
  readonly spot: string;
  /** These two are in percent a year. */
  readonly rate: string;
  readonly dividend: string;
  readonly periods: string;
  readonly strikes: string;
  readonly steps: string;
  /** Of returns; empty leaves it to their size. */
  readonly units: "" | "decimal" | "percent";
}

export const EMPTY_FIELDS: Fields = {
  origin: "data",
  quotes: "",
  spot: "",
  rate: "0",
  dividend: "0",
  periods: "",
  strikes: "",
  steps: "",
  units: "",
};

const HOST = { zerosAreReal: true };

/** A rate typed in percent, with or without the sign, as a decimal. */
export function readPercent(text: string, what: string): number {
  const value = isBlank(text) ? 0 : toNumber(`${text.replace(/\s*%\s*$/, "")}%`);
  if (value !== undefined && Math.abs(value) < 1) return value;
  throw new Refusal(`${what} must be a percentage between −100 and 100, such as 3.5, not ${show(text)}.`);
}

/** Whether a rate without a percent sign is so small that it may have been meant as a decimal. */
export const looksDecimal = (text: string): boolean =>
  !text.includes("%") && Math.abs(toNumber(text) || Infinity) < 0.2;

/** Spaces or semicolons separate the items, so that a comma can be a decimal sign; failing those, commas do. */
function itemsOf(typed: string): string[] {
  const text = typed.trim();
  // "4,500" stays whole, to be refused as doubtful.
  return text.split(/[\s;]|^\d{1,3},\d{3}$/.test(text) ? /,?[\s;]+/ : ",").filter((item) => item !== "");
}

/** Each of these is undefined for an empty field. Lists come in ascending order. */
export const typedStrikes = ({ strikes }: Fields): number[] | undefined =>
  isBlank(strikes) ? undefined : ladderOf(itemsOf(strikes).map((item) => readStrike(item, HOST)));

export const typedSteps = ({ steps }: Fields): number[] | undefined =>
  isBlank(steps) ? undefined : ladderOf(itemsOf(steps).map((item) => readSteps(item, HOST)));

export const typedSpot = ({ spot }: Fields): number | undefined =>
  isBlank(spot) ? undefined : readAmount(spot, "The spot");

export const typedPeriods = ({ periods }: Fields): number | undefined =>
  isBlank(periods) ? undefined : readNumber(periods, "Steps in a year");

/** The last price. Returns have none, so strikes are then in percent of the spot; but quotes need the real one. */
export const usualSpot = (origin: Origin, series: Series | undefined): number | undefined =>
  series?.prices?.at(-1) ?? (origin === "quotes" ? undefined : 100);

/** A month, a quarter and a year. */
export const usualSteps = (periods: number): number[] =>
  ladderOf([12, 4, 1].map((parts) => Math.min(Math.max(Math.round(periods / parts), 1), LIMITS.horizon)));

/** Nine round strikes about the spot, which span some three times `spread`, the log price's standard deviation. */
export function usualStrikes(spot: number, spread: number): number[] {
  const wanted = spot * Math.min(Math.max(spread / 2, 1e-4), 0.15);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const gap = power * ([5, 2.5, 2].find((digit) => digit * power <= wanted) ?? 1);
  return Array.from({ length: 9 }, (_, index) => Number(((Math.round(spot / gap) + index - 4) * gap).toPrecision(12)));
}
