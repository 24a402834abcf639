// The numbers that describe a market and its options.
import { checkMarket, checkPositive, checkRate, checkSteps, type Market } from "../../core/pricing/market";
import { Refusal } from "../../core/refusal";
import type { Host } from "../fit-call";
import { DEFAULT_PERIODS, type Options } from "../options/definitions";
import { blankHint, explaining, isBlank, MOST_ROWS, readNumber, show, showCount, singleCell, toRows } from "../values";

/** A number that may well be in the thousands, so that "4,400" cannot be taken for 4.4. */
export function readAmount(cell: unknown, what: string): number {
  if (typeof cell !== "string" || !/^\s*[1-9]\d{0,2},\d{3}\s*$/.test(cell)) return readNumber(cell, what);
  throw new Refusal(`${what} is ${show(cell)}, where the comma could mean two things. Write it without the comma.`);
}

function readChecked(cell: unknown, what: string, host: Host, check: (value: number, what: string) => void): number {
  const value = readAmount(cell, what);
  explaining(blankHint(cell, host.zerosAreReal), () => check(value, what));
  return value;
}

export const readStrike = (cell: unknown, host: Host): number => readChecked(cell, "A strike", host, checkPositive);

export const readSteps = (cell: unknown, host: Host): number => readChecked(cell, "steps", host, checkSteps);

/** The cells of a range that are not blank, row by row. */
export function readList(argument: unknown, name: string): unknown[] {
  const cells = toRows(argument).flatMap((row) => row.filter((cell) => !isBlank(cell)));
  if (cells.length > 0 && cells.length <= MOST_ROWS) return cells;
  throw new Refusal(`${name} must hold from 1 to ${showCount(MOST_ROWS)} numbers, not ${showCount(cells.length)}.`);
}

export function readMarket(spot: unknown, rate: unknown, options: Options, host: Host): Market {
  const market = {
    spot: readChecked(singleCell(spot, "spot"), "spot", host, checkPositive),
    rate: readChecked(singleCell(rate, "rate"), "rate", host, checkRate),
    dividend: options.dividend ?? 0,
    periods: options.periods ?? DEFAULT_PERIODS,
  };
  checkMarket(market);
  return market;
}
