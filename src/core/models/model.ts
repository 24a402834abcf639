import type { Distribution, Innovation } from "../distributions/distribution";
import type { Constraint } from "../optimizers/problem";
import type { Parameter } from "../parameter";
import type { Specification } from "../specification";

// θ is the whole parameter vector in row order: the mean's parameters, the model's, then the distribution's.

/** A variance model, as the list of models holds it. */
export interface Model {
  readonly name: string;
  readonly label: string;
  readonly description: string;
  readonly aliases: readonly string[];
  readonly hasOrders: boolean;
  readonly defaultMean: Specification["mean"];
  readonly gaussianOnly: boolean;
  /** Set by a model whose mean is part of it: the name of its intercept. */
  readonly intercept?: string;
  /** A simpler model of the same orders, and this one's parameters at which the two are equal. */
  readonly nests?: { readonly name: string; embed(values: Values, specification: Specification): Values };
  /** Throws a Refusal if the specification asks for something that the model does not have. */
  define(setting: Setting): Dynamics;
}

export type Values = Readonly<Record<string, number>>;

export interface Setting {
  readonly specification: Specification;
  /** Where the model's own parameters begin in θ. */
  readonly offset: number;
  readonly distribution: Distribution;
  innovation(theta: Float64Array): Innovation;
}

/** A constraint on θ, which holds where excess(θ) ≤ 0. */
export interface Condition extends Omit<Constraint, "value"> {
  excess(theta: Float64Array): number;
  /** Set if the variance could turn negative without it, so that typed parameters must meet it too. */
  readonly positivity?: boolean;
  /** The margin by which estimates are kept inside a strict inequality; 0 if it is not strict. */
  readonly slack: number;
}

/** A variance model at given orders. */
export interface Dynamics {
  readonly parameters: readonly Parameter[];
  readonly conditions: readonly Condition[];
  /** Places in θ of coefficients that sum to 1. */
  readonly sumToOne?: readonly number[];
  /** The place in θ of a coefficient on the variance in the mean. */
  readonly premium?: number;
  /** Given if the variance responds to a small shock e as |e|^power does, which for a power up to 1 is a corner. */
  cornerPower?(theta: Float64Array): number;
  /** Set if the likelihood has several optima as a rule, and not only on short or odd samples. */
  readonly multimodal?: boolean;
  /** Set if the shocks feed back through the variance, so that the filter can amplify an error. */
  readonly mayAmplify?: boolean;
  persistence(theta: Float64Array): number;
  longRunVariance(theta: Float64Array): number | undefined;
  /** The recursion before the first return. Derivatives are carried only if asked for. */
  start(theta: Float64Array, presample: Presample, withDerivatives: boolean): Recursion;
  /** How the expected variance differs from that of `Recursion.advanceInExpectation`; omit where it does not. */
  convexity?(theta: Float64Array, horizon: number): Convexity | undefined;
  /** Values of the model's parameters from which to search: those worth a look always, and those for hard samples. */
  readonly guesses: { readonly usual: readonly number[][]; readonly remote: readonly number[][] };
  /** Other θ that fit exactly as well as this one, and from which the way up may be open. */
  twins?(theta: Float64Array): Float64Array[];
  /** One CUFGS draw of the model's parameters, written to θ. The others are already there. */
  sample(theta: Float64Array, box: Box): void;
  /** The model's parameters that give the returns unit variance and this kurtosis, where that is known. */
  matchMoments?(kurtosis: number, persistence: number): number[];
  /** A faster route to the likelihood, where there is one for the specification. */
  kernel?(returns: Float64Array): Likelihood | undefined;
}

export type Convexity =
  /** The logarithm of the ratio at each step. */
  | { readonly kind: "exact"; readonly logRatios: Float64Array }
  /** There is no closed form, but the recursion gives E h^exponent exactly. */
  | { readonly kind: "simulated"; readonly exponent: number }
  | { readonly kind: "unbounded"; readonly note: string };

/** What stands in for the past before the first return. */
export type Presample =
  | { readonly rule: "unconditional" }
  /** Under "backcast" every past squared shock and variance is `variance`; under "first" the first variance is too. */
  | { readonly rule: "backcast" | "first"; readonly variance: number }
  | {
      readonly rule: "sample";
      readonly length: number;
      /** The shock at time t, net of the linear mean. Its gradient is written to `gradient`, if that is given. */
      shock(t: number, gradient?: Float64Array): number;
      /** The variance of the returns about their own mean, divisor n. */
      readonly variance: number;
    };

/** The state of a variance recursion. Likelihood, filter, forecast and simulation all step through it. */
export interface Recursion {
  /** The variance of the coming return, and its gradient by θ if derivatives are carried. */
  readonly variance: number;
  readonly gradient: Float64Array;
  /** The long-run component, in a model that has one. */
  readonly longRun?: number;
  /** Takes in a shock, with its gradient by θ if derivatives are carried. */
  advance(shock: number, shockGradient?: Float64Array): void;
  /** Takes in a shock that is not yet known, by putting its expected effect in place of its effect. */
  advanceInExpectation(): void;
  /** The same state, without derivatives. */
  copy(): Recursion;
}

/** The bounds on θ, for a sampler. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Draws a parameter uniformly between two limits, within its bounds and as far as possible its typical range. */
  draw(index: number, lower?: number, upper?: number): number;
}

/** The mean negative log-likelihood as a function of θ; Infinity where it does not exist. See `Problem`. */
export interface Likelihood {
  value(theta: Float64Array): number;
  gradient(theta: Float64Array, out: Float64Array): number;
  outerProduct(theta: Float64Array, out: Float64Array, matrix: Float64Array): number;
  hessian?(theta: Float64Array, out: Float64Array, matrix: Float64Array): number;
}
