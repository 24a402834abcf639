import { column, dem, FCP } from "../../support/series";
import { call, callWithoutWork, cell, columnOf, edited, expectNear, expectRefusal, typed } from "../support/call";
import { DAX_LIKE, mean, plainGarch } from "../support/plain";

const simulate = (...args) => call("GARCH.SIMULATE", typed(FCP), ...args);
const LONG_RUN = FCP.omega / (1 - FCP.alpha1 - FCP.beta1);

test("the variances are those of the returns, from the long-run level", async () => {
  const [returns, variances] = [await simulate(40, 3), await simulate(40, 3, "output=variance")];
  expect(returns.map((row) => row.length)).toEqual(Array(40).fill(3));
  expectNear(columnOf(variances, 2), plainGarch(columnOf(returns, 2), FCP, LONG_RUN).variances.slice(0, -1));
});

test("init sets the first variance", async () => {
  expectNear(await simulate(1, 1, "init=2; output=variance"), 2);
  const riskMetrics = await call("GARCH.SIMULATE", [["decay", 0.94]], 1, 1, "init=1e-4; output=variance");
  expectNear(riskMetrics, 1e-4);
});

describe("a fit table whose shocks outlast its sample", () => {
  const firstVariance = async (fit, options = "") =>
    (await call("GARCH.SIMULATE", fit, 1, 1, `output=variance; ${options}`))[0][0];

  test.each([
    ["ewma", "normal"],
    ["igarch", "normal"],
    ["garch", "t"],
  ])("starts at the size of its data: %s with %s errors", async (model, distribution) => {
    const fit = await call("GARCH.FIT", column(dem), model, distribution);
    expectNear(await firstVariance(fit), mean(dem.map((value) => value ** 2)), 0.3);
    expectNear(await firstVariance(fit, "init=3"), 3);
  });

  test("starts at the long-run variance if asked, as any other table does", async () => {
    const usual = await call("GARCH.FIT", column(dem));
    const slow = edited(usual, { omega: 0.01, alpha1: 0.1, beta1: 0.8999 });
    expectNear(await firstVariance(slow, "init=unconditional"), 100, 1e-8);
    expectNear(await firstVariance(usual), cell(usual, "long-run variance"));
  });

  test("needs a first variance once it is cut down to its parameters", () =>
    expectRefusal(firstVariance([["decay", 0.94]]), /Give the first variance/));
});

test("a seed gives the same paths, however many and however long", async () => {
  const small = await simulate(5, 2, "seed=7");
  expect((await simulate(9, 4, "seed=7")).slice(0, 5).map((row) => row.slice(0, 2))).toEqual(small);
  expect(await simulate(5, 2, "seed=8")).not.toEqual(small);
});

test("neighbouring paths are independent from their first step", async () => {
  const z = (await simulate(1, 20_000))[0].map((value) => (value - FCP.mu) / Math.sqrt(LONG_RUN));
  const error = 1 / Math.sqrt(z.length);
  expect(Math.abs(mean(z))).toBeLessThan(4 * error);
  expect(Math.abs(mean(z.map((value) => value ** 2)) - 1)).toBeLessThan(4 * Math.SQRT2 * error);
  expect(Math.abs(mean(z.slice(1).map((value, i) => value * z[i])))).toBeLessThan(4 * error);
});

test("a long path gives its parameters back", async () => {
  const truth = { mu: 0.05, ar1: 0.2, omega: 0.05, alpha1: 0.04, gamma1: 0.1, beta1: 0.85, nu: 7, skew: -0.2 };
  const returns = await call("GARCH.SIMULATE", typed({ ...truth, model: "gjr" }), 10_000);
  const fit = await call("GARCH.FIT", returns, "gjr", "skewt", "mean=ar(1)");
  for (const [name, value] of typed(truth))
    expect(Math.abs(cell(fit, name) - value)).toBeLessThan(4 * cell(fit, name, 2));
});

test("SCGARCH's variance averages nx / (1 − px)", async () => {
  const variances = await call("GARCH.SIMULATE", typed(DAX_LIKE), 50_000, 1, "output=variance");
  expectNear(mean(variances.flat()), DAX_LIKE.nx / (1 - DAX_LIKE.px), 0.05);
});

test("a path that explodes is refused", () =>
  expectRefusal(call("GARCH.SIMULATE", typed({ ...FCP, beta1: 2 }), 5000, 1, "init=1"), /stops being a finite/));

test.each([
  [[1025, 1024], /1,048,576 cells/],
  [[1e9], /length must be/],
  [[10, 0], /paths must be/],
  [[10, 1, "output=qq"], /Use returns or variance/],
  [[10, 1, "input=prices"], /input does not apply/],
  [[10, 1, "init=backcast"], /no data/],
])("%j is refused before any work", (args, pattern) =>
  expectRefusal(callWithoutWork("GARCH.SIMULATE", typed(FCP), ...args), pattern),
);
