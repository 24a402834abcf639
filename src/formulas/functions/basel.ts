// GARCH.BACKTEST's `output=basel`.
import { BASEL, trafficLight } from "../../core/analysis/traffic-light";
import { Refusal } from "../../core/refusal";
import type { Table } from "../cells";

/** The zones' limits hold for one level and one number of forecasts only. */
export function checkBasel(level: number, forecasts: number): void {
  if (level !== BASEL.level) throw new Refusal(`Basel's zones are for a level of ${BASEL.level}, not ${level}.`);
  if (forecasts >= BASEL.days) return;
  throw new Refusal(
    `Basel's zones need ${BASEL.days} forecasts, and this window leaves ${Math.max(0, forecasts)}. ` +
      "Shorten the window, or use more data.",
  );
}

export function baselTable(hits: Uint8Array): Table {
  const { violations, zone } = trafficLight(hits);
  return [
    ["forecasts", BASEL.days],
    ["violations", violations],
    ["zone", zone],
  ];
}
