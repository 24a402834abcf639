import { interpreter } from "./interpreter";
import type { Machine } from "./machine";
import { webAssembly } from "./wasm";

/** The data of a program. While the same list is passed, the columns are taken to be unchanged. */
export type Columns = readonly Float64Array[];

/** A machine's heap: the columns that were used last, and after them what one run needs. */
export class Heap {
  private columns: Columns | undefined;
  /** Where each column begins, and then where they end. */
  private readonly starts: number[];
  private used = 0;

  constructor(readonly machine: Machine) {
    this.starts = [machine.firstAddress];
  }

  /** Frees what the last run took. A run that reads no columns leaves those that are there. */
  begin(columns?: Columns): void {
    const { starts } = this;
    if (columns && columns !== this.columns) {
      this.columns = columns;
      starts.length = 1;
      columns.forEach(({ length }, k) => starts.push(starts[k] + length));
      const numbers = this.machine.heap(starts[columns.length]);
      columns.forEach((values, k) => numbers.set(values, starts[k]));
    }
    this.used = starts[starts.length - 1];
  }

  addressOf(column: number): number {
    return this.starts[column];
  }

  take(length: number, values?: Float64Array): number {
    const address = this.used;
    const numbers = this.machine.heap((this.used += length));
    if (values) numbers.set(values, address);
    return address;
  }

  /** Frees all that was taken from this address on. */
  release(address: number): void {
    this.used = address;
  }

  /** Good until more is taken. */
  view(address: number, length: number): Float64Array {
    return this.machine.heap(0).subarray(address, address + length);
  }
}

let shared: Heap | undefined;

/** WebAssembly where it runs. A WebAssembly memory reserves gigabytes of addresses, so all programs share one. */
export function fastestHeap(): Heap {
  try {
    return (shared ??= new Heap(webAssembly()));
  } catch {
    return (shared = new Heap(interpreter()));
  }
}
