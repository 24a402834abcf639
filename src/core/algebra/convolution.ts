// Convolutions are done between sweeps, by Fourier transform: one run records their weights and arguments, and the next
// reads the results. Where an argument depends on a result, as with the variance in the mean, that is repeated until
// nothing changes.
import FFT from "fft.js";
import { type Expr, Op } from "./expression";
import type { Columns, Heap } from "./heap";
import { Plan } from "./plan";
import { nodesOf } from "./schedule";
import { record } from "./sequences";

const ROUNDS = 60;
const SETTLED = 1e-14;

const transforms = new Map<number, FFT>();

/** The least power of 2 that takes the series in one block, or failing that in blocks of several times the lags. */
const sizeFor = (n: number, lags: number): number =>
  2 ** Math.ceil(Math.log2(Math.max(4, Math.min(n, 6 * lags) + lags)));

/** Sets each result to the convolution of one of the weights and one of the series, by overlapping and adding. */
function convolveAll(
  weights: readonly Float64Array[],
  series: readonly Float64Array[],
  pairs: readonly (readonly [weights: number, series: number])[],
  results: readonly Float64Array[],
): void {
  const n = series[0].length;
  const lags = Math.min(weights[0].length, n);
  const size = sizeFor(n, lags);
  const fft = transforms.get(size) ?? new FFT(size);
  transforms.set(size, fft);
  const [padded, product, back] = [size, 2 * size, 2 * size].map((length) => new Float64Array(length));
  function spectrumOf(values: Float64Array): Float64Array {
    const spectrum = new Float64Array(2 * size);
    padded.fill(0).set(values);
    fft.realTransform(spectrum, padded);
    fft.completeSpectrum(spectrum);
    return spectrum;
  }
  const filters = weights.map((values) => spectrumOf(values.subarray(0, lags)));
  for (const result of results) result.fill(0);
  for (let from = 0, block = size - lags; from < n; from += block) {
    const spectra = series.map((values) => spectrumOf(values.subarray(from, from + block)));
    // The results are real, so one inverse transform gives two: the second as its imaginary part. The first result is
    // no derivative, and goes alone, so that it does not take on another's rounding errors.
    for (let k = -1; k < pairs.length; k += 2) {
      product.fill(0);
      for (const part of [0, 1])
        if (pairs[k + part]) addProduct(product, filters[pairs[k + part][0]], spectra[pairs[k + part][1]], part);
      fft.inverseTransform(back, product);
      for (const part of [0, 1]) {
        const result: Float64Array | undefined = results[k + part];
        for (let t = 0, count = Math.min(size, n - from); result && t < count; t++)
          result[from + t] += back[2 * t + part];
      }
    }
  }
}

/** out += a·b, or i·a·b if `part` is 1, for complex numbers whose parts alternate. */
function addProduct(out: Float64Array, a: Float64Array, b: Float64Array, part: number): void {
  for (let at = 0; at < out.length; at += 2) {
    const real = a[at] * b[at] - a[at + 1] * b[at + 1];
    const imaginary = a[at] * b[at + 1] + a[at + 1] * b[at];
    out[at] += part ? -imaginary : real;
    out[at + 1] += part ? real : imaginary;
  }
}

const convolutionsIn = (roots: readonly Expr[]): Expr[] => nodesOf(roots).filter(({ op }) => op === Op.Convolved);
const distinct = (nodes: readonly Expr[]): Expr[] => [...new Set(nodes)];

/** The largest change, as a share of the largest value. */
function changeIn(now: Float64Array, before: Float64Array): number {
  let [change, size] = [0, Number.MIN_VALUE];
  for (let t = 0; t < now.length; t++) {
    change = Math.max(change, Math.abs(now[t] - before[t]));
    size = Math.max(size, Math.abs(now[t]));
  }
  return change / size;
}

/**
 * For a plan that reads convolutions, the function that puts them in the heap. It returns false if they do not settle.
 * They must all have the same lags, and be read along the same length.
 */
export function convolving(
  plan: Plan,
  heap: Heap,
): ((inputs: ArrayLike<number>, columns?: Columns) => boolean) | undefined {
  const length = plan.convolvedLength;
  if (!length) return undefined;
  const found = new Set(plan.convolved);
  let hasFeedback = false;
  for (const { operands } of found) {
    for (const inner of convolutionsIn([operands[2]])) hasFeedback = Boolean(found.add(inner));
  }
  const all = [...found].sort((a, b) => a.id - b.id);
  const [lags] = all[0].operands;
  const [weights, series] = [1, 2].map((k) => distinct(all.map(({ operands }) => operands[k])));
  const pairs = all.map(({ operands }) => [weights.indexOf(operands[1]), series.indexOf(operands[2])] as const);
  const weighing = new Plan([length, lags, ...weights.map((it) => record(lags, it))], heap);
  const recording = new Plan(
    series.map((it) => record(length, it)),
    heap,
  );
  const [first, second] = [new Float64Array(2 + weights.length), new Float64Array(series.length)];

  return (inputs, columns) => {
    weighing.run(inputs, columns, first);
    const [n, count, ...filters] = first;
    const addresses = all.map(() => heap.take(n));
    for (const it of [plan, recording]) it.place((node) => addresses[all.indexOf(node)]);
    for (const address of addresses) heap.view(address, n).fill(0);
    for (let round = 0, mark = heap.take(0); round < ROUNDS; round++, heap.release(mark)) {
      recording.run(inputs, columns, second);
      const results = addresses.map((address) => heap.view(address, n));
      const before = hasFeedback && results[0].slice();
      const recorded = Array.from(second, (address) => heap.view(address, n));
      convolveAll(
        filters.map((address) => heap.view(address, count)),
        recorded,
        pairs,
        results,
      );
      const change = before ? changeIn(results[0], before) : 0;
      if (!(change > SETTLED)) return change >= 0;
    }
    return false;
  };
}
