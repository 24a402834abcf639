import fc from "fast-check";
import { distributions } from "../../../src/core/distributions";
import { models } from "../../../src/core/models";
import { plainLikelihood } from "../../../src/core/models/likelihood";
import { processOf } from "../../../src/core/likelihood/process";
import { Refusal } from "../../../src/core/refusal";
import { dem } from "../../support/series";
import { drawPoint, estimationOf, evaluateAt, jacobianOf, worstError } from "../support";

const returns = dem.slice(0, 120);

const specifications = (model) =>
  fc.record({
    model: fc.constant(model.name),
    p: fc.integer({ min: 1, max: model.hasOrders ? 3 : 1 }),
    q: model.hasOrders ? fc.integer({ min: 0, max: 2 }) : fc.constant(1),
    distribution: fc.constantFrom(...(model.gaussianOnly ? ["normal"] : distributions.map(({ name }) => name))),
    ar: fc.integer({ min: 0, max: model.intercept ? 0 : 2 }),
    init: fc.constantFrom("sample", "backcast", "unconditional", 0.3),
    burn: fc.constantFrom(0, 5),
  });

/** Checks a property at a CUFGS draw for any specification that the model takes. */
function atAnyPoint(model, check) {
  const property = fc.property(specifications(model), fc.nat(), (specification, seed) => {
    let estimation;
    try {
      estimation = estimationOf(returns, specification);
    } catch (error) {
      fc.pre(!(error instanceof Refusal));
      throw error;
    }
    const x = drawPoint(estimation, seed);
    fc.pre(estimation.problem.value(x) < 5);
    check(estimation, x);
  });
  fc.assert(property, { seed: 11, numRuns: 30 });
}

describe.each(models.map((model) => [model.name, model]))("%s", (_, model) => {
  test("has the gradient of its likelihood", () =>
    atAnyPoint(model, ({ problem }, x) => {
      const { value, gradient } = evaluateAt(problem, "gradient", x);
      const differences = jacobianOf((at) => [problem.value(at)], x, 1e-6);
      expect(value).toBeCloseTo(problem.value(x), 11);
      expect(worstError(gradient, differences)).toBeLessThan(2e-5);
    }));

  test("has the gradient of each constraint", () =>
    atAnyPoint(model, ({ problem }, x) => {
      const gradients = problem.constraints.flatMap((constraint) => [
        ...evaluateAt(constraint, "gradient", x).gradient,
      ]);
      const differences = problem.constraints.flatMap((constraint) => jacobianOf((at) => [constraint.value(at)], x));
      expect(worstError([0, ...gradients], [0, ...differences])).toBeLessThan(1e-5);
    }));

  test("gives the same likelihood when it filters the returns in their own units", () =>
    atAnyPoint(model, (estimation, x) => {
      const process = processOf({
        specification: estimation.request.specification,
        parameters: estimation.valuesAt(x),
      });
      const { logLikelihood } = process.filter(Float64Array.from(returns));
      expect(logLikelihood).toBeCloseTo(estimation.logLikelihood(estimation.problem.value(x)), 6);
    }));
});

test("the outer product is that of each observation's score", () => {
  const specification = { model: "gjr", distribution: "skewt", ar: 1, init: 0.3 };
  const estimation = estimationOf(returns, specification);
  const { structure, data, space } = estimation;
  const theta = space.toTheta(drawPoint(estimation, 1));
  const total = (length) =>
    evaluateAt(plainLikelihood(structure, data.returns.slice(0, length)), "gradient", theta).gradient.map(
      (g) => g * length,
    );
  const expected = new Float64Array(theta.length ** 2);
  for (let t = 0; t < returns.length; t++) {
    const before = t ? total(t) : theta.map(() => 0);
    const score = total(t + 1).map((slope, i) => slope - before[i]);
    score.forEach((a, i) => score.forEach((b, j) => (expected[i * theta.length + j] += (a * b) / returns.length)));
  }
  const { matrix } = evaluateAt(plainLikelihood(structure, data.returns), "outerProduct", theta);
  expect(worstError(matrix, expected)).toBeLessThan(1e-9);
});
