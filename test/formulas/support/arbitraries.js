// Arguments as a sheet might hold them: mostly sensible, so that they get past the parsers, and often not.
import fc from "fast-check";
import { optionDefinitions } from "../../../src/formulas/options";
import { typedPortfolio } from "../../support/panels";
import { column, dem, FCP } from "../../support/series";
import PASTED from "../released/fits-1.0.json";
import { DAX_LIKE } from "./plain";

const mostly = (usual, odd, weight = 9) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: odd, weight: 1 });
const oneOf = fc.constantFrom;

const edge = oneOf(0, -0, 1, -1, 2, 0.5, 0.999999, 2.05, 1e-12, 5e-324, 1e-300, 1e12, 1e154, 1e300, -1e300, 1.7e308);
const number = fc.oneof(
  edge,
  fc.integer({ min: -100, max: 200 }).map((n) => n / 100),
  fc.double(),
);
const junk = oneOf(null, undefined, "", " ", true, "#N/A", "#DIV/0!", ".", "1,5", "=", ";", "..", "__proto__", {}, []);
const anyCell = fc.oneof(junk, number, fc.string({ maxLength: 8 }));
const anything = fc.oneof(anyCell, fc.array(fc.array(anyCell, { maxLength: 4 }), { maxLength: 4 }));

const withEdits = (values, cell, most) =>
  fc
    .tuple(values, fc.array(fc.tuple(fc.nat(), cell), { maxLength: most }))
    .map(([list, edits]) => edits.reduce((all, [at, value]) => all.with(at % all.length, value), list));

const returns = fc
  .tuple(
    fc.nat(1800),
    mostly(fc.integer({ min: 45, max: 70 }), fc.integer({ min: 1, max: 32 })),
    mostly(oneOf(1, 0.01), edge),
  )
  .map(([from, length, scale]) => dem.slice(from, from + length).map((value) => value * scale));
const periodic = fc
  .array(number, { minLength: 1, maxLength: 4 })
  .map((cycle) => Array.from({ length: 50 }, (_, t) => cycle[t % cycle.length]));
const values = mostly(mostly(returns, withEdits(returns, anyCell, 3), 4), periodic);
const data = mostly(
  mostly(
    values.map(column),
    values.map((row) => [row]),
  ),
  anything,
  20,
);

/** Series that can be fitted, though no model describes them: with outliers, idle days or a break, in any units. */
export const awkwardSeries = fc
  .record({
    from: fc.nat(1800),
    length: fc.integer({ min: 40, max: 150 }),
    scale: oneOf(1, 1e-2, 1e-8, 1e6),
    warp: oneOf(
      (value) => value,
      (value) => value ** 3,
      (value) => Math.sign(value),
      (value) => value - 50,
      (value, t) => (t % 37 === 20 ? 1000 * value : value),
      (value, t) => (t % 4 === 1 ? 0 : value),
      (value, t) => (t < 25 ? 100 * value : value),
      (value, t) => value * 1.05 ** t,
    ),
  })
  .map(({ from, length, scale, warp }) => dem.slice(from, from + length).map((value, t) => scale * warp(value, t)));

const FITS = [
  FCP,
  { ...FCP, ar1: 0.1, alpha2: 0.01, nu: 6, skew: -0.1 },
  { ...FCP, gamma1: 0.05, nu: 1.3, model: "gjr", distribution: "ged" },
  { omega: -0.1, alpha1: 0.3, gamma1: -0.04, beta1: 0.9, nu: 5, model: "egarch" },
  { ...FCP, gamma1: 0.3, delta: 1.4, settings: "init=backcast; burn=2; bound.delta=1..2" },
  { omega: 0.01, alpha1: 0.1, beta1: 0.9, model: "igarch" },
  { decay: 0.94, settings: "init=0.2; bound.decay=0.94" },
  DAX_LIKE,
  { ...FCP, ar1: 0.5, ma1: -0.4, archm: 0.1, settings: "in-mean=log-variance" },
  { ...FCP, gamma1: 0.05, model: "tgarch" },
  { omega: 0.01, alpha1: 0.1, beta1: 0.7, rho: 0.99, phi: 0.04 },
  { omega: 0.01, phi: 0.2, d: 0.4, beta1: 0.5, settings: "truncation=20" },
];
const WITH_REGRESSORS = [
  { ...FCP, "mean.x2": 0.1, "variance.x1": 0.1 },
  { ...FCP, gamma1: 0.05, "variance.x2": -0.01, model: "tgarch" },
];
const regressors = mostly(
  fc
    .tuple(oneOf(45, 70, 210), mostly(fc.constant(1), edge), fc.array(fc.tuple(fc.nat(), anyCell), { maxLength: 1 }))
    .map(([length, scale, edits]) =>
      dem
        .slice(0, length)
        .map((value, t) => [scale * Math.abs(value), edits.find(([at]) => at % 400 === t)?.[1] ?? +(t % 5 === 0)]),
    ),
  anything,
);
const parameter = oneOf(...new Set(FITS.flatMap(Object.keys)));
const commonParameter = mostly(oneOf("mu", "omega", "alpha1", "beta1"), parameter, 3);

const fitRows = oneOf(...FITS.map(Object.entries), ...PASTED.slice(0, 6).map(({ table }) => table));
const revalued = fc
  .tuple(fitRows, fc.nat(), mostly(number, anyCell))
  .map(([rows, at, value]) => rows.with(at % rows.length, [rows[at % rows.length][0], value]));
const fit = fc.oneof(
  fitRows,
  revalued,
  revalued,
  mostly(withEdits(fitRows, fc.tuple(parameter, anyCell), 2), anything),
);

const AMOUNTS = {
  starts: [1, 2],
  iterations: [1, 9],
  paths: [100, 1000],
  burn: [1, 29, 44],
  lags: [1, 21],
  refit: [2, 99],
  truncation: [1, 50],
};
const option = (names) =>
  oneOf(...optionDefinitions.filter(({ name }) => names(name))).chain(({ name, values, others }) => {
    const more = { model: ["garch(2,0)", "egarch(2,2)"], mean: ["ar(2)", "arma(1,1)"], "mean.regressors": ["x1,X2"] };
    const words = [...values, ...(more[name] ?? [])];
    const usual = AMOUNTS[name] ? oneOf(...AMOUNTS[name]) : words.length > 0 ? oneOf(...words) : number;
    return fc.tuple(
      commonParameter.map((which) => name.replace("NAME", which)),
      mostly(usual, others && !AMOUNTS[name] ? number : junk),
    );
  });

const inGroups =
  (...groups) =>
  (name) =>
    optionDefinitions.some((it) => it.name === name && groups.includes(it.group));
const asText = (rows) => rows.map(([name, value]) => `${name}=${value}`).join("; ");

function options(own, estimates) {
  const apt = (name) => own.includes(name) || inGroups("model", ...(estimates ? ["estimation"] : []))(name);
  const rows = fc
    .array(
      mostly(
        option(apt),
        option(() => true),
      ),
      { maxLength: 2 },
    )
    .map((given) => Object.entries(Object.fromEntries(given)));
  return mostly(fc.oneof(rows, rows.map(asText)), anything, 20);
}

const end = fc.oneof(fc.constant(""), number);
const boundRows = fc.array(fc.tuple(commonParameter, end, end), { maxLength: 2 });
const boundText = boundRows.map((rows) => asText(rows.map(([name, lower, upper]) => [name, `${lower}..${upper}`])));
const bounds = mostly(fc.oneof(fc.constant(null), boundRows, boundText), anything);

const wordOf = (name) => mostly(oneOf(null, ...optionDefinitions.find((it) => it.name === name).values), anything);
const count = (...usual) => mostly(oneOf(...usual), fc.oneof(junk, edge));

const SMILE = [5, 10].flatMap((steps) => [97, 100, 103].flatMap((strike) => [strike, steps, 20 / strike]));
const quotes = mostly(
  fc
    .tuple(
      mostly(fc.constant("implied volatility"), oneOf("call", "put"), 3),
      withEdits(fc.constant(SMILE), anyCell, 1),
    )
    .map(([kind, cells]) => [
      ["strike", "steps", kind],
      ...Array.from({ length: 6 }, (_, row) => cells.slice(3 * row, 3 * row + 3)),
    ]),
  anything,
);

const ASSETS = ["A", "BRK.B", "7203"];
const panel = mostly(
  fc
    .tuple(values, values, values)
    .map((columns) => [ASSETS, ...columns[0].map((_, t) => columns.map((column) => column[t]))]),
  anything,
  20,
);
const portfolioFit = mostly(
  fc
    .tuple(oneOf({ a: 0.05, b: 0.9 }, { a: 1, b: 0, nu: 3 }), oneOf(FITS[0], FITS[4]), fc.nat(40), number)
    .map(([dynamics, { settings = "", ...margin }, at, value]) =>
      [...typedPortfolio(ASSETS, dynamics, margin), ["settings", settings]].map((row, k) =>
        k === at ? [row[0], value] : row,
      ),
    ),
  fit,
);
const asset = mostly(oneOf(null, 1, 3, ...ASSETS), anything);
const weights = mostly(fc.array(fc.tuple(mostly(oneOf(1, -2), anyCell)), { minLength: 3, maxLength: 3 }), anything);

const OWN_OPTIONS = {
  "GARCH.DCC": ["correlation", "likelihood"],
  "GARCH.COVARIANCE": ["output"],
  "GARCH.CORREL": ["output"],
  "GARCH.PORTFOLIO": ["periods", "paths"],
  "GARCH.CONDVAR": ["component"],
  "GARCH.VOL": ["periods"],
  "GARCH.DIAGNOSE": ["lags", "output"],
  "GARCH.FORECAST": ["periods", "paths"],
  "GARCH.RISK": ["method", "paths"],
  "GARCH.BACKTEST": ["method", "refit", "window", "output"],
  "GARCH.SIMULATE": ["output"],
  "GARCH.OPTION": ["dividend", "variance", "units", "premium", "periods", "paths"],
};

/** The arguments of one call, by the names in the function's definition. */
export function argumentsOf({ name, arguments: list }) {
  const hasAssets = list[0].holds === "assets";
  const takesFit = list.some((argument) => argument.name === "fit");
  const needsFit = list.some((argument) => argument.name === "fit" && !argument.optional);
  const usesFit = takesFit ? mostly(fc.constant(true), fc.constant(needsFit), 3) : fc.constant(false);
  const usesRegressors = mostly(fc.constant(false), fc.constant(list.at(-1).holds === "regressors"), 3);
  return fc.tuple(usesFit, usesRegressors).chain(([hasFit, hasRegressors]) => {
    const ofOneSeries = hasRegressors ? mostly(oneOf(...WITH_REGRESSORS.map(Object.entries)), fit) : fit;
    const kinds = {
      data: hasAssets ? panel : data,
      regressors: hasRegressors ? regressors : fc.constant(null),
      weights,
      first: asset,
      second: asset,
      bounds,
      fit: hasFit ? (hasAssets ? portfolioFit : ofOneSeries) : fc.constant(null),
      options: options(OWN_OPTIONS[name] ?? [], !hasFit || name === "GARCH.BACKTEST"),
      model: wordOf("model"),
      distribution: wordOf("distribution"),
      optimizer: wordOf("optimizer"),
      starts: count(null, 1),
      level: mostly(oneOf(null, 0.5, 0.95), anything),
      horizon: count(1, 1, 2),
      window: count(30, 44),
      length: count(1, 200),
      paths: count(null, 3),
      spot: mostly(fc.constant(100), anyCell),
      strike: mostly(oneOf(100, [[80, 120]]), anything),
      steps: count(1, 2, [[9], [3]]),
      rate: mostly(oneOf(0, 0.05), anyCell),
      quotes,
    };
    return fc.tuple(...list.map((argument) => kinds[argument.name]));
  });
}
