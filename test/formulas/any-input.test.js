// For a longer hunt: FUZZ_SEED=7 FUZZ_RUNS=5000 npx jest any-input --testTimeout=3600000
import fc from "fast-check";
import { distributions } from "../../src/core/distributions";
import { models } from "../../src/core/models";
import { Refusal } from "../../src/core/refusal";
import { worksheetFunctions } from "../../src/formulas/functions";
import { inlineEngine } from "../../src/formulas/inline-engine";
import { column } from "../support/series";
import { argumentsOf, awkwardSeries } from "./support/arbitraries";
import { callWith, cell } from "./support/call";

const [seed, runs] = [Number(process.env.FUZZ_SEED ?? 1), Number(process.env.FUZZ_RUNS ?? 150)];
const SHARE_OF_RUNS = { "GARCH.COMPARE": 0.1, "GARCH.OPTIMIZERS": 0.15 };

/** Keeps each search short, unless the call itself says how long it should be. */
const short = (request) => ({ ...request, starts: request.starts ?? 1, iterations: request.iterations ?? 10 });
const SHORTENED = {
  priceOptions: (returns, model, request) => [returns, model, { ...request, paths: 100 }],
  simulateBook: (book, batch) => [book, { ...batch, paths: Math.min(batch.paths, 125) }],
  calibrate: (quotes, request) => [quotes, short(request)],
  backtestBlock: (returns, plan) => [returns, { ...plan, request: short(plan.request) }],
  risk: (returns, model, request) => [returns, model, { ...request, paths: Math.min(request.paths, 1000) }],
};
const engine = {
  fit: (returns, request) => inlineEngine.fit(returns, short(request)),
  run: (name, args) => inlineEngine.run(name, SHORTENED[name]?.(...args) ?? args),
};

const isCell = (cell) => Number.isFinite(cell) || (typeof cell === "string" && !/NaN|undefined|Infinity/.test(cell));

function expectRectangle(table) {
  expect(table[0].length).toBeGreaterThan(0);
  expect(table.filter((row) => row.length !== table[0].length || !Array.from(row).every(isCell))).toEqual([]);
}

test.each(worksheetFunctions)(
  "$name gives a rectangle of finite numbers and text, or a refusal",
  async (definition) => {
    const outcomes = new Set();
    const behaves = async (args, zerosAreReal) => {
      const result = await callWith({ engine, zerosAreReal })(definition.name, ...args).catch((error) => error);
      outcomes.add(Array.isArray(result) ? "table" : "refusal");
      if (Array.isArray(result)) expectRectangle(result);
      else if (result instanceof Refusal) expect(result.message).toMatch(/\w.*[.?]$/s);
      else throw result;
    };
    const numRuns = Math.ceil(runs * (SHARE_OF_RUNS[definition.name] ?? 1));
    await fc.assert(fc.asyncProperty(argumentsOf(definition), fc.boolean(), behaves), { seed, numRuns });
    expect(outcomes).toEqual(new Set(["table", "refusal"]));
  },
);

test("a table fitted to any series gives back its likelihood, and the next step's risk", async () => {
  const call = callWith({ engine });
  const drives = async (values, model, { name }, init) => {
    const data = column(values);
    const fit = await call(
      "GARCH.FIT",
      data,
      model.name,
      model.gaussianOnly ? null : name,
      `input=returns; init=${init}`,
    );
    expectRectangle(fit);
    expect((await call("GARCH.LOGLIK", data, fit))[0][0]).toBeCloseTo(cell(fit, "log-likelihood"), 4);
    const [, [, valueAtRisk, shortfall]] = await call("GARCH.RISK", data, 0.99, 1, fit);
    expect(shortfall).toBeGreaterThanOrEqual(valueAtRisk);
  };
  const choices = [models, distributions, ["sample", "backcast"]].map((list) => fc.constantFrom(...list));
  await fc.assert(fc.asyncProperty(awkwardSeries, ...choices, drives), { seed, numRuns: runs });
});
