// Prices under Duan's (1995) measure by simulation, for any model: r = carry − h/2 + √h·z feeds its own recursion.
import type { Path } from "../likelihood/process";
import { type Random, randomStream } from "../numerics/random";
import { Refusal } from "../refusal";
import type { Task } from "../task";
import type { Valuation } from "./black-scholes";
import { type Ending, Tally } from "./tally";

export interface Simulation {
  readonly carry: number;
  /** The size of a return of 100% in the model's units. */
  readonly scale: number;
  /** If given, the shock is √h·(z − premium). If not, it is the return less the model's mean. */
  readonly premium?: number;
  readonly paths: number;
  readonly seed: number;
}

/** The options that expire together. */
export interface Slice {
  readonly steps: number;
  readonly moneyness: readonly number[];
}

/** Each block has a stream of its own and moves a step at a time, so a longer maturity leaves the others' draws alone. */
const PAIRS_IN_BLOCK = 64;
const WORK_PER_PAUSE = 20_000;

/** A step with this variance takes the price to 0 in floating point. */
const OVERFLOW = 1e4;
/** EGARCH's variance can collapse as well, and the price then follows the forward. */
const UNDERFLOW = 1e-200;

/** One path of the price, as a share of its forward. */
class Walk implements Ending {
  logLevel = 0;
  /** Of the coming return, in decimals; 0 once the path has stopped. */
  variance = 0;

  constructor(
    private readonly path: Path,
    private readonly simulation: Simulation,
  ) {
    this.look();
  }

  step(z: number): void {
    const { path, variance } = this;
    if (variance === 0) return;
    const { carry, scale, premium } = this.simulation;
    const spread = Math.sqrt(variance);
    const excess = spread * z - variance / 2;
    this.logLevel += excess;
    path.observe(premium === undefined ? scale * (carry + excess) : path.mean + scale * spread * (z - premium));
    this.look();
  }

  private look(): void {
    const { scale } = this.simulation;
    const variance = this.path.variance / (scale * scale);
    if (variance < 0) {
      throw new Refusal("The variance turns negative on some paths. Check any variance or regressors that were given.");
    }
    if (!(variance < OVERFLOW)) this.logLevel = -Infinity;
    this.variance = variance > UNDERFLOW && variance < OVERFLOW ? variance : 0;
  }
}

/** Fills an array of even length with standard normal draws, two at a time, by Marsaglia's polar method. */
function drawNormals(random: Random, out: Float64Array): void {
  for (let k = 0; k < out.length;) {
    const u = 2 * random() - 1;
    const v = 2 * random() - 1;
    const square = u * u + v * v;
    if (square >= 1) continue;
    const factor = Math.sqrt((-2 * Math.log(square)) / square);
    out[k++] = u * factor;
    out[k++] = v * factor;
  }
}

/** Moves each antithetic pair a step. `draws` is room for their shocks. */
function advance(walks: readonly Walk[], random: Random, draws: Float64Array): void {
  drawNormals(random, draws);
  for (let k = 0; k < walks.length; k++) walks[k].step(k & 1 ? -draws[k >> 1] : draws[k >> 1]);
}

/** Values each slice's options, shortest slice first, on one set of antithetic pairs. */
export function* monteCarlo(start: Path, slices: readonly Slice[], simulation: Simulation): Task<Valuation[][]> {
  const tallies = slices.map(({ moneyness }) => new Tally(moneyness));
  const pairs = Math.ceil(simulation.paths / 2);
  const draws = new Float64Array(PAIRS_IN_BLOCK);
  let work = 0;
  for (let first = 0; first < pairs; first += PAIRS_IN_BLOCK) {
    const random = randomStream(simulation.seed, `options ${first}`);
    const length = 2 * Math.min(PAIRS_IN_BLOCK, pairs - first);
    const walks = Array.from({ length }, () => new Walk(start.copy(), simulation));
    // The last step to each expiry is not drawn but integrated.
    for (let step = 1, next = 0; next < slices.length; step++) {
      const tally = step === slices[next].steps ? tallies[next++] : undefined;
      if (tally) for (let k = 0; k < length; k += 2) tally.add(walks[k], walks[k + 1]);
      if (next < slices.length) advance(walks, random, draws);
      work += length * (1 + (tally?.moneyness.length ?? 0));
      if (work < WORK_PER_PAUSE) continue;
      work = 0;
      yield;
    }
  }
  return tallies.map((tally) => tally.valuations());
}
