// Paths of a portfolio's return, along which each asset's variance and all the correlations move.
import { advance } from "../analysis/simulate";
import { gaussian, type Random, randomStream } from "../numerics/random";
import { Refusal } from "../refusal";
import type { Task } from "../task";
import { type Dynamics, update, WORK_PER_PAUSE } from "./correlation";
import { type Margin, nextPath } from "./margin";
import { factorise, multiplyLower, start } from "./triangle";

/** The assets that are held, as they stand after the last return. */
export interface Book {
  readonly margins: readonly Margin[];
  readonly weights: readonly number[];
  readonly dynamics: Dynamics;
  /** S, and Q for the coming day. */
  readonly target: Float64Array;
  readonly next: Float64Array;
}

/** Draws normal vectors whose correlations are those of a path's Q. Step 0 begins a new path. */
interface Correlator {
  draw(step: number, random: Random, out: Float64Array): void;
  observe(step: number, z: Float64Array): void;
}

function factorOf(matrix: Float64Array, n: number, factor: Float64Array = matrix.slice()): Float64Array {
  if (factorise(matrix, n, factor) < 0) return factor;
  throw new Refusal("At these values of a and b a simulated correlation matrix is singular. Keep a + b below 1.");
}

function fillGaussian(random: Random, out: Float64Array): Float64Array {
  for (let i = 0; i < out.length; i++) out[i] = gaussian(random);
  return out;
}

/** Carries each path's Q, and factorises it at every step. */
function byFactors({ weights: { length: n }, dynamics, target, next }: Book): Correlator {
  const [q, factor, noise] = [next.slice(), next.slice(), new Float64Array(n)];
  return {
    draw(step, random, out) {
      if (step === 0) q.set(next);
      multiplyLower(factorOf(q, n, factor), fillGaussian(random, noise), out);
      for (let i = 0; i < n; i++) out[i] /= Math.sqrt(q[start(i) + i]);
    },
    observe: (_, z) => update(q, z, target, dynamics),
  };
}

/**
 * A path's Q is what it would be without shocks, which all paths share, plus a·b^age·z·zᵀ for each shock so far. So
 * a draw is one from the shared matrix plus a random multiple of each z, and no path needs a factor of its own.
 */
function* byParts({ weights: { length: n }, dynamics, target, next }: Book, horizon: number): Task<Correlator> {
  const { a, b } = dynamics;
  const [shared, noise, own] = [next.slice(), new Float64Array(n), new Float64Array(n)];
  const steps: { factor: Float64Array; diagonal: Float64Array; z: Float64Array }[] = [];
  for (let step = 0; step < (a === 0 ? 1 : horizon); step++) {
    steps.push({ factor: factorOf(shared, n), diagonal: noise.map((_, i) => shared[start(i) + i]), z: noise.slice() });
    update(shared, noise, target, dynamics);
    yield;
  }
  return {
    draw(step, random, out) {
      const { factor, diagonal } = steps[a === 0 ? 0 : step];
      if (step === 0) own.fill(0);
      multiplyLower(factor, fillGaussian(random, noise), out);
      for (let past = step - 1, size = Math.sqrt(a); past >= 0 && size > 0; past--, size *= Math.sqrt(b)) {
        const [{ z }, multiple] = [steps[past], size * gaussian(random)];
        for (let i = 0; i < n; i++) out[i] += multiple * z[i];
      }
      for (let i = 0; i < n; i++) out[i] /= Math.sqrt(diagonal[i] + own[i]);
    },
    observe(step, z) {
      if (a === 0) return;
      steps[step].z.set(z);
      for (let i = 0; i < n; i++) own[i] = a * z[i] * z[i] + b * own[i];
    },
  };
}

/** About what a normal draw, or a step of one variance, costs in multiplications. */
const DRAW = 40;
/** The most entries in the shared factors of all the steps. */
const MOST_SHARED = 2 ** 22;

/** The cheaper way to draw, and the multiplications in one step of one path. Long paths of few assets carry Q. */
export function costOf(n: number, horizon: number): { isByParts: boolean; work: number } {
  const factors = n ** 3 / 6 + n * n;
  const parts = horizon * start(n) > MOST_SHARED ? Infinity : (horizon / 2) * (n + DRAW);
  return { isByParts: parts < factors, work: Math.min(parts, factors) + start(n) + 2 * DRAW * n };
}

/** χ² with more than 2 degrees of freedom, by Marsaglia and Tsang's (2000) method for the gamma distribution. */
function chiSquared(degrees: number, random: Random): number {
  const d = degrees / 2 - 1 / 3;
  for (;;) {
    const x = gaussian(random);
    const v = (1 + x / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(random()) < (x * x) / 2 + d * (1 - v + Math.log(v))) return 2 * d * v;
  }
}

/** A share of the paths, with a random stream of its own. */
export interface Batch {
  readonly index: number;
  readonly paths: number;
  readonly horizon: number;
  readonly seed: number;
}

/** Σ w·r over the horizon, for each path. */
export function* simulateBook(book: Book, { index, paths, horizon, seed }: Batch): Task<Float64Array> {
  const { weights, dynamics } = book;
  const { nu } = dynamics;
  const starts = [];
  for (const margin of book.margins) {
    starts.push(nextPath(margin));
    yield;
  }
  const { isByParts, work } = costOf(weights.length, horizon);
  const correlator = isByParts || dynamics.a === 0 ? yield* byParts(book, horizon) : byFactors(book);
  const random = randomStream(seed, `portfolio ${index}`);
  const [sums, z] = [new Float64Array(paths), new Float64Array(weights.length)];
  const stepsPerPause = Math.ceil(WORK_PER_PAUSE / work);
  for (let path = 0, steps = 0; path < paths; path++) {
    const states = starts.map((state) => state.copy());
    for (let step = 0; step < horizon; step++) {
      correlator.draw(step, random, z);
      const scale = nu === undefined ? 1 : Math.sqrt((nu - 2) / chiSquared(nu, random));
      for (let i = 0; i < z.length; i++) sums[path] += weights[i] * advance(states[i], (z[i] *= scale));
      correlator.observe(step, z);
      if (++steps % stepsPerPause === 0) yield;
    }
  }
  return sums;
}
