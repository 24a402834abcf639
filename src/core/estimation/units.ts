import { LIMITS, MINIMUM_OBSERVATIONS } from "../limits";
import type { Specification } from "../specification";
import { meanAndVariance } from "../numerics/moments";
import type { Parameter } from "../parameter";
import { Refusal } from "../refusal";

/** The search sees (return − centre)/scale, so that it is the same search in any units. */
export interface Units {
  readonly centre: number;
  readonly scale: number;
}

export interface Standardized extends Units {
  readonly returns: Float64Array;
  readonly raw: Float64Array;
  /** The largest square of a standardised return. */
  readonly peak: number;
}

/** Beyond this the fourth power of the scale, which a variance's variance has, would overflow. */
const LARGEST_SCALE = 1e60;

function checkLength(length: number, burn: number): void {
  if (length > LIMITS.observations) {
    throw new Refusal(`There are ${length} returns, and the most that can be fitted is ${LIMITS.observations}.`);
  }
  if (length - burn >= MINIMUM_OBSERVATIONS) return;
  const need = `A fit needs at least ${MINIMUM_OBSERVATIONS} returns`;
  throw new Refusal(
    length < MINIMUM_OBSERVATIONS
      ? `${need}, and the data hold ${length}. Use a longer series.`
      : `${need}, and burn=${burn} leaves ${Math.max(0, length - burn)} of the ${length}. Lower it.`,
  );
}

export function standardize(raw: Float64Array, { mean: meanKind, burn }: Specification): Standardized {
  checkLength(raw.length, burn);
  const { mean, variance } = meanAndVariance(raw);
  const centre = meanKind === "zero" ? 0 : mean;
  const scale = Math.sqrt(variance + (mean - centre) ** 2);
  const isInRange = scale < LARGEST_SCALE && scale > 1 / LARGEST_SCALE;
  if (!isInRange || Math.sqrt(variance) <= 1e-11 * Math.abs(mean)) {
    const unusable = raw.findIndex((value) => !Number.isFinite(value));
    if (unusable >= 0) throw new Refusal(`Return ${unusable + 1} is ${raw[unusable]}. Every one must be a number.`);
    if (isInRange || raw.every((value) => value === raw[0])) {
      throw new Refusal("The returns are constant, so they have no variance to model. Use a series that varies.");
    }
    throw new Refusal(`The returns are too ${scale < 1 ? "small" : "large"} to compute with. Put them in other units.`);
  }
  const returns = new Float64Array(raw.length);
  const factor = 1 / scale;
  let peak = 0;
  for (let t = 0; t < raw.length; t++) {
    const value = (returns[t] = (raw[t] - centre) * factor);
    if (value * value > peak) peak = value * value;
  }
  return { returns, raw, centre, scale, peak };
}

/** A parameter in the data's units. `theta` supplies the unit-free parameters that a `rescale` depends on. */
export function toData(parameter: Parameter, value: number, theta: Float64Array, { centre, scale }: Units): number {
  if (parameter.rescale) return parameter.rescale(value, theta, scale);
  return (parameter.power ? value * scale ** parameter.power : value) + (parameter.location ? centre : 0);
}

export function toStandard(parameter: Parameter, value: number, theta: Float64Array, { centre, scale }: Units): number {
  if (parameter.rescale) return parameter.rescale(value, theta, 1 / scale);
  // Rounded as the returns are, so that a mean which is one of them stays on its cusp.
  return (value - (parameter.location ? centre : 0)) * (parameter.power ? 1 / scale ** parameter.power : 1);
}
