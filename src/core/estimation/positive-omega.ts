// That omega_t = omega + Σ variance.NAME·x_t is above 0 on every row: thousands of linear constraints, of which few bind.
import type { Structure } from "../likelihood/structure";
import { linear, type Smooth } from "./smooth";

/**
 * A function for each row that holds a regressor's least or greatest value. The other rows are ranked at each point, and
 * a few more functions stand for the lowest, the second lowest and so on. Each is −omega_t.
 */
export function negatedOmegas({ names, shapeOffset }: Structure, columns: readonly Float64Array[]): Smooth[] {
  const [omega, first] = [names.indexOf("omega"), shapeOffset - columns.length];
  function weightsOf(row: number, weights: Float64Array = new Float64Array(names.length)): Float64Array {
    weights.fill(0)[omega] = -1;
    columns.forEach((values, k) => (weights[first + k] = -values[row]));
    return weights;
  }
  const isSameRow = (a: number, b: number) => columns.every((values) => values[a] === values[b]);
  const extremes = columns
    .flatMap((values) => {
      let [least, most] = [0, 0];
      for (let t = 1; t < values.length; t++) {
        if (values[t] < values[least]) least = t;
        if (values[t] > values[most]) most = t;
      }
      return [least, most];
    })
    .filter((row, k, rows) => rows.findIndex((other) => isSameRow(row, other)) === k);
  const fixed = extremes.map((row) => linear(weightsOf(row), 0));
  if (columns.length === 1) return fixed;

  const ranks = columns.length + 1;
  const terms = new Float64Array(columns[0].length);
  const ranked = new Float64Array(columns.length).fill(NaN);
  let lowest: number[] = [];
  function rank(theta: Float64Array): readonly number[] {
    if (ranked.every((coefficient, k) => coefficient === theta[first + k])) return lowest;
    ranked.set(theta.subarray(first, shapeOffset));
    weigh(columns, ranked, terms);
    return (lowest = lowestRows(terms, ranks, (row, rows) =>
      [extremes, rows].some((it) => it.some((other) => isSameRow(row, other))),
    ));
  }
  const ofRank = (k: number): Smooth => ({
    isLinear: false,
    isFlat: true,
    uses: (place) => place === omega || (place >= first && place < shapeOffset),
    // Dummies may have too few distinct rows to fill every rank.
    value: (theta) => (k < rank(theta).length ? -theta[omega] - terms[lowest[k]] : -1),
    derive: (theta, gradient) => (k < rank(theta).length ? weightsOf(lowest[k], gradient) : gradient.fill(0)),
  });
  return [...fixed, ...Array.from({ length: ranks }, (_, k) => ofRank(k))];
}

function weigh(columns: readonly Float64Array[], coefficients: Float64Array, terms: Float64Array): void {
  terms.fill(0);
  for (let k = 0; k < columns.length; k++) {
    const values = columns[k], coefficient = coefficients[k]; // prettier-ignore
    for (let t = 0; t < terms.length; t++) terms[t] += coefficient * values[t];
  }
}

/** The rows of the lowest terms, lowest first, without those that `repeats` a row already counted. */
function lowestRows(terms: Float64Array, count: number, repeats: (row: number, rows: readonly number[]) => boolean) {
  const rows: number[] = [];
  for (let t = 0, limit = Infinity; t < terms.length; t++) {
    if (!(terms[t] < limit) || repeats(t, rows)) continue;
    let at = rows.length;
    while (at > 0 && terms[rows[at - 1]] > terms[t]) at--;
    rows.splice(at, 0, t);
    if (rows.length > count) rows.pop();
    if (rows.length === count) limit = terms[rows[count - 1]];
  }
  return rows;
}
