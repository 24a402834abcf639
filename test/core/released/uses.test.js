// uses-1.0.json was recorded with release 1.0, from its own fits. It is never edited.
import { fit } from "../../../src/core";
import { forecast } from "../../../src/core/analysis/forecast";
import { risk } from "../../../src/core/analysis/risk";
import { simulate } from "../../../src/core/analysis/simulate";
import { specify } from "../../../src/core/likelihood/specify";
import { processOf } from "../../../src/core/likelihood/process";
import { finish } from "../../../src/core/task";
import { dax, dem, sp500 } from "../../support/series";
import { rippleOf, worstError } from "../support";
import { searches, uses } from "./uses-1.0.json";

const returns = Float64Array.from(dax);
const expectSame = (actual, expected) => expect(worstError(actual, expected, 1e-6)).toBeLessThan(1e-9);

describe.each(uses.map((it) => [JSON.stringify(it.specification), it]))("a saved fit of %s", (_, saved) => {
  const model = { specification: specify(saved.specification), parameters: saved.parameters };

  test("gives the forecast that it gave", () => {
    const { means, variances } = finish(forecast(returns, model, 30, { seed: 3, paths: 200 }));
    expectSame([means[0], means[29], variances[0], variances[29]], saved.forecast);
  });

  test("gives the risk that it gave, by each method, exact and simulated", () => {
    const measures = ["parametric", "historical"].flatMap((method) =>
      [1, 10].flatMap((horizon) =>
        finish(risk(returns, model, { levels: [0.99], horizon, method, paths: 1000, seed: 5 })),
      ),
    );
    expectSame(
      measures.flatMap((it) => [it.valueAtRisk, it.shortfall]),
      saved.risk,
    );
  });

  test("gives the simulated paths that it gave", () => {
    const init = processOf(model).persistence < 0.9999 ? model.specification.init : 1e-4;
    const started = { ...model, specification: { ...model.specification, init } };
    const paths = ["returns", "variance"].map((output) =>
      finish(simulate(started, { length: 300, paths: 2, output, seed: 9 })),
    );
    expectSame(
      paths.flatMap((values) => [values[0], values[299], values[599]]),
      saved.simulated,
    );
  });
});

test.each(searches)(
  "the fit of $specification to $series from $from to $to is no lower than it was",
  ({ specification, series, from, to, logLikelihood }) => {
    const found = fit({ dax, dem, sp500 }[series].slice(from, to), specification);
    expect(found.logLikelihood).toBeGreaterThan(logLikelihood - rippleOf(specification));
    expect(found.status).toBe("converged");
  },
);
