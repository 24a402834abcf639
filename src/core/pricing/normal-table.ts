// The normal law without erfc or exp, for the millions of valuations that a simulation makes.
import { normalCdf } from "../numerics/special";
import { normalDensity } from "./black-scholes";

/** Beyond this many standard deviations a tail is below 1e-15, and counts as 0. */
export const CERTAIN = 8;

const NODES_PER_UNIT = 128;

const nodes = Float64Array.from({ length: 2 * CERTAIN * NODES_PER_UNIT + 1 }, (_, k) => k / NODES_PER_UNIT - CERTAIN);
const [cdfs, densities] = [nodes.map(normalCdf), nodes.map(normalDensity)];

/** By Taylor's series about the nearest node, which is right to 1e-14. */
export function quickCdf(z: number): number {
  if (!(Math.abs(z) < CERTAIN)) return z > 0 ? 1 : 0;
  const at = ((z + CERTAIN) * NODES_PER_UNIT + 0.5) | 0;
  const x = nodes[at];
  const d = z - x;
  return cdfs[at] + densities[at] * d * (1 - d * (x / 2 - d * ((x * x - 1) / 6 - (d * x * (x * x - 3)) / 24)));
}

/** The derivative of `quickCdf`, which is right to 2e-11. */
export function quickDensity(z: number): number {
  if (!(Math.abs(z) < CERTAIN)) return 0;
  const at = ((z + CERTAIN) * NODES_PER_UNIT + 0.5) | 0;
  const x = nodes[at];
  const d = z - x;
  return densities[at] * (1 - d * (x - d * ((x * x - 1) / 2 - (d * x * (x * x - 3)) / 6)));
}
