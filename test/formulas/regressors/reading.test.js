import fc from "fast-check";
import { column } from "../../support/series";
import { call, callWithoutWork, cell, columnOf, expectNear, expectRefusal, parametersOf, typed } from "../support/call";
import { BOTH, byHand, data, fit, headed, P, rangeOf, regressors, returns, X } from "./sheet";

const EXPECTED = byHand().variances.slice(0, 400);
const variances = async (...args) => (await call("GARCH.CONDVAR", ...args)).flat().filter((value) => value !== "");
const reversed = ([heading, ...rows]) => [heading, ...rows.toReversed()];
const transposed = (rows) => rows[0].map((_, k) => columnOf(rows, k));
const prices = returns.reduce((list, value) => [...list, list.at(-1) * Math.exp(value)], [100]);
const BLANKS = ["", ""];

describe("each return gets its own row", () => {
  const dated = data.map(([value], row) => [row ? 40_000 + row : "Date", value]);
  const block = dated.map((cells, row) => [...cells, ...regressors[row], row ? "text" : "Notes, etc."]);
  const asText = regressors.map((cells, row) => (row ? [String(cells[0]).replace(".", ","), cells[1] === 1] : cells));

  test.each([
    ["under headings", data, regressors],
    ["by name, in any order and case", data, rangeOf({ EVENT: X.Event, Spare: returns, "last\nsize": X["Last Size"] })],
    ["below titles", [["My returns"], [""], ...data], [["Sources", 0], BLANKS, ...regressors]],
    ["in rows", transposed(data), transposed(regressors)],
    ["beside prices", column(["close", ...prices]), regressors.toSpliced(1, 0, BLANKS), "input=prices"],
    ["out of the data's own block", block, block, "column=return"],
    ["past a repeated date", dated.toSpliced(9, 0, dated[8]), regressors.toSpliced(9, 0, [5, 5])],
    ["from text, TRUE and FALSE", data, asText],
    ["after a lag's blank first row", data.toSpliced(1, 0, [0.5]), regressors.toSpliced(1, 0, ["#N/A", 0])],
    ["whatever lies further down", data, [...regressors, [1, 1e6], ["Source: a bank", null]]],
  ])("%s", async (_, range, beside, options = null) =>
    expectNear(await variances(range, fit, options, beside), EXPECTED, 1e-9),
  );

  test("newest first, by the dates or by the option", async () => {
    expectNear((await variances(reversed(dated), fit, null, reversed(regressors))).toReversed(), EXPECTED);
    expectNear((await variances(reversed(data), fit, "order=newest", reversed(regressors))).toReversed(), EXPECTED);
  });

  test("wherever the data have gaps", () => {
    const beside = fc.constantFrom(BLANKS, [9, 9], ["closed", "#N/A"]);
    const gaps = fc.array(fc.tuple(fc.integer({ min: 2, max: 400 }), beside), { maxLength: 5 });
    const holds = async (list) => {
      const range = list.reduce((rows, [at]) => rows.toSpliced(at, 0, ["#N/A"]), data);
      const columns = list.reduce((rows, [at, cells]) => rows.toSpliced(at, 0, cells), regressors);
      expectNear(await variances(range, fit, null, columns), EXPECTED);
    };
    return fc.assert(fc.asyncProperty(gaps, holds), { seed: 1, numRuns: 25 });
  });
});

describe("a fit", () => {
  test("has its rows in order, spelt as the headings are, and its settings give it again", async () => {
    const options = "mean=arma(1,1); in-mean=variance; mean.regressors=EVENT; variance.regressors=event, last size";
    const table = await call("GARCH.FIT", data, null, "t", `${options}; starts=1`, "VARIANCE.EVENT=0", regressors);
    expect(Object.keys(parametersOf(table)).join()).toBe(
      "mu,ar1,ma1,archm,mean.Event,omega,alpha1,beta1,variance.Event,variance.Last Size,nu",
    );
    expect(cell(table, "variance.Event")).toBe(0);
    expect(await call("GARCH.FIT", data, null, null, cell(table, "settings"), null, regressors)).toEqual(table);
    expectNear(await call("GARCH.LOGLIK", data, table, null, regressors), cell(table, "log-likelihood"));
  });

  test("without headings or options puts x1 and x2 in the variance, and keeps their last zeros", async () => {
    const table = await call("GARCH.FIT", column(returns), null, null, null, null, regressors.slice(1));
    expect(Object.keys(parametersOf(table)).slice(-2)).toEqual(["variance.x1", "variance.x2"]);
    expect(cell(table, "observations")).toBe(400);
  });

  test("tells names apart by their signs", async () => {
    const days = rangeOf({ "D-1": X.Event, D1: X["Last Size"] });
    const table = await call("GARCH.FIT", data, null, null, null, "variance.d-1=0", days);
    expect([cell(table, "variance.D-1"), cell(table, "variance.D1") !== 0]).toEqual([0, true]);
  });

  test("counts the returns left out and the rows that are spare, and knows the data among the regressors", async () => {
    const late = [...rangeOf({ Event: X.Event.with(0, "").with(1, "#VALUE!"), Same: returns }), [1, ""]];
    const table = await call("GARCH.FIT", data, null, null, null, null, late);
    expect(cell(table, "observations")).toBe(398);
    expect(cell(table, "warnings")).toMatch(/2 returns were left out.*row 4\..*Same is the data itself.*1 row of/);
  });

  test.each([null, "", 0, [[""]]])("takes %j for no regressors", async (blank) =>
    expect(await call("GARCH.FIT", data, null, null, null, null, blank)).toEqual(await call("GARCH.FIT", data)),
  );
});

const withEvent = (value) => rangeOf({ ...X, Event: X.Event.with(75, value) });
const many = Object.fromEntries(Array.from({ length: 21 }, (_, k) => [`c${k}`, X.Event]));

test.each([
  [data, withEvent(""), /Event is blank in row 77, beside a return/],
  [data, withEvent("#N/A"), /Event holds #N\/A in row 77/],
  [data, withEvent("closed"), /Event holds "closed" in row 77/],
  [data, withEvent(-999), /Event holds -999, a code for a missing value, in row 77/],
  [data, regressors.slice(0, 76), /Last Size ends before row 77/],
  [reversed(data), reversed(regressors).slice(0, 76), /Last Size ends before row 77/, "order=newest"],
  [column(returns), regressors, /misaligned: x1 has "Last Size" in row 1, beside a value/],
  [column(returns), regressors, /misaligned/, BOTH],
  [data, [...regressors.slice(1), [0, 0]], /misaligned: x1 has 0.3 in row 1, beside the data's heading/],
  [[["Title"], ...data], regressors, /misaligned.*row 2, beside the data's heading/],
  [data, [["Title", ""], ...regressors], /misaligned.*row 2, beside a value/],
  [headed(prices), [BLANKS, ...regressors], /misaligned.*row 2/, "input=prices"],
  [data, transposed(regressors), /seem to have a row each/],
  [data, rangeOf({ ...X, EVENT: returns }), /Two of the regressors are named "EVENT"/],
  [data, rangeOf({ "a=b": X.Event }), /"a=b" has a comma, a semicolon or an equals sign/],
  [data, rangeOf({ "Rate, daily": X.Event }), /"Rate, daily" has a comma/, "mean.regressors=Rate, daily"],
  [data, regressors, /no column "Evnt".*Did you mean Event\?/, "mean.regressors=Evnt"],
  [data, regressors, /Event is named twice/, "mean.regressors=Event,event"],
  [data, null, /needs Event, but no regressors were given/, "variance.regressors=Event"],
  [data, rangeOf({ Name: returns.map(() => "ACME") }), /No return has a value.*Name/],
  [data, data.map(() => BLANKS), /is empty/],
  [data, rangeOf(many), /at most 20/],
  [data, regressors, /EWMA takes no variance regressors/, "model=ewma"],
])("refusal %# comes before any work", (range, beside, pattern, options = null) =>
  expectRefusal(callWithoutWork("GARCH.FIT", range, null, null, options, null, beside), pattern),
);

test("dates are not taken for a regressor", () => {
  const dated = data.map(([value], row) => [row ? 40_000 + row : "Date", value]);
  return expectRefusal(call("GARCH.FIT", dated, null, null, null, null, dated), /Date holds the data's dates/);
});

test.each([
  [{ ...X, Ones: returns.map(() => 1) }, /Ones is constant/],
  [{ ...X, Calm: X.Event.map((value) => 1 - value) }, /Calm is collinear/],
])("a column that says nothing is refused by a fit and by a backtest", async (columns, pattern) => {
  await expectRefusal(call("GARCH.FIT", data, null, null, null, null, rangeOf(columns)), pattern);
  await expectRefusal(call("GARCH.BACKTEST", data, 390, null, null, null, rangeOf(columns)), pattern);
});

test.each([
  [fit, null, null, /fit needs Event and Last Size, but no regressors/],
  [fit, null, rangeOf({ Event: X.Event }), /no column "Last Size"/],
  [typed({ omega: 0.02, alpha1: 0.1, beta1: 0.8 }), null, regressors, /the fit has none/],
  [fit, null, withEvent(50), /regressors in row 77, omega plus their terms is not above 0/],
  [fit, "variance.regressors=Event", regressors, /variance.regressors is Last Size,Event, so its estimates do not/],
  [typed({ ...P, settings: "mean.regressors=Event,Last Size" }), null, regressors, /no row for mean.Last Size/],
])("a given fit is refused in case %#", (table, options, beside, pattern) =>
  expectRefusal(callWithoutWork("GARCH.CONDVAR", data, table, options, beside), pattern),
);
