// What the size of returns, or of the data behind a fit, says about their units and their level.
import { isOnLimit, processOf } from "../likelihood/process";
import { LOG_2PI } from "../numerics/special";
import type { ParameterisedModel } from "../specification";

/** What a fit says of its data. Parameters that were typed say nothing. */
interface Sample {
  readonly logLikelihood?: number;
  readonly observations?: number;
}

/** Percent and decimals differ 100 times. The wildest month of a market is some 10 times its calmest year. */
const PLAINLY = 22;
const FEWEST_RETURNS = 5;
const SAMPLE_SIZE = 101;
/** Of |z|, for a normal z. */
const MEDIAN_SIZE = 0.6745;

/** The size of a fit table's data: the variance of normal returns with the same log-likelihood, exp(−2L/n − 1)/2π. */
function typicalVariance({ logLikelihood, observations }: Sample): number | undefined {
  if (logLikelihood === undefined || !observations) return undefined;
  const variance = Math.exp((-2 * logLikelihood) / observations - 1 - LOG_2PI);
  return variance > 0 && variance < Infinity ? variance : undefined;
}

/** A standard deviation that outliers can only raise, and one that they leave alone and zeros can only lower. */
function sizesOf(returns: Float64Array): { most: number; least: number; zeros: number } {
  let [squares, zeros] = [0, 0];
  for (let t = 0; t < returns.length; t++) {
    squares += returns[t] * returns[t];
    if (returns[t] === 0) zeros++;
  }
  const count = Math.min(SAMPLE_SIZE, returns.length);
  const sample = Float64Array.from(
    { length: count },
    (_, i) => returns[Math.floor((i * returns.length) / count)],
  ).sort();
  const spread = (sample[Math.floor(0.75 * (count - 1))] - sample[Math.ceil(0.25 * (count - 1))]) / 2;
  return { most: Math.sqrt(squares / returns.length), least: spread / MEDIAN_SIZE, zeros: zeros / returns.length };
}

/** The variances at which a fit says that its data lay: by its likelihood, and by its parameters. */
function levelsOf(sample: Sample, model: ParameterisedModel): number[] {
  const { persistence, longRunVariance } = processOf(model);
  const typical = typicalVariance(sample);
  // The long-run level is a witness only where it is well determined. It clears a table whose parameters were converted.
  const isFirm = !isOnLimit(persistence) && persistence < 0.999 && longRunVariance !== undefined;
  return [...(typical ? [typical] : []), ...(isFirm ? [longRunVariance] : [])];
}

/** A sentence if the fit and the returns are plainly in different units, or else "". */
export function unitsMismatch(sample: Sample, model: ParameterisedModel, returns: Float64Array): string {
  const { specification } = model;
  const hasNoUnits =
    specification.model === "ewma" && specification.mean === "zero" && typeof specification.init !== "number";
  if (hasNoUnits || returns.length < FEWEST_RETURNS) return "";
  const sizes = levelsOf(sample, model).map(Math.sqrt);
  if (sizes.length === 0) return "";
  const { most, least, zeros } = sizesOf(returns);
  const isSmaller = most > 0 && sizes.every((size) => size > PLAINLY * most);
  // Many zeros inflate a likelihood, and so understate the size of its data.
  const isLarger = zeros < 0.2 && sizes.every((size) => least > PLAINLY * size);
  if (!isSmaller && !isLarger) return "";
  const times = Number((isSmaller ? sizes[0] / most : most / sizes[0]).toPrecision(1));
  const [fit, data] = isSmaller ? ["percent", "decimals"] : ["decimals", "percent"];
  return (
    `The data's returns are about ${times} times ${isSmaller ? "smaller" : "larger"} than the fit's, so the two seem to be ` +
    `in different units, as when a fit in ${fit} is used on ${data}. Put the data in the fit's units, or fit it afresh.`
  );
}

/**
 * Paths start from the long-run variance. But where shocks outlast the sample, that level is missing or rests on the
 * last digits of the persistence, and can be thousands of times too large. The fit still tells the size of its data.
 */
export function withStart(model: ParameterisedModel, sample: Sample): ParameterisedModel {
  const { specification } = model;
  const init = typicalVariance(sample);
  if (!init || typeof specification.init === "number") return model;
  const { persistence } = processOf(model);
  const left = persistence < -1 ? 0 : Math.abs(persistence) ** (sample.observations ?? 0);
  const outlasts = specification.init !== "unconditional" && left >= 0.5;
  return outlasts || isOnLimit(persistence, specification.q)
    ? { ...model, specification: { ...specification, init } }
    : model;
}

/** No asset's returns, as decimals, have a mean size above this. */
const LARGEST_DECIMAL = 0.2;

/** A whole position in the returns' units: 1, or 100 if they are plainly in percent. */
export const wholePosition = (returns: Float64Array): number =>
  returns.reduce((sum, value) => sum + Math.abs(value), 0) / returns.length <= LARGEST_DECIMAL ? 1 : 100;
