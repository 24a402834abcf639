import { sampleKurtosis } from "../numerics/moments";
import { type Random, uniform } from "../numerics/random";
import { isFeasible } from "../optimizers/feasibility";
import { Refusal } from "../refusal";
import type { Estimation } from "./estimation";
import { guessedTheta } from "./guesses";
import { hintsOf } from "./hints";
import type { Box } from "./hints/hints";

// A sampler's point is inside the box. Where it breaks a constraint, the driver repairs it.

const CUFGS_DRAWS = 20;
const UNIFORM_CUFGS_DRAWS = 500;
const BOX_DRAWS = 10_000;

/** Draws inside `usual` as far as the bounds and the given limits allow. */
function drawAt(i: number, from: number, to: number, [lower, upper]: readonly Float64Array[], random: Random): number {
  const width = upper[i] - lower[i];
  if (from >= upper[i]) return uniform(random, from, Math.min(to, from + width));
  if (to <= lower[i]) return uniform(random, Math.max(from, to - width), to);
  return uniform(random, Math.max(from, lower[i]), Math.min(to, upper[i]));
}

/** A box that writes its draws to θ. */
function boxFor(
  { space, structure }: Estimation,
  theta: Float64Array,
  usual: readonly Float64Array[],
  random: Random,
): Box {
  const { lower, upper } = space.restrictions;
  const placeOf = (name: string) => structure.names.indexOf(name);
  return {
    lower: (name) => lower[placeOf(name)],
    upper: (name) => upper[placeOf(name)],
    drawn: (name) => theta[placeOf(name)],
    set: (name, value) => void (theta[placeOf(name)] = value),
    innovation: () => structure.distribution.at(theta.subarray(structure.shapeOffset)),
    draw(name, least = -Infinity, most = Infinity) {
      const i = placeOf(name);
      const [from, to] = [Math.max(lower[i], least), Math.min(upper[i], most)];
      return (theta[i] = from < to ? drawAt(i, from, to, usual, random) : least > upper[i] ? upper[i] : lower[i]);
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
function conditionalDraw(estimation: Estimation, usual: readonly Float64Array[], random: Random): Float64Array {
  const { structure } = estimation;
  const { names, offset, shapeOffset, specification } = structure;
  const { sample } = hintsOf(structure).model;
  const theta = new Float64Array(names.length);
  const box = boxFor(estimation, theta, usual, random);
  const ownEnd = shapeOffset - (specification.varianceRegressors?.length ?? 0);
  for (const name of [...names.slice(0, offset), ...names.slice(ownEnd)]) box.draw(name);
  if (sample) sample(box, specification);
  else for (const name of names.slice(offset, ownEnd)) box.draw(name);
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
  const usual = estimation.typicalBox();
  return firstFeasible(estimation, CUFGS_DRAWS, () => conditionalDraw(estimation, usual, random));
}

/** The same search as the paper has it (§5): over the whole of the bounds. */
export function uniformCufgsDraw(estimation: Estimation, random: Random): Float64Array {
  const { structure, request, units } = estimation;
  const whole = closedBounds(estimation);
  // A model draws its omega to suit the sample's variance, though no constraint asks for that.
  const at = structure.parameters.findIndex(({ name }) => name === "omega");
  const omega = structure.parameters[at];
  const { lower = -Infinity, upper = Infinity } = request.bounds.omega ?? {};
  const least = Math.max(lower, omega?.domain?.above ?? omega?.domain?.atLeast ?? -Infinity);
  return firstFeasible(estimation, UNIFORM_CUFGS_DRAWS, () => {
    const theta = conditionalDraw(estimation, whole, random);
    if (Number.isFinite(upper - least)) theta[at] = units.toStandard(at, uniform(random, least, upper), theta);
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
  const own = hintsOf(structure).model.matchMoments?.(
    sampleKurtosis(data.returns),
    1 - 0.5 * 100 ** -random(),
    structure.specification,
  );
  if (own) return space.toPoint(guessedTheta(structure, own));
  throw new Refusal(`sampler=moments is for GARCH, and not for ${structure.model.label}. Use auto, cufgs or box.`);
}
