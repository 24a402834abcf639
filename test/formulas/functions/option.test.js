import { column, dax, daxPrices, TABLE_1 } from "../../support/series";
import { call, callWith, callWithoutWork, cell, columnOf, expectNear, expectRefusal, typed } from "../support/call";

const RMETRICS = { model: "hngarch", lambda: -0.5, omega: 2.3e-6, alpha1: 2.9e-6, gamma1: 184.25, beta1: 0.85 };
const QUANTLIB = { model: "gjr", omega: 2e-6, alpha1: 0.024, gamma1: 0.059, beta1: 0.93 };
const CGARCH = { model: "cgarch", omega: 2e-7, alpha1: 0.05, beta1: 0.1, rho: 0.99, phi: 0.1 };

const PLAIN = { data: "", spot: 100, strike: 100, steps: 21, rate: 0.05, fit: RMETRICS, options: "variance=1e-4" };
const argumentsWith = (changes) => {
  const { data, spot, strike, steps, rate, fit, options } = { ...PLAIN, ...changes };
  return [data, spot, strike, steps, rate, Array.isArray(fit) ? fit : fit && typed(fit), options];
};
const option = (changes) => call("GARCH.OPTION", ...argumentsWith(changes));
const calls = async (changes) => columnOf(await option(changes), 2).slice(1);

test("Rmetrics' published example", async () => {
  const variance = (2.3e-6 + 2.9e-6) / (1 - 0.85 - 2.9e-6 * 184.25 ** 2);
  const [headings, row] = await option({ steps: 252, options: `variance=${variance}` });
  expect(headings).toEqual(["strike", "steps", "call", "put", "delta", "gamma", "implied volatility", "std error"]);
  expectNear(row.slice(0, 6), [100, 252, 8.9921, 4.115042, 0.6739534, 0.02211149], 3e-7);
  expect(row[7]).toBe("");
});

test("QuantLib's simulated GJR prices", async () => {
  const options = `variance=${2e-6 / 0.0165}; premium=0; periods=365; paths=40000`;
  const [, ...rows] = await option({ spot: 50, strike: [[45, 50, 55]], steps: 90, fit: QUANTLIB, options });
  [5.9351, 2.3521, 0.5597].forEach((published, k) => {
    expect(Math.abs(rows[k][2] - published)).toBeLessThan(4 * Math.hypot(rows[k][7], 0.001));
  });
});

test("without data, a long-run component starts at its level", async () => {
  const fit = { ...CGARCH, alpha1: 0, beta1: 0, phi: 0 };
  const [, row] = await option({ fit, steps: 2, options: "variance=1e-4; paths=20000" });
  expectNear(row[6], Math.sqrt((252 * (1e-4 + 2e-5)) / 2), 0.01);
});

test("rows come in the order given, and the surface holds their volatilities", async () => {
  const lists = { strike: [[110], [""], [60], [100]], steps: [[63, 2]] };
  const [, ...rows] = await option(lists);
  expect(rows.map((row) => row.slice(0, 2).join())).toEqual(["110,63", "60,63", "100,63", "110,2", "60,2", "100,2"]);
  expect(rows[4][6]).toBe("");
  expect(await option({ ...lists, options: "variance=1e-4; output=surface" })).toEqual([
    ["strike", 63, 2],
    ...[110, 60, 100].map((strike, k) => [strike, rows[k][6], rows[k + 3][6]]),
  ]);
});

describe("on the DAX", () => {
  const data = column(dax);
  const carry = (0.05 - 0.01) / 252;

  test.each(["hngarch", "scgarch"])("no fit means %s with rf at the carry, whatever the seed", async (model) => {
    const fit = await call("GARCH.FIT", data, model, null, null, `rf=${carry}`);
    const expected = await option({ data, fit, options: "dividend=0.01" });
    expect(expected[1].slice(7)).toEqual([""]);
    const options = `dividend=0.01; seed=9; paths=500${model === "scgarch" ? "; model=scgarch" : ""}`;
    expect(await option({ data, fit: null, options })).toEqual(expected);
  });

  test("prices, decimal returns and percent returns give one price", async () => {
    const expected = await calls({ data, fit: null, options: null });
    expectNear(await calls({ data: column(daxPrices), fit: null, options: "input=prices" }), expected, 1e-6);
    const percent = { data: column(dax.map((value) => 100 * value)), fit: null };
    expectNear(await calls({ ...percent, options: "units=percent" }), expected, 1e-6);
    await expectRefusal(option({ ...percent, options: null }), /units=percent.*units=decimal/);
  });

  test("a free rf is simulated, and the note's bound brings the closed form back", async () => {
    const [headings, row] = await option({ data, fit: await call("GARCH.FIT", data, "hngarch"), options: "paths=500" });
    expect([headings[8], row[7] > 0]).toEqual(["note", true]);
    const [bound] = /rf=[\d.e-]+\d/.exec(row[8]);
    const fit = await call("GARCH.FIT", data, "hngarch", null, null, bound);
    expect((await option({ data, fit, options: null }))[1].slice(7)).toEqual([""]);
  });

  test.each(["hngarch", "scgarch", "ngarch", "egarch", "garch(2,1)"])(
    "one step of %s is at the forecast's volatility, or at that of the option variance",
    async (model) => {
      const fit = await call("GARCH.FIT", data, model);
      const [, [, , variance]] = await call("GARCH.FORECAST", data, 1, fit);
      const volatilityWith = async (options) => (await option({ data, fit, steps: 1, options }))[1][6];
      expectNear(await volatilityWith("paths=100"), Math.sqrt(252 * variance), 1e-8);
      expectNear(await volatilityWith("paths=100; variance=4e-4"), Math.sqrt(252 * 4e-4), 1e-8);
    },
  );

  test.each(["hngarch", "scgarch", "gjr"])("%s's own coming variance, given again, changes nothing", async (model) => {
    const fit = await call("GARCH.FIT", data, model);
    const [, [, , variance]] = await call("GARCH.FORECAST", data, 1, fit);
    const expected = await calls({ data, fit, options: "paths=200" });
    expectNear(await calls({ data, fit, options: `paths=200; variance=${variance}` }), expected, 1e-9);
  });

  test("a regressor's rows past the data serve the steps to expiry", async () => {
    const fit = typed({ omega: 1e-4, alpha1: 0, beta1: 0, "variance.event": 9e-4 });
    const events = column([...dax.map((_, t) => Number(t % 63 === 0)), 0, 0, 1]);
    const regressors = [["event"], ...events];
    const priced = (steps) =>
      call("GARCH.OPTION", [["DAX"], ...data], 100, 100, steps, 0, fit, "paths=2000", regressors);
    const [headings, before, after] = await priced([[2, 3]]);
    expect(headings).toHaveLength(8);
    expectNear([before[6], after[6]], [Math.sqrt(252e-4), Math.sqrt((252 * 12e-4) / 3)], 0.03);
    expect((await priced(5))[1][8]).toMatch(/stands in for event from step 4/);
    await expectRefusal(option({ data, fit }), /needs event/);
    await expectRefusal(option({ fit }), /Give the data too/);
  });

  test("a fit's variance row counts only without data", async () => {
    const fit = { ...RMETRICS, variance: 1e-4 };
    expect(await option({ fit, options: null })).toEqual(await option({}));
    expect(await option({ data, fit, options: null })).toEqual(await option({ data, options: null }));
  });
});

test.each([
  ["t errors", { fit: { ...QUANTLIB, nu: 6 } }, /need normal errors/],
  ["a spot of 0", { spot: 0 }, /spot must be a number above 0/],
  ["a strike with a doubtful comma", { strike: "4,400" }, /comma/],
  ["a negative strike", { strike: [[100, -5]] }, /strike must be a number above 0/],
  ["years for steps", { steps: 0.25 }, /neither years nor dates/],
  ["a date for steps", { steps: 46_000 }, /neither years nor dates/],
  ["a rate in percent", { rate: 5 }, /Write 5% a year as 0.05/],
  ["a dividend in percent", { options: "variance=1e-4; dividend=2" }, /dividend/],
  ["no data and no fit", { fit: null }, /needs data/],
  ["a premium for hngarch", { options: "variance=1e-4; premium=0.1" }, /premium does not apply/],
  ["percent prices", { data: column(daxPrices), options: "input=prices; units=percent" }, /cannot go with/],
  ["an SCGARCH whose variance can turn negative", { fit: { model: "scgarch", ...TABLE_1, nx: 1e-6 } }, /nx/],
])("it refuses %s before any work", (_, changes, message) =>
  expectRefusal(callWithoutWork("GARCH.OPTION", ...argumentsWith(changes)), message),
);

test.each([
  ["no data and no variance", { options: null }, /needs the coming variance/],
  ["an unannounced variance in percent", { options: "variance=1" }, /units=percent/],
  ["an AR mean without data", { fit: { ...QUANTLIB, mu: 0, ar1: 0.1 } }, /Give the data/],
  ["FIGARCH without data", { fit: { model: "figarch", omega: 1e-6, phi: 0.2, d: 0.4, beta1: 0.5 } }, /Give the data/],
  ["a variance that breaks CGARCH", { fit: CGARCH, options: "variance=3e-3" }, /turns negative/],
  ["higher orders without data", { fit: { omega: 1e-6, alpha1: 0.05, alpha2: 0.05, beta1: 0.8 } }, /Give the data/],
])("it refuses %s", (_, changes, message) => expectRefusal(option(changes), message));

test("the host is asked whether it can take the table", async () => {
  const checkSize = jest.fn();
  await callWith({ checkSize })("GARCH.OPTION", ...argumentsWith({ strike: [[90, 100, 110]], steps: [[5, 10]] }));
  expect(checkSize.mock.calls).toEqual([[6, 8]]);
});

describe("GARCH.CALIBRATE", () => {
  const lists = { strike: [[92, 100, 106]], steps: [[10, 42, 126]] };
  const OPTIONS = "dividend=0.02; periods=365";
  const calibrate = (quotes, options = OPTIONS, bounds) => call("GARCH.CALIBRATE", quotes, 100, 0.05, options, bounds);
  let prices;
  beforeAll(async () => (prices = await option({ ...lists, options: `variance=2e-4; ${OPTIONS}` })));

  test("takes a table of prices, and gives a fit that makes it again", async () => {
    const fit = await calibrate(prices);
    const labels = ["lambda", "omega", "alpha1", "gamma1", "beta1", "variance", "rmse", "largest error", "persistence"];
    expect(columnOf(fit).slice(1, 10)).toEqual(labels);
    expect(["observations", "status", "warnings"].map((label) => cell(fit, label))).toEqual([9, "converged", ""]);
    expectNear(await calls({ ...lists, fit, options: null }), columnOf(prices, 2).slice(1), 1e-5);
    await expectRefusal(option({ fit, options: "units=percent" }), /in decimals/);
  });

  test("reads calls and puts under headings in any order, and counts the rows that have neither", async () => {
    const rows = prices.slice(1).map(([strike, steps, call, put], k) => [steps, k % 2 ? "" : put, "DAX", strike, call]);
    const fit = await calibrate([["Steps", "Put", "Ticker", "Strike", "Call"], ...rows, [21, "#N/A", "DAX", 300, ""]]);
    expectNear(cell(fit, "variance"), 2e-4, 1e-4);
    expect(cell(fit, "warnings")).toMatch(/^1 row has no volatility or price/);
  });

  test("a column of rates overrides the argument", async () => {
    const quotes = prices.map((row, k) => [...row.slice(0, 3), k === 0 ? "rate" : 0.05]);
    expect(cell(await call("GARCH.CALIBRATE", quotes, 100, -0.01, OPTIONS), "rmse")).toBeLessThan(1e-6);
  });

  test("its settings give the table again, bounds included", async () => {
    const fit = await calibrate(prices, `${OPTIONS}; starts=2`, "gamma1=..100");
    expect(cell(fit, "gamma1")).toBe(100);
    expect(await calibrate(prices, cell(fit, "settings"))).toEqual(fit);
  });

  test.each([
    ["five quotes", (rows) => rows.slice(0, 6), /at least 6/],
    ["no headings", (rows) => rows.slice(1), /row of headings/],
    ["a volatility in percent", (rows) => rows.with(3, rows[3].with(6, 25)), /^Row 4 .*Write 25% as 0.25/],
    ["a call above the spot", (rows) => rows.with(3, [100, 10, 200, "", "", "", "", ""]), /^Row 4 .*implies no vol/],
  ])("refuses %s", (_, change, message) => expectRefusal(calibrate(change(prices)), message));

  test("refuses another model", () => expectRefusal(calibrate(prices, "model=scgarch"), /Only hngarch/));
});
