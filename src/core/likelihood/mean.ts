// u = r − mu − Σ mean.NAME·x − archm·g(h), and e = u − Σ ar_i·u_{t−i} − Σ ma_j·e_{t−j}, with u and e of 0 before the sample.
import { type Expr, log, type Named, sqrt, sum, times, ZERO } from "../algebra";
import { type Condition, lagNames, rootsOutside } from "../modelling/conditions";
import type { Parameter } from "../parameter";
import type { Specification } from "../specification";

/** g, and the power of the data's unit in which its coefficient is measured. */
const IN_MEAN = {
  volatility: { of: sqrt, power: 0 },
  variance: { of: (variance: Expr) => variance, power: -1 },
  "log-variance": { of: log, power: 1 },
};

/** `intercept` names the level in a model that has a mean of its own, and keeps it within two standard deviations. */
export function meanParameters(specification: Specification, intercept?: string): Parameter[] {
  const { mean, ar, ma = 0, inMean, meanRegressors = [] } = specification;
  const level: Parameter = { name: "mu", typical: [-0.2, 0.2], power: 1, location: true };
  const reach = ma ? 0.9 : 0.3;
  const lagged = (stem: string, count: number) =>
    lagNames(stem, count).map((name): Parameter => ({ name, typical: [-reach / count, reach / count] }));
  return [
    ...(mean === "zero" ? [] : [intercept ? { ...level, name: intercept, bounds: [-2, 2] as const } : level]),
    ...lagged("ar", ar),
    ...lagged("ma", ma),
    ...(inMean ? [{ name: "archm", typical: [-0.2, 0.2] as const, power: IN_MEAN[inMean].power }] : []),
    ...meanRegressors.map((name): Parameter => ({ name: `mean.${name}`, typical: [-0.1, 0.1], power: 1 })),
  ];
}

export interface Mean {
  /** The past u and e before the sample. */
  readonly first: Named;
  /** r − u, where `shift` is the regressors' part. */
  centre(variance: Expr, shift: Expr): Expr;
  /** The expectation of u. */
  carried(past: Named): Expr;
  next(past: Named, u: Expr, shock: Expr): Named;
  readonly conditions: readonly Condition[];
}

/** `premium` is the coefficient on the variance in a model that has a mean of its own. */
export function meanOf(specification: Specification, theta: Named, level: Expr, premium: Expr = ZERO): Mean {
  const { inMean, ma = 0 } = specification;
  const [ars, mas] = [lagNames("ar", specification.ar), lagNames("ma", ma)];
  const shifted = (names: readonly string[], past: Named, latest: Expr) =>
    names.map((name, lag) => [name, lag ? past[names[lag - 1]] : latest] as const);
  const valuesOf = (names: readonly string[]) => names.map((name) => theta[name]);
  const conditions = [
    ...rootsOutside("ar", valuesOf(ma ? ars : []), "the mean stationary"),
    ...rootsOutside("ma", valuesOf(mas), "the mean invertible", -1),
  ];
  return {
    // Each past value goes by the name of its coefficient.
    first: Object.fromEntries([...ars, ...mas].map((name) => [name, ZERO])),
    centre: (variance, shift) =>
      sum(level, shift, inMean ? times(theta.archm, IN_MEAN[inMean].of(variance)) : times(premium, variance)),
    carried: (past) => sum(...[...ars, ...mas].reverse().map((name) => times(theta[name], past[name]))),
    next: (past, u, shock) => Object.fromEntries([...shifted(ars, past, u), ...shifted(mas, past, shock)]),
    conditions: conditions.map((condition) => ({ ...condition, kind: "required" })),
  };
}
