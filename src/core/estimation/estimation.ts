import { errorGrowthOf, type Likelihood, likelihoodOf } from "../likelihood/likelihood";
import { bind, type Bound as Sample } from "../likelihood/sample";
import { named, type Structure, structureOf } from "../likelihood/structure";
import type { Values } from "../modelling/model";
import { clamp, squareMatrix } from "../numerics/linear";
import { optimizers } from "../optimizers";
import type { Optimizer, Problem } from "../optimizers/problem";
import { SLACK } from "../parameter";
import { hasCorners } from "./hints";
import type { Bound, FitRequest } from "./request";
import { type Limit, restrictionsOf } from "./restrictions";
import { Space } from "./space";
import type { Standardized } from "./standardize";
import { Units } from "./units";

export const INVERTIBILITY = "invertibility (the variance forgets its start)";

function sampleOf({ names }: Structure, { specification }: FitRequest, data: Standardized): Sample {
  const { init, meanRegressors = [], varianceRegressors = [] } = specification;
  const { returns, mean, variance, scale, regressors } = data;
  const columns = (equation: string, list: readonly string[]) =>
    list.flatMap((name) => regressors.get(`${equation}.${name}`)?.values ?? []);
  return bind(typeof init === "number" ? { ...specification, init: init / scale ** 2 } : specification, names.length, {
    returns,
    startLength: returns.length,
    mean,
    variance,
    meanColumns: columns("mean", meanRegressors),
    varianceColumns: columns("variance", varianceRegressors),
    varianceCentres: varianceRegressors.map(() => 0),
  });
}

/** A request and its data, as a problem for an optimiser: standardised returns, scaled parameters, a mean likelihood. */
export class Estimation {
  readonly structure: Structure;
  readonly optimizer: Optimizer;
  readonly units: Units;
  readonly sample: Sample;
  readonly space: Space;
  /** The returns in the likelihood. */
  readonly terms: number;
  private built: Problem | undefined;
  private growth: Likelihood | undefined;
  private twin: Estimation | undefined;

  /** Refuses names that the model lacks. */
  constructor(
    readonly data: Standardized,
    readonly request: FitRequest,
    readonly isGuarded = false,
  ) {
    const { specification, bounds, start } = request;
    const structure = (this.structure = structureOf(specification));
    const { parameters } = structure;
    for (const name of [...Object.keys(bounds), ...Object.keys(start)]) named(parameters, name, "parameter");
    this.optimizer = named(optimizers, request.optimizer, "optimizer");
    this.units = new Units(structure, data);
    this.sample = sampleOf(structure, request, data);
    const restrictions = restrictionsOf(this);
    if (isGuarded) restrictions.conditions.push(this.invertibility());
    this.space = new Space(parameters, restrictions);
    this.terms = data.returns.length - specification.burn;
  }

  get isBounded(): boolean {
    return Object.keys(this.request.bounds).length > 0;
  }

  /** The same estimation with invertibility as a constraint, which costs passes over the data and seldom binds. */
  get guarded(): Estimation {
    return (this.twin ??= new Estimation(this.data, this.request, true));
  }

  get problem(): Problem {
    if (this.built) return this.built;
    const { space, structure, terms } = this;
    const { lower, upper, constraints } = space;
    const objective = space.objectiveOf(rememberHessian(likelihoodOf(structure, this.sample)));
    // Only the global optimisers look at the region.
    const region = this.optimizer === optimizers[0] ? undefined : space.boxOf(...this.typicalBox());
    return (this.built = { lower, upper, constraints, terms, region, ...objective });
  }

  /** See `errorGrowthOf`. */
  errorGrowth(x: Float64Array): number {
    return (this.growth ??= errorGrowthOf(this.structure, this.sample)).value(this.space.toTheta(x));
  }

  /** Where θ usually lies, moved into its bounds where they exclude that. Every end is finite. */
  typicalBox(): [lower: Float64Array, upper: Float64Array] {
    const { lower, upper } = this.space.restrictions;
    const box: [Float64Array, Float64Array] = [lower.slice(), upper.slice()];
    this.structure.parameters.forEach(({ typical, name }, i) => {
      const bound: Bound | undefined = this.units.moves[i] ? undefined : this.request.bounds[name];
      const width = typical[1] - typical[0];
      const [from, to] = [Math.max(lower[i], typical[0]), Math.min(upper[i], typical[1])];
      // A user who gives both ends says where to look, unless they are so wide as to say nothing.
      if (bound?.lower !== undefined && bound.upper !== undefined && upper[i] - lower[i] <= 2 * width) return;
      if (from < to) [box[0][i], box[1][i]] = [from, to];
      else if (lower[i] >= typical[1]) box[1][i] = Math.min(upper[i], lower[i] + width);
      else box[0][i] = Math.max(lower[i], upper[i] - width);
    });
    return box;
  }

  /** The log-likelihood in the data's units, from the problem's objective. */
  logLikelihood(value: number): number {
    return -this.terms * (value + Math.log(this.data.scale));
  }

  /** The parameters at a point, in the data's units. One that is on a user's bound equals it exactly. */
  valuesAt(x: Float64Array): Record<string, number> {
    const { structure, units, space, data } = this;
    const theta = space.toTheta(x);
    const values: Record<string, number> = {};
    structure.names.forEach((name, i) => {
      const { lower = -Infinity, upper = Infinity } = this.request.bounds[name] ?? {};
      const met = [lower, upper].find((end) => Number.isFinite(end) && units.toStandard(i, end, theta) === theta[i]);
      values[name] = met ?? clamp(units.toData(i, theta[i], theta), lower, upper);
    });
    // On a cusp the mean is one of the returns, and a rounding error in it would show in the likelihood.
    const cusp = "mu" in values && !units.moves[0] && hasCorners(structure) ? data.returns.indexOf(theta[0]) : -1;
    if (cusp >= 0 && space.free[0] === 0) values.mu = data.raw[cusp];
    return values;
  }

  /** The point for values in the data's units, inside the box. Those not given are 0, or taken from the θ `rest`. */
  pointAt(values: Values, rest?: Float64Array): Float64Array {
    const { names } = this.structure;
    const theta = rest?.slice() ?? new Float64Array(names.length);
    // What moves depends on what does not, and on the coefficients after it.
    for (const moves of [false, true]) {
      for (let i = names.length - 1; i >= 0; i--) {
        const value: number | undefined = values[names[i]];
        if (value !== undefined && this.units.moves[i] === moves) theta[i] = this.units.toStandard(i, value, theta);
      }
    }
    return this.space.toPoint(theta);
  }

  private invertibility(): Limit {
    const { value, gradient } = errorGrowthOf(this.structure, this.sample);
    const excess = {
      isLinear: false,
      uses: () => true,
      value,
      derive: (theta: Float64Array, out: Float64Array) => gradient(theta, out),
    };
    return { name: INVERTIBILITY, excess, slack: SLACK };
  }
}

/** The standard errors want the Hessian at the point where Newton's method has just computed it. */
function rememberHessian(likelihood: Likelihood): Likelihood {
  const { hessian } = likelihood;
  if (!hessian) return likelihood;
  let last: { theta: Float64Array; gradient: Float64Array; matrix: Float64Array; value: number } | undefined;
  return {
    ...likelihood,
    hessian(theta, out, matrix) {
      last ??= { theta: theta.map(() => NaN), gradient: out.slice(), matrix: squareMatrix(theta.length), value: NaN };
      let isSame = true;
      for (let i = 0; i < theta.length; i++) isSame &&= theta[i] === last.theta[i];
      if (!isSame) last.value = hessian(theta, last.gradient, last.matrix);
      last.theta.set(theta);
      out.set(last.gradient);
      matrix.set(last.matrix);
      return last.value;
    },
  };
}
