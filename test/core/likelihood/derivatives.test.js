import { processOf } from "../../../src/core/likelihood/process";
import { evaluateAt, jacobianOf, worstError } from "../support";
import { CASES, estimationFor, modelAt, pointsOf, returns } from "./cases";

const data = Float64Array.from(returns);

/** Each return's log-likelihood, by way of the filter. */
function termsAt(estimation, x) {
  const model = modelAt(estimation, x);
  const { filter, innovation } = processOf(model);
  const { standardized, variances } = filter(data);
  return standardized
    .map((z, t) => innovation.logDensity(z) - Math.log(variances[t]) / 2)
    .slice(model.specification.burn);
}

/** Against the largest entry, since a small one may be the difference of large ones. */
const errorOf = (actual, expected) => worstError(actual, expected, Math.max(1, ...Array.from(expected, Math.abs)));

/** Differences across a corner of the likelihood are wrong, so a shorter step is tried where a longer one disagrees. */
function errorFromDifferences(actual, f, x) {
  const error = errorOf(actual, jacobianOf(f, x));
  return error < 1e-6 ? error : errorOf(actual, jacobianOf(f, x, 1e-7));
}

describe.each(CASES)("%s", (_, specification) => {
  let estimation, points;
  beforeAll(() => (points = pointsOf((estimation = estimationFor(specification)))));
  const slopesOf = (owner, x) => evaluateAt(owner, "gradient", x).gradient;

  test("has the gradient of its likelihood", () => {
    const { problem } = estimation;
    for (const x of points) {
      const { value, gradient } = evaluateAt(problem, "gradient", x);
      expect(value).toBeCloseTo(problem.value(x), 11);
      expect(errorFromDifferences(gradient, (at) => [problem.value(at)], x)).toBeLessThan(1e-6);
    }
  });

  test("has the outer product of each return's score", () => {
    const { problem, terms } = estimation;
    const [x] = points;
    const slopes = jacobianOf((at) => termsAt(estimation, at), x);
    const scores = Array.from(x, (_, i) => slopes.slice(i * terms, (i + 1) * terms));
    const expected = scores.flatMap((a) => scores.map((b) => a.reduce((sum, it, t) => sum + it * b[t], 0) / terms));
    const { value, gradient, matrix } = evaluateAt(problem, "outerProduct", x);
    expect(errorOf([value, ...gradient], [problem.value(x), ...slopesOf(problem, x)])).toBeLessThan(1e-9);
    expect(errorOf(matrix, expected)).toBeLessThan(1e-6);
  });

  test("has the Hessian of its gradient, unless it is too large to be given one", () => {
    const { problem } = estimation;
    if (!problem.hessian) return expect(estimation.structure.names.length).toBeGreaterThan(12);
    for (const x of points) {
      const { value, gradient, matrix } = evaluateAt(problem, "hessian", x);
      expect(errorOf([value, ...gradient], [problem.value(x), ...slopesOf(problem, x)])).toBeLessThan(1e-9);
      expect(errorFromDifferences(matrix, (at) => slopesOf(problem, at), x)).toBeLessThan(1e-5);
    }
  });

  test("has the gradient of each constraint, invertibility included, and those called linear are", () => {
    for (const constraint of estimation.guarded.problem.constraints) {
      const [first, second] = points.map((x) => slopesOf(constraint, x));
      const error = errorFromDifferences(first, (at) => [constraint.value(at)], points[0]);
      expect([constraint.name, error < 1e-6, !constraint.linear || errorOf(first, second) < 1e-12]).toEqual([
        constraint.name,
        true,
        true,
      ]);
    }
  });
});
