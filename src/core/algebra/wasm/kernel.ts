// A sweep as a WebAssembly loop over pairs of doubles. `run(at, until)` takes the steps between two byte offsets.
import { type Expr, isConstant } from "../expression";
import { VANISHED } from "../machine";
import type { Sweep } from "../schedule";
import { recurrenceOf } from "../sequences";
import { Arithmetic } from "./arithmetic";
import { Bytes, FLOW, INTEGER, moduleOf, PAIR, TYPE } from "./codes";
import { type Locals, logarithm } from "./elementary";

const PAIR_BYTES = 16;
const [AT, UNTIL] = [0, 1];
const ARGUMENTS = 2;
/** After this many steps, products are turned into logarithms before they overflow, and derivatives are flushed. */
const STEPS_PER_TIDYING = 16;
/** Beyond this many, carried values cannot stay in the processor's registers, and do better in place in memory. */
const MOST_LOCALS = 12;

/**
 * Where each kind of value begins in memory, counted in pairs. The states come first. A sum of logarithms is a sum and
 * a product. Each sequence that is read or recorded has a 32-bit address for each lane.
 */
export interface Layout {
  readonly sums: number;
  readonly logSums: number;
  readonly products: number;
  readonly fixed: number;
  readonly addresses: number;
}

export const fixedInputs = ({ fixed }: Sweep): Expr[] => fixed.filter((node) => !isConstant(node));

export function layoutOf(sweep: Sweep): Layout {
  const logSums = sweep.states.length + sweep.sums.length;
  const fixed = logSums + 2 * sweep.logSums.length;
  const addresses = fixed + fixedInputs(sweep).length;
  return { sums: sweep.states.length, logSums, products: logSums + sweep.logSums.length, fixed, addresses };
}

class Kernel implements Locals {
  private readonly before = new Bytes();
  private readonly code = new Bytes();
  private readonly after = new Bytes();
  private readonly layout: Layout;
  private readonly integers: number;
  private pairs = 0;
  private readonly constants = new Map<number, number>();
  /** The local of each place in memory that has one. */
  private readonly cached: (number | undefined)[] = [];
  private readonly places = new Map<Expr, number>();
  private readonly read = new Map<Expr, number>();
  private readonly arithmetic: Arithmetic;

  constructor(private readonly sweep: Sweep) {
    const layout = (this.layout = layoutOf(sweep));
    this.integers = 2 * (sweep.reads.length + sweep.records.length);
    for (let k = 0; k < this.integers; k++) {
      this.before
        .integer(0)
        .put(INTEGER.load)
        .put(2)
        .unsigned(layout.addresses * PAIR_BYTES + 4 * k);
      this.before.set(ARGUMENTS + k);
    }
    sweep.states.forEach((state, k) => this.places.set(state, k));
    fixedInputs(sweep).forEach((node, k) => this.places.set(node, layout.fixed + k));
    const isSmall = layout.fixed <= MOST_LOCALS;
    for (let place = 0; place < layout.addresses; place++) {
      const isStated = place < layout.sums && recurrenceOf(sweep.states[place]).order === 0;
      if (isSmall || (isStated && place < MOST_LOCALS)) this.cache(place);
    }
    this.arithmetic = new Arithmetic(this.code, this, new Set(sweep.body), (leaf) => this.fetch(leaf));
  }

  fresh(): number {
    return ARGUMENTS + this.integers + this.pairs++;
  }

  constant(value: number): number {
    let local = this.constants.get(value);
    if (local !== undefined) return local;
    this.constants.set(value, (local = this.fresh()));
    this.before.constant(value).set(local);
    return local;
  }

  bytes(): Uint8Array<ArrayBuffer> {
    const { code, sweep } = this;
    code.put(FLOW.loop).put(TYPE.nothing);
    this.step();
    code
      .get(AT)
      .integer(8 * (STEPS_PER_TIDYING - 1))
      .put(INTEGER.and)
      .put(INTEGER.isZero);
    code.put(FLOW.if).put(TYPE.nothing);
    this.tidy();
    code
      .put(FLOW.end)
      .get(AT)
      .integer(sweep.isBackward ? -8 : 8)
      .put(INTEGER.add)
      .keep(AT);
    code.get(UNTIL).put(INTEGER.differs).put(FLOW.repeatIf).put(0).put(FLOW.end);
    return moduleOf(this.integers, this.pairs, this.before, code, this.after);
  }

  private cache(place: number): void {
    const local = (this.cached[place] = this.fresh());
    this.before
      .integer(0)
      .memory(PAIR.load, place * PAIR_BYTES)
      .set(local);
    if (place < this.layout.fixed)
      this.after
        .integer(0)
        .get(local)
        .memory(PAIR.store, place * PAIR_BYTES);
  }

  private load(place: number): Bytes {
    const local = this.cached[place];
    return local === undefined ? this.code.integer(0).memory(PAIR.load, place * PAIR_BYTES) : this.code.get(local);
  }

  /** Stores what `write` leaves on the stack. */
  private store(place: number, write: () => void): void {
    const local = this.cached[place];
    if (local === undefined) this.code.integer(0);
    write();
    if (local === undefined) this.code.memory(PAIR.store, place * PAIR_BYTES);
    else this.code.set(local);
  }

  private fetch(leaf: Expr): void {
    const place = this.places.get(leaf);
    if (place === undefined) this.code.get(this.read.get(leaf) ?? this.constant(leaf.value));
    else this.load(place);
  }

  /** This step's address in one lane of the k-th sequence. */
  private address(k: number, lane: number): Bytes {
    return this.code
      .get(ARGUMENTS + 2 * k + lane)
      .get(AT)
      .put(INTEGER.add);
  }

  private step(): void {
    const { code, arithmetic, layout } = this;
    const { reads, records, sums, logSums, states } = this.sweep;
    for (const { operands } of [...records, ...sums, ...logSums]) arithmetic.expect(operands[1]);
    for (const state of states) arithmetic.expect(recurrenceOf(state).next);

    reads.forEach(([value], k) => {
      const local = this.fresh();
      this.read.set(value, local);
      this.address(k, 1);
      this.address(k, 0).memory(PAIR.loadFirst).memory(PAIR.loadLane).put(1).set(local);
    });
    // The stated recursion is the longest chain, so it is begun first. A state is stored once its old value is spent.
    let waiting: { place: number; local: number }[] = [];
    const storeSpent = (): void => {
      waiting = waiting.filter(
        ({ place, local }) => arithmetic.isAwaited(states[place]) || this.store(place, () => code.get(local)),
      );
    };
    const advance = (order: number): void =>
      states.forEach((state, place) => {
        if (recurrenceOf(state).order !== order) return;
        arithmetic.write(recurrenceOf(state).next);
        const local = this.fresh();
        code.set(local);
        waiting.push({ place, local });
        storeSpent();
      });
    advance(0);
    records.forEach(({ operands }, k) => {
      const local = this.fresh();
      arithmetic.write(operands[1]);
      code.set(local);
      // Where the lanes meet, the first is the right one.
      for (const lane of [1, 0])
        this.address(reads.length + k, lane)
          .get(local)
          .memory(PAIR.storeLane)
          .put(lane);
    });
    const accumulate = (place: number, term: Expr, operation: number): void =>
      this.store(place, () => {
        arithmetic.write(term);
        // Two negative factors must not pass for a positive one.
        if (operation === PAIR.multiply) code.get(this.constant(0)).pair(PAIR.max);
        this.load(place).pair(operation);
      });
    logSums.forEach(({ operands }, k) => accumulate(layout.products + k, operands[1], PAIR.multiply));
    sums.forEach(({ operands }, k) => accumulate(layout.sums + k, operands[1], PAIR.add));
    advance(2);
    advance(1);
    storeSpent();
  }

  private tidy(): void {
    const { code, layout, sweep } = this;
    sweep.logSums.forEach((_, k) => {
      this.store(layout.logSums + k, () => {
        logarithm(this.load(layout.products + k), this);
        this.load(layout.logSums + k).pair(PAIR.add);
      });
      this.store(layout.products + k, () => code.get(this.constant(1)));
    });
    sweep.states.forEach((state, place) => {
      if (recurrenceOf(state).order === 0) return;
      this.store(place, () => {
        this.load(place);
        this.load(place).pair(PAIR.abs).get(this.constant(VANISHED)).pair(PAIR.isBelow).pair(PAIR.andNot);
      });
    });
  }
}

export const kernelOf = (sweep: Sweep): Uint8Array<ArrayBuffer> => new Kernel(sweep).bytes();
