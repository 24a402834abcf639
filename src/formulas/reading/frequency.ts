/** How often a series is observed, from its dates. */

export interface Frequency {
  /** Observations in a year. */
  readonly periods: number;
  /** What one observation spans. A bar is shorter than a day. */
  readonly unit: "bar" | "day" | "week" | "month" | "quarter" | "year" | "period";
}

const DAYS_IN_YEAR = 365.25;
const [TRADING_DAYS, ALL_DAYS] = [252, 365];
/** The typical step is judged from about this many. */
const STEPS_SAMPLED = 500;

/** The usual steps: their least and greatest length in days. */
const CALENDAR: readonly (readonly [number, number, Frequency])[] = [
  [6, 8, { periods: 52, unit: "week" }],
  [13, 14.5, { periods: 26, unit: "period" }],
  [27, 33, { periods: 12, unit: "month" }],
  [86, 96, { periods: 4, unit: "quarter" }],
  [178, 188, { periods: 2, unit: "period" }],
  [360, 371, { periods: 1, unit: "year" }],
];

const median = (values: readonly number[]) => Float64Array.from(values).sort()[values.length >> 1];

/** The days of the week, from Saturday, that hold at least half as many observations as the busiest. */
function busyDays(dates: Float64Array): boolean[] {
  const counts = new Array<number>(7).fill(0);
  for (let t = 0; t < dates.length; t++) counts[((Math.floor(dates[t]) % 7) + 7) % 7]++;
  return counts.map((count) => count >= Math.max(...counts) / 2);
}

function intraday(dates: Float64Array, span: number): Frequency {
  const bars: number[] = [];
  for (let t = 0; t < dates.length; t++) {
    if (t === 0 || Math.floor(dates[t] + 1e-9) !== Math.floor(dates[t - 1] + 1e-9)) bars.push(0);
    bars[bars.length - 1]++;
  }
  // The first day and the last may be cut short.
  const perDay = bars.length > 4 ? median(bars.slice(1, -1)) : Math.max(...bars);
  const busy = busyDays(dates);
  const isEveryDay = span < 14 ? bars.length >= span && busy[0] && busy[1] : busy.every(Boolean);
  return { periods: perDay * (isEveryDay ? ALL_DAYS : TRADING_DAYS), unit: "bar" };
}

/** From Excel's serial numbers in time order. Holidays and gaps do not count; undefined if there are too few to tell. */
export function frequencyOf(dates: Float64Array): Frequency | undefined {
  const n = dates.length;
  if (n < 3) return undefined;
  const steps: number[] = [];
  // A stride that shares no factor with a week's length cannot land on weekends alone.
  const stride = n > 22 * STEPS_SAMPLED ? 210 * Math.floor(n / STEPS_SAMPLED / 210) + 11 : 1;
  for (let t = 1; t < n; t += stride) steps.push(dates[t] - dates[t - 1]);
  const step = median(steps);
  const span = dates[n - 1] - dates[0];
  if (step < 0.9) return intraday(dates, span);

  const measured = Number(((DAYS_IN_YEAR * (n - 1)) / span).toPrecision(3));
  if (step > 1.1) {
    const usual = CALENDAR.find(([least, greatest]) => step >= least && step <= greatest)?.[2];
    return usual ?? { periods: measured > 10 ? Math.round(measured) : measured, unit: "period" };
  }
  const busy = busyDays(dates);
  const days = span < 14 ? (busy[0] && busy[1] ? 7 : 5) : busy.filter(Boolean).length;
  return { periods: days === 7 ? ALL_DAYS : days === 6 ? Math.max(measured, TRADING_DAYS) : TRADING_DAYS, unit: "day" };
}

/**
 * From a line that counts years, whole as in 1990, 1991 or decimal as R writes them; undefined for any other count.
 * Rows 1,750 to 1,999 of a table look the same, so with no heading for dates whole years must be likely ones.
 */
export function frequencyOfYears(years: Float64Array, isHeaded: boolean): Frequency | undefined {
  const [first, last] = [years[0], years[years.length - 1]].sort((a, b) => a - b);
  const [earliest, latest] = isHeaded || !years.every(Number.isInteger) ? [1600, 2100] : [1800, 2040];
  if (years.length < 3 || !(first >= earliest && last <= latest)) return undefined;
  const periods = Math.round((years.length - 1) / (last - first)) || 1;
  return (
    CALENDAR.find(([, , usual]) => usual.periods === periods)?.[2] ?? {
      periods,
      unit: periods > 200 && periods < 367 ? "day" : "period",
    }
  );
}
