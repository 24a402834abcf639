export type Interval = readonly [lower: number, upper: number];

/** How far inside a strict limit, such as "< 1", an estimate is kept. */
export const SLACK = 1e-6;

/** One parameter of a mean, a variance model or a distribution. Figures are for returns of unit variance. */
export interface Parameter {
  readonly name: string;
  /** Where the model is defined. No bound and no typed value may go beyond it. */
  readonly domain?: { readonly above?: number; readonly atLeast?: number; readonly below?: number };
  /** The margin kept from a strict end of the domain, if not SLACK. */
  readonly slack?: number;
  /** The default bounds, where they are narrower than the domain. */
  readonly bounds?: Interval;
  /** Where estimates usually lie. Starts are drawn here, as far as the bounds allow. */
  readonly typical: Interval;
  /** The power of the data's unit in which it is measured: 1 for a mean, 2 for a variance. */
  readonly power?: number;
  /** Set for the level of the returns, which moves with their mean. */
  readonly location?: boolean;
  /** Its size, by which the search divides it. A power of two, so that bounds survive the division exactly. */
  readonly size?: number;
  /** Set if the search should work on size/value, in which the likelihood is closer to quadratic. */
  readonly reciprocal?: boolean;
}

/** A parameter's domain as a closed interval. */
export function limitsOf({ domain = {}, slack = SLACK }: Parameter): Interval {
  return [domain.atLeast ?? (domain.above ?? -Infinity) + slack, (domain.below ?? Infinity) - slack];
}

/** The names of the domain's two ends, such as "omega > 0"; undefined for an end that is open. */
export function limitNames({ name, domain = {} }: Parameter): [lower?: string, upper?: string] {
  const { above, atLeast, below } = domain;
  return [
    above !== undefined ? `${name} > ${above}` : atLeast !== undefined ? `${name} ≥ ${atLeast}` : undefined,
    below !== undefined ? `${name} < ${below}` : undefined,
  ];
}

/** The name of the end of the domain that a value breaks, if any. */
export function brokenLimit(parameter: Parameter, value: number): string | undefined {
  const { above = -Infinity, atLeast = -Infinity, below = Infinity } = parameter.domain ?? {};
  if (value <= above || value < atLeast) return limitNames(parameter)[0];
  return value >= below ? limitNames(parameter)[1] : undefined;
}
