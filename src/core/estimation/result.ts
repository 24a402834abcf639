import type { ParameterisedModel } from "../specification";
import type { Status } from "../optimizers/problem";

/** Where one start of a search ended. */
export interface StartOutcome {
  /** The start's number, from 0. */
  readonly index: number;
  /** In the data's units; -Infinity if the start found no point at which the likelihood exists. */
  readonly logLikelihood: number;
  readonly status: Status;
  readonly evaluations: number;
  /** Set if it found no optimum, and ended where the filter amplifies errors and the likelihood means nothing. */
  readonly isErratic?: boolean;
  /** The default search prefers any optimum to an erratic point. Starts that the user chose are taken as they end. */
  readonly isSetAside?: boolean;
  /** Set if it was run under the constraint of invertibility, having broken that without it. */
  readonly isGuarded?: boolean;
  /** The end point, in the search's own coordinates. */
  readonly point: Float64Array;
}

/** Reported as each start ends. */
export interface SearchProgress {
  readonly outcome: StartOutcome;
  /** How many starts the whole search expects to run. The automatic search may revise it. */
  readonly planned: number;
}

/** A point at which one or more starts ended. */
export interface Optimum {
  readonly logLikelihood: number;
  readonly starts: number;
  readonly parameters: Readonly<Record<string, number>>;
}

/** An estimated model, in the data's units. A figure that does not exist is undefined. */
export interface Fit extends ParameterisedModel {
  readonly standardErrors: Readonly<Record<string, number | undefined>>;
  readonly logLikelihood: number;
  readonly aic: number;
  readonly bic: number;
  readonly persistence: number;
  readonly longRunVariance: number | undefined;
  readonly halfLife: number | undefined;
  /** The returns in the likelihood. */
  readonly observations: number;
  readonly status: Status;
  readonly activeConstraints: readonly string[];
  readonly optimizer: string;
  readonly starts: number;
  readonly startsAtBest: number;
  /** Passes over the data, in all starts together. */
  readonly evaluations: number;
  /** Distinct, best first; the first is this fit. */
  readonly optima: readonly Optimum[];
  readonly warnings: readonly string[];
}

/** The parameters and constraints of a request, before any search. */
export interface Outline {
  /** In row order, with the bounds in force in the data's units. An end may be infinite. */
  readonly parameters: readonly { readonly name: string; readonly lower: number; readonly upper: number }[];
  readonly constraints: readonly string[];
}
