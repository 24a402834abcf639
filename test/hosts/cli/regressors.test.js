import { callFunction } from "../../../src/formulas/call";
import { inlineEngine } from "../../../src/formulas/inline-engine";
import { FIRST_DAY, isoOf } from "../../formulas/reading/ranges";
import { dem } from "../../support/series";
import { useCommands } from "./in-process";

const { run, json, file } = useCommands();
const formula = (name, ...args) => callFunction(name, args, { engine: inlineEngine, zerosAreReal: true });

const [LENGTH, AHEAD] = [200, 2];
const HEADINGS = ["Date", "A", "Size", "Event", "Trend"];
/** The last rows have regressors and no return. */
const rowsFrom = (first) =>
  Array.from({ length: LENGTH + AHEAD }, (_, t) => [
    isoOf(FIRST_DAY + t),
    t < LENGTH ? dem[first + t] : "",
    Math.abs(dem[first + t + 900]),
    t % 5 === 0 ? "TRUE" : "FALSE",
    t,
  ]);
const [rows, others] = [rowsFrom(0), rowsFrom(300)];
const sheet = file("sheet.csv", [HEADINGS, ...rows]);

const FLAGS = ["--mean-regressors", "Event,trend", "--variance-regressors", "Size"];
const OPTIONS = "mean.regressors=Event,Trend; variance.regressors=Size";
const dataOf = (lines) => [HEADINGS, ...lines].map((row) => row.slice(0, 2));
const regressorsOf = (lines) => [HEADINGS.slice(2), ...lines.map(([, , size, on, t]) => [size, on === "TRUE", t])];
const forecastOf = (lines) => formula("GARCH.FORECAST", dataOf(lines), AHEAD, null, OPTIONS, regressorsOf(lines));
const forecast = (...args) => json("forecast", ...args, "--horizon", String(AHEAD));

test.each([
  ["oldest", rows],
  ["newest", rows.toReversed()],
])("rows past the newest return serve the steps ahead, with the %s first", async (_, lines) => {
  const expected = await forecastOf(rows);
  expect(expected[0]).not.toContain("note");
  expect(await forecast(file("ordered.csv", [HEADINGS, ...lines]), ...FLAGS)).toEqual(expected);
});

test("a saved fit finds its columns, and simulates from a file of steps", async () => {
  const fit = file("fit.csv", (await run("fit", sheet, ...FLAGS, "--format", "csv")).stdout);
  expect(await forecast(sheet, "--fit", fit)).toEqual(await forecastOf(rows));

  const steps = file("steps.csv", [HEADINGS, ...rows.slice(-AHEAD)]);
  const table = await json("fit", sheet, ...FLAGS);
  expect(await json("simulate", fit, "--length", "2", "--regressors", steps)).toEqual(
    await formula("GARCH.SIMULATE", table, 2, null, null, regressorsOf(rows.slice(-AHEAD))),
  );
  await expect(run("simulate", fit, "--length", "2")).rejects.toThrow(/Give --regressors a file/);
});

test.each([
  ["a long panel", [["Ticker", ...HEADINGS], ...rows.map((it) => ["X", ...it]), ...others.map((it) => ["Y", ...it])]],
  ["blocks", [[...HEADINGS, "", ...HEADINGS], ...rows.map((it, t) => [...it, "", ...others[t]])]],
])("in %s, each series has its own regressors", async (_, lines) => {
  const path = file("several.csv", lines);
  const [, ...all] = await forecast(path, "--all-columns", ...FLAGS);
  const expected = [...(await forecastOf(rows)).slice(1), ...(await forecastOf(others)).slice(1)];
  expect(all.map((row) => row.slice(1, -1))).toEqual(expected);
});

test("a mistyped first value is not taken for the data's heading", async () => {
  const path = file("mistyped.csv", [HEADINGS, ...rows.with(0, rows[0].with(1, "about 0.1"))]);
  expect(await json("fit", path, ...FLAGS)).toContainEqual(["observations", LENGTH - 1, "", "", ""]);
});

test("a gap is refused by the file's line", async () => {
  const path = file("gap.csv", ["A title", HEADINGS, ...rows.with(9, rows[9].with(2, ""))]);
  await expect(run("fit", path, ...FLAGS)).rejects.toThrow(/Size is blank in line 12/);
});

test.each([
  [["--column", "A", "--regressors", "A"], /its own regressor/],
  [["--regressors", "Size", "--mean-regressors", "Event"], /"Size", which neither equation would use/],
  [["--regressors", "Sise"], /Did you mean Size/],
])("%j is refused", (flags, message) => expect(run("fit", sheet, ...flags)).rejects.toThrow(message));
