// Threads derive a model's programs in different orders, and must agree to the last bit.
import { models } from "../../../src/core/models";
import { dem } from "../../support/series";

const PROGRAMS = ["errorGrowth", "value", "hessian", "gradient", "outerProduct"];

/** What each program gives in a fresh copy of the engine that derives them in this order. */
function outputsOf(options, order) {
  const outputs = {};
  jest.isolateModules(() => {
    const { drawPoint, estimationOf } = require("../support");
    const estimation = estimationOf(dem.slice(0, 200), options);
    const points = Array.from({ length: 30 }, (_, seed) => drawPoint(estimation, seed));
    for (const name of order) {
      outputs[name] = points.flatMap((x) => {
        const [gradient, matrix] = [new Float64Array(x.length), new Float64Array(x.length ** 2)];
        return [
          (name in estimation ? estimation : estimation.problem)[name](x, gradient, matrix),
          ...gradient,
          ...matrix,
        ];
      });
    }
  });
  return outputs;
}

test.each([
  ...models.map(({ name }) => ({ model: name })),
  { model: "gjr", p: 2, q: 2, distribution: "skewt" },
  { model: "egarch", distribution: "ged", ar: 1, ma: 1 },
  { model: "aparch", distribution: "t", inMean: "volatility" },
])("%j does not depend on what was derived before", (options) => {
  const outputs = outputsOf(options, PROGRAMS);
  expect(outputs.hessian.filter(Number.isFinite).length).toBeGreaterThan(30);
  expect(outputsOf(options, PROGRAMS.toReversed())).toEqual(outputs);
});
