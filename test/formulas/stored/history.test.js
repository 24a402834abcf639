import { fit } from "../../../src/core";
import { processOf } from "../../../src/core/likelihood/process";
import { column, dem } from "../../support/series";
import { call, cell, columnOf, edited, expectNear, expectRefusal, parametersOf, typed } from "../support/call";

describe("new rows never change the past", () => {
  const early = dem.slice(0, 400);
  const longer = [...early, ...dem.slice(400, 600).map((value) => 3 * value)];

  test.each([
    "model=garch",
    "model=gjr; mean=ar(1)",
    "model=egarch",
    "model=ewma",
    "model=scgarch; starts=2",
    "init=backcast",
    "burn=50",
    "model=tgarch; mean=ma(1); in-mean=volatility",
    "model=cgarch; targeting=yes",
    "model=figarch; truncation=100",
  ])("with %s", async (options) => {
    const table = await call("GARCH.FIT", column(early), null, null, options);
    const [before, after] = await Promise.all([early, longer].map((it) => call("GARCH.CONDVAR", column(it), table)));
    expect(after.slice(0, 400)).toEqual(before);
    expectNear(after[400][0], (await call("GARCH.FORECAST", column(early), 1, table))[1][2]);
    expect(await call("GARCH.CONDVAR", column(longer), table, "burn=7")).toEqual(after);
  });

  test("nor the outlook, which has a compiled pass of its own", () => {
    const model = { ...fit(early), parameters: { mu: 0, omega: 1e-4, alpha1: 0.001, beta1: 0.998 } };
    const stepped = processOf(model).after(Float64Array.from(early));
    for (const value of longer.slice(400)) stepped.observe(value);
    expectNear(processOf(model).after(Float64Array.from(longer)).variance, stepped.variance);
  });

  test("nor a backtest's forecasts", async () => {
    const run = (it) => call("GARCH.BACKTEST", column(it), 300, 0.99, null, "refit=30; output=series");
    expect((await run(longer)).slice(0, 400)).toEqual(await run(early));
  });
});

describe("a fit on the stationarity limit", () => {
  const data = column(dem);
  let table;
  beforeAll(async () => (table = await call("GARCH.FIT", data, "garch", "t")));

  test("states no long-run variance or half-life", () => {
    expect(cell(table, "active constraints")).toBe("alpha1 + beta1 < 1");
    expect([cell(table, "long-run variance"), cell(table, "half-life")]).toEqual(["", ""]);
  });

  test("draws its news curve from the end of the data", async () => {
    const { omega, beta1 } = parametersOf(table);
    const next = (await call("GARCH.FORECAST", data, 1, table))[1][2];
    const curve = columnOf((await call("GARCH.DIAGNOSE", data, table, "output=news")).slice(1), 1);
    expectNear(Math.min(...curve), omega + beta1 * next);
  });

  test.each(["init=sample", "init=unconditional"])("made under %s is simulated at its data's size", async (init) => {
    const [[first]] = await call("GARCH.SIMULATE", edited(table, { settings: init }), 1, 1, "output=variance");
    expect(first).toBeGreaterThan(0.1);
    expect(first).toBeLessThan(0.3);
  });

  test("is not started from a long-run variance", async () => {
    await expectRefusal(call("GARCH.VOL", data, table, "init=unconditional"), /no long-run variance/);
    await expectRefusal(call("GARCH.SIMULATE", typed(parametersOf(table)), 5), /no long-run variance.*init=/);
  });
});
