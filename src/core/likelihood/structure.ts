import { distributions } from "../distributions";
import type { Distribution, Innovation } from "../distributions/distribution";
import type { Parameter } from "../parameter";
import { Refusal } from "../refusal";
import { models } from "../models";
import { meanParameters } from "../models/mean";
import type { Dynamics, Model } from "../models/model";
import type { Specification } from "../specification";

/** A specification's mean, variance model and distribution, put together. */
export interface Structure {
  readonly specification: Specification;
  readonly model: Model;
  readonly distribution: Distribution;
  readonly dynamics: Dynamics;
  /** All of θ, in row order. */
  readonly parameters: readonly Parameter[];
  /** Where the variance model's parameters and the distribution's begin in θ. */
  readonly offset: number;
  readonly shapeOffset: number;
  innovation(theta: Float64Array): Innovation;
}

/** The member of a list that has a name. */
export function named<Item extends { readonly name: string }>(list: readonly Item[], name: string, kind: string): Item {
  const item = list.find((candidate) => candidate.name === name);
  if (!item) throw new Refusal(`There is no ${kind} "${name}". Use one of ${list.map((i) => i.name).join(", ")}.`);
  return item;
}

/** The shape ends θ, and most changes to θ leave it alone, so the innovation and what it has worked out are kept. */
function lastInnovation(distribution: Distribution, size: number): Structure["innovation"] {
  const shape = new Float64Array(size);
  let innovation: Innovation | undefined;
  return (theta) => {
    for (let i = 0; i < size; i++) {
      if (shape[i] !== theta[theta.length - size + i]) innovation = undefined;
      shape[i] = theta[theta.length - size + i];
    }
    return (innovation ??= distribution.at(shape));
  };
}

function assemble(specification: Specification): Structure {
  const model = named(models, specification.model, "model");
  const distribution = named(distributions, specification.distribution, "distribution");
  const mean = meanParameters(specification, model.intercept);
  const shape = distribution.parameters(specification.kurtosis === "finite");
  const innovation = lastInnovation(distribution, shape.length);
  const dynamics = model.define({ specification, offset: mean.length, distribution, innovation });
  return {
    specification,
    model,
    distribution,
    dynamics,
    parameters: [...mean, ...dynamics.parameters, ...shape],
    offset: mean.length,
    shapeOffset: mean.length + dynamics.parameters.length,
    innovation,
  };
}

export const hasCorners = ({ dynamics, distribution }: Structure): boolean =>
  Boolean(dynamics.cornerPower ?? distribution.cornerPower);

export const keyOf = ({ model, p, q, distribution, mean, ar, init, burn, stationary, kurtosis }: Specification) =>
  `${model} ${p} ${q} ${distribution} ${mean} ${ar} ${init} ${burn} ${stationary} ${kurtosis}`;

// Assembly costs as much as several passes over a typical series, and a sheet asks for the same few again and again.
const REMEMBERED = 256;
const assembled = new Map<string, Structure>();

export function structureOf(specification: Specification): Structure {
  const key = keyOf(specification);
  let structure = assembled.get(key);
  if (!structure) {
    if (assembled.size >= REMEMBERED) assembled.clear();
    assembled.set(key, (structure = assemble({ ...specification })));
  }
  return structure;
}
