/** The largest inputs that are accepted. */
export const LIMITS = {
  observations: 1_048_576,
  starts: 100_000,
  lags: 10,
  regressors: 20,
  truncation: 10_000,
  horizon: 10_000,
  cells: 1_048_576,
} as const;

/** The fewest observations that are fitted. */
export const MINIMUM_OBSERVATIONS = 30;
