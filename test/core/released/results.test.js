// results-1.0.json was recorded with release 1.0, whose derivatives were written by hand. It is never edited.
import { forecast } from "../../../src/core/analysis/forecast";
import { simulate } from "../../../src/core/analysis/simulate";
import { estimate } from "../../../src/core/estimation/estimate";
import { processOf } from "../../../src/core/likelihood/process";
import { finish } from "../../../src/core/task";
import { dem } from "../../support/series";
import { drawPoint, estimationOf, evaluateAt, requestFor, rippleOf, worstError } from "../support";
import { fits, points } from "./results-1.0.json";

const titled = (cases) => cases.map((it) => [JSON.stringify(it.specification), it]);
const returns = Float64Array.from(dem.slice(0, 400));

test.each(titled(points))(
  "a seeded draw for %s gives what it gave",
  (_, { specification, seed, gradient, ...expected }) => {
    const estimation = estimationOf(returns, specification);
    const x = drawPoint(estimation, seed);
    const found = evaluateAt(estimation.problem, "gradient", x);
    expect(worstError(found.gradient, gradient)).toBeLessThan(1e-7);

    const model = { specification: estimation.request.specification, parameters: estimation.valuesAt(x) };
    const { persistence, longRunVariance, filter } = processOf(model);
    const { means, variances } = finish(forecast(returns, model, 5, { seed: 1, paths: 50 }));
    const started = persistence < 0.9999 ? model : { ...model, specification: { ...model.specification, init: 0.3 } };
    const simulated = finish(simulate(started, { length: 50, paths: 2, output: "returns", seed: 7 }))[99];
    const { logLikelihood } = expected;
    expect(
      worstError(
        [
          estimation.logLikelihood(found.value),
          filter(returns).logLikelihood,
          persistence,
          longRunVariance ?? -1,
          means[4],
          variances[4],
          simulated,
        ],
        [
          logLikelihood,
          logLikelihood,
          expected.persistence,
          expected.longRunVariance ?? -1,
          ...expected.forecast,
          expected.simulated,
        ],
        1e-6,
      ),
    ).toBeLessThan(1e-10);
  },
);

test.each(titled(fits))("the fit of %s is as it was", (_, expected) => {
  const fit = finish(estimate(Float64Array.from(dem), requestFor(expected.specification)));
  const gap = Math.abs(fit.logLikelihood - expected.logLikelihood);
  expect(gap).toBeLessThan(rippleOf(expected.specification));
  expect([fit.status, fit.activeConstraints]).toEqual([expected.status, expected.active]);
  // Near a peak, the distance from it goes as the root of the height lost.
  const room = gap < 5e-6 ? 1e-3 : 2 * Math.sqrt(gap);
  expect(worstError(Object.values(fit.parameters), expected.parameters, 0.01)).toBeLessThan(room);
  const known = (errors) => errors.map((error) => error ?? -1);
  expect(worstError(known(Object.values(fit.standardErrors)), known(expected.errors), 1e-6)).toBeLessThan(2 * room);
});
