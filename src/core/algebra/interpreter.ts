import { Op } from "./expression";
import { type Loop, type Machine, VANISHED } from "./machine";
import type { Sweep } from "./schedule";
import { recurrenceOf } from "./sequences";
import { Code, type Registers, Tape } from "./tape";

const STEPS_PER_FLUSH = 64;

/** One step as instructions. The states move on last, and by way of spare registers where one is another's next value. */
function tapeOf({ reads, body, sums, logSums, records, states }: Sweep, registers: Registers): Tape {
  const tape = new Tape(registers);
  const nexts = states.map((state) => recurrenceOf(state).next);
  const results = new Set([...nexts, ...[...sums, ...logSums, ...records].map(({ operands }) => operands[1])]);
  for (const [value, source] of reads) tape.push(Code.Read, registers.of(value), registers.addressOf(source));
  tape.compute(body, (node) => results.has(node));
  for (const it of records) tape.push(Code.Write, registers.addressOf(it), registers.of(it.operands[1]));
  for (const it of [...sums, ...logSums]) {
    const term = it.op === Op.Sum ? registers.of(it.operands[1]) : registers.spare();
    if (it.op === Op.LogSum) tape.push(Op.Log, term, registers.of(it.operands[1]));
    tape.push(Op.Add, registers.of(it), registers.of(it), term);
  }
  const carried = states.map((state) => registers.of(state));
  const sources = nexts.map((next) => {
    if (!carried.includes(registers.of(next))) return registers.of(next);
    const spare = registers.spare();
    tape.push(Code.Copy, spare, registers.of(next));
    return spare;
  });
  carried.forEach((place, k) => tape.push(Code.Copy, place, sources[k]));
  return tape;
}

export function interpretedLoop(sweep: Sweep, registers: Registers, heap: () => Float64Array): Loop {
  const tape = tapeOf(sweep, registers);
  const length = registers.of(sweep.length);
  const starts = sweep.states.map((state) => [registers.of(state), registers.of(recurrenceOf(state).first)]);
  const ends = sweep.lasts.map((it) => [registers.of(it), registers.of(it.operands[1])]);
  const totals = [...sweep.sums, ...sweep.logSums].map((it) => registers.of(it));
  const derived = sweep.states.filter((state) => recurrenceOf(state).order > 0).map((it) => registers.of(it));
  return function run(values, others?) {
    for (const [state, first] of starts) values[state] = values[first];
    // Sums of blocks are added up, since one long sum would lose the digits that tell the last steps of a search apart.
    const sums = totals.map(() => 0);
    for (let done = 0, n = values[length]; done < n; done += STEPS_PER_FLUSH) {
      const until = Math.min(done + STEPS_PER_FLUSH, n);
      for (const place of totals) values[place] = 0;
      if (sweep.isBackward) tape.run(values, heap(), n - 1 - done, n - 1 - until);
      else tape.run(values, heap(), done, until);
      totals.forEach((place, k) => (sums[k] += values[place]));
      for (const place of derived) if (Math.abs(values[place]) < VANISHED) values[place] = 0;
    }
    totals.forEach((place, k) => (values[place] = sums[k]));
    for (const [result, state] of ends) values[result] = values[state];
    if (others) run(others);
  };
}

export function interpreter(): Machine {
  let heap = new Float64Array(0);
  return {
    firstAddress: 0,
    heap(size) {
      if (size <= heap.length) return heap;
      const grown = new Float64Array(size);
      grown.set(heap);
      return (heap = grown);
    },
    loopFor: (sweep, registers) => interpretedLoop(sweep, registers, () => heap),
  };
}
