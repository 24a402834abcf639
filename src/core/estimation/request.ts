import type { Regressors, Specification } from "../specification";

export const SAMPLERS = ["auto", "cufgs", "box", "moments", "cufgs-uniform"] as const;
export const STANDARD_ERRORS = ["robust", "hessian", "opg"] as const;

/** In the data's units. An absent end keeps its default, and equal ends fix the parameter. */
export interface Bound {
  readonly lower?: number;
  readonly upper?: number;
}

/** Everything but the returns that decides a fit. It is plain data, so it can be sent to a worker or used as a key. */
export interface FitRequest {
  readonly specification: Specification;
  readonly regressors?: Regressors;
  readonly bounds: Readonly<Record<string, Bound>>;
  /** Starting values by name, in the data's units. Those given are part of the first start. */
  readonly start: Readonly<Record<string, number>>;
  readonly optimizer: string;
  readonly sampler: (typeof SAMPLERS)[number];
  /** These three are chosen from the problem when absent. */
  readonly starts?: number;
  readonly iterations?: number;
  readonly tolerance?: number;
  readonly seed: number;
  readonly se: (typeof STANDARD_ERRORS)[number];
}
