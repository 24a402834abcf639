import fc from "fast-check";
import * as A from "../../../src/core/algebra";
import { objectiveOf, unpack } from "../../../src/core/algebra/objective";
import { expectClose, expressionOf, HEAPS, trees, valueOf } from "./support";

const SIZE = 3;
const seriesOf = (n) => Float64Array.from({ length: n }, (_, t) => Math.sin(t * t));
const squash = (x) => A.over(x, A.sum(4, A.square(x)));
const squashed = (x) => x / (4 + x * x);

/** Two states that begin at a mean over the data, and a term. The leaves are θ, the data and the states. */
function expressionFor([start, one, two, term], theta, n) {
  const y = A.column(0);
  const first = A.average(n, expressionOf(start, [...theta, y, y, A.ONE]));
  const { u, v } = A.recur({ u: squash(first), v: theta[0] }, ({ u, v }) => ({
    u: A.sum(A.times(0.6, u), A.times(0.2, squash(expressionOf(one, [...theta, y, u, v])))),
    v: A.sum(A.times(0.3, u), A.times(0.2, squash(expressionOf(two, [...theta, y, u, v])))),
  }));
  return A.sum(expressionOf(term, [...theta, y, u, v]), A.times(theta[1], A.log(A.sum(1, A.square(v)))));
}

function plainly([start, one, two, term], theta, series) {
  let u = squashed(series.reduce((sum, y) => sum + valueOf(start, [...theta, y, y, 1]), 0) / series.length);
  let [v, sum] = [theta[0], 0];
  for (const y of series) {
    const leaves = [...theta, y, u, v];
    sum += valueOf(term, leaves) + theta[1] * Math.log(1 + v * v);
    [u, v] = [0.6 * u + 0.2 * squashed(valueOf(one, leaves)), 0.3 * u + 0.2 * squashed(valueOf(two, leaves))];
  }
  return sum / series.length;
}

const cases = fc.record({
  forest: fc.array(trees(SIZE + 3), { minLength: 4, maxLength: 4 }),
  at: fc.array(
    fc.integer({ min: -90, max: 90 }).map((k) => k / 100 + 0.003),
    { minLength: SIZE, maxLength: SIZE },
  ),
  n: fc.constantFrom(1, 2, 17, 128, 301, 600),
});

function outputsOf({ forest, n }, options) {
  const [length, ...theta] = A.inputs(1 + SIZE);
  const objective = objectiveOf(length, expressionFor(forest, theta, length), theta, { divisor: length, ...options });
  const columns = [seriesOf(n)];
  return (kind, at) =>
    objective[kind]()
      .run([n, ...at], columns)
      .slice();
}

const differences = (f, at) => at.map((x, i) => (f(at.with(i, x + 1e-5)) - f(at.with(i, x - 1e-5))) / 2e-5);

test("a random recursion has the value of plain arithmetic, and the derivatives of finite differences", () => {
  const property = fc.property(cases, (it) => {
    const outputs = outputsOf(it, { isAdjoint: false });
    const value = (at) => plainly(it.forest, at, seriesOf(it.n));
    const [gradient, hessian] = [new Float64Array(SIZE), new Float64Array(SIZE * SIZE)];
    expectClose([unpack(outputs("hessian", it.at), gradient, hessian)], [value(it.at)], 1e-12);
    expectClose(gradient, differences(value, it.at), 1e-7);
    const bends = it.at.flatMap((_, i) => differences((at) => outputs("gradient", at)[1 + i], it.at));
    expectClose(hessian, bends, 1e-6);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("both back ends, forward and backward, give the same outputs", () => {
  const property = fc.property(cases, (it) => {
    const [reference, ...others] = Object.values(HEAPS).flatMap((heap) =>
      [false, true].map((isAdjoint) => outputsOf(it, { heap, isAdjoint })),
    );
    for (const kind of ["value", "gradient", "outerProduct", "hessian"]) {
      for (const other of others) expectClose(other(kind, it.at), reference(kind, it.at), 1e-9);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
});

test("the outer product is that of the terms' gradients", () => {
  const [a, b] = A.inputs(2);
  const term = A.times(a, A.exp(A.times(b, A.column(0))));
  const outputs = objectiveOf(A.lift(2), term, [a, b], { factor: 0.5 })
    .outerProduct()
    .run([3, 0], [Float64Array.of(1, 2)]);
  expectClose(outputs, [3, 1, 4.5, 0.5, 2.25, 11.25], 1e-15);
});

describe.each(Object.entries(HEAPS))("in %s", (_, heap) => {
  const run = (outputs, inputs, ...columns) => [...A.compile(outputs, heap).run(inputs, columns)];

  test("logarithms and exponentials are good to a few roundings", () => {
    const x = Float64Array.from({ length: 2001 }, (_, k) => (k - 1000) * 0.3137);
    const program = A.compile([A.record(x.length, A.exp(A.column(0))), A.record(x.length, A.log(A.column(1)))], heap);
    const [exps, logs] = Array.from(program.run([], [x, x.map(Math.exp)]), (it) => program.recorded(it, x.length));
    x.forEach((value, k) => {
      const room = 1e-15 * (1 + Math.abs(value));
      expect([Math.abs(exps[k] / Math.exp(value) - 1), Math.abs(logs[k] - value)].every((it) => it < room)).toBe(true);
    });
  });

  test("a sum of logarithms does not exist if two of its arguments are negative", () => {
    const [sum] = run([A.total(40, A.log(A.column(0)))], [], new Float64Array(40).fill(2).fill(-1, 3, 5));
    expect(Number.isFinite(sum)).toBe(false);
  });

  test("a recursion that never forgets its start is still exact", () => {
    const { x } = A.recur({ x: 0 }, ({ x }) => ({ x: A.sum(x, 1) }));
    expect(run([A.total(1001, x), A.last(1001, x)], [])).toEqual([500500, 1001]);
  });

  test("two runs at once give what each gives alone", () => {
    const [decay, which] = A.inputs(2);
    const { x } = A.recur({ x: 1 }, ({ x }) => ({ x: A.sum(A.times(decay, x), A.square(A.column(which))) }));
    const program = A.compile([A.total(300, A.log(x)), A.last(300, x)], heap);
    const columns = [seriesOf(300), seriesOf(300).reverse()];
    const alone = [...program.run([0.9, 0], columns), ...program.run([0.5, 1], columns)];
    expectClose(program.runBoth([0.9, 0], [0.5, 1], columns), alone, 1e-13);
  });

  test.each([
    [50, 200, 0],
    [5000, 30, 0],
    [400, 100, 0.2],
  ])("%d steps are convolved with %d weights, under a feedback of %d", (n, lags, feedback) => {
    const { weight } = A.recur({ weight: 0.1 }, ({ weight }) => ({ weight: A.times(0.9, weight) }));
    const { x } = A.recur({ x: 0 }, ({ x }) => ({
      x: A.convolved(lags, weight, A.sum(A.column(0), A.times(feedback, x))),
    }));
    const [series, fed] = [seriesOf(n), []];
    let [now, squares] = [0, 0];
    for (const y of series) {
      squares += now * now;
      fed.unshift(y + feedback * now);
      now = fed.slice(0, lags).reduce((sum, value, i) => sum + 0.1 * 0.9 ** i * value, 0);
    }
    expectClose(run([A.total(n, A.square(x))], [], series), [squares], 1e-12);
  });
});
