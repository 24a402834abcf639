// Runs a recursion one step at a time, for a caller that decides each step's data from the step before.
import { Expr, Op, Pace } from "./expression";
import type { Columns } from "./heap";
import { History } from "./history";
import { compile } from "./program";
import { record } from "./sequences";
import { Registers, Tape } from "./tape";

/** A value that the caller gives at each step. */
export const variable = (): Expr => new Expr(Op.Column, [], Pace.Data);

/** What the tape of a convolution reads. */
interface Feed {
  history?: History;
}

/** A step whose fixed values have been worked out. */
export class Step {
  constructor(
    private readonly tape: Tape,
    private readonly registers: Float64Array,
    private readonly results: Int32Array,
    private readonly feed: Feed,
    private readonly weights?: Float64Array,
  ) {}

  /** What a step with a convolution needs to be run with. */
  emptyHistory(): History | undefined {
    return this.weights && new History(this.weights);
  }

  /** Reads a number for each variable, and writes the results over the first of them. */
  run(values: number[], history?: History): void {
    const { registers, results } = this;
    for (let k = 0; k < values.length; k++) registers[k] = values[k];
    this.feed.history = history;
    this.tape.run(registers);
    for (let k = 0; k < results.length; k++) values[k] = registers[results[k]];
  }
}

export type Stepper = (inputs: ArrayLike<number>, columns?: Columns) => Step;

/** The results may hold the variables, whatever is fixed, and one convolution. */
export function stepperOf(variables: readonly Expr[], results: readonly Expr[]): Stepper {
  const registers = new Registers();
  const tape = new Tape(registers);
  const feed: Feed = {};
  const seen = new Set(variables);
  const fixed: Expr[] = [];
  const weights: Expr[] = [];
  let body: Expr[] = [];
  variables.forEach((it) => registers.of(it));

  function visit(node: Expr): void {
    if (seen.has(node)) return;
    seen.add(node);
    if (node.pace === Pace.Fixed) return void fixed.push(node);
    if (node.op !== Op.Convolved) return void (node.operands.forEach(visit), body.push(node));
    const [lags, weight, x] = node.operands;
    visit(x);
    tape.compute(body);
    body = [];
    const place = registers.of(x);
    tape.call(registers.of(node), (values) => feed.history?.push(values[place]) ?? NaN);
    weights.push(lags, record(lags, weight));
  }
  results.forEach(visit);
  tape.compute(body, (node) => results.includes(node));

  const program = compile([...fixed, ...weights]);
  const places = fixed.map((node) => registers.of(node));
  const resultPlaces = Int32Array.from(results, (node) => registers.of(node));
  const blank = registers.create();
  return (inputs, columns) => {
    const [values, outputs] = [blank.slice(), program.run(inputs, columns)];
    for (let k = 0; k < places.length; k++) values[places[k]] = outputs[k];
    const recorded = weights.length > 0 && program.recorded(outputs[fixed.length + 1], outputs[fixed.length]);
    return new Step(tape, values, resultPlaces, feed, recorded ? recorded.slice() : undefined);
  };
}
