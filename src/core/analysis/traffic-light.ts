// The Basel Committee's (1996) supervisory backtest of a one-day, 99% value at risk.

export const BASEL = { level: 0.99, days: 250 };

export interface TrafficLight {
  readonly violations: number;
  readonly zone: "green" | "yellow" | "red";
}

/**
 * The zone of the last 250 of `hits`, which holds 1 for a violation, in time order. Yellow begins where a correct
 * model would give no more violations 95% of the time, and red where it would 99.99% of the time.
 */
export function trafficLight(hits: Uint8Array): TrafficLight {
  const violations = hits.subarray(-BASEL.days).reduce((count, hit) => count + hit, 0);
  return { violations, zone: violations < 5 ? "green" : violations < 10 ? "yellow" : "red" };
}
