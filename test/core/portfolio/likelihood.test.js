import gammaln from "@stdlib/math-base-special-gammaln";
import fc from "fast-check";
import { shocksOf, targetOf } from "../../../src/core/portfolio/correlation";
import { blocksOf, everyPair, runsOf, sampleOf } from "../../../src/core/portfolio/division";
import { fullPass } from "../../../src/core/portfolio/full";
import { pairwisePass } from "../../../src/core/portfolio/pairwise";
import { addPasses, PARAMETERS } from "../../../src/core/portfolio/pass";
import { indexOf } from "../../../src/core/portfolio/triangle";
import { finish } from "../../../src/core/task";
import { dccSample, lowerFactor, nextQ, sum, unitOf } from "../../support/panels";

function shocksFrom(rows, burn = 0) {
  const columns = rows[0].map((_, i) => Float64Array.from(rows, (row) => row[i]));
  return { columns, burn, target: finish(targetOf(columns, burn)) };
}

/** The manual's equations, in plain matrices. */
function plainLikelihood(rows, { target: packed, burn }, { a, b, nu }) {
  const n = rows[0].length;
  const target = rows[0].map((_, i) => rows[0].map((_, j) => packed[indexOf(i, j)]));
  let q = target;
  const terms = rows.map((z) => {
    const factor = lowerFactor(unitOf(q));
    q = nextQ(q, z, target, { a, b });
    const y = [];
    factor.forEach((row, i) => y.push((z[i] - sum(y.map((value, j) => value * row[j]))) / row[i]));
    const [m, halfLogDet] = [sum(y.map((value) => value ** 2)), sum(factor.map((row, i) => Math.log(row[i])))];
    if (!nu) return -(n * Math.log(2 * Math.PI) + m) / 2 - halfLogDet;
    const constant = gammaln((nu + n) / 2) - gammaln(nu / 2) - (n / 2) * Math.log(Math.PI * (nu - 2));
    return constant - halfLogDet - ((nu + n) / 2) * Math.log(1 + m / (nu - 2));
  });
  return sum(terms.slice(burn));
}

const whole = (shocks, dynamics, scored = true) =>
  finish(fullPass(shocks, dynamics, { from: 0, to: shocks.columns[0].length }, scored));
const gradientOf = ({ scores }) => scores.map((daily) => sum(daily));
const numbersIn = ({ value, scores }) => [value, ...scores.flatMap((daily) => [...daily])];
const close = (values, digits) => Array.from(values, (value) => expect.closeTo(value, digits));

/** The slopes of `f`, which gives a list, by each parameter. */
const differenced = (f, dynamics) =>
  PARAMETERS.map((name) => {
    const [above, below] = [1e-6, -1e-6].map((step) =>
      f(dynamics[name] ? { ...dynamics, [name]: dynamics[name] + step } : dynamics),
    );
    return above.map((value, k) => (value - below[k]) / 2e-6);
  });

const between = (min, max) => fc.double({ min, max, noNaN: true });
const cases = fc.record({
  seed: fc.nat(),
  assets: fc.integer({ min: 2, max: 14 }),
  burn: fc.constantFrom(0, 7),
  dynamics: fc.record(
    { a: between(0.001, 0.15), b: between(0.001, 0.84), nu: between(2.5, 40) },
    { requiredKeys: ["a", "b"] },
  ),
});
const holds = (check) => fc.assert(fc.property(cases, check), { seed: 1, numRuns: 25 });

test("the full likelihood is the plain one, whole or in runs, and its scores are its slopes", () => {
  holds(({ seed, assets, burn, dynamics }) => {
    const rows = dccSample(seed, assets, 60);
    const shocks = shocksFrom(rows, burn);
    const pass = whole(shocks, dynamics);
    expect(pass.value).toBeCloseTo(plainLikelihood(rows, shocks, dynamics), 8);
    const parts = addPasses(runsOf(shocks).map((days) => finish(fullPass(shocks, dynamics, days, true))));
    expect(numbersIn(parts)).toEqual(close(numbersIn(pass), 9));
    const constant = { ...dynamics, a: 0 };
    expect(whole(shocks, constant, false).value).toBeCloseTo(plainLikelihood(rows, shocks, constant), 8);
    expect(gradientOf(pass)).toEqual(close(differenced((at) => [whole(shocks, at, false).value], dynamics).flat(), 3));
  });
});

test("the pairwise likelihood is the sum of the full ones of the pairs, and has its exact Hessian", () => {
  holds(({ seed, assets, burn, dynamics }) => {
    const shocks = shocksFrom(dccSample(seed, assets, 60), burn);
    const pairs = everyPair(assets);
    const expected = addPasses(pairs.map((pair) => whole(shocksOf(shocks, pair), dynamics)));
    const pass = finish(pairwisePass({ shocks, pairs }, dynamics));
    expect(numbersIn(pass)).toEqual(close(numbersIn(expected), 7));
    const bends = differenced((at) => gradientOf(finish(pairwisePass({ shocks, pairs }, at))), dynamics);
    expect([...pass.hessian]).toEqual(close(bends.flat(), 2));
  });
});

test.each([2, 25, 26, 77, 200])("the blocks of %i assets hold every pair once, and a sample none twice", (n) => {
  const columns = Array.from({ length: n }, (_, i) => Float64Array.of(i));
  const shocks = { columns, burn: 0, target: Float64Array.from({ length: indexOf(n, 0) }, (_, at) => at) };
  const places = ({ shocks: { target }, pairs }) => pairs.map(([i, j]) => target[indexOf(i, j)]);
  const ascending = (list) => Float64Array.from(list).sort();
  expect(ascending(blocksOf(shocks).flatMap(places))).toEqual(ascending(places({ shocks, pairs: everyPair(n) })));
  const sample = sampleOf(shocks) ?? { shocks, pairs: everyPair(n) };
  expect(new Set(places(sample)).size).toBe(sample.pairs.length);
  expect(new Set(sample.pairs.flat()).size).toBe(n);
});
