// Seeded specifications of every listed model under each of its distributions, each with a point that is feasible.
import fc from "fast-check";
import { distributions } from "../../../src/core/distributions";
import { specify } from "../../../src/core/likelihood/specify";
import { models } from "../../../src/core/models";
import { isFeasible } from "../../../src/core/optimizers/feasibility";
import { IN_MEAN_FORMS, INIT_RULES } from "../../../src/core/specification";
import { Refusal } from "../../../src/core/refusal";
import { dem } from "../../support/series";
import { drawPoint, estimationOf } from "../support";

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 1);

/** With an idle day, which under a zero mean is a shock of exactly 0. */
export const returns = dem.slice(0, 120).with(17, 0);

export const regressors = {
  past: returns.length,
  columns: {
    volume: Float64Array.from(returns, (_, t) => 1e9 * (2 + Math.sin(t * t))),
    monday: Float64Array.from(returns, (_, t) => +(t % 5 === 0)),
  },
};

const each = (name, ...values) => values.map((value) => ({ [name]: value }));

/** A specification takes at most one from each list. */
const CHOICES = [
  [{ p: 2, q: 2 }, { p: 3, q: 0 }, { q: 3 }],
  [{ mean: "zero" }, { mean: "constant" }, { ar: 2 }, { ma: 1 }, { ar: 1, ma: 3 }],
  each("inMean", ...IN_MEAN_FORMS),
  each("meanRegressors", ["volume"], ["monday", "volume"]),
  each("varianceRegressors", ["volume"], ["monday", "volume"]),
  each("init", ...INIT_RULES, 0.3),
  [{ targeting: true }, { stationary: false }],
  [{ kurtosis: "finite" }],
  [{ truncation: 40 }],
  [{ burn: 5 }],
];

function isTaken(specification) {
  try {
    return Boolean(specify(specification));
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

const joined = (first, choices) =>
  choices.reduce((all, it) => (isTaken({ ...all, ...it }) ? { ...all, ...it } : all), first);

const company = fc.tuple(...CHOICES.map((list) => fc.option(fc.constantFrom(...list), { freq: 2, nil: {} })));

/** The model under each distribution alone, and then with every choice that it takes, in random company. */
function specificationsOf({ name: model }, place, seed) {
  const bases = distributions.map(({ name }) => ({ model, distribution: name })).filter(isTaken);
  const all = seed === 0 ? [...bases] : [];
  const companies = fc.sample(fc.noBias(company), { seed: seed * 100 + place, numRuns: CHOICES.flat().length });
  const has = (choice) => (it) => Object.entries(choice).every(([name, value]) => it[name] === value);
  CHOICES.flat().forEach((choice, k) => {
    const first = { ...bases[(all.length + seed) % bases.length], mean: "constant", ...choice };
    if (!isTaken(first) || all.some(has(choice))) return;
    const others = companies[k].filter((_, list) => !CHOICES[list].includes(choice));
    all.push(joined(first, others));
  });
  return all;
}

/** For `describe.each`: a title, and the specification. */
export const CASES = models
  .flatMap((model, place) => Array.from({ length: ROUNDS }, (_, seed) => specificationsOf(model, place, seed)).flat())
  .map((specification) => [JSON.stringify(specification), specification]);

/** The last case of each model and distribution. */
export const ONE_OF_EACH = [...new Map(CASES.map((it) => [`${it[1].model} ${it[1].distribution}`, it])).values()];

export const estimationFor = (specification, data = returns) => estimationOf(data, specification, { regressors });

/** The first draws that are feasible, and fit well enough for differences to mean something. */
export function pointsOf(estimation, count = 2) {
  const { problem } = estimation;
  const points = [];
  for (let seed = 0; seed < 500 && points.length < count; seed++) {
    const x = drawPoint(estimation, seed);
    if (isFeasible(problem, x) && problem.value(x) < 2.5) points.push(x);
  }
  expect(points).toHaveLength(count);
  return points;
}

/** A point as parameters in the data's units. */
export const modelAt = (estimation, x) => ({
  specification: estimation.request.specification,
  parameters: estimation.valuesAt(x),
  regressors,
});
