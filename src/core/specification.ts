export const INIT_RULES = ["sample", "unconditional", "backcast"] as const;

/** How the variance recursion starts: by a rule, or from a given first variance. */
export type Init = (typeof INIT_RULES)[number] | number;

/** Which likelihood is meant, and under which constraints. */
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
}

/** A specification with a value for each parameter, in row order and in the data's units. */
export interface ParameterisedModel {
  readonly specification: Specification;
  readonly parameters: Readonly<Record<string, number>>;
  /** How many returns it was fitted to, `burn` included. The start-up rule reads no more, so new rows change no old ones. */
  readonly sampleLength?: number;
}

/** The specifications that the kernels are written for. */
export const isFirstOrder = ({ p, q, ar, init, burn }: Specification): boolean =>
  p === 1 && q === 1 && ar === 0 && init === "sample" && burn === 0;
