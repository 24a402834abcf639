// How one sweep keeps both SIMD lanes busy. The first lane takes the first half of the sequence. The second takes the
// other half, from the same first states, which is wrong. A stable recursion forgets that, so the start of the second
// half is then run again, rightly in one lane and wrongly in the other, until the two agree. The difference between
// their sums is the correction. If they never agree, the right lane has done the whole half.
import type { Loop } from "../machine";
import type { Sweep } from "../schedule";
import { recurrenceOf } from "../sequences";
import type { Registers } from "../tape";
import { fixedInputs, layoutOf } from "./kernel";

export interface Memory {
  readonly numbers: Float64Array;
  readonly integers: Int32Array;
}

/** Fewer steps than this are too few to forget anything in. */
const SHORTEST_SPLIT = 128;
const STEPS_PER_COMPARISON = 24;
/** By order of derivative. What is left of the error then moves the totals by about as much as rounding does. */
const AGREEMENT = [1e-12, 1e-10, 1e-8];

export function loopOf(
  sweep: Sweep,
  registers: Registers,
  memory: Memory,
  run: (at: number, until: number) => void,
): Loop {
  const { isBackward } = sweep;
  const layout = layoutOf(sweep);
  const placesOf = (nodes: Sweep["fixed"]) => Int32Array.from(nodes, (node) => registers.of(node));
  const length = registers.of(sweep.length);
  const firsts = placesOf(sweep.states.map((state) => recurrenceOf(state).first));
  const fixed = placesOf(fixedInputs(sweep));
  const totals = placesOf([...sweep.sums, ...sweep.logSums]);
  const lasts = placesOf(sweep.lasts);
  const lastStates = Int32Array.from(sweep.lasts, ({ operands }) => sweep.states.indexOf(operands[1]));
  const sources = [...sweep.reads.map(([, source]) => source), ...sweep.records];
  const addresses = Int32Array.from(sources, (source) => registers.addressOf(source));
  const orders = Int32Array.from(sweep.states, (state) => recurrenceOf(state).order);
  const wrongStart = new Float64Array(firsts.length);
  const secondHalf = new Float64Array(totals.length);

  function point(lane: number, values: Float64Array, shift: number): void {
    const { integers } = memory;
    for (let k = 0, at = 4 * layout.addresses + lane; k < addresses.length; k++, at += 2) {
      integers[at] = 8 * (values[addresses[k]] + shift);
    }
  }

  function clear(lane: number): void {
    const { numbers } = memory;
    for (let k = layout.sums; k < layout.fixed; k++) numbers[2 * k + lane] = k < layout.products ? 0 : 1;
  }

  function begin(lane: number, values: Float64Array): void {
    const { numbers } = memory;
    for (let k = 0; k < firsts.length; k++) numbers[2 * k + lane] = values[firsts[k]];
    for (let k = 0; k < fixed.length; k++) numbers[2 * (layout.fixed + k) + lane] = values[fixed[k]];
    clear(lane);
    point(lane, values, 0);
  }

  function totalOf(lane: number, k: number): number {
    const { numbers } = memory;
    const place = layout.sums + k;
    const sum = numbers[2 * place + lane];
    return place < layout.logSums
      ? sum
      : sum + Math.log(numbers[2 * (place - layout.logSums + layout.products) + lane]);
  }

  function keepLasts(lane: number, values: Float64Array): void {
    for (let k = 0; k < lasts.length; k++) values[lasts[k]] = memory.numbers[2 * lastStates[k] + lane];
  }

  function end(lane: number, values: Float64Array): void {
    for (let k = 0; k < totals.length; k++) values[totals[k]] = totalOf(lane, k);
    keepLasts(lane, values);
  }

  function steps(from: number, until: number, n: number): void {
    if (from === until) return;
    if (isBackward) run(8 * (n - 1 - from), 8 * (n - 1 - until));
    else run(8 * from, 8 * until);
  }

  function lanesAgree(): boolean {
    const { numbers } = memory;
    for (let k = 0; k < orders.length; k++) {
      const size = Math.abs(numbers[2 * k]) + (orders[k] > 0 ? 1 : 0);
      if (!(Math.abs(numbers[2 * k] - numbers[2 * k + 1]) <= AGREEMENT[orders[k]] * size)) return false;
    }
    return true;
  }

  function inHalves(values: Float64Array, n: number): void {
    const { numbers } = memory;
    const half = n >> 1;
    steps(0, n & 1, n);
    for (let k = 0; k < firsts.length; k++) wrongStart[k] = numbers[2 * k + 1];
    clear(1);
    point(1, values, isBackward ? -half : half);
    steps(n & 1, n - half, n);
    end(0, values);
    keepLasts(1, values);
    let isSound = true;
    for (let k = 0; k < totals.length; k++) isSound = Number.isFinite((secondHalf[k] = totalOf(1, k))) && isSound;

    clear(0);
    clear(1);
    point(1, values, 0);
    for (let k = 0; k < firsts.length; k++) numbers[2 * k + 1] = wrongStart[k];
    let at = n - half;
    while (at < n && !(isSound && lanesAgree())) steps(at, (at = Math.min(at + STEPS_PER_COMPARISON, n)), n);
    for (let k = 0; k < totals.length; k++) {
      values[totals[k]] += totalOf(0, k) + (at < n ? secondHalf[k] - totalOf(1, k) : 0);
    }
    if (at === n) keepLasts(0, values);
  }

  return (values, others) => {
    const n = values[length];
    begin(0, values);
    begin(1, others ?? values);
    if (!others && (n >= SHORTEST_SPLIT || (firsts.length === 0 && n > 1))) return inHalves(values, n);
    steps(0, n, n);
    end(0, values);
    if (others) end(1, others);
  };
}
