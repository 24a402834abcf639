import type { Expr, Term } from "../algebra";
import type { Distribution, Innovation } from "../distributions/distribution";
import type { Parameter } from "../parameter";
import type { Specification } from "../specification";
import type { Condition } from "./conditions";

/** Numbers by parameter name. */
export type Values = Readonly<Record<string, number>>;

export type Trait = Omit<Parameter, "name">;

/** A model's parameters in row order. A list has one for each lag: `alpha` gives alpha1, alpha2, … */
export type Declared = Readonly<Record<string, Trait | readonly Trait[]>>;

/** A value for each declared parameter, in the same shape. */
export type Shaped<Parameters extends Declared, Value> = {
  readonly [Name in keyof Parameters]: Parameters[Name] extends readonly unknown[] ? readonly Value[] : Value;
};

/** What stands in for the past before the first return, under any `init` but "unconditional". */
export interface Presample {
  /** Every past variance: the mean squared shock, the backcast or the given number. */
  readonly variance: Expr;
  /** The same, but about the returns' own mean, so that no parameter moves it. */
  readonly fixedVariance: Expr;
  /** The mean of a function of the past shocks. */
  average(of: (shock: Expr) => Expr): Expr;
}

export interface Setting {
  readonly specification: Specification;
  readonly distribution: Distribution;
  /** The distribution's parameters. */
  readonly shape: readonly Expr[];
  /** E |z|^power over z < 0 and over z > 0. */
  halfMoments(power: Term): readonly [negative: Term, positive: Term];
  readonly past: Presample;
  readonly truncation: Expr;
}

/** What one return brings: shock = √variance·z. */
export interface News {
  readonly shock: Expr;
  readonly z: Expr;
  readonly variance: Expr;
}

/** What a recursion carries. `level` is the coming variance, or the link's transform of it; `longRun` is a component. */
export type State = { readonly level: Expr } & Readonly<Record<string, Expr>>;

export interface Link {
  variance(level: Expr): Expr;
  level(variance: Expr): Expr;
}

/** A value in new units is factor·value + offset. */
export interface Conversion {
  readonly factor: Term;
  readonly offset?: Term;
}

/** A variance model's equations. Everything else is derived from them. */
export interface Dynamics {
  /** The state before the first return, from the presample. */
  readonly first: State;
  /** The state in the long run. By default its level and its component are the long-run variance. */
  readonly atRest?: State;
  next(state: State, news: News): State;
  /** The expectation of `next`, before the news is known. */
  expected(state: State): State;
  readonly link?: Link;
  readonly persistence: Term;
  /** Absent or NaN where there is none. */
  readonly longRunVariance?: Term;
  readonly conditions?: readonly Condition[];
  /** Parameters that sum to 1. */
  readonly sumToOne?: readonly Expr[];
  /** The coefficient on the variance in a mean that is part of the model. */
  readonly premium?: Expr;
  /** How omega changes when the returns are multiplied by `scale`, unless that is by a whole power of it. */
  omegaInUnits?(scale: Expr): Conversion;
}

/** How the expected variances differ from those that `Dynamics.expected` gives. */
export type Convexity =
  /** The logarithm of the ratio at each step. */
  | { readonly kind: "exact"; readonly logRatios: Float64Array }
  /** There is no closed form, but the recursion gives E h^exponent exactly. */
  | { readonly kind: "simulated"; readonly exponent: number }
  | { readonly kind: "unbounded"; readonly note: string };

export interface Definition<Parameters extends Declared> {
  readonly name: string;
  readonly label: string;
  readonly description: string;
  readonly aliases?: readonly string[];
  readonly hasOrders?: boolean;
  readonly defaultMean?: Specification["mean"];
  readonly gaussianOnly?: boolean;
  /** Set by a model whose mean is part of it: the name of its intercept. */
  readonly intercept?: string;
  /** Set if its persistence is 1 by construction. */
  readonly isIntegrated?: boolean;
  /** Set if only parameters at which the filter forgets its start are estimated. */
  readonly mustInvert?: boolean;
  /** The options that not every model takes. */
  readonly takes?: readonly ("variance regressors" | "targeting" | "kurtosis" | "truncation")[];
  /** Why a specification is refused, beyond what follows from the above. */
  fault?(specification: Specification): string | false;
  parameters(specification: Specification): Parameters;
  dynamics(parameters: Shaped<Parameters, Expr>, setting: Setting): Dynamics;
  /** For a model whose level is not linear in the variance. `variances` are those that `expected` gives. */
  convexity?(
    parameters: Shaped<Parameters, number>,
    innovation: Innovation,
    variances: Float64Array,
  ): Convexity | undefined;
}

type Defaulted = "aliases" | "hasOrders" | "defaultMean" | "gaussianOnly" | "takes";

/** A variance model, as the list of models holds it. */
export type Model = Definition<Declared> & Required<Pick<Definition<Declared>, Defaulted>>;

export function defineModel<Parameters extends Declared>(definition: Definition<Parameters>): Model {
  const defaults = { aliases: [], hasOrders: false, defaultMean: "constant", gaussianOnly: false, takes: [] } as const;
  return { ...defaults, ...(definition as unknown as Definition<Declared>) };
}
