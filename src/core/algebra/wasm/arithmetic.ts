import { type Expr, MINUS_ONE, Op, Pace, ZERO } from "../expression";
import { type Bytes, PAIR } from "./codes";
import { exponential, type Locals, logarithm } from "./elementary";

const isNegation = ({ op, operands, pace }: Expr): boolean =>
  op === Op.Multiply && operands[0] === MINUS_ONE && pace !== Pace.Fixed;

/** The operands of the instruction that computes a node. Adding a negated value is subtracting the value. */
function operandsOf(node: Expr): readonly Expr[] {
  const [a, b] = node.operands;
  if (node.op !== Op.Add) return node.operands;
  return isNegation(b) ? [a, b.operands[1]] : isNegation(a) ? [b, a.operands[1]] : node.operands;
}

/** Writes the operations of one step. A value that is used once stays on the stack, and any other is kept in a local. */
export class Arithmetic {
  private readonly uses = new Map<Expr, number>();
  private readonly kept = new Map<Expr, number>();

  /** `fetch` puts on the stack a value that is not in `body`. */
  constructor(
    private readonly code: Bytes,
    private readonly locals: Locals,
    private readonly body: ReadonlySet<Expr>,
    private readonly fetch: (leaf: Expr) => void,
  ) {}

  /** To be called for every result before any is written. */
  expect(node: Expr): void {
    const uses = this.uses.get(node) ?? 0;
    this.uses.set(node, uses + 1);
    if (uses === 0 && this.body.has(node)) for (const operand of operandsOf(node)) this.expect(operand);
  }

  /** Whether code that is still to be written reads a leaf. */
  isAwaited(leaf: Expr): boolean {
    return Boolean(this.uses.get(leaf));
  }

  write(node: Expr): void {
    const uses = this.uses.get(node) ?? 0;
    this.uses.set(node, uses - 1);
    const local = this.kept.get(node);
    if (local !== undefined) return void this.code.get(local);
    if (!this.body.has(node)) return this.fetch(node);
    this.compute(node);
    if (uses === 1) return;
    const fresh = this.locals.fresh();
    this.kept.set(node, fresh);
    this.code.keep(fresh);
  }

  private compute(node: Expr): void {
    const { code, locals } = this;
    const operands = operandsOf(node);
    if (node.op === Op.Choose) return this.choose(operands);
    if (node.op === Op.Reciprocal) code.get(locals.constant(1));
    for (const operand of operands) this.write(operand);
    if (node.op === Op.Add) code.pair(operands === node.operands ? PAIR.add : PAIR.subtract);
    else if (node.op === Op.Multiply) code.pair(PAIR.multiply);
    else if (node.op === Op.Reciprocal) code.pair(PAIR.divide);
    else if (node.op === Op.Sqrt) code.pair(PAIR.sqrt);
    else if (node.op === Op.Abs) code.pair(PAIR.abs);
    else if (node.op === Op.Log) logarithm(code, locals);
    else if (node.op === Op.Exp) exponential(code, locals);
    else if (node.op !== Op.Pivot) throw new TypeError(`${Op[node.op]} cannot change along a sequence.`);
  }

  private choose([a, b, then, otherwise]: readonly Expr[]): void {
    for (const operand of [then, otherwise]) if (operand !== ZERO) this.write(operand);
    this.write(a);
    this.write(b);
    this.code.pair(PAIR.isBelow).pair(otherwise === ZERO ? PAIR.and : then === ZERO ? PAIR.andNot : PAIR.select);
  }
}
