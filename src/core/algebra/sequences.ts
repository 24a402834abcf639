// Expressions that change along a sequence, and the ways of reducing one to a number. A sequence has no length of its
// own: each reduction says how many steps to take.
import { add, Expr, lift, log, multiply, nodeOf, ONE, Op, Pace, reciprocal, type Term, ZERO } from "./expression";

/** The values, step by step, of the data column with this number. */
export const column = (number: Term): Expr => nodeOf(Op.Column, [lift(number)], undefined, Pace.Data);

/** A column whose values are part of the expression. */
export const table = (values: Float64Array): Expr => new Expr(Op.Column, [], Pace.Data, NaN, values);

/** A value that is carried from step to step. */
export interface Recurrence {
  readonly first: Expr;
  readonly next: Expr;
  /** 0 for a state that was stated, and 1 or 2 for a derivative of one. */
  readonly order: number;
  /** Set if it starts at the last step and runs back to the first. */
  readonly isBackward: boolean;
}

/** The equations are asked for only when they are needed, since they may hold the state itself. It is known by its `origin`. */
export function state(
  origin: readonly Expr[],
  equations: () => readonly [first: Expr, next: Expr],
  order = 0,
  isBackward = false,
): Expr {
  let known: readonly [Expr, Expr] | undefined;
  const recurrence: Recurrence = {
    get first() {
      return (known ??= equations())[0];
    },
    get next() {
      return (known ??= equations())[1];
    },
    order,
    isBackward,
  };
  return new Expr(Op.State, [], Pace.State, NaN, recurrence, origin);
}

export const recurrenceOf = (node: Expr): Recurrence => node.detail as Recurrence;

export type Named<Name extends string = string> = Readonly<Record<Name, Expr>>;

/** A record with each value mapped. */
export function mapValues<Name extends string, From, To>(
  record: Readonly<Record<Name, From>>,
  map: (value: From, name: Name) => To,
): Record<Name, To> {
  const mapped = {} as Record<Name, To>;
  for (const name in record) mapped[name] = map(record[name], name);
  return mapped;
}

/** States that begin as `first`, and that `step` moves on. */
export function recur<Name extends string>(
  first: Readonly<Record<Name, Term>>,
  step: (now: Named<Name>) => Readonly<Record<Name, Term>>,
): Named<Name> {
  let next: Readonly<Record<Name, Term>> | undefined;
  const states: Named<Name> = mapValues(first, (value, name) =>
    state([lift(value), lift(Object.keys(first).indexOf(name))], () => [
      lift(value),
      lift((next ??= step(states))[name]),
    ]),
  );
  return states;
}

/**
 * The same value, as a point through which the chain rule passes once. It is worth marking a value through which many
 * parameters act: what follows is then differentiated by it, and not by each of them.
 */
export const pivot = (x: Expr): Expr => (x.pace === Pace.Fixed || x.operands.length === 0 ? x : nodeOf(Op.Pivot, [x]));

const BACKWARD = {};

export const runsBackward = (reduction: Expr): boolean => reduction.detail === BACKWARD;

const reduction = (op: Op, length: Term, x: Expr, isBackward = false): Expr =>
  nodeOf(op, [lift(length), x], isBackward ? BACKWARD : undefined, Pace.Fixed);

/** Σ x over the first `length` steps. */
export function total(length: Term, x: Expr, isBackward = false): Expr {
  return x.pace === Pace.Fixed ? multiply(lift(length), x) : reduction(Op.Total, length, x, isBackward);
}

/** The mean of x. Whatever is fixed is taken outside, so that means which differ only in that share their sums. */
export function average(length: Term, x: Expr): Expr {
  if (x.pace === Pace.Fixed) return x;
  const [a, b] = x.operands;
  if (x.op === Op.Add) return add(average(length, a), average(length, b));
  if (x.op === Op.Multiply && a.pace === Pace.Fixed) return multiply(a, average(length, b));
  return multiply(reciprocal(length), total(length, x));
}

/** A state after `length` steps. It has no derivative. */
export const last = (length: Term, of: Expr): Expr => reduction(Op.Last, length, of, recurrenceOf(of).isBackward);

/** The first `length` values of x, which a program hands out through `recorded`. It has no derivative. */
export const record = (length: Term, x: Expr, isBackward = false): Expr => reduction(Op.Record, length, x, isBackward);

/** Σ weights_i·x_{t−i} for i from 0 to `lags` − 1, where x is 0 before the first step. */
export function convolved(lags: Term, weights: Expr, x: Expr): Expr {
  return weights === ZERO || x === ZERO ? ZERO : nodeOf(Op.Convolved, [lift(lags), weights, x], undefined, Pace.State);
}

/** x as Σ factor·ln(argument) + rest, with fixed factors; undefined if it holds no such term. */
function logarithmsIn(x: Expr): { terms: [factor: Expr, argument: Expr][]; rest: Expr } | undefined {
  if (x.pace === Pace.Fixed) return undefined;
  const [a, b] = x.operands;
  if (x.op === Op.Log) return { terms: [[ONE, a]], rest: ZERO };
  if (x.op === Op.Multiply && a.pace === Pace.Fixed) {
    const inner = logarithmsIn(b);
    return inner && { terms: inner.terms.map(([c, y]) => [multiply(a, c), y]), rest: multiply(a, inner.rest) };
  }
  if (x.op !== Op.Add) return undefined;
  const [left, right] = [logarithmsIn(a), logarithmsIn(b)];
  if (!left && !right) return undefined;
  return { terms: [...(left?.terms ?? []), ...(right?.terms ?? [])], rest: add(left?.rest ?? a, right?.rest ?? b) };
}

/**
 * How a total is computed. Fixed terms and factors go outside the loop, and a sum of logarithms becomes the logarithm
 * of a product, which costs a multiplication a step.
 */
export function expand(node: Expr): Expr {
  const [length, x] = node.operands;
  const isBackward = runsBackward(node);
  const plain = (y: Expr): Expr => {
    if (y.pace === Pace.Fixed) return multiply(length, y);
    const [a, b] = y.operands;
    if (y.op === Op.Add && a.pace === Pace.Fixed) return add(plain(a), plain(b));
    if (y.op === Op.Multiply && a.pace === Pace.Fixed) return multiply(a, plain(b));
    return reduction(Op.Sum, length, y, isBackward);
  };
  const { terms, rest } = logarithmsIn(x) ?? { terms: [], rest: x };
  const logSum = (y: Expr): Expr =>
    y.pace === Pace.Fixed ? multiply(length, log(y)) : reduction(Op.LogSum, length, y, isBackward);
  return terms.reduce((all, [factor, y]) => add(all, multiply(factor, logSum(y))), plain(rest));
}
