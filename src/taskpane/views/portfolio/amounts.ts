import { periodsOf } from "../../../formulas/fit-call";
import { money, percent, significant } from "../../format";
import { FORMATS } from "../../sheets/canvas";
import { type Units, unitsOfSeries } from "../../wording";
import type { Risk } from "./state";

/** Weights that add up to more than this in size are amounts of money, or percentages, and not shares. */
const LARGEST_SHARES = 10;

/** How a portfolio's losses are written: as a return is, or else in the units of its weights. */
export function amountsIn({
  fitted,
  table,
}: Risk): Pick<Units, "amount" | "numberFormat" | "period"> & { note?: string } {
  const [series] = fitted.panel.series;
  const units = unitsOfSeries(series, periodsOf(series, {}));
  const gross = table.slice(2).reduce((sum, [, weight]) => sum + Math.abs(Number(weight)), 0);
  if (gross <= LARGEST_SHARES) return units;
  const isLarge = Number(table[1][4]) >= 1000;
  const note = units.areFractions
    ? "Amounts are in the units of the weights."
    : "Amounts are weights times returns. If the returns are in percent, divide them by 100.";
  const amount = isLarge ? money : (value: number) => significant(value, 3);
  return { amount, numberFormat: isLarge ? FORMATS.money : FORMATS.short, period: units.period, note };
}

/** "1-day, 99%" */
export const riskTerms = (risk: Risk): string => `${risk.horizon}-${amountsIn(risk).period}, ${percent(risk.level)}`;
