import { Formula, type Term } from "../algebra";
import type { Condition } from "../modelling/conditions";
import { equationsOf } from "./equations";
import { symbolsOf } from "./sample";
import { perStructure } from "./structure";

/** A condition whose excess can be computed and differentiated. */
export interface Restriction extends Omit<Condition, "excess"> {
  readonly excess: Formula;
}

/** The functions of θ alone that a structure has. */
export const measuresOf = perStructure((structure) => {
  const { dynamics, conditions } = equationsOf(structure);
  const { theta } = symbolsOf(structure);
  const formula = (x: Term) => new Formula(x, theta);
  return {
    persistence: formula(dynamics.persistence),
    /** NaN where there is none. With variance regressors, θ must hold the mean of omega_t for omega. */
    longRunVariance: formula(dynamics.longRunVariance ?? NaN),
    conditions: conditions.map((condition): Restriction => ({ ...condition, excess: formula(condition.excess) })),
    /** Places in θ. */
    sumToOne: dynamics.sumToOne?.map((it) => theta.indexOf(it)),
    premium: dynamics.premium && theta.indexOf(dynamics.premium),
  };
});
