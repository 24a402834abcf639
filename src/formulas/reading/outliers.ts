/** Returns that are more likely faults than crashes: a split, a bad tick, a formula filled one row too far. */
import { showList } from "../values";

/** Faults can hide each other, so up to this share of the returns is set against the rest. */
const MOST_OUTLIERS = 0.1;
const MOST_NAMED = 4;
/** October 1987 is 1.5 times the next largest return of the S&P 500 since 1928, and 2.6 times that of its decade. */
const GAP = 3;
/** In mean absolute returns. A short sample may hold one day of news and nothing like it, so it takes more there. */
const [FAR, FAR_IF_SHORT, SHORT] = [10, 20, 200];
/** A price that halves or doubles, give or take the day's move. */
const SPLIT = 0.62;
/** Returns within this many times the usual size are not looked at. That size is judged from a sample. */
const [ORDINARY, SAMPLED] = [5, 64];

/** The median size of the returns that are not zero. */
function usualSize(returns: Float64Array): number {
  const sizes: number[] = [];
  const stride = Math.ceil(returns.length / SAMPLED);
  for (let t = 0; t < returns.length; t += returns[t] === 0 ? 1 : stride) {
    if (returns[t] !== 0) sizes.push(Math.abs(returns[t]));
  }
  return Float64Array.from(sizes).sort()[sizes.length >> 1];
}

/** The places of the returns that lie far beyond all the others, in time order. */
export function outliersIn(returns: Float64Array, arePrices: boolean): number[] {
  const n = returns.length;
  const floor = ORDINARY * usualSize(returns);
  const large: number[] = [];
  let [sum, next] = [0, 0];
  for (let t = 0; t < n; t++) {
    const size = Math.abs(returns[t]);
    if (size > floor) large.push(t);
    else {
      sum += size;
      if (size > next) next = size;
    }
  }
  large.sort((a, b) => Math.abs(returns[b]) - Math.abs(returns[a]));
  // Going up, `sum` and `next` are the total and the largest of the smaller returns.
  for (let k = large.length; k > 0; k--) {
    const t = large[k - 1];
    const size = Math.abs(returns[t]);
    // A simple return against an empty cell is −1, or −100%.
    const isEmptyCell = (t === 0 || t === n - 1) && (returns[t] === -1 || returns[t] === -100);
    const isSplit = arePrices && size > SPLIT;
    const far = isEmptyCell ? 0 : isSplit || n >= SHORT ? FAR : FAR_IF_SHORT;
    const isApart = size > (isEmptyCell || isSplit ? 1.3 : GAP) * next && size > (far * sum) / (n - k);
    if (isApart && k <= MOST_OUTLIERS * n) return large.slice(0, k).sort((a, b) => a - b);
    [sum, next] = [sum + size, size];
  }
  return [];
}

/** `places` names where each of the `values` stands. */
export function outlierWarning(values: readonly number[], places: readonly string[], arePrices: boolean): string {
  const shown = (value: number) =>
    arePrices
      ? `${value > 0 ? "+" : ""}${Number((100 * Math.expm1(value)).toPrecision(3))}%`
      : Number(value.toPrecision(4));
  const named = values.slice(0, MOST_NAMED).map((value, i) => `${places[i]} (${shown(value)})`);
  if (values.length > MOST_NAMED) named.push(`${values.length - MOST_NAMED} more`);
  const [subject, pronoun] = values.length > 1 ? ["returns in", "They lie"] : ["return in", "It lies"];
  const causes = arePrices ? "a split or a mistyped price" : "a mistyped value or a formula filled too far";
  return (
    `Check the ${subject} ${showList(named, "and")}. ${pronoun} far beyond all the others, ` +
    `and the results are wrong if the cause is ${causes}.`
  );
}
