import { interpretedLoop } from "../interpreter";
import type { Machine } from "../machine";
import { Bytes, moduleOf } from "./codes";
import { kernelOf } from "./kernel";
import { loopOf } from "./lanes";

const PAGE = 2 ** 16;
const NUMBERS_PER_PAGE = PAGE / Float64Array.BYTES_PER_ELEMENT;
/** For the values of the sweep that is running. The largest model's outer product needs three. */
const OWN_PAGES = 8;

/** Throws where WebAssembly is missing, lacks SIMD, or is forbidden by the page's security policy. */
export function webAssembly(): Machine {
  const shared = { memory: new WebAssembly.Memory({ initial: 2 * OWN_PAGES }) };
  const instantiate = (bytes: Uint8Array<ArrayBuffer>) =>
    new WebAssembly.Instance(new WebAssembly.Module(bytes), { shared }).exports.run as (at: number, to: number) => void;
  instantiate(moduleOf(0, 1, new Bytes().constant(0).set(2)));
  const views = () => ({
    numbers: new Float64Array(shared.memory.buffer),
    integers: new Int32Array(shared.memory.buffer),
  });
  const memory = views();

  function heap(size: number): Float64Array {
    if (size <= memory.numbers.length) return memory.numbers;
    shared.memory.grow(Math.ceil((size - memory.numbers.length) / NUMBERS_PER_PAGE));
    return Object.assign(memory, views()).numbers;
  }

  return {
    firstAddress: OWN_PAGES * NUMBERS_PER_PAGE,
    heap,
    loopFor(sweep, registers) {
      try {
        return loopOf(sweep, registers, memory, instantiate(kernelOf(sweep)));
      } catch (error) {
        // Some browsers compile only small modules on a page's own thread.
        if (error instanceof RangeError) return interpretedLoop(sweep, registers, () => memory.numbers);
        throw error;
      }
    },
  };
}
