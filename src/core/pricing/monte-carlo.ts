// Prices under Duan's (1995) measure by simulation, for any model: r = carry − h/2 + √h·z feeds its own recursion.
import type { Path } from "../likelihood/process";
import { gaussian, randomStream } from "../numerics/random";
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
      throw new Refusal("The variance turns negative on some paths. Give a variance nearer the model's own level.");
    }
    if (!(variance < OVERFLOW)) this.logLevel = -Infinity;
    this.variance = variance > UNDERFLOW && variance < OVERFLOW ? variance : 0;
  }
}

/** Values each slice's options, shortest slice first, on one set of antithetic pairs. */
export function* monteCarlo(start: Path, slices: readonly Slice[], simulation: Simulation): Task<Valuation[][]> {
  const tallies = slices.map(({ moneyness }) => new Tally(moneyness));
  const pairs = Math.ceil(simulation.paths / 2);
  let work = 0;
  for (let first = 0; first < pairs; first += PAIRS_IN_BLOCK) {
    const random = randomStream(simulation.seed, `options ${first}`);
    const length = 2 * Math.min(PAIRS_IN_BLOCK, pairs - first);
    const walks = Array.from({ length }, () => new Walk(start.copy(), simulation));
    // The last step to each expiry is not drawn but integrated.
    for (let step = 1, next = 0; next < slices.length; step++) {
      const tally = step === slices[next].steps ? tallies[next++] : undefined;
      for (let k = 0; k < length; k += 2) {
        tally?.add(walks[k], walks[k + 1]);
        if (next === slices.length) continue;
        const z = gaussian(random);
        walks[k].step(z);
        walks[k + 1].step(-z);
      }
      work += length * (1 + (tally?.moneyness.length ?? 0));
      if (work < WORK_PER_PAUSE) continue;
      work = 0;
      yield;
    }
  }
  return tallies.map((tally) => tally.valuations());
}
