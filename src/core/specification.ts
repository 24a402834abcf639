export const INIT_RULES = ["sample", "unconditional", "backcast"] as const;

/** How the variance recursion starts: by a rule, or from a given first variance. */
export type Init = (typeof INIT_RULES)[number] | number;

export const IN_MEAN_FORMS = ["volatility", "variance", "log-variance"] as const;

/** Which likelihood is meant, and under which constraints. An optional member is absent unless it is in use. */
export interface Specification {
  /** A model's name without orders, such as "gjr". */
  readonly model: string;
  /** Lags of the shock and of the variance. Both are 1 for a model that takes no orders. */
  readonly p: number;
  readonly q: number;
  readonly distribution: string;
  /** A model that has a mean of its own, as SCGARCH does, takes "constant" only. */
  readonly mean: "zero" | "constant";
  /** Autoregressive lags about a constant mean; 0 for none. */
  readonly ar: number;
  readonly init: Init;
  /** Leading observations that feed the recursion but stay out of the likelihood. */
  readonly burn: number;
  readonly stationary: boolean;
  readonly kurtosis: "any" | "finite";
  /** Moving-average lags. */
  readonly ma?: number;
  /** The function of the variance that enters the mean. */
  readonly inMean?: (typeof IN_MEAN_FORMS)[number];
  /** Set if omega is whatever makes the long-run variance the mean squared shock. */
  readonly targeting?: boolean;
  /** How many lags FIGARCH has, if not 1,000. */
  readonly truncation?: number;
  /** The names of the regressors in each equation. */
  readonly meanRegressors?: readonly string[];
  readonly varianceRegressors?: readonly string[];
}

export const DEFAULT_TRUNCATION = 1000;

/** Whether the variance has a long-run part that itself moves. */
export const hasComponents = ({ model }: Specification): boolean => model === "scgarch" || model === "cgarch";

/** Row t of each column belongs to return t. */
export interface Regressors {
  readonly columns: Readonly<Record<string, Float64Array>>;
  /** How many rows belong to the data. Later ones serve the steps ahead, where NaN or no row stands for the mean. */
  readonly past: number;
}

/** A specification with a value for each parameter, in row order and in the data's units. */
export interface ParameterisedModel {
  readonly specification: Specification;
  readonly parameters: Readonly<Record<string, number>>;
  /** How many returns it was fitted to, `burn` included. The start-up rule reads no more, so new rows change no old ones. */
  readonly sampleLength?: number;
  /** The regressors beside the data on which it is used. */
  readonly regressors?: Regressors;
}
