import fc from "fast-check";
import * as A from "../../../src/core/algebra";
import { Heap } from "../../../src/core/algebra/heap";
import { interpreter } from "../../../src/core/algebra/interpreter";
import { webAssembly } from "../../../src/core/algebra/wasm";

export const HEAPS = { WebAssembly: new Heap(webAssembly()), interpreter: new Heap(interpreter()) };

/** Smooth operations that are defined everywhere, each as an expression and as plain arithmetic. */
const OPERATIONS = [
  [(a, b) => A.sum(a, b), (a, b) => a + b],
  [(a, b) => A.minus(a, b), (a, b) => a - b],
  [(a, b) => A.times(a, b), (a, b) => a * b],
  [(a, b) => A.over(a, A.sum(1, A.square(b))), (a, b) => a / (1 + b * b)],
  [(a, b) => A.square(A.over(a, A.sqrt(A.sum(2, A.square(b))))), (a, b) => (a * a) / (2 + b * b)],
  [(a) => A.log(A.sum(0.5, A.square(a))), (a) => Math.log(0.5 + a * a)],
  [(a) => A.sqrt(A.exp(A.negative(A.square(a)))), (a) => Math.exp((-a * a) / 2)],
  [(a) => A.times(A.abs(a), a, a, a), (a) => Math.abs(a) * a ** 3],
  [(a, b) => A.times(A.max(a, 0), A.square(A.square(a)), A.min(1, 2), b), (a, b) => Math.max(a, 0) * a ** 4 * b],
  [(a) => A.powerOfSize(A.square(a), 2.3), (a) => (a * a) ** 2.3],
  [(a, b) => A.pivot(A.sum(a, A.times(0.5, b))), (a, b) => a + 0.5 * b],
];

/** A tree of operations over numbered leaves. */
export const trees = (leaves) =>
  fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3, depthSize: "large" },
      fc.nat(leaves - 1),
      fc.tuple(fc.nat(OPERATIONS.length - 1), tie("tree"), tie("tree")),
      fc.tuple(fc.nat(OPERATIONS.length - 1), tie("tree"), tie("tree")),
    ),
  })).tree;

const fold = (way) =>
  function walk(tree, leaves) {
    return typeof tree === "number"
      ? leaves[tree]
      : OPERATIONS[tree[0]][way](walk(tree[1], leaves), walk(tree[2], leaves));
  };

export const [expressionOf, valueOf] = [fold(0), fold(1)];

export function expectClose(actual, expected, tolerance) {
  const size = 1 + Math.max(...Array.from(expected, Math.abs));
  expect(actual).toHaveLength(expected.length);
  expect(Math.max(...Array.from(actual, (value, i) => Math.abs(value - expected[i]))) / size).toBeLessThan(tolerance);
}
