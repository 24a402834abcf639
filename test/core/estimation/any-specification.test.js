import { estimate } from "../../../src/core/estimation/estimate";
import { processOf } from "../../../src/core/likelihood/process";
import { finish } from "../../../src/core/task";
import { dem } from "../../support/series";
import { estimationFor, ONE_OF_EACH, pointsOf, regressors, returns } from "../likelihood/cases";
import { plainFilter } from "../likelihood/plain";
import { requestFor, worstError } from "../support";

const fitOf = (data, specification, rest) => finish(estimate(Float64Array.from(data), requestFor(specification, rest)));

test.each(ONE_OF_EACH)(
  "a few steps for %s go up, stay feasible, and end at a plain loop's likelihood",
  (_, specification) => {
    const estimation = estimationFor(specification);
    const { problem } = estimation;
    const [from] = pointsOf(estimation, 1);
    const fit = fitOf(returns, specification, {
      regressors,
      start: estimation.valuesAt(from),
      starts: 1,
      iterations: 6,
    });
    const model = { ...fit, regressors };
    const x = estimation.pointAt(fit.parameters);
    expect(fit.logLikelihood).toBeGreaterThan(estimation.logLikelihood(problem.value(from)));
    expect(problem.constraints.filter((it) => !(it.value(x) < 1e-12)).map(({ name }) => name)).toEqual([]);
    expect(plainFilter(model, returns, processOf(model)).logLikelihood).toBeCloseTo(fit.logLikelihood, 5);
  },
);

test.each([
  { inMean: "log-variance", meanRegressors: ["x"] },
  { model: "gjr", inMean: "variance", targeting: true, varianceRegressors: ["x"] },
  { model: "egarch", mean: "zero", varianceRegressors: ["x"] },
  { model: "aparch", mean: "zero", varianceRegressors: ["x"] },
  { model: "ngarch", ma: 1, inMean: "volatility" },
])("the fit of %j is the same in other units of the returns and the regressors", (specification) => {
  const data = dem.slice(0, 1000);
  const [plain, scaled] = [
    [1, 1, 0],
    [1e-3, 1e9, 5e9],
  ].map(([scale, size, level]) => {
    const columns = { x: Float64Array.from(data, (_, t) => level + size * Math.abs(dem[t + 900])) };
    const given = { regressors: { columns, past: data.length } };
    const values = Float64Array.from(data, (value) => value * scale);
    const fit = fitOf(values, specification, given);
    const { standardized } = processOf({ ...fit, ...given }).filter(values);
    return { status: fit.status, height: fit.logLikelihood + data.length * Math.log(scale), standardized };
  });
  expect([plain.status, scaled.status]).toEqual(["converged", "converged"]);
  expect(scaled.height).toBeCloseTo(plain.height, 5);
  expect(worstError(scaled.standardized, plain.standardized)).toBeLessThan(1e-4);
});
