/** Returns that are more likely faults than crashes: a split, a bad tick, a formula filled one row too far. */
import { showList } from "../values";

/** A few faults can hide each other, so up to this many are set against the rest. */
const MOST_OUTLIERS = 8;
const MOST_NAMED = 4;
/** October 1987 is 1.5 times the next largest return of the S&P 500 since 1928, and 2.6 times that of its decade. */
const GAP = 3;
/** In mean absolute returns. */
const FAR = 10;
/** A price that halves or doubles, give or take the day's move. */
const SPLIT = 0.62;

/** The places of the returns that lie far beyond all the others, in time order. */
export function outliersIn(returns: Float64Array, arePrices: boolean): number[] {
  const n = returns.length;
  const count = Math.min(MOST_OUTLIERS, Math.floor(n / 15)) + 1;
  const largest: number[] = [];
  let [sum, floor] = [0, 0];
  for (let t = 0; t < n; t++) {
    const size = Math.abs(returns[t]);
    sum += size;
    if (size <= floor) continue;
    let rank = Math.min(largest.length, count - 1);
    for (; rank > 0 && Math.abs(returns[largest[rank - 1]]) < size; rank--) largest[rank] = largest[rank - 1];
    largest[rank] = t;
    if (largest.length === count) floor = Math.abs(returns[largest[count - 1]]);
  }
  const sizes = largest.map((t) => Math.abs(returns[t]));
  let found = 0;
  for (let k = 1; k < sizes.length; k++) {
    const size = sizes[k - 1];
    sum -= size;
    const t = largest[k - 1];
    // A simple return against an empty cell is −1, or −100%.
    const isEmptyCell = (t === 0 || t === n - 1) && (returns[t] === -1 || returns[t] === -100);
    const gap = isEmptyCell || (arePrices && size > SPLIT) ? 1.3 : GAP;
    if (size > gap * sizes[k] && (isEmptyCell || size > (FAR * sum) / (n - k))) found = k;
  }
  return largest.slice(0, found).sort((a, b) => a - b);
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
