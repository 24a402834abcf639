import { LRUCache } from "lru-cache";
import { distributions } from "../distributions";
import type { Distribution } from "../distributions/distribution";
import { lagNames } from "../modelling/conditions";
import type { Declared, Model, Shaped, Trait } from "../modelling/model";
import { models } from "../models";
import type { Parameter } from "../parameter";
import { Refusal } from "../refusal";
import type { Specification } from "../specification";
import { meanParameters } from "./mean";

/**
 * A specification's mean, variance model and distribution, put together. It serves every specification that differs only
 * in the numbers of `init`, `burn` and `truncation`, so those are not to be read from it.
 */
export interface Structure {
  readonly specification: Specification;
  readonly model: Model;
  readonly distribution: Distribution;
  /** All of θ, in row order. */
  readonly parameters: readonly Parameter[];
  readonly names: readonly string[];
  /** Where the variance model's parameters and the distribution's begin in θ. */
  readonly offset: number;
  readonly shapeOffset: number;
  /** The model's own parameters out of θ, in the shape in which it declared them. */
  own<Value>(theta: ArrayLike<Value>): Shaped<Declared, Value>;
}

/** The member of a list that has a name. */
export function named<Item extends { readonly name: string }>(list: readonly Item[], name: string, kind: string): Item {
  const item = list.find((candidate) => candidate.name === name);
  if (!item) throw new Refusal(`There is no ${kind} "${name}". Use one of ${list.map((i) => i.name).join(", ")}.`);
  return item;
}

const isList = (traits: Declared[string]): traits is readonly Trait[] => Array.isArray(traits);

/** With regressors, what limited omega limits omega_t instead. */
function withRegressors(own: readonly Parameter[], regressors: readonly string[]): Parameter[] {
  const omega = regressors.length > 0 && own.find(({ name }) => name === "omega");
  if (!omega) return [...own];
  const coefficient: Trait = { typical: [-0.01, 0.01], power: omega.power, size: omega.size };
  return [
    ...own.map((it) => (it === omega ? { ...it, domain: undefined } : it)),
    ...regressors.map((name) => ({ ...coefficient, name: `variance.${name}` })),
  ];
}

function assemble(specification: Specification): Structure {
  const model = named(models, specification.model, "model");
  const distribution = named(distributions, specification.distribution, "distribution");
  const mean = meanParameters(specification, model.intercept);
  const declared = Object.entries(model.parameters(specification));
  const own = declared.flatMap(([stem, traits]): Parameter[] =>
    isList(traits)
      ? lagNames(stem, traits.length).map((name, lag) => ({ ...traits[lag], name }))
      : [{ ...traits, name: stem }],
  );
  const variance = withRegressors(own, specification.varianceRegressors ?? []);
  const parameters = [...mean, ...variance, ...distribution.parameters(specification.kurtosis === "finite")];
  return {
    specification,
    model,
    distribution,
    parameters,
    names: parameters.map(({ name }) => name),
    offset: mean.length,
    shapeOffset: mean.length + variance.length,
    own<Value>(theta: ArrayLike<Value>) {
      let at = mean.length;
      const next = () => theta[at++];
      const entries = declared.map(([stem, traits]) => [stem, isList(traits) ? traits.map(next) : next()]);
      return Object.fromEntries(entries) as Shaped<Declared, Value>;
    },
  };
}

export function keyOf(specification: Specification): string {
  const { model, p, q, distribution, mean, ar, init, burn, stationary, kurtosis } = specification;
  const { ma = 0, inMean, targeting = false, meanRegressors = [], varianceRegressors = [] } = specification;
  const regressors =
    meanRegressors.length + varianceRegressors.length && JSON.stringify([meanRegressors, varianceRegressors]);
  const start = typeof init === "number" ? "number" : init;
  return `${model} ${p} ${q} ${distribution} ${mean} ${ar} ${start} ${burn > 0} ${stationary} ${kurtosis} ${ma} ${inMean} ${targeting} ${regressors}`;
}

/** A structure's programs live as long as it does, and their size grows as the square of its parameters. */
const assembled = new LRUCache<string, Structure>({
  max: 256,
  maxSize: 20_000,
  sizeCalculation: ({ parameters }) => parameters.length ** 2,
});

export function structureOf(specification: Specification): Structure {
  const key = keyOf(specification);
  let structure = assembled.get(key);
  if (!structure) assembled.set(key, (structure = assemble({ ...specification })));
  return structure;
}

/** Something that is derived from a structure when it is first asked for, and is dropped with it. */
export function perStructure<Value>(derive: (structure: Structure) => Value): (structure: Structure) => Value {
  const derived = new WeakMap<Structure, Value>();
  return (structure) => {
    let value = derived.get(structure);
    if (value === undefined) derived.set(structure, (value = derive(structure)));
    return value;
  };
}
