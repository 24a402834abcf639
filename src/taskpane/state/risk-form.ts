// The Risk view's controls.
import { LIMITS } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { readWholeNumber, toNumber } from "../../formulas/values";

export const WINDOW_KINDS = ["rolling", "expanding"] as const;

export type WindowKind = (typeof WINDOW_KINDS)[number];

/** As typed. */
export interface RiskForm {
  /** In percent. */
  readonly level: string;
  readonly horizon: string;
  readonly position: string;
  /** Of the backtest. */
  readonly window: WindowKind;
}

export const DEFAULT_RISK_FORM: RiskForm = { level: "99", horizon: "10", position: "1,000,000", window: "rolling" };

/** Takes 99, 99% or 0.99. */
export function readLevel(text: string): number {
  const typed = toNumber(text);
  const level = typed !== undefined && typed >= 1 ? toNumber(`${text}%`) : typed;
  if (level !== undefined && level >= 0.5 && level < 1) return level;
  throw new Refusal("The level must be a percentage from 50 up to but not including 100, such as 99 or 97.5.");
}

export const readHorizon = (text: string): number => readWholeNumber(text, "The horizon", 1, LIMITS.horizon);

/** Groups of three digits under one separator, then perhaps decimals after another: 1,250,000.50 or 1.250.000,50. */
const GROUPED = /^([1-9]\d{0,2}([,.' ])\d{3}(?:\2\d{3})*)(?!\2)([.,]\d+)?$/;

/** An amount without its currency sign and its thousands' separators. */
export function ungrouped(text: string): string {
  const bare = text
    .replace(/\p{Sc}/gu, "")
    .replace(/\s/g, " ")
    .trim();
  const [, whole, , decimals = ""] = GROUPED.exec(bare) ?? [];
  return whole ? whole.replace(/\D/g, "") + decimals : bare;
}

export function readPosition(text: string): number {
  const position = text.includes("%") ? undefined : toNumber(ungrouped(text));
  if (position !== undefined && position > 0 && position < 1e15) return position;
  throw new Refusal("The position must be the value of what you hold, above zero, such as 250,000.");
}
