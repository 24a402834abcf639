import type { Box } from "../models/model";
import type { Structure } from "../likelihood/structure";
import { sampleKurtosis } from "../numerics/moments";
import { type Random, uniform } from "../numerics/random";
import { isFeasible } from "../optimizers/feasibility";
import { Refusal } from "../refusal";
import type { Estimation } from "./estimation";
import { toStandard } from "./units";

// A sampler's point is inside the box. Where it breaks a constraint, the driver repairs it.

const CUFGS_DRAWS = 20;
const UNIFORM_CUFGS_DRAWS = 500;
const BOX_DRAWS = 10_000;

/** θ with the given parameters of the variance model, the sample's mean, and the distribution's usual shape. */
export function guessedTheta(structure: Structure, own: readonly number[]): Float64Array {
  const { parameters, offset, shapeOffset, distribution, dynamics } = structure;
  const theta = new Float64Array(parameters.length);
  for (let i = 0; i < own.length; i++) theta[offset + i] = own[i];
  for (let i = shapeOffset; i < theta.length; i++) theta[i] = distribution.guess[i - shapeOffset];
  if (dynamics.premium !== undefined) theta[0] -= theta[dynamics.premium];
  return theta;
}

/** A box that draws inside `usual` as far as the bounds and the constraints allow. */
function boxFor({ space }: Estimation, usual: readonly Float64Array[], random: Random): Box {
  const { lower, upper } = space.restrictions;
  const [usualLower, usualUpper] = usual;
  return {
    lower,
    upper,
    draw(i, least = -Infinity, most = Infinity) {
      const [from, to] = [Math.max(lower[i], least), Math.min(upper[i], most)];
      if (!(from < to)) return least > upper[i] ? upper[i] : lower[i];
      const width = usualUpper[i] - usualLower[i];
      if (from >= usualUpper[i]) return uniform(random, from, Math.min(to, from + width));
      if (to <= usualLower[i]) return uniform(random, Math.max(from, to - width), to);
      return uniform(random, Math.max(from, usualLower[i]), Math.min(to, usualUpper[i]));
    },
  };
}

/** The bounds, with the end of the typical range in place of one that is open. */
function closedBounds(estimation: Estimation): Float64Array[] {
  const { lower, upper } = estimation.space.restrictions;
  const usual = estimation.typicalBox();
  return [lower, upper].map((ends, side) => ends.map((end, i) => (Number.isFinite(end) ? end : usual[side][i])));
}

/** The free parameters are drawn first, and then each constrained one between the limits that the earlier draws leave. */
function conditionalDraw({ structure }: Estimation, box: Box): Float64Array {
  const theta = new Float64Array(structure.parameters.length);
  for (let i = 0; i < theta.length; i++) if (i < structure.offset || i >= structure.shapeOffset) theta[i] = box.draw(i);
  structure.dynamics.sample(theta, box);
  return theta;
}

/** The first feasible one of at most `draws` draws of θ, or else the last. */
function firstFeasible({ space }: Estimation, draws: number, drawTheta: () => Float64Array): Float64Array {
  for (let draw = 1; ; draw++) {
    const x = space.toPoint(drawTheta());
    if (draw === draws || isFeasible(space, x)) return x;
  }
}

/**
 * Dziubinski's conditionally uniform feasible grid search, narrowed to where estimates usually lie. A constraint that
 * the model's draw does not know, such as the fourth moment's, is met by drawing again.
 */
export function cufgsDraw(estimation: Estimation, random: Random): Float64Array {
  const box = boxFor(estimation, estimation.typicalBox(), random);
  return firstFeasible(estimation, CUFGS_DRAWS, () => conditionalDraw(estimation, box));
}

/** The same search as the paper has it (§5): over the whole of the bounds. */
export function uniformCufgsDraw(estimation: Estimation, random: Random): Float64Array {
  const { structure, request, data } = estimation;
  const box = boxFor(estimation, closedBounds(estimation), random);
  // A model draws its omega to suit the sample's variance, though no constraint asks for that.
  const at = structure.parameters.findIndex(({ name }) => name === "omega");
  const omega = structure.parameters[at];
  const { lower = -Infinity, upper = Infinity } = request.bounds.omega ?? {};
  const least = Math.max(lower, omega?.domain?.above ?? omega?.domain?.atLeast ?? -Infinity);
  return firstFeasible(estimation, UNIFORM_CUFGS_DRAWS, () => {
    const theta = conditionalDraw(estimation, box);
    if (Number.isFinite(upper - least)) theta[at] = toStandard(omega, uniform(random, least, upper), theta, data);
    return theta;
  });
}

/** The naive grid: uniform over the bounds, until a draw is feasible. */
export function boxDraw(estimation: Estimation, random: Random): Float64Array {
  const [lower, upper] = closedBounds(estimation);
  return firstFeasible(estimation, BOX_DRAWS, () => lower.map((end, i) => uniform(random, end, upper[i])));
}

/** AVt's start, which matches the sample's variance and kurtosis. Those leave the persistence open, so it is drawn. */
export function momentsDraw({ structure, space, data }: Estimation, random: Random): Float64Array {
  const own = structure.dynamics.matchMoments?.(sampleKurtosis(data.returns), 1 - 0.5 * 100 ** -random());
  if (own) return space.toPoint(guessedTheta(structure, own));
  throw new Refusal(`sampler=moments is for GARCH, and not for ${structure.model.label}. Use auto, cufgs or box.`);
}
