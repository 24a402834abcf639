// Expressions are nodes of a graph in which equal subexpressions are one node. They are simplified as they are built.

export enum Op {
  Constant,
  Input,
  Add,
  Multiply,
  Reciprocal,
  Sqrt,
  Abs,
  Log,
  Exp,
  /** If the first operand is below the second, the third; else the fourth. */
  Choose,
  Call,
  // These belong to sequences.ts.
  Column,
  State,
  Pivot,
  Convolved,
  Total,
  Sum,
  LogSum,
  Last,
  Record,
}

/** What a value changes with, from one step of a sequence to the next. */
export enum Pace {
  Fixed,
  Data,
  State,
}

let made = 0;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

function mix(hash: number, part: number): number {
  const mixed = Math.imul(hash ^ part, 0x9e3779b1);
  return (mixed ^ (mixed >>> 15)) >> 2;
}

function hashOf(op: Op, value: number, parts: readonly Expr[]): number {
  double[0] = value || 0;
  let hash = mix(mix(op + 1, halves[0]), halves[1]);
  for (let i = 0; i < parts.length; i++) hash = mix(hash, parts[i].hash);
  return hash;
}

export class Expr {
  readonly id = made++;
  /** The nodes whose youngest operand this is. Equal nodes are found here, so no table outlives a graph. */
  readonly users: Expr[] = [];
  /** Unlike the id, this does not depend on what else has been built. */
  readonly hash: number;

  /** `origin` tells apart nodes that have no operands. */
  constructor(
    readonly op: Op,
    readonly operands: readonly Expr[],
    readonly pace: Pace,
    /** A constant's value, or an input's place. */
    readonly value = NaN,
    readonly detail?: object,
    origin = operands,
  ) {
    this.hash = hashOf(op, value, origin);
  }
}

/** Wherever an expression is taken, so is a number. */
export type Term = Expr | number;

const constants = new Map<number, Expr>();

export function lift(term: Term): Expr {
  if (typeof term !== "number") return term;
  let node = constants.get(term);
  if (!node) constants.set(term, (node = new Expr(Op.Constant, [], Pace.Fixed, term)));
  return node;
}

export const ZERO = lift(0);
export const ONE = lift(1);
export const MINUS_ONE = lift(-1);

export const isConstant = (node: Expr): boolean => node.op === Op.Constant;

/** The number at this place among those that a program is run with. */
const input = (place: number): Expr => new Expr(Op.Input, [], Pace.Fixed, place);

export const inputs = (count: number, first = 0): Expr[] => Array.from({ length: count }, (_, i) => input(first + i));

/** The one node with this operation, operands and detail. Its pace is its fastest operand's, unless one is given. */
export function nodeOf(op: Op, operands: readonly Expr[], detail?: object, pace?: Pace): Expr {
  let owner: Expr | undefined;
  let fastest = Pace.Fixed;
  for (let i = 0; i < operands.length; i++) {
    const operand = operands[i];
    if (operand.op !== Op.Constant && !(owner && owner.id > operand.id)) owner = operand;
    if (operand.pace > fastest) fastest = operand.pace;
  }
  const users = owner?.users ?? [];
  for (let k = 0; k < users.length; k++) {
    const user = users[k];
    let isSame = user.op === op && user.detail === detail;
    for (let i = 0; isSame && i < operands.length; i++) isSame = user.operands[i] === operands[i];
    if (isSame) return user;
  }
  const node = new Expr(op, operands, pace ?? fastest, NaN, detail);
  users.push(node);
  return node;
}

/**
 * The order of a sum's or a product's operands: constants, then the slower, then by hash. It decides the order in which
 * derivatives are summed, so by age alone their last bits would differ between threads.
 */
function precedes(a: Expr, b: Expr): boolean {
  if (a.op === Op.Constant || b.op === Op.Constant) return a.op === Op.Constant;
  return (a.pace - b.pace || a.hash - b.hash || a.id - b.id) <= 0;
}

export function add(a: Expr, b: Expr): Expr {
  if (!precedes(a, b)) return add(b, a);
  if (a === ZERO) return b;
  if (b.op === Op.Constant) return lift(a.value + b.value);
  if (a === b) return multiply(lift(2), a);
  // The slow terms are summed first, which takes them out of a loop, or off the path from one state to the next.
  if (b.op === Op.Add && a.pace < b.pace && b.operands[0].pace < b.pace) {
    return add(add(a, b.operands[0]), b.operands[1]);
  }
  return nodeOf(Op.Add, [a, b]);
}

export function multiply(a: Expr, b: Expr): Expr {
  if (!precedes(a, b)) return multiply(b, a);
  if (a === ZERO || b === ZERO) return ZERO;
  if (a === ONE) return b;
  if (b.op === Op.Constant) return lift(a.value * b.value);
  if (b.op === Op.Multiply && a.pace === Pace.Fixed) {
    const factor = b.operands[0];
    const merges = b.pace === Pace.Fixed ? isConstant(a) && isConstant(factor) : factor.pace === Pace.Fixed;
    if (merges) return multiply(multiply(a, factor), b.operands[1]);
  }
  return nodeOf(Op.Multiply, [a, b]);
}

export const sum = (...terms: Term[]): Expr => terms.reduce<Expr>((total, term) => add(total, lift(term)), ZERO);
export const times = (...terms: Term[]): Expr => terms.reduce<Expr>((all, term) => multiply(all, lift(term)), ONE);
export const negative = (x: Term): Expr => multiply(MINUS_ONE, lift(x));
export const minus = (a: Term, b: Term): Expr => add(lift(a), negative(b));
export const over = (a: Term, b: Term): Expr => multiply(lift(a), reciprocal(b));

function unary(op: Op, exact: (x: number) => number, term: Term, rule?: (x: Expr) => Expr | false): Expr {
  const x = lift(term);
  return isConstant(x) ? lift(exact(x.value)) : rule?.(x) || nodeOf(op, [x]);
}

const invert = (x: number): number => 1 / x;

export const reciprocal = (x: Term): Expr =>
  unary(Op.Reciprocal, invert, x, ({ op, operands }) => op === Op.Exp && exp(negative(operands[0])));

export const sqrt = (x: Term): Expr =>
  unary(Op.Sqrt, Math.sqrt, x, ({ op, operands }) => op === Op.Exp && exp(times(0.5, operands[0])));

export const log = (x: Term): Expr => unary(Op.Log, Math.log, x, ({ op, operands }) => op === Op.Exp && operands[0]);
export const exp = (x: Term): Expr => unary(Op.Exp, Math.exp, x);
export const abs = (x: Term): Expr => unary(Op.Abs, Math.abs, x);

const isInverseRoot = ({ op, operands }: Expr): boolean => op === Op.Reciprocal && operands[0].op === Op.Sqrt;

/** (a/√b)² becomes a²/b, so that no root is taken where only the square is wanted. */
export function square(term: Term): Expr {
  const x = lift(term);
  const at = x.op === Op.Multiply ? x.operands.findIndex(isInverseRoot) : -1;
  return at < 0 ? multiply(x, x) : over(square(x.operands[1 - at]), x.operands[at].operands[0].operands[0]);
}

/** `then` if a < b, else `otherwise`. The one not chosen may be infinite or NaN. */
export function ifBelow(a: Term, b: Term, then: Term, otherwise: Term): Expr {
  const operands = [lift(a), lift(b), lift(then), lift(otherwise)];
  if (operands[2] === operands[3]) return operands[2];
  if (isConstant(operands[0]) && isConstant(operands[1]))
    return operands[operands[0].value < operands[1].value ? 2 : 3];
  return nodeOf(Op.Choose, operands);
}

/** 1 if a < b, else 0. */
export const isBelow = (a: Term, b: Term): Expr => ifBelow(a, b, 1, 0);
export const max = (a: Term, b: Term): Expr => ifBelow(a, b, b, a);
export const min = (a: Term, b: Term): Expr => ifBelow(b, a, b, a);

/** x^y for x > 0. */
export const power = (x: Term, y: Term): Expr => exp(times(y, log(x)));

/** Below this, the square of a reciprocal would soon overflow. */
const AS_GOOD_AS_ZERO = 1e-100;

/** x^y for x ≥ 0 and y > 0. At x = 0 it and all its derivatives are 0. */
export const powerOfSize = (x: Term, y: Term): Expr =>
  times(isBelow(AS_GOOD_AS_ZERO, x), power(sum(x, ifBelow(AS_GOOD_AS_ZERO, x, 0, 1)), y));

/** A function that is computed outside the expressions. Its arguments must not change along a sequence. */
export interface Special {
  value(...at: number[]): number;
  /** Its derivative by each argument. Those left out are found by central differences. */
  readonly slopes: (Special | undefined)[];
}

export function call(special: Special, ...terms: Term[]): Expr {
  const operands = terms.map(lift);
  if (operands.every(isConstant)) return lift(special.value(...operands.map(({ value }) => value)));
  return nodeOf(Op.Call, operands, special);
}
