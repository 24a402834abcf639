// How a pass is divided among the workers: by pairs, or by days. The data alone decide it, so that the number of
// workers cannot change a sum.
import { type Shocks, shocksOf } from "./correlation";

export type Pair = readonly [first: number, second: number];

/** Some pairs, with the shocks of just the assets in them. */
export interface PairBlock {
  readonly shocks: Shocks;
  readonly pairs: readonly Pair[];
}

/** A block joins two groups of this many assets, so that sending their shocks costs little beside the sums. */
const GROUP = 25;

export function everyPair(n: number): Pair[] {
  const pairs: Pair[] = [];
  for (let i = 0; i < n; i++) for (let j = i + 1; j < n; j++) pairs.push([i, j]);
  return pairs;
}

/** The blocks of all the pairs. */
export function blocksOf(shocks: Shocks): PairBlock[] {
  const n = shocks.columns.length;
  const count = Math.ceil(n / GROUP);
  const groups = Array.from({ length: count }, (_, k) => [...shocks.columns.keys()].filter((i) => i % count === k));
  const across = everyPair(count).map(([first, second]) => {
    const [left, right] = [groups[first], groups[second]];
    const pairs = left.flatMap((_, i) => right.map((_, j): Pair => [i, left.length + j]));
    return { shocks: shocksOf(shocks, [...left, ...right]), pairs };
  });
  return [...across, ...groups.map((group) => ({ shocks: shocksOf(shocks, group), pairs: everyPair(group.length) }))];
}

const SAMPLE = 64;

/** Enough pairs to show where the optima lie, with every asset among them; none if all the pairs are few. */
export function sampleOf(shocks: Shocks): PairBlock | undefined {
  const n = shocks.columns.length;
  if (n * (n - 1) <= 4 * SAMPLE) return undefined;
  const pairs = Array.from({ length: Math.max(SAMPLE, Math.ceil(n / 2)) }, (_, k): Pair => {
    const first = (2 * k) % n;
    return [first, (first + 1 + Math.floor((2 * k) / n)) % n];
  });
  return { shocks, pairs };
}

/** A run of days, from `from` up to but not including `to`. */
export interface Days {
  readonly from: number;
  readonly to: number;
}

/** Each run repeats the recursion over the days before it, which is worth it only where the factors cost far more. */
const ASSETS_PER_RUN = 12;
const MOST_RUNS = 8;

/** The runs of a pass over the full likelihood. */
export function runsOf({ columns }: Shocks): Days[] {
  const count = Math.min(MOST_RUNS, Math.ceil(columns.length / ASSETS_PER_RUN));
  const edge = (k: number) => Math.round((k * columns[0].length) / count);
  return Array.from({ length: count }, (_, k) => ({ from: edge(k), to: edge(k + 1) }));
}
