// The back end that needs neither WebAssembly nor eval: a list of instructions over an array of registers.
import { type Expr, Op, type Special } from "./expression";
import { sourcesOf } from "./schedule";

/** Gives each node a place in an array of numbers. */
export class Registers {
  private readonly places = new Map<Expr, number>();
  private count = 0;
  /** For each sequence in the heap, the register that holds its address. A record's value is its address. */
  readonly addresses = new Map<Expr, number>();

  of(node: Expr): number {
    if (node.op === Op.Pivot || node.op === Op.Total) return this.of(sourcesOf(node)[0]);
    let place = this.places.get(node);
    if (place === undefined) this.places.set(node, (place = this.spare()));
    return place;
  }

  addressOf(source: Expr): number {
    let place = this.addresses.get(source);
    if (place === undefined)
      this.addresses.set(source, (place = source.op === Op.Record ? this.of(source) : this.spare()));
    return place;
  }

  spare(): number {
    return this.count++;
  }

  /** The nodes of one kind that have places. */
  holding(op: Op): Expr[] {
    return [...this.places.keys()].filter((node) => node.op === op);
  }

  /** An array for them all, with the constants in their places. */
  create(): Float64Array {
    const values = new Float64Array(this.count);
    this.places.forEach((place, node) => node.op === Op.Constant && (values[place] = node.value));
    return values;
  }
}

/** An instruction is five numbers: its code, its target and three more. Those of arithmetic are the nodes' own. */
const WIDTH = 5;

export enum Code {
  MultiplyAdd = 20,
  Copy,
  /** The target is the heap's value at the address in a register, plus the step. */
  Read,
  Write,
}

export class Tape {
  private readonly words: number[] = [];
  private code: Int32Array | undefined;
  private readonly calls: ((values: Float64Array) => number)[] = [];

  constructor(private readonly registers: Registers) {}

  push(code: Op | Code, target: number, a: number, b = 0, c = 0): void {
    this.words.push(code, target, a, b, c);
  }

  /** Sets a register to what a function makes of all of them. */
  call(target: number, compute: (values: Float64Array) => number): void {
    this.push(Op.Call, target, this.calls.push(compute) - 1);
  }

  /** Computes nodes that come after their operands. A product that only one sum needs is folded into it. */
  compute(nodes: readonly Expr[], isNeededLater: (node: Expr) => boolean = () => true): void {
    const { registers } = this;
    const uses = new Map(nodes.map((node) => [node, isNeededLater(node) ? 2 : 0]));
    for (const { operands } of nodes) for (const it of operands) uses.set(it, (uses.get(it) ?? 2) + 1);
    const foldedInto = ({ op, operands }: Expr): number =>
      op === Op.Add ? operands.findIndex((it) => it.op === Op.Multiply && uses.get(it) === 1) : -1;
    const folded = new Set(nodes.map((node) => node.operands[foldedInto(node)]));

    for (const node of nodes) {
      if (node.op === Op.Pivot || node.op === Op.Total || folded.has(node)) continue;
      const at = foldedInto(node);
      const operands = at < 0 ? node.operands : [...node.operands[at].operands, node.operands[1 - at]];
      const [target, places] = [registers.of(node), operands.map((it) => registers.of(it))];
      if (node.op === Op.Call) {
        const special = node.detail as Special;
        this.call(target, (values) => special.value(...places.map((place) => values[place])));
      } else if (node.op === Op.Choose) {
        this.push(Code.Copy, target, places[3]);
        this.push(Op.Choose, target, places[0], places[1], places[2]);
      } else this.push(at < 0 ? node.op : Code.MultiplyAdd, target, places[0], places[1], places[2]);
    }
  }

  /** Runs the instructions once, or once for each step from `from` up to or down to `until`, which is left out. */
  run(r: Float64Array, heap: Float64Array = r, from = 0, until = 1): void {
    const code = (this.code ??= Int32Array.from(this.words));
    const { length } = code;
    for (let t = from, direction = until < from ? -1 : 1; t !== until; t += direction) {
      for (let at = 0; at < length; at += WIDTH) {
        const target = code[at + 1];
        const a = code[at + 2];
        // The cases are numerals, from which engines make a jump table.
        // prettier-ignore
        switch (code[at]) {
          case 2 satisfies Op.Add: r[target] = r[a] + r[code[at + 3]]; break;
          case 3 satisfies Op.Multiply: r[target] = r[a] * r[code[at + 3]]; break;
          case 4 satisfies Op.Reciprocal: r[target] = 1 / r[a]; break;
          case 5 satisfies Op.Sqrt: r[target] = Math.sqrt(r[a]); break;
          case 6 satisfies Op.Abs: r[target] = Math.abs(r[a]); break;
          case 7 satisfies Op.Log: r[target] = Math.log(r[a]); break;
          case 8 satisfies Op.Exp: r[target] = Math.exp(r[a]); break;
          case 9 satisfies Op.Choose: if (r[a] < r[code[at + 3]]) r[target] = r[code[at + 4]]; break;
          case 10 satisfies Op.Call: r[target] = this.calls[a](r); break;
          case 20 satisfies Code.MultiplyAdd: r[target] = r[a] * r[code[at + 3]] + r[code[at + 4]]; break;
          case 21 satisfies Code.Copy: r[target] = r[a]; break;
          case 22 satisfies Code.Read: r[target] = heap[(r[a] | 0) + t]; break;
          case 23 satisfies Code.Write: heap[(r[target] | 0) + t] = r[a]; break;
        }
      }
    }
  }
}
