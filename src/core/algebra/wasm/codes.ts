// The byte codes of the WebAssembly 2.0 specification, chapter 5.

export const TYPE = { integer: 0x7f, pair: 0x7b, function: 0x60, nothing: 0x40 };
export const FLOW = { loop: 0x03, if: 0x04, end: 0x0b, repeatIf: 0x0d };
const LOCAL = { get: 0x20, set: 0x21, setAndGet: 0x22 };
export const INTEGER = { load: 0x28, constant: 0x41, isZero: 0x45, differs: 0x47, add: 0x6a, and: 0x71 };

/** Instructions on two doubles at once, which follow a prefix. The shifts treat them as integers. */
export const PAIR = {
  load: 0,
  store: 11,
  constant: 12,
  isBelow: 73,
  and: 78,
  andNot: 79,
  or: 80,
  select: 82,
  loadLane: 87,
  storeLane: 91,
  loadFirst: 93,
  shiftLeft: 203,
  shiftRight: 205,
  abs: 236,
  sqrt: 239,
  add: 240,
  subtract: 241,
  multiply: 242,
  divide: 243,
  min: 246,
  max: 247,
};

const double = new Float64Array(1);
const doubleBytes = new Uint8Array(double.buffer);

/** Code as it is written. */
export class Bytes {
  readonly all: number[] = [];

  put(code: number): this {
    this.all.push(code);
    return this;
  }

  unsigned(n: number): this {
    for (; n > 127; n >>= 7) this.all.push((n & 127) | 128);
    return this.put(n);
  }

  integer(n: number): this {
    this.all.push(INTEGER.constant);
    for (; n > 63 || n < -64; n >>= 7) this.all.push((n & 127) | 128);
    return this.put(n & 127);
  }

  get(local: number): this {
    return this.put(LOCAL.get).unsigned(local);
  }

  set(local: number): this {
    return this.put(LOCAL.set).unsigned(local);
  }

  keep(local: number): this {
    return this.put(LOCAL.setAndGet).unsigned(local);
  }

  pair(code: number): this {
    return this.put(0xfd).unsigned(code);
  }

  /** A load or a store, at the address on the stack plus an offset. */
  memory(code: number, offset = 0): this {
    return this.pair(code).put(3).unsigned(offset);
  }

  constant(value: number): this {
    double[0] = value;
    this.pair(PAIR.constant);
    for (let i = 0; i < 16; i++) this.all.push(doubleBytes[i & 7]);
    return this;
  }
}

const sized = (bytes: number[]): number[] => new Bytes().unsigned(bytes.length).all.concat(bytes);
const text = (name: string): number[] => sized(Array.from(name, (letter) => letter.charCodeAt(0)));

const HEAD = [
  [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
  [1, ...sized([1, TYPE.function, 2, TYPE.integer, TYPE.integer, 0])],
  [2, ...sized([1, ...text("shared"), ...text("memory"), 2, 0, 1])],
  [3, ...sized([1, 0])],
  [7, ...sized([1, ...text("run"), 0, 0])],
].flat();

/** A module that imports `shared.memory` and exports `run`, of two integers. Its integer locals come before its pairs. */
export function moduleOf(integers: number, pairs: number, ...parts: Bytes[]): Uint8Array<ArrayBuffer> {
  const locals = new Bytes().put(2).unsigned(integers).put(TYPE.integer).unsigned(pairs).put(TYPE.pair);
  const body = locals.all.concat(...parts.map(({ all }) => all), FLOW.end);
  return new Uint8Array(HEAD.concat(10, sized([1].concat(sized(body)))));
}
