import { models } from "../../../src/core/models";
import { dccSample, dow, sum, typedPortfolio } from "../../support/panels";
import { column } from "../../support/series";
import { call, callWith, cell, edited, expectNear, expectRefusal, parametersOf } from "../support/call";

const names = ["BRK.B", "GC=F", "Acme, Inc."];
const returns = dccSample(1, 3, 600);
const data = [names, ...returns];
const weights = [[0.5, 0.7, -0.2]];
const dcc = (...args) => call("GARCH.DCC", data, ...args);
const risk = (held, table = fit, options = null) => call("GARCH.PORTFOLIO", data, held, null, null, table, options);

let fit;
beforeAll(async () => (fit = await dcc()));

describe("GARCH.DCC", () => {
  test("has GARCH.FIT's margins, with normal errors whatever the distribution", async () => {
    const table = await dcc("gjr", "t", "mean=ar(1)");
    const single = await call("GARCH.FIT", column(returns.map((row) => row[2])), "gjr", null, "mean=ar(1)");
    const rows = table
      .filter(([label]) => label.startsWith("Acme"))
      .map(([label, ...rest]) => [label.slice(11), ...rest]);
    expect(rows).toEqual(single.slice(1, 7));
  });

  test("takes bounds on step two, on every margin and on one, and its settings give it again", async () => {
    const bounds = [["b", 0.9, 0.9], ["nu", "", 9], ["beta1", 0.8, 0.8], ["gc=f.Beta", 0.7, 0.7]]; // prettier-ignore
    const table = await dcc(null, "t", "likelihood=pairwise; start.a=0.1", bounds);
    expect(parametersOf(table)).toMatchObject({ b: 0.9, nu: 9, "BRK.B.beta1": 0.8, "GC=F.beta1": 0.7 });
    expect(["a", "b", "nu"].map((name) => cell(table, name, 2) > 0)).toEqual([true, false, false]);
    expect(cell(table, "active constraints")).toBe("nu ≤ 9");
    expect(cell(table, "aic") / 2 + cell(table, "log-likelihood")).toBeCloseTo(2 + 9 + 3, 9);
    expect(await dcc(null, null, cell(table, "settings"))).toEqual(table);
  });

  test("reports b as 0, with no errors, where the correlations do not move", async () => {
    // Products of shocks that alternate in sign make any a above 0 a loss.
    const contrary = returns.map(([x, y], t) => [x, Math.abs(y) * Math.sign(x) * (t % 2 ? 1 : -1)]);
    const table = await call("GARCH.DCC", contrary);
    expect(table.slice(1, 3)).toEqual(["a", "b"].map((name) => [name, 0, "", "", ""]));
    expect([cell(table, "status"), cell(table, "warnings")]).toEqual([
      "converged",
      expect.stringMatching(/do not move/),
    ]);
  });

  test("stops on the limit of a + b, with no half-life, where the correlation breaks for good", async () => {
    const table = await call(
      "GARCH.DCC",
      dccSample(1, 2, 600, { a: 0, b: 0, rho: 0.95 }).map(([x, y], t) => [x, t < 300 ? y : -y]),
      null,
      null,
      null,
      "b=0.99..",
    );
    expect([cell(table, "active constraints"), cell(table, "half-life")]).toEqual([
      expect.stringMatching(/a \+ b < 1/),
      "",
    ]);
  });

  test.each([1, 2, 3, 4])("is no lower than a grid of a and b on real pairs: window %i", async (k) => {
    const pair = dow.slice(450 * k, 450 * k + 500).map((row) => [row[k], row[k + 1]]);
    const table = await call("GARCH.DCC", pair, null, null, "input=prices");
    const margins = Object.entries(parametersOf(table)).filter(([label]) => label.startsWith("asset"));
    for (const b of [0, 0.4, 0.7, 0.9, 0.96, 0.985]) {
      for (const a of [0.003, 0.01, 0.03, 0.09].filter((it) => it + b < 1)) {
        const fixed = [...margins, ["a", a], ["b", b]].map((it) => it.join("=")).join(";");
        const point = await call("GARCH.DCC", pair, null, null, "input=prices", fixed);
        expect(cell(point, "log-likelihood")).toBeLessThan(cell(table, "log-likelihood") + 1e-6);
      }
    }
  });

  test("counts its steps, and stops when it is cancelled", async () => {
    const controller = new AbortController();
    const steps = [];
    const onStep = (done, total) => steps.push([done, total > done]) === 5 && controller.abort(new Error("Stop"));
    await expect(callWith({ signal: controller.signal, onStep })("GARCH.DCC", data)).rejects.toThrow("Stop");
    expect(steps).toEqual([1, 2, 3, 4, 5].map((done) => [done, true]));
  });

  test.each([
    [["garch", "ged"], /normal or t/],
    [[null, null, null, "nu=5"], /nu is a parameter of t/],
    [[null, null, null, "a=0.2; b=0.8.."], /a \+ b < 1/],
    [[null, "t", null, "nu=2"], /nu > 2/],
    [[null, null, "correlation=constant", "a=0.1"], /correlation=constant/],
    [[null, null, null, "Gold.beta1=0.8"], /"gold".*BRK\.B/],
    [[null, null, null, "BRK.B.delta=1"], /^BRK\.B: "delta"/],
    [[null, null, null, "BRK.B.beta1=1.5"], /^BRK\.B: /],
    [[null, null, "column=2"], /column does not apply/],
  ])("refuses %j", (args, pattern) => expectRefusal(dcc(...args), pattern));
});

test.each(models.map(({ name }) => name))("with %s margins, the diagonal is GARCH.FORECAST's", async (model) => {
  const pair = returns.map((row) => [row[0] / 100, row[1] / 100]);
  const table = await call("GARCH.DCC", pair, model, null, "starts=1");
  const single = column(pair.map((row) => row[1]));
  const [, ...steps] = await call("GARCH.FORECAST", single, 3, null, `model=${model}; starts=1`);
  expectNear((await call("GARCH.COVARIANCE", pair, 3, table))[2][2], sum(steps.map((row) => row[2])));
});

test.each([
  [{ ar1: 0.5, ar2: 0.25 }, [1.5, 2]],
  [{ ma1: -0.4 }, [0.6, 0.6]],
  [{ ar1: 0.5, ma1: 0.3, ma2: 0.1 }, [1.8, 2.3]],
])("the impulse responses of %j carry a shock through the horizon", async (mean, [second, third]) => {
  const table = typedPortfolio(names, { a: 0, b: 0 }, { mu: 1, ...mean, omega: 1, alpha1: 0, beta1: 0 });
  expectNear((await call("GARCH.COVARIANCE", data, 3, table))[1][1], 1 + second ** 2 + third ** 2);
});

test.each(["mean=arma(1,1)", "in-mean=volatility", "targeting=yes", "model=figarch; truncation=50", "burn=20"])(
  "with %s, the table gives the risk that estimating afresh does, and one asset has its own",
  async (options) => {
    const table = await dcc(null, null, options);
    expectNear((await risk(weights, table))[1].slice(1), (await risk(weights, null, options))[1].slice(1));
    const [, single] = await call("GARCH.RISK", column(returns.map(([first]) => first)), null, null, null, options);
    expectNear((await risk([[1, 0, 0]], table))[1].slice(3, 5), single.slice(1, 3));
  },
);

describe("a fit", () => {
  test("on longer data leaves the past as it was, and its next correlation is the earlier forecast", async () => {
    const earlier = await call("GARCH.DCC", data.slice(0, 400));
    const [short, long] = await Promise.all(
      [400, 601].map((rows) => call("GARCH.CORREL", data.slice(0, rows), 1, 3, earlier, "output=covariance")),
    );
    expect(long.slice(0, 400)).toEqual(short);
    expectNear(long[400][0], (await call("GARCH.COVARIANCE", data.slice(0, 400), 1, earlier))[1][3]);
  });

  test("may be in any order and letter case, under a title", async () => {
    const rows = fit.map(([label, value]) => [
      label.toUpperCase().replace("RHO(BRK.B, GC=F)", "rho(GC=F,BRK.B)"),
      value,
    ]);
    expect(await risk(weights, [["My model", ""], ...rows.toReversed()])).toEqual(await risk(weights));
  });

  test("in other units has a note, or is refused where there is no room for one", async () => {
    const decimals = [names, ...returns.map((row) => row.with(1, row[1] / 100))];
    expect((await call("GARCH.COVARIANCE", decimals, 1, fit))[1].at(-1)).toMatch(/^GC=F: .*different units/);
    await expectRefusal(call("GARCH.CORREL", decimals, 1, 2, fit), /^GC=F: .*different units/);
  });

  test.each([
    [{ b: undefined }, /no row for b/],
    [{ a: -0.01 }, /a ≥ 0/],
    [{ a: 0.2, b: 0.9 }, /a \+ b ≤ 1/],
    [{ nu: 5 }, /holds nu/],
    [{ correlation: "constant" }, /constant, but its a/],
    [{ "GC=F.omega": undefined }, /^GC=F: .*omega/],
    [{ "GC=F.alpha1": -1 }, /^GC=F: .*alpha1/],
    [{ "Gold.omega": 1 }, /"Gold"/],
    [{ "rho(BRK.B, GC=F)": undefined }, /no row rho\(BRK\.B, GC=F\)/],
    [{ "rho(BRK.B, GC=F)": -0.9 }, /not positive definite/],
    [{ "rho(BRK.B, Gold)": 0 }, /rho\(BRK\.B, Gold\)/],
  ])("edited to %j is refused", (changes, pattern) => expectRefusal(risk(weights, edited(fit, changes)), pattern));

  test("of one series, or with an option that only a search could use, is refused", async () => {
    await expectRefusal(risk(weights, [["omega", 1], ["alpha1", 0.1]]), /names no asset/); // prettier-ignore
    await expectRefusal(risk(weights, fit, "correlation=constant"), /correlation does not apply/);
  });
});

describe("weights", () => {
  // prettier-ignore
  test.each([
    [[["weight"], [2], [0], ["-100%"], [null]]],
    [[["Asset", "Held"], ["acme, inc.", -1], ["BRK.B", 2], [null, null]]],
    [[names, [2, null, -1]]],
  ])("may be %j", async (held) => expect(await risk(held)).toEqual(await risk([[2, 0, -1]])));

  // prettier-ignore
  test.each([
    [[[1, 2, 3, 4]], /4 weights for 3 assets/],
    [[[1, null, 3]], /weight of GC=F/],
    [[["#N/A"], [1], [2], [3]], /4 weights/],
    [[["BRK-B", 1]], /Did you mean BRK\.B/],
    [[["BRK.B", "12,500"]], /BRK\.B .*thousands or decimals/],
    [[[0, 0, 0]], /Every weight is 0/],
    [[[1e300, 0, 1]], /overflows/],
  ])("of %j are refused", (held, pattern) => expectRefusal(risk(held), pattern));
});

test("volatility is annualised by the dates", async () => {
  const weekly = data.map((row, t) => [t ? 40_000 + 7 * t : "Date", ...row]);
  const [, [, , volatility]] = await call("GARCH.PORTFOLIO", weekly, weights, null, null, fit);
  expectNear(volatility, (await risk(weights))[1][2] * Math.sqrt(52 / 252));
});

test("a simulation that would take days is refused at once", async () => {
  const wide = dccSample(1, 40, 60);
  await expectRefusal(call("GARCH.PORTFOLIO", wide, [wide[0]], 0.99, 10_000), /too long/);
});
