import fc from "fast-check";
import { dccSample, drawShocks, lowerFactor, nextQ, sum, typedPortfolio, unnamed } from "../../support/panels";
import { column, normals } from "../../support/series";
import { call, cell, expectNear, parametersOf } from "../support/call";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const books = fc.integer({ min: 2, max: 9 }).chain((assets) =>
  fc.record({
    data: fc.tuple(fc.nat(), between(-0.1, 0.95)).map(([seed, rho]) => dccSample(seed, assets, 80, { rho })),
    fit: fc
      .tuple(between(0, 0.3), between(0, 1), fc.constantFrom({}, { nu: 3.5 }, { nu: 30 }), between(-0.6, 0.6))
      .map(([a, share, tails, ar1]) =>
        typedPortfolio(
          unnamed(assets),
          { a, b: share * (1 - a), ...tails },
          { mu: 0.05, ar1, omega: 0.05, alpha1: 0.1, beta1: 0.85 },
        ),
      ),
    weights: fc
      .array(fc.integer({ min: -9, max: 9 }), { minLength: assets, maxLength: assets })
      .filter((all) => all.some(Boolean)),
    horizon: fc.constantFrom(1, 1, 2, 12),
  }),
);
const holds = (check) => fc.assert(fc.asyncProperty(books, check), { seed: 1, numRuns: 40 });
const numbersOf = (table) => table.slice(1).map((row) => row.slice(1, table.length));

test("covariances are symmetric and positive definite", () =>
  holds(async ({ data, fit, horizon }) => {
    const matrix = numbersOf(await call("GARCH.COVARIANCE", data, horizon, fit));
    expect(matrix).toEqual(matrix.map((row, i) => row.map((_, j) => matrix[j][i])));
    expect(lowerFactor(matrix).flat().filter(Number.isNaN)).toEqual([]);
  }));

test("contributions sum to the portfolio's figures, and shortfall is beyond VaR", () =>
  holds(async ({ data, fit, weights, horizon }) => {
    const [, whole, ...parts] = await call("GARCH.PORTFOLIO", data, [weights], 0.95, horizon, fit, "paths=400");
    for (const k of [1, 2, 3, 4]) expect(sum(parts.map((row) => row[k]))).toBeCloseTo(whole[k], 9);
    expect(whole[4]).toBeGreaterThan(whole[3]);
  }));

test("at one step a contribution is the weight times the slope of the whole", () =>
  holds(async ({ data, fit, weights }) => {
    const risk = (first) => call("GARCH.PORTFOLIO", data, [weights.with(0, first)], 0.99, 1, fit);
    const [table, above, below] = await Promise.all([1, 1 + 1e-6, 1 - 1e-6].map((it) => risk(it * weights[0])));
    for (const k of [2, 3, 4]) expect(table[2][k]).toBeCloseTo((above[1][k] - below[1][k]) / 2e-6, 5);
  }));

/** The second asset alone, as a portfolio and as a series. */
async function alone({ data, fit, weights }, horizon, options) {
  const own = fit.flatMap(([label, value]) =>
    /^(asset2\.|nu)/.test(label) ? [[label.replace("asset2.", ""), value]] : [],
  );
  const held = [weights.map((_, i) => Number(i === 1))];
  const [, whole] = await call("GARCH.PORTFOLIO", data, held, 0.975, horizon, fit, options);
  const [, single] = await call("GARCH.RISK", column(data.map((row) => row[1])), 0.975, horizon, own, options);
  return [whole.slice(3, 5), single.slice(1, 3)];
}

test("a portfolio of one asset has that asset's risk", async () => {
  await holds(async (book) => expectNear(...(await alone(book, 1)), 1e-12));
  for (const book of fc.sample(books, { seed: 1, numRuns: 2 }))
    expectNear(...(await alone(book, 4, "paths=100000")), 0.04);
});

test.each([
  ["two assets, which carry Q", 2, {}],
  ["twelve assets with t errors, which draw by parts", 12, { nu: 6 }],
])("simulated risk is that of a plain simulation: %s", async (_, assets, tails) => {
  // The correlations start near 0 and move quickly, so that the tail depends on their moving.
  const dynamics = { a: 0.4, b: 0.55, ...tails };
  const data = dccSample(3, assets, 60, { a: 0, b: 0, rho: 0 });
  const names = unnamed(assets);
  const target = names.map((_, i) => names.map((_, j) => Number(i === j)));
  const rhos = names.flatMap((first, i) => names.slice(i + 1).map((second) => [`rho(${first}, ${second})`, 0]));
  const fit = [...typedPortfolio(names, dynamics, { omega: 1, alpha1: 0, beta1: 0 }), ...rhos];
  const [start, draw] = [data.reduce((q, z) => nextQ(q, z, target, dynamics), target), normals(1)];
  const sums = Float64Array.from({ length: 12_000 }, () => {
    let [q, total] = [start, 0];
    for (let step = 0; step < 4; step++) {
      const z = drawShocks(q, dynamics.nu, draw);
      [q, total] = [nextQ(q, z, target, dynamics), total + sum(z)];
    }
    return total;
  });
  // The returns are symmetric, so both tails serve.
  const losses = sums.map(Math.abs).sort().slice(-1200);
  const [, whole] = await call("GARCH.PORTFOLIO", data, [names.map(() => 1)], 0.95, 4, fit, "paths=60000");
  expectNear(whole.slice(3, 5), [losses[0], sum(losses) / 1200], 0.03);
});

test("a, b and nu are recovered from simulated panels, to within their standard errors", async () => {
  const truths = fc.record({
    seed: fc.nat(),
    a: fc.constantFrom(0.02, 0.05, 0.08),
    persistence: fc.constantFrom(0.85, 0.95, 0.98),
    nu: fc.constantFrom(undefined, 6),
    shape: fc.constantFrom([3, "full"], [4, "pairwise"], [18, "pairwise"]),
  });
  const misses = [];
  for (const { seed, a, persistence, nu, shape } of fc.sample(truths, { seed: 1, numRuns: 10 })) {
    const truth = { a, b: persistence - a, ...(nu && { nu }) };
    const fit = await call(
      "GARCH.DCC",
      dccSample(seed, shape[0], 1500, truth),
      null,
      nu && "t",
      `likelihood=${shape[1]}`,
    );
    expect([cell(fit, "status"), cell(fit, "a", 2) < 0.015]).toEqual(["converged", true]);
    for (const [name, value] of Object.entries(truth))
      misses.push(Math.abs(cell(fit, name) - value) / cell(fit, name, 2));
  }
  expect(Math.max(...misses)).toBeLessThan(4);
  expect(sum(misses) / misses.length).toBeLessThan(1.3);
});

test.each([4, 27])("the order of %i columns changes no bit of any result", async (assets) => {
  const data = [unnamed(assets), ...dccSample(2, assets, 300)];
  const weights = data[0].map((name, i) => [name, i - 1]);
  const results = async (block) => {
    const fit = await call("GARCH.DCC", block, null, "t");
    const sorted = Object.entries(parametersOf(fit)).map(([label, value]) => [
      label
        .split(/[(,) ]+/)
        .sort()
        .join(),
      value,
    ]);
    const risk = await call("GARCH.PORTFOLIO", block, weights, 0.95, 3, fit, "paths=500");
    return [Object.fromEntries(sorted), cell(fit, "log-likelihood"), cell(fit, "a", 2), risk.toSorted()];
  };
  expect(await results(data.map((row) => [...row.slice(2), row[1], row[0]]))).toEqual(await results(data));
});
