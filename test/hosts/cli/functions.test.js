import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { callFunction } from "../../../src/formulas/call";
import { inlineEngine } from "../../../src/formulas/inline-engine";
import { FIRST_DAY, isoOf } from "../../formulas/reading/ranges";
import { daxPrices, dem } from "../../support/series";
import { useCommands } from "./in-process";

const { run, json, file } = useCommands();
const formula = (name, ...args) => callFunction(name, args, { engine: inlineEngine });

const day = (t) => isoOf(FIRST_DAY + t);
const prices = [...daxPrices].slice(0, 400);
const data = [["Date", "DAX"], ...prices.map((price, t) => [day(t), price])];
const dax = file("dax.csv", data);
const PRICES = ["--options", "input=prices"];

test.each([
  ["forecast", ["--horizon", "3"], [3, null], ""],
  ["risk", ["--level", "95%,0.99", "--horizon", "2"], [[[0.95], [0.99]], 2, null], ""],
  ["risk", ["--model", "gjr", "--distribution", "t"], [null, null, null], "; model=gjr; distribution=t"],
  ["diagnose", ["--bounds", "mu=0; beta1=..0.5"], [null], "; bound.mu=0; bound.beta1=..0.5"],
  ["backtest", ["--window", "390", "--level", "0.9"], [390, 0.9, null], ""],
  ["backtest", ["--window", "390", "--expanding", "--refit", "5"], [390, null, null], "; window=expanding; refit=5"],
  [
    "forecast",
    ["--horizon", "2", "--mean", "ma(1)", "--in-mean", "variance", "--targeting", "yes"],
    [2, null],
    "; mean=ma(1); in-mean=variance; targeting=yes",
  ],
  ["compare", ["--model", "ewma"], [], "; model=ewma"],
  ["optima", ["--model", "gjr"], ["gjr", null], ""],
])("%s %j gives the formula's rows", async (command, flags, args, options) => {
  const expected = await formula(`GARCH.${command}`, data, ...args, `input=prices${options}`);
  expect(await json(command, dax, ...flags, ...PRICES)).toEqual(expected);
});

describe("an aligned result", () => {
  test("is the formula's, behind the dates", async () => {
    const expected = await formula("GARCH.VOL", data, null, "input=prices");
    const rows = await json("vol", dax, ...PRICES);
    expect(rows).toEqual(expected.map(([value], i) => [i === 0 ? "date" : day(i - 1), value]));
    expect((await run("vol", dax, ...PRICES, "--format", "csv")).stdout).toMatch(/^date,vol\n[\d-]+,\n[\d-]+,0\./);
  });

  test("has ISO dates, in the file's order and beside its gaps, however they were written", async () => {
    const dayFirst = (t) => day(t).split("-").reverse().join("/");
    const lines = prices.map((price, t) => [dayFirst(t), t === 5 ? "." : price]).reverse();
    const rows = await json("resid", file("reversed.csv", lines), ...PRICES);
    expect(rows.map(([date]) => date)).toEqual(prices.map((_, t) => day(t)).reverse());
    expect(rows.filter(([, value]) => value === "").map(([date]) => date)).toEqual([day(5), day(0)]);
  });

  test("keeps the time of day", async () => {
    const lines = dem.slice(0, 100).map((value, t) => [1_600_000_000 + 300 * t, value]);
    const rows = await json("condvar", file("bars.csv", ["timestamp,r", ...lines]));
    expect(rows[2][0]).toBe("2020-09-13 12:31:40");
  });

  test("is what a backtest gives under output=series", async () => {
    const rows = await json("backtest", dax, "--window", "398", "--options", "input=prices; output=series");
    expect(rows.filter(([, value]) => value !== "")).toEqual([[day(399), expect.any(Number)]]);
  });
});

describe("--fit", () => {
  const GJR = ["--model", "gjr", "--options", "input=prices; mean=zero; init=backcast; se=opg"];

  test.each([
    ["csv", "utf8"],
    ["json", "utf8"],
    ["json", "utf16le"],
  ])("takes %s in %s, with its settings", async (format, encoding) => {
    const { stdout } = await run("fit", dax, ...GJR, "--format", format);
    const saved = file("saved", Buffer.from(`\ufeff${stdout}`, encoding));
    const table = await json("fit", dax, ...GJR);
    expect(await json("risk", dax, "--fit", saved)).toEqual(await formula("GARCH.RISK", data, null, null, table));
    expect(await json("simulate", saved, "--length", "2")).toEqual(await formula("GARCH.SIMULATE", table, 2));
  });

  test("loses no row to mixed line ends", async () => {
    const { stdout } = await run("fit", dax, ...GJR, "--format", "csv");
    const mixed = stdout.split("\n").map((line, i) => line + (i < 9 ? "\n" : "\r"));
    const [clean, edited] = [file("clean.csv", stdout), file("mixed.csv", mixed.join(""))];
    expect(await json("risk", dax, "--fit", edited)).toEqual(await json("risk", dax, "--fit", clean));
  });

  test("takes typed parameters, as text or from a spreadsheet's file", async () => {
    const expected = await formula("GARCH.LOGLIK", data, [["decay", 0.94]], "input=prices");
    for (const fit of ["decay=0.94", file("typed.csv", ["parameter;value", "decay;0,94"])])
      expect(await json("loglik", dax, "--fit", fit, ...PRICES)).toEqual(expected);
  });

  test.each([
    [() => dax, /holds data, not a fit/],
    [async () => file("shown.txt", (await run("fit", dax, ...PRICES)).stdout), /rounded numbers/],
    [() => file("cut.json", '[["omega", 1'), /not a whole JSON array/],
  ])("refuses what is no fit (%#)", async (path, message) => {
    await expect(run("vol", dax, "--fit", await path())).rejects.toThrow(message);
  });
});

describe("--all-columns", () => {
  const returns = [...dem].slice(0, 300);
  const lines = returns.map((r, t) => [day(t), r, t === 9 ? "closed" : r, 2 * r]);
  const wide = file("wide.csv", ["Date,=A,Bad,007", ...lines]);

  test("gives each series' rows under its name, past a bad one", async () => {
    const { code, stdout } = await run("risk", wide, "--all-columns", "--format", "csv");
    const [first, bad, doubled] = parse(stdout, { columns: true });
    const [, [, valueAtRisk]] = await formula("GARCH.RISK", returns);
    expect(first).toMatchObject({ column: "'=A", level: "0.99", var: String(valueAtRisk), error: "" });
    expect(bad).toMatchObject({ var: "", error: expect.stringContaining("line 11") });
    expect(doubled.var / first.var).toBeCloseTo(2, 6);
    expect(code).toBe(1);
  });

  test.each(["slice", "toReversed"])("names a series that ends early, in either order (%s)", async (ordered) => {
    const rows = returns.map((r, t) => [day(t), r, t < 250 ? r : "", t < 50 ? "" : r])[ordered]();
    const { code, stderr } = await run("risk", file("ends.csv", ["Date,A,Gone,New", ...rows]), "--all-columns");
    expect([code, stderr]).toEqual([0, `Gone: The values end on ${day(249)}, while others run to ${day(299)}.`]);
  });

  test("says once what is true of several series", async () => {
    const rows = prices.map((price, t) => [day(t), price, 2 * price, dem[t]]);
    const { stderr } = await run("risk", file("mixed.csv", ["Date,A,B,C", ...rows]), "--all-columns");
    expect(stderr.match(/.*looks like prices/g)).toEqual(["A and B: The data looks like prices"]);
  });

  test("turns a backtest's labels into headings", async () => {
    const [headings, row] = await json("backtest", wide, "--all-columns", "--window", "295");
    const expected = await formula("GARCH.BACKTEST", returns, 295);
    expect(expected.map(([label]) => [label, row[headings.indexOf(label)]])).toEqual(expected);
  });

  test("gives each series its own saved fit", async () => {
    const two = file("two.csv", ["Date,=A,B", ...lines.map(([date, a, , b]) => [date, a, b])]);
    const fits = file("fits.csv", (await run("fit", two, "--all-columns", "--format", "csv")).stdout);
    const direct = await json("forecast", two, "--all-columns", "--horizon", "2");
    expect(await json("forecast", two, "--all-columns", "--horizon", "2", "--fit", fits)).toEqual(direct);
    const titled = file("titled.csv", ["Fits of Monday", readFileSync(fits, "utf8").replace("column", "Column")]);
    expect(await json("forecast", two, "--all-columns", "--horizon", "2", "--fit", titled)).toEqual(direct);
    await expect(run("vol", dax, "--fit", fits)).rejects.toThrow(/no fit for "DAX", only for "=A" and "B"/);
    await expect(run("simulate", fits, "--length", "1")).rejects.toThrow(/Choose one with --column/);
  });

  test("matches aligned results by date", async () => {
    const blocks = returns.map((r, t) => [day(t), r, "", day(t + 10), r]);
    const rows = await json("vol", file("blocks.csv", ["Date,A,,Date,B", ...blocks]), "--all-columns");
    expect([rows[0], rows.length]).toEqual([["date", "A", "B"], 311]);
    expect(rows[1]).toEqual([day(0), rows[11][2], ""]);
    expect(rows[310]).toEqual([day(309), "", rows[300][1]]);
  });
});

describe("standard error", () => {
  const typed = ["--fit", "decay=0.94", ...PRICES];
  const withLast = (last) => file("last.csv", [...data, [day(400), last]]);

  test.each(["vol", "risk"])("has what a fit would warn of, and %s does not say", async (command) => {
    expect((await run(command, withLast("about 5000"), ...typed)).stderr).toMatch(/^Note: "about 5000".*left out/);
    expect((await run(command, withLast("about 5000"), ...typed, "--all-columns")).stderr).toMatch(/^DAX: "about/);
  });

  test("says that an aligned result rests on a fit that did not converge", async () => {
    const flags = [...PRICES, "--optimizer", "bfgs", "--iterations", "1", "--starts", "1"];
    expect((await run("vol", dax, ...flags)).stderr).toMatch(/did not converge/);
    expect(await run("risk", dax, ...flags)).toMatchObject({ stdout: expect.stringMatching(/converge/), stderr: "" });
  });

  test("is silent about gaps", async () => {
    expect((await run("vol", file("gap.csv", data.with(9, [day(8), "."])), ...typed)).stderr).toBe("");
  });
});

test.each([
  [["risk", dax, "--input", "prices", "--options", "input=returns"], /input is given twice/],
  [["risk", dax, "--lags", "3"], /lags does not apply/],
  [["fit", dax, "--targeting"], /needs a value: --targeting no\|yes/],
  [["forecast", dax], /needs --horizon/],
  [["loglik", dax], /needs --fit FILE/],
  [["risk", dax, "--level", "high"], /"high" is neither a number nor a file/],
  [["risk", dax, "--model", "gjr", "--options", "model=egarch"], /model is given twice/],
  [["simulate", "--length", "5"], /needs one fit/],
  [["vol", "-", "--fit", "-"], /only once/],
])("refusal %#", (args, message) => expect(run(...args)).rejects.toThrow(message));
