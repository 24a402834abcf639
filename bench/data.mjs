import { require as load } from "tsx/cjs/api";

const { dem, sp500, FCP } = load("../test/support/series.js", import.meta.url);

export const SERIES = {
  dem,
  sp500,
  // In percent, as the peers' fixed tolerances expect.
  sp500Percent: sp500.map((value) => 100 * value),
};

/** How many digits of the published DEM/GBP estimates are matched, by the worst parameter that a program has. */
export function benchmarkDigits(estimates) {
  const errors = Object.entries(FCP).flatMap(([name, value]) =>
    name in estimates ? [estimates[name] / value - 1] : [],
  );
  return -Math.log10(Math.max(...errors.map(Math.abs)));
}

/** Programs take turns. In each round each is timed in several batches, and its fastest batch of all counts. */
export const ROUNDS = 3;
export const BATCHES = 6;
export const BATCH_SECONDS = 0.1;

/** Before the compiler has had long to work: the median of 25 calls that follow 25 others. */
export const BARELY_WARM = { calls: 25 };
