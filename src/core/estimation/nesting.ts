import type { Values } from "../models/model";
import type { Specification } from "../specification";
import { type Structure, structureOf } from "../likelihood/structure";

/** A smaller model, and the larger one's parameters at which the two agree. Those not named are 0. */
export interface Nested {
  readonly specification: Specification;
  embed(values: Values): Values;
}

/** Up to this many combinations of lag orders are all fitted. Beyond it, the orders are lowered together. */
const MOST_ORDERS = 12;

/** The models one step smaller: by a lag, by the model that this one extends, or by its distribution's. */
export function nestedIn({ model, distribution }: Structure, specification: Specification): Nested[] {
  const { p, q, ar } = specification;
  const lower = [{ p: Math.max(1, p - 1) }, { q: q > 1 ? q - 1 : q }, { ar: Math.max(0, ar - 1) }];
  const isLarge = p * Math.max(1, q) * (ar + 1) > MOST_ORDERS;
  const nested = (isLarge ? [Object.assign({}, ...lower) as Partial<Specification>] : lower)
    .map((orders): Nested => ({ specification: { ...specification, ...orders }, embed: (values) => values }))
    .filter(({ specification: it }) => it.p + it.q + it.ar < p + q + ar);
  if (isLarge) return nested;
  const [simpler, thinner] = [model.nests, distribution.nests];
  if (simpler) {
    const embed = (values: Values) => simpler.embed(values, specification);
    nested.push({ specification: { ...specification, model: simpler.name }, embed });
  }
  if (thinner) {
    const embed = (values: Values) => ({ ...values, ...thinner.at });
    nested.push({ specification: { ...specification, distribution: thinner.name }, embed });
  }
  return nested;
}

/** The bounds on those parameters that a specification has. */
export function boundsWithin<Bound>(bounds: Readonly<Record<string, Bound>>, specification: Specification) {
  const { parameters } = structureOf(specification);
  return Object.fromEntries(Object.entries(bounds).filter(([name]) => parameters.some((it) => it.name === name)));
}
