import type { Path, Process } from "../likelihood/process";
import type { ParameterisedModel } from "../specification";
import { randomStream } from "../numerics/random";
import type { Task } from "../task";
import { residualsOf } from "./filter";
import { advance, STEPS_PER_PAUSE } from "./simulate";

export interface Forecast {
  /** The expected return, and the expected conditional variance, at each step. */
  readonly means: Float64Array;
  readonly variances: Float64Array;
  /** Set where the variances are not the expectations, and says what they are. */
  readonly note?: string;
}

export interface ForecastSettings {
  /** These matter only where there is no closed form. */
  readonly seed: number;
  readonly paths?: number;
}

/** Fewer beyond 1,000 steps, so that the longest forecast takes seconds. */
const defaultPaths = (horizon: number) => Math.min(10_000, Math.floor(10_000_000 / horizon));

/**
 * Turns (E h^exponent)^(1/exponent), which `variances` holds, into E h by simulation. The known E h^exponent serves as
 * a control variate, which removes most of the noise. Every path takes a step before any takes the next, so a longer
 * horizon leaves the earlier steps as they were.
 */
function* simulateVariances(
  start: Path,
  { innovation }: Process,
  variances: Float64Array,
  exponent: number,
  { seed, paths: count = defaultPaths(variances.length) }: ForecastSettings,
): Task<void> {
  const random = randomStream(seed, "forecast");
  const paths = Array.from({ length: count }, () => start.copy());
  for (let step = 1; step < variances.length; step++) {
    let [ratios, powers] = [0, 0];
    for (let index = 0; index < count; index++) {
      advance(paths[index], innovation.draw(random));
      const ratio = paths[index].variance / variances[step];
      ratios += ratio;
      powers += ratio ** exponent;
      if (index % STEPS_PER_PAUSE === 0) yield;
    }
    variances[step] *= ratios / count / (powers / count) ** (1 / exponent);
  }
}

/** The conditional mean and variance of each coming return, as expected after the last one. */
export function* forecast(
  returns: Float64Array,
  model: ParameterisedModel,
  horizon: number,
  settings: ForecastSettings,
): Task<Forecast> {
  const { process, next } = residualsOf(returns, model);
  yield;
  const [means, variances] = [new Float64Array(horizon), new Float64Array(horizon)];
  const expected = next.copy();
  for (let step = 0; step < horizon; step++) {
    means[step] = expected.mean;
    variances[step] = expected.variance;
    expected.expect();
  }
  const convexity = horizon > 1 ? process.convexity(variances) : undefined;
  if (convexity?.kind === "unbounded") return { means, variances, note: convexity.note };
  if (convexity?.kind === "exact") convexity.logRatios.forEach((log, step) => (variances[step] *= Math.exp(log)));
  if (convexity?.kind === "simulated") yield* simulateVariances(next, process, variances, convexity.exponent, settings);
  if (convexity && model.specification.inMean) {
    const path = next.copy();
    for (let step = 0; step < horizon; step++, path.expect()) means[step] = path.withVariance(variances[step]).mean;
  }
  return { means, variances };
}
