import { columnsOf } from "../likelihood/regressors";
import { LIMITS, MINIMUM_OBSERVATIONS } from "../limits";
import { dot } from "../numerics/linear";
import { meanAndVariance } from "../numerics/moments";
import { Refusal } from "../refusal";
import type { FitRequest } from "./request";

/** The search sees (value − centre)/scale, so that it is the same search in any units. */
export interface Scaled {
  readonly centre: number;
  readonly scale: number;
  readonly values: Float64Array;
}

export interface Standardized extends Omit<Scaled, "values"> {
  readonly returns: Float64Array;
  readonly raw: Float64Array;
  /** The mean, variance and largest square of the standardised returns. */
  readonly mean: number;
  readonly variance: number;
  readonly peak: number;
  /** By the name of its coefficient. */
  readonly regressors: ReadonlyMap<string, Scaled>;
}

/** Beyond this the fourth power of the scale, which a variance's variance has, would overflow. */
const LARGEST_SCALE = 1e60;
/** A spread below this share of the mean is rounding. */
const CONSTANT = 1e-11;
/** A regressor of which the earlier ones leave less than this share unexplained is one of their sums. */
const COLLINEAR = 1e-5;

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

export function isConstant(values: Float64Array): boolean {
  const { mean, variance } = meanAndVariance(values);
  return !(Math.sqrt(variance) > CONSTANT * Math.abs(mean));
}

/** The place of the first column that is a weighted sum of earlier ones, and of a constant if there is one; or −1. */
export function firstCollinear(columns: readonly Float64Array[], hasConstant: boolean): number {
  const basis: Float64Array[] = [];
  return columns.findIndex((column) => {
    const { values: rest } = scaled(column, hasConstant);
    for (const unit of basis) {
      const weight = dot(rest, unit) / dot(unit, unit);
      for (let t = 0; t < rest.length; t++) rest[t] -= weight * unit[t];
    }
    basis.push(rest);
    return !(dot(rest, rest) > COLLINEAR ** 2 * rest.length);
  });
}

function scaled(raw: Float64Array, isCentred: boolean, { mean, variance } = meanAndVariance(raw)): Scaled {
  const centre = isCentred ? mean : 0;
  const scale = Math.sqrt(variance + (mean - centre) ** 2);
  const [values, factor] = [new Float64Array(raw.length), 1 / scale];
  for (let t = 0; t < raw.length; t++) values[t] = (raw[t] - centre) * factor;
  return { centre, scale, values };
}

/** Refuses constant and collinear columns. */
export function scaledRegressors({ specification, regressors }: FitRequest, length: number): Map<string, Scaled> {
  const { mean, meanRegressors = [], varianceRegressors = [] } = specification;
  const all = new Map<string, Scaled>();
  function add(equation: string, names: readonly string[], hasConstant: boolean): void {
    const columns = columnsOf(names, regressors, length).map((values) => values.subarray(0, length));
    const constant = columns.findIndex(isConstant);
    if (constant >= 0) {
      throw new Refusal(`The regressor ${names[constant]} is constant, so its effect cannot be estimated. Remove it.`);
    }
    const collinear = columns.length > 1 ? firstCollinear(columns, hasConstant) : -1;
    if (collinear >= 0) {
      throw new Refusal(
        `The regressor ${names[collinear]} is collinear with ${names.slice(0, collinear).join(", ")}` +
          `${hasConstant ? " and the constant" : ""}, so their effects on the ${equation} cannot be told apart. Remove one.`,
      );
    }
    names.forEach((name, k) => all.set(`${equation}.${name}`, scaled(columns[k], hasConstant)));
  }
  add("mean", meanRegressors, mean !== "zero");
  add("variance", varianceRegressors, true);
  return all;
}

export function standardize(raw: Float64Array, request: FitRequest): Standardized {
  checkLength(raw.length, request.specification.burn);
  const moments = meanAndVariance(raw);
  const { centre, scale, values: returns } = scaled(raw, request.specification.mean !== "zero", moments);
  const isInRange = scale < LARGEST_SCALE && scale > 1 / LARGEST_SCALE;
  if (!isInRange || Math.sqrt(moments.variance) <= CONSTANT * Math.abs(moments.mean)) {
    const unusable = raw.findIndex((value) => !Number.isFinite(value));
    if (unusable >= 0) throw new Refusal(`Return ${unusable + 1} is ${raw[unusable]}. Every one must be a number.`);
    if (isInRange || raw.every((value) => value === raw[0])) {
      throw new Refusal("The returns are constant, so they have no variance to model. Use a series that varies.");
    }
    throw new Refusal(`The returns are too ${scale < 1 ? "small" : "large"} to compute with. Put them in other units.`);
  }
  let peak = 0;
  for (let t = 0; t < returns.length; t++) if (returns[t] * returns[t] > peak) peak = returns[t] * returns[t];
  const [mean, variance] = [(moments.mean - centre) / scale, moments.variance / scale ** 2];
  return { returns, raw, centre, scale, mean, variance, peak, regressors: scaledRegressors(request, raw.length) };
}
