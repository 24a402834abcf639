import type { Sweep } from "./schedule";
import type { Registers } from "./tape";

/**
 * Runs a sweep. It finds the fixed values, the first states and the sources' addresses in the registers, and leaves the
 * reductions there. A second set of registers is another run of the same length.
 */
export type Loop = (values: Float64Array, others?: Float64Array) => void;

/** A back end: where sequences are kept, and how sweeps run along them. */
export interface Machine {
  /** Addresses below this are the machine's own. */
  readonly firstAddress: number;
  /** The heap, grown to at least this many numbers. Growing keeps its contents, but not the arrays given out before. */
  heap(size: number): Float64Array;
  loopFor(sweep: Sweep, registers: Registers): Loop;
}

/** A carried derivative below this is set to 0, before it decays into the denormal numbers, which are slow. */
export const VANISHED = 1e-100;
