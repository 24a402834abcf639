import { convolving } from "./convolution";
import { type Expr, inputs as inputsOf, lift, type Term } from "./expression";
import { type Columns, fastestHeap, type Heap } from "./heap";
import { Plan } from "./plan";

/** Compiled expressions. The arrays that it returns are its own, and the next run of it overwrites them. */
export interface Program {
  /** A number for each output. */
  run(inputs: ArrayLike<number>, columns?: Columns): Float64Array;
  /** Two runs along sequences of the same length, one in each SIMD lane. The second's outputs follow the first's. */
  runBoth(first: ArrayLike<number>, second: ArrayLike<number>, columns?: Columns): Float64Array;
  /** The values of a `record`, from its output. They last until any program is run. */
  recorded(output: number, length: number): Float64Array;
}

/** The outputs must not change along a sequence: any that would is reduced first, by `total`, `last` or `record`. */
export function compile(outputs: readonly Expr[], heap: Heap = fastestHeap()): Program {
  const plan = new Plan(outputs, heap);
  const convolve = convolving(plan, heap);
  const both = new Float64Array(2 * outputs.length);
  const [one, other] = [both.subarray(0, outputs.length), both.subarray(outputs.length)];

  function run(inputs: ArrayLike<number>, columns?: Columns, out = one): Float64Array {
    // A program without sweeps leaves the heap alone, so a function that another program calls may run one.
    if (plan.hasSweeps) heap.begin(columns);
    if (convolve && !convolve(inputs, columns)) return out.fill(NaN);
    plan.run(inputs, columns, out);
    return out;
  }

  return {
    run,
    runBoth(first, second, columns) {
      if (convolve) {
        run(first, columns);
        run(second, columns, other);
      } else {
        heap.begin(columns);
        plan.run(first, columns, both, second);
      }
      return both;
    },
    recorded: (output, length) => heap.view(output, length),
  };
}

/** A value that is made when it is first asked for. */
export function lazy<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** A formula as a function of numbers. It is compiled when it is first used. */
export function numeric(formula: (...at: Expr[]) => readonly Term[]): (...at: number[]) => Float64Array {
  let program: Program | undefined;
  return (...at) => (program ??= compile(formula(...inputsOf(at.length)).map(lift))).run(at);
}
