import { runInNewContext } from "node:vm";
import { fit } from "../../../src/core";
import { models } from "../../../src/core/models";
import { dem } from "../../support/series";
import { evaluateAt, worstError } from "../support";
import { estimationFor, ONE_OF_EACH, pointsOf } from "./cases";

const real = WebAssembly;
let compiled = 0;

/** WebAssembly that counts the modules that it makes, and refuses those beyond a size. */
const limitedTo = (bytes) =>
  Object.create(real, {
    Module: {
      value: function (code) {
        if (code.length > bytes) throw new RangeError("Too large for this thread.");
        compiled++;
        return new real.Module(code);
      },
    },
  });

/** The engine loaded afresh, in a host that has this for WebAssembly. */
function hostWith(replacement) {
  let engine;
  jest.isolateModules(() => (engine = { ...require("./cases"), fit: require("../../../src/core").fit }));
  return (use) => {
    globalThis.WebAssembly = replacement;
    try {
      return use(engine);
    } finally {
      globalThis.WebAssembly = real;
    }
  };
}

const absent = hostWith(undefined);

test.each(ONE_OF_EACH)("%s has the same derivatives without WebAssembly", (_, specification) => {
  const estimation = estimationFor(specification);
  const [x] = pointsOf(estimation, 1);
  const outputsOf = ({ problem }) =>
    ["gradient", "outerProduct", "hessian"]
      .filter((kind) => problem[kind])
      .map((kind) => evaluateAt(problem, kind, x))
      .flatMap(({ value, gradient, matrix }) => [value, ...gradient, ...matrix]);
  const interpreted = absent((engine) => outputsOf(engine.estimationFor(specification)));
  expect(worstError(interpreted, outputsOf(estimation))).toBeLessThan(1e-9);
});

const returns = dem.slice(0, 700);

function expectSameFit(host, options) {
  const [found, expected] = [host((engine) => engine.fit(returns, options)), fit(returns, options)];
  expect([found.status, found.activeConstraints]).toEqual([expected.status, expected.activeConstraints]);
  expect(found.logLikelihood).toBeCloseTo(expected.logLikelihood, 5);
  const numbersOf = ({ parameters, standardErrors }) =>
    [parameters, standardErrors].flatMap(Object.values).map((value) => value ?? -1);
  expect(worstError(numbersOf(found), numbersOf(expected), 0.01)).toBeLessThan(2e-3);
}

test.each(models.map(({ name }) => name))("%s has the same fit without WebAssembly", (model) =>
  expectSameFit(absent, { model }),
);

test("the fit is the same where the host forbids compiling", () => {
  const forbidden = runInNewContext("WebAssembly", {}, { contextCodeGeneration: { wasm: false } });
  expect(() => new forbidden.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0))).toThrow(/disallowed/);
  expectSameFit(hostWith(forbidden), { model: "gjr", distribution: "t" });
});

test("the fit is the same where only the small kernels can be compiled", () => {
  const [small, all] = [1500, Infinity].map((bytes) => {
    compiled = 0;
    expectSameFit(hostWith(limitedTo(bytes)), { model: "gjr", distribution: "t" });
    return compiled;
  });
  expect(small).toBeGreaterThan(1);
  expect(small).toBeLessThan(all);
});
