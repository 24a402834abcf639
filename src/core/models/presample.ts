import { meanAndVariance } from "../numerics/moments";
import { linearMean } from "./mean";
import type { Presample } from "./model";
import type { Structure } from "../likelihood/structure";

const BACKCAST_LENGTH = 75;
const BACKCAST_DECAY = 0.94;

function backcast(returns: Float64Array, mean: number): number {
  let [sum, weights] = [0, 0];
  for (let t = 0; t < Math.min(BACKCAST_LENGTH, returns.length); t++) {
    sum += BACKCAST_DECAY ** t * (returns[t] - mean) ** 2;
    weights += BACKCAST_DECAY ** t;
  }
  return sum / weights;
}

/** What the specification's `init` rule makes of the returns, as a function of θ. */
export function presampleOf(
  { specification: { init }, offset }: Structure,
  returns: Float64Array,
): (theta: Float64Array) => Presample {
  if (typeof init === "number") return () => ({ rule: "first", variance: init });
  if (init === "unconditional") return () => ({ rule: init });
  const { mean, variance } = meanAndVariance(returns);
  if (init === "backcast") return () => ({ rule: init, variance: backcast(returns, mean) });
  return (theta) => ({
    rule: init,
    variance,
    length: returns.length,
    shock: (t, gradient) => returns[t] - linearMean(returns, t, theta, offset, gradient),
  });
}
