import { type Structure, structureOf } from "../likelihood/structure";
import type { Values } from "../modelling/model";
import type { Specification } from "../specification";
import { hintsOf } from "./hints";

/** A smaller model, and the larger one's parameters at which the two agree. Those not named are 0. */
export interface Nested {
  readonly specification: Specification;
  embed(values: Values): Values;
}

/** Up to this many combinations of lag orders and further terms are all fitted. Beyond it, they are lowered together. */
const MOST_COMBINATIONS = 12;

const TERMS = ["inMean", "meanRegressors", "varianceRegressors"] as const;

/** The models one step smaller: by a lag or a term, by the model that this one extends, or by its distribution's. */
export function nestedIn(structure: Structure, specification: Specification): Nested[] {
  const { p, q, ar, ma = 0 } = specification;
  const terms = TERMS.filter((term) => specification[term]);
  const steps: Partial<Specification>[] = [
    ...(p > 1 ? [{ p: p - 1 }] : []),
    ...(q > 1 ? [{ q: q - 1 }] : []),
    ...(ar > 0 ? [{ ar: ar - 1 }] : []),
    ...(ma > 0 ? [{ ma: ma - 1 }] : []),
    ...terms.map((term) => ({ [term]: undefined })),
  ];
  const isLarge = p * Math.max(1, q) * (ar + 1) * (ma + 1) * 2 ** terms.length > MOST_COMBINATIONS;
  const nested = (isLarge ? [Object.assign({}, ...steps) as Partial<Specification>] : steps).map((step): Nested => ({
    specification: { ...specification, ...step },
    embed: (values) => values,
  }));
  // With two kinds of further term, fitting every simpler model and distribution with each of them would take too long.
  if (isLarge || terms.length + Math.sign(ma) + Math.sign(ar) > 2) return nested;
  const [simpler, thinner] = [hintsOf(structure).model.nests, hintsOf(structure).shape.nests];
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

export const hasSameVariance = (a: Specification, b: Specification): boolean =>
  a.model === b.model && a.p === b.p && a.q === b.q && a.varianceRegressors === b.varianceRegressors;

/** The bounds on those parameters that a specification has. */
export function boundsWithin<Bound>(bounds: Readonly<Record<string, Bound>>, specification: Specification) {
  const { names } = structureOf(specification);
  return Object.fromEntries(Object.entries(bounds).filter(([name]) => names.includes(name)));
}
