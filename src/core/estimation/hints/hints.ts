import type { Innovation } from "../../distributions/distribution";
import type { Values } from "../../modelling/model";
import type { Specification } from "../../specification";

/** The bounds, and the values drawn so far. */
export interface Box {
  lower(name: string): number;
  upper(name: string): number;
  /** Draws a parameter uniformly between two limits, within its bounds and as far as possible its typical range. */
  draw(name: string, least?: number, most?: number): number;
  set(name: string, value: number): void;
  drawn(name: string): number;
  /** The distribution at its drawn shape. */
  innovation(): Innovation;
}

/** Values of a model's parameters from which to search: those worth a look always, and those for hard samples. */
export interface Guesses {
  readonly usual: readonly Values[];
  readonly remote: readonly Values[];
}

/** What helps the search for a model's optimum, for returns of unit variance. None of it changes what the model is. */
export interface Hints {
  guesses(specification: Specification): Guesses;
  /** One CUFGS draw of the model's parameters. By default each is drawn alone, until they meet the constraints. */
  sample?(box: Box, specification: Specification): void;
  /** A simpler model of the same orders, and this one's parameters at which the two are equal. */
  readonly nests?: { readonly name: string; embed(values: Values, specification: Specification): Values };
  /** Changes that fit exactly as well as these values, and from which the way up may be open. */
  twins?(values: Values): Values[];
  /** Where an optimum other than that `found` may lie even if the sample is long. */
  rivals?(specification: Specification, found: Values): Values[];
  /** The parameters that give the returns unit variance and this kurtosis. */
  matchMoments?(kurtosis: number, persistence: number, specification: Specification): Values;
  /** Given if the variance responds to a small shock e as |e|^power does, which for a power up to 1 is a corner. */
  cornerPower?(values: Values): number;
  /** Set if the likelihood has several optima as a rule, and not only on short or odd samples. */
  readonly multimodal?: boolean;
  /** Set if the shocks feed back through the variance, so that the filter can amplify an error. */
  readonly mayAmplify?: boolean;
}

export interface ShapeHints {
  /** A shape from which to start. */
  readonly guess: Values;
  /** A simpler distribution, and the values that make this one equal or come close to it. */
  readonly nests?: { readonly name: string; readonly at: Values };
  /** Given if ln f behaves near 0 as |z|^power does. */
  cornerPower?(values: Values): number;
}
