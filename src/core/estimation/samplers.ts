import type { Box } from "../models/model";
import type { Structure } from "../likelihood/structure";
import { sampleKurtosis } from "../numerics/moments";
import { type Random, uniform } from "../numerics/random";
import { isFeasible } from "../optimizers/feasibility";
import { Refusal } from "../refusal";
import type { Estimation } from "./estimation";

// A sampler's point is inside the box. Where it breaks a constraint, the driver repairs it.

const CUFGS_DRAWS = 20;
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

function boxFor(estimation: Estimation, random: Random): Box {
  const { lower, upper } = estimation.space.restrictions;
  const [usualLower, usualUpper] = estimation.typicalBox();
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

/**
 * Dziubinski's constrained uniform feasible grid search: the free parameters are drawn first, and then each constrained
 * one between the limits that the earlier draws leave. A constraint that the model's draw does not know, such as the
 * fourth moment's, is met by drawing again.
 */
export function cufgsDraw(estimation: Estimation, random: Random): Float64Array {
  const { structure, space } = estimation;
  const box = boxFor(estimation, random);
  const theta = new Float64Array(structure.parameters.length);
  for (let draw = 1; ; draw++) {
    for (let i = 0; i < theta.length; i++)
      if (i < structure.offset || i >= structure.shapeOffset) theta[i] = box.draw(i);
    structure.dynamics.sample(theta, box);
    const x = space.toPoint(theta);
    if (draw === CUFGS_DRAWS || isFeasible(space, x)) return x;
  }
}

/** The naive grid: uniform over the bounds, or over the typical range where they are open, until a draw is feasible. */
export function boxDraw(estimation: Estimation, random: Random): Float64Array {
  const { space } = estimation;
  const { lower, upper } = space.restrictions;
  const [usualLower, usualUpper] = estimation.typicalBox();
  const finite = (end: number, otherwise: number): number => (Number.isFinite(end) ? end : otherwise);
  for (let draw = 1; ; draw++) {
    const theta = lower.map((end, i) => uniform(random, finite(end, usualLower[i]), finite(upper[i], usualUpper[i])));
    const x = space.toPoint(theta);
    if (draw === BOX_DRAWS || isFeasible(space, x)) return x;
  }
}

/** AVt's start, which matches the sample's variance and kurtosis. Those leave the persistence open, so it is drawn. */
export function momentsDraw({ structure, space, data }: Estimation, random: Random): Float64Array {
  const own = structure.dynamics.matchMoments?.(sampleKurtosis(data.returns), 1 - 0.5 * 100 ** -random());
  if (own) return space.toPoint(guessedTheta(structure, own));
  throw new Refusal(`sampler=moments is for GARCH, and not for ${structure.model.label}. Use auto, cufgs or box.`);
}
