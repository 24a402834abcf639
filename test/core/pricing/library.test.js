import { calibrate, fit, optionPrices, Refusal } from "../../../src/core";
import { call, cell } from "../../formulas/support/call";
import { dax } from "../../support/series";

const MARKET = { spot: 4000, rate: 0.03, dividend: 0.01 };
const OPTIONS = { ...MARKET, strike: Float64Array.of(3800, 4000, 4200), steps: [21, 63] };
const saved = (value) => JSON.parse(JSON.stringify(value));
const rowsOf = ({ prices }) => prices.map((price) => Object.values(price).map((value) => value ?? ""));
const formula = async (data, table, options = "") =>
  (await call("GARCH.OPTION", data, 4000, [[3800, 4000, 4200]], [[21, 63]], 0.03, table, options)).slice(1);

test("prices are the formula's, without a fit and from a saved one", async () => {
  expect(rowsOf(optionPrices(dax, undefined, OPTIONS))).toEqual(await formula(dax, null, "dividend=0.01"));
  const simulated = optionPrices(dax, saved(fit(dax, { model: "gjr" })), { ...OPTIONS, paths: 500, seed: 4 });
  const table = await call("GARCH.FIT", dax, "gjr");
  expect(rowsOf(simulated)).toEqual(await formula(dax, table, "dividend=0.01; paths=500; seed=4"));
  expect(simulated.note).toBeUndefined();
});

test("a fit with regressors takes them, and says where they end", () => {
  const regressors = { event: [...dax, 0, 0].map((_, t) => Number(t % 5 === 0)) };
  const model = fit(dax, { regressors });
  const { note } = optionPrices(dax, model, { ...OPTIONS, paths: 100, regressors });
  expect(note).toMatch(/event from step 3/);
  expect(() => optionPrices(dax, model, OPTIONS)).toThrow(/event/);
  expect(() => optionPrices(undefined, model, { ...OPTIONS, variance: 1e-4 })).toThrow(/Give the data/);
  expect(() => optionPrices(dax, undefined, { ...OPTIONS, regressors })).toThrow(/Regressors need/);
});

test("a free rf draws the note", () =>
  expect(optionPrices(dax, fit(dax, { model: "hngarch" }), { ...OPTIONS, paths: 100 }).note).toMatch(/bound rf=/));

const quotes = [21, 126].flatMap((steps) =>
  [3600, 4000, 4400].map((strike) => ({
    strike,
    steps,
    volatility: 0.2 - (strike - 4000) / (2000 * Math.sqrt(steps)),
  })),
);

test("a calibration is the formula's, and carries its dividend into prices", async () => {
  const model = saved(calibrate(quotes, MARKET));
  const rows = [["strike", "steps", "implied volatility"], ...quotes.map(Object.values)];
  const table = await call("GARCH.CALIBRATE", rows, 4000, 0.03, "dividend=0.01");
  expect(model.rmse).toBe(cell(table, "rmse"));
  expect(rowsOf(optionPrices(undefined, model, { ...OPTIONS, dividend: undefined }))).toEqual(await formula("", table));
  expect(() => optionPrices(undefined, model, { ...OPTIONS, units: "percent" })).toThrow(/in decimals/);
});

test.each([
  [() => optionPrices(dax), /options must be an object/],
  [() => optionPrices(undefined, undefined, OPTIONS), /need returns/],
  [() => optionPrices(dax, "gjr", OPTIONS), /fit must be an object/],
  [() => optionPrices(dax, undefined, { ...OPTIONS, rate: undefined }), /rate must be a finite number/],
  [() => optionPrices(dax, undefined, { ...OPTIONS, rate: 3 }), /Write 5% a year as 0.05/],
  [() => optionPrices(dax, undefined, { ...OPTIONS, strike: "4000" }), /strike must be a number/],
  [() => optionPrices(dax, undefined, { ...OPTIONS, maturity: 1 }), /no option "maturity"/],
  [
    () =>
      optionPrices(
        Float64Array.from(dax, (value) => 100 * value),
        undefined,
        OPTIONS,
      ),
    /units=percent/,
  ],
  [() => calibrate(quotes.with(2, { strike: 4000, steps: 21 }), MARKET), /^Quote 3: .*needs a volatility/],
  [() => calibrate(quotes.with(2, { steps: 21, call: 90 }), MARKET), /^Quote 3: A strike/],
  [() => calibrate(quotes, { ...MARKET, starts: 0 }), /starts must be/],
])("bad input is refused: %#", (run, message) => {
  expect(run).toThrow(Refusal);
  expect(run).toThrow(message);
});
