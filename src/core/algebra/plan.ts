import { type Expr, Op } from "./expression";
import type { Columns, Heap } from "./heap";
import type { Loop } from "./machine";
import { schedule, type Sweep } from "./schedule";
import { Registers, Tape } from "./tape";

/** A sequence that a sweep reads or writes. `key` is the register of a column's number, or of a record's length. */
interface Source {
  readonly node: Expr;
  readonly address: number;
  readonly key: number;
}

interface Step {
  readonly tape: Tape;
  readonly sources: readonly Source[];
  readonly loops: readonly Loop[];
}

/** The stages of some outputs, ready to run. Convolutions are read from wherever the caller has put them. */
export class Plan {
  private readonly steps: Step[];
  private readonly inputs: Int32Array;
  private readonly places: Int32Array;
  private readonly outputs: Int32Array;
  private readonly values: Float64Array;
  private others: Float64Array | undefined;
  readonly hasSweeps: boolean;
  /** The length of the sweep that reads convolutions, if one does. */
  readonly convolvedLength: Expr | undefined;
  private readonly convolutions: readonly (readonly [Expr, number])[];

  constructor(
    outputs: readonly Expr[],
    private readonly heap: Heap,
  ) {
    const registers = new Registers();
    const stages = schedule(outputs);
    const convolves = ({ reads }: Sweep) => reads.some(([{ op }]) => op === Op.Convolved);
    this.hasSweeps = stages.some(({ sweeps }) => sweeps.length > 0);
    this.convolvedLength = stages.flatMap(({ sweeps }) => sweeps).find(convolves)?.length;
    this.steps = stages.map(({ fixed, sweeps }) => {
      const tape = new Tape(registers);
      tape.compute(fixed);
      const known = registers.addresses.size;
      const loops = sweeps.map((sweep) => heap.machine.loopFor(sweep, registers));
      const sources = [...registers.addresses].slice(known).flatMap(([node, address]) => {
        const key = node.operands.length > 0 ? registers.of(node.operands[0]) : -1;
        return node.op === Op.Convolved ? [] : [{ node, address, key }];
      });
      return { tape, sources, loops };
    });
    this.outputs = Int32Array.from(outputs, (node) => registers.of(node));
    const inputs = registers.holding(Op.Input);
    this.inputs = Int32Array.from(inputs, (node) => registers.of(node));
    this.places = Int32Array.from(inputs, ({ value }) => value);
    this.convolutions = [...registers.addresses].filter(([node]) => node.op === Op.Convolved);
    this.values = registers.create();
  }

  get convolved(): Expr[] {
    return this.convolutions.map(([node]) => node);
  }

  /** Says where each convolution lies in the heap. */
  place(addressOf: (convolution: Expr) => number): void {
    for (const [node, address] of this.convolutions) this.values[address] = addressOf(node);
  }

  /** Writes the outputs to `out`. With `twin`, it also runs on those inputs, whose outputs follow. */
  run(inputs: ArrayLike<number>, columns: Columns | undefined, out: Float64Array, twin?: ArrayLike<number>): void {
    const { values, steps, outputs } = this;
    const others = twin && (this.others ??= values.slice());
    this.load(values, inputs);
    if (others) this.load(others, twin);
    for (let k = 0; k < steps.length; k++) {
      const { loops } = steps[k];
      this.prepare(steps[k], values, columns);
      if (others) this.prepare(steps[k], others, columns);
      for (let j = 0; j < loops.length; j++) loops[j](values, others);
    }
    for (let k = 0; k < outputs.length; k++) out[k] = values[outputs[k]];
    for (let k = 0; others && k < outputs.length; k++) out[outputs.length + k] = others[outputs[k]];
  }

  private load(values: Float64Array, given: ArrayLike<number>): void {
    const { inputs, places } = this;
    for (let k = 0; k < inputs.length; k++) values[inputs[k]] = given[places[k]];
  }

  private prepare({ tape, sources }: Step, values: Float64Array, columns: Columns | undefined): void {
    const { heap } = this;
    tape.run(values);
    for (let k = 0; k < sources.length; k++) {
      const { node, address, key } = sources[k];
      const table = key < 0 ? (node.detail as Float64Array) : undefined;
      if (table) values[address] = heap.take(table.length, table);
      else if (node.op === Op.Record) values[address] = heap.take(values[key]);
      else if (columns?.[values[key]]) values[address] = heap.addressOf(values[key]);
      else throw new RangeError(`There is no column ${values[key]}.`);
    }
  }
}
