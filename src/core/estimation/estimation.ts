import { likelihoodOf } from "../models/likelihood";
import type { Likelihood, Values } from "../models/model";
import { hasCorners, named, type Structure, structureOf } from "../likelihood/structure";
import { clamp, squareMatrix } from "../numerics/linear";
import { optimizers } from "../optimizers";
import type { Optimizer, Problem } from "../optimizers/problem";
import { Refusal } from "../refusal";
import { restrict } from "./bounds";
import { refuseConflicts } from "./conflicts";
import { prime } from "./priming";
import type { Bound, FitRequest } from "./request";
import { Space } from "./space";
import { standardize, type Standardized, toData, toStandard } from "./units";

/** A request and its data, as a problem for an optimiser: standardised returns, scaled parameters, a mean likelihood. */
export class Estimation {
  readonly structure: Structure;
  readonly optimizer: Optimizer;
  readonly space: Space;
  /** The returns in the likelihood. */
  readonly terms: number;
  private built: Problem | undefined;

  /** Refuses names that the model lacks, and bounds that leave nothing feasible. */
  constructor(
    readonly data: Standardized,
    readonly request: FitRequest,
  ) {
    const { specification, bounds, start } = request;
    const { init, burn } = specification;
    this.structure = structureOf(
      typeof init === "number" ? { ...specification, init: init / data.scale ** 2 } : specification,
    );
    const { parameters } = this.structure;
    for (const name of [...Object.keys(bounds), ...Object.keys(start)]) named(parameters, name, "parameter");
    this.optimizer = named(optimizers, request.optimizer, "optimizer");
    this.space = new Space(parameters, restrict(this.structure, bounds, data));
    this.terms = data.returns.length - burn;
    if (this.isBounded) refuseConflicts(this);
    if (this.terms <= this.space.free.length) {
      throw new Refusal(`${this.terms} returns cannot determine ${parameters.length} parameters. Use a smaller model.`);
    }
  }

  static of(returns: Float64Array, request: FitRequest): Estimation {
    return new Estimation(standardize(returns, request.specification), request);
  }

  get isBounded(): boolean {
    return Object.keys(this.request.bounds).length > 0;
  }

  get problem(): Problem {
    if (this.built) return this.built;
    const { space, structure, terms } = this;
    const { lower, upper, constraints } = space;
    prime(structure);
    const objective = space.objectiveOf(rememberHessian(likelihoodOf(structure, this.data.returns)));
    // Only the global optimisers look at the region.
    const region = this.optimizer === optimizers[0] ? undefined : space.boxOf(...this.typicalBox());
    return (this.built = { lower, upper, constraints, terms, region, ...objective });
  }

  /** Where θ usually lies, moved into its bounds where they exclude that. Every end is finite. */
  typicalBox(): [lower: Float64Array, upper: Float64Array] {
    const { lower, upper } = this.space.restrictions;
    const box: [Float64Array, Float64Array] = [lower.slice(), upper.slice()];
    this.structure.parameters.forEach(({ typical, name, rescale }, i) => {
      const bound: Bound | undefined = rescale ? undefined : this.request.bounds[name];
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
    const theta = this.space.toTheta(x);
    const values: Record<string, number> = {};
    this.structure.parameters.forEach((parameter, i) => {
      const { lower = -Infinity, upper = Infinity } = this.request.bounds[parameter.name] ?? {};
      const met = [lower, upper].find(
        (end) => Number.isFinite(end) && toStandard(parameter, end, theta, this.data) === theta[i],
      );
      values[parameter.name] = met ?? clamp(toData(parameter, theta[i], theta, this.data), lower, upper);
    });
    // On a cusp the mean is one of the returns, and a rounding error in it would show in the likelihood.
    const cusp = "mu" in values && hasCorners(this.structure) ? this.data.returns.indexOf(theta[0]) : -1;
    if (cusp >= 0 && this.space.free[0] === 0) values.mu = this.data.raw[cusp];
    return values;
  }

  /** The point for values in the data's units, inside the box. Those not given are 0, or taken from the θ `rest`. */
  pointAt(values: Values, rest?: Float64Array): Float64Array {
    const { parameters } = this.structure;
    const theta = rest?.slice() ?? new Float64Array(parameters.length);
    for (const rescaled of [false, true]) {
      parameters.forEach((parameter, i) => {
        const value: number | undefined = values[parameter.name];
        if (value === undefined || Boolean(parameter.rescale) !== rescaled) return;
        theta[i] = toStandard(parameter, value, theta, this.data);
      });
    }
    return this.space.toPoint(theta);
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
