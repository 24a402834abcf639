import { processOf } from "../../../src/core/likelihood/process";
import { worstError } from "../support";
import { CASES, estimationFor, modelAt, pointsOf, returns } from "./cases";
import { plainFilter } from "./plain";

const data = Float64Array.from(returns);

test.each(CASES)("%s has the variances and the likelihood of a plain loop", (_, specification) => {
  const estimation = estimationFor(specification);
  for (const x of pointsOf(estimation)) {
    const model = modelAt(estimation, x);
    const process = processOf(model);
    const filtered = process.filter(data);
    const plain = plainFilter(model, returns, process);
    const { variances, longRun = [], logLikelihood, persistence } = plain;
    expect(
      worstError([...filtered.variances, ...(filtered.longRun ?? [])], [...variances, ...longRun], 0),
    ).toBeLessThan(1e-9);
    expect(filtered.logLikelihood).toBeCloseTo(logLikelihood, 7);
    expect(estimation.logLikelihood(estimation.problem.value(x))).toBeCloseTo(logLikelihood, 7);
    expect(process.persistence).toBeCloseTo(persistence, 10);
    if (specification.targeting) expect(plain.meanOmega / (1 - persistence) / plain.meanSquare).toBeCloseTo(1, 8);
  }
});

test.each(CASES)("the one-pass state of %s is the filter's, before and after another return", (_, specification) => {
  const estimation = estimationFor(specification);
  const process = processOf(modelAt(estimation, pointsOf(estimation, 1)[0]));
  const [quick, stepped] = [process.after(data), process.filter(data).next].map((path) => {
    const before = [path.mean, path.variance];
    path.observe(-0.7);
    return [...before, path.mean, path.variance];
  });
  expect(worstError(quick, stepped, 0.01)).toBeLessThan(1e-10);
});

test.each(CASES)("a point of %s is the same model in other units", (_, specification) => {
  const scale = 1e-3;
  const { init } = specification;
  const scaled = data.map((value) => value * scale);
  const estimation = estimationFor(specification);
  const other = estimationFor(
    typeof init === "number" ? { ...specification, init: init * scale ** 2 } : specification,
    scaled,
  );
  const [x] = pointsOf(estimation, 1);
  const [here, there] = [processOf(modelAt(estimation, x)).filter(data), processOf(modelAt(other, x)).filter(scaled)];
  expect(worstError(there.standardized, here.standardized)).toBeLessThan(1e-8);
  expect(worstError(other.pointAt(other.valuesAt(x)), x)).toBeLessThan(1e-9);
});
