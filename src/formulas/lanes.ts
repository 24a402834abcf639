/** Enough jobs at once to keep the workers fed. */
const MOST_LANES = 32;

/** Each job under way holds a few copies of its returns, so those under way hold no more than this many together. */
const RETURNS_IN_HAND = 2 ** 20;

/**
 * Runs a job on `size` returns for each item, a few at a time, and gives the results in the items' order. After a
 * failure no more are begun, and the first item's failure is the one thrown, whichever job ended first.
 */
export async function inLanes<Item, Result>(
  items: readonly Item[],
  size: number,
  run: (item: Item) => Promise<Result>,
  onStep?: (done: number, total: number) => void,
): Promise<Result[]> {
  const results: Result[] = [];
  const failures = new Map<number, unknown>();
  let [next, done] = [0, 0];
  const lane = async () => {
    while (next < items.length && failures.size === 0) {
      const index = next++;
      try {
        results[index] = await run(items[index]);
        onStep?.(++done, items.length);
      } catch (reason) {
        failures.set(index, reason);
      }
    }
  };
  const lanes = Math.min(MOST_LANES, Math.max(1, Math.floor(RETURNS_IN_HAND / size)));
  await Promise.all(Array.from({ length: lanes }, lane));
  if (failures.size > 0) throw failures.get(Math.min(...failures.keys()));
  return results;
}
