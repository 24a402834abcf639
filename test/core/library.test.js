import fc from "fast-check";
import { backtest, conditionalVariances, fit, forecast, Refusal, risk, simulate } from "../../src/core";
import { callFunction } from "../../src/formulas/call";
import { inlineEngine } from "../../src/formulas/inline-engine";
import { dem } from "../support/series";

const formula = (name, ...args) => callFunction(`GARCH.${name}`, args, { engine: inlineEngine });
const columnOf = (table, index) => table.map((row) => row[index]).filter((cell) => typeof cell === "number");

const returns = [...dem].slice(0, 600);
const fitted = (options) => JSON.parse(JSON.stringify(fit(returns.slice(0, 500), options)));

describe.each([
  [{ model: "gjr", distribution: "t", ar: 1 }, "model=gjr; distribution=t; mean=ar(1)", 100],
  [{ model: "ewma", bounds: { decay: { lower: 0.94, upper: 0.94 } } }, "model=ewma; bound.decay=0.94", 2],
])("on longer data, a saved fit of %j gives the formulas'", (options, text, refit) => {
  const model = fitted(options);
  let table;
  beforeAll(async () => (table = await formula("FIT", returns.slice(0, 500), null, null, text)));

  test("variances", async () => {
    expect([...conditionalVariances(returns, model)]).toEqual((await formula("CONDVAR", returns, table)).flat());
  });

  test("forecasts", async () => {
    const [{ means, variances }, expected] = [
      forecast(returns, model, 5),
      await formula("FORECAST", returns, 5, table),
    ];
    expect([[...means], [...variances]]).toEqual([columnOf(expected, 1), columnOf(expected, 2)]);
  });

  test("risk", async () => {
    const found = risk(returns, model, { level: 0.95, horizon: 3, paths: 1000, method: "historical", loss: "simple" });
    const [, row] = await formula("RISK", returns, 0.95, 3, table, "paths=1000; method=historical; loss=simple");
    expect(found).toEqual({ valueAtRisk: row[1], expectedShortfall: row[2] });
  });

  test("backtest", async () => {
    const { valueAtRisk, violations, expected, pValues } = backtest(returns, model, 480, { level: 0.9, refit });
    const run = (output) => formula("BACKTEST", returns, 480, 0.9, table, `refit=${refit}; output=${output}`);
    expect([120, violations, expected, ...Object.values(pValues)]).toEqual(columnOf(await run("summary"), 1));
    expect([...valueAtRisk]).toEqual(columnOf(await run("series"), 0));
  });

  test("paths", async () => {
    const expected = await formula("SIMULATE", table, 4, 2, "seed=3");
    const paths = simulate(model, 4, { paths: 2, seed: 3 }).map((path) => [...path]);
    expect(paths).toEqual([columnOf(expected, 0), columnOf(expected, 1)]);
  });
});

const model = fitted();

test("each day's variance is the forecast of the day before, from a fit that release 1 saved too", () => {
  const released = { ...model, sampleLength: undefined, estimation: undefined };
  const variances = conditionalVariances(returns, released);
  const property = (t) => forecast(returns.slice(0, t), released, 1).variances[0] === variances[t];
  fc.assert(fc.property(fc.integer({ min: 500, max: 599 }), property), { seed: 1, numRuns: 20 });
});

test.each([
  [() => risk(returns, model, { level: 99 }), /level must be/],
  [() => risk(returns, model, { levle: 0.9 }), /no option "levle"/],
  [() => risk(returns, model, 0.95), /must be an object/],
  [() => risk(returns, model, { method: "bootstrap" }), /method must be/],
  [() => risk(model, returns), /must be an array/],
  [() => risk(returns, {}), /fit\(\) returned/],
  [() => risk(returns.with(9, null), model), /Return 10/],
  [
    () =>
      conditionalVariances(
        returns.map((value) => value / 100),
        model,
      ),
    /different units/,
  ],
  [() => forecast(returns, model, 2.5), /horizon must be a whole number/],
  [() => simulate(model, 1e6, { paths: 2 }), /paths must be/],
  [() => backtest(returns, model, 600), /leaves none/],
  [() => backtest(returns, fitted({ bounds: { mu: { upper: Infinity } } }), 590), /must be numbers/],
])("refusal %#", (call, message) => {
  expect(call).toThrow(Refusal);
  expect(call).toThrow(message);
});
