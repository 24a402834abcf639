// Each kind of range that a definition can declare, through functions that only give back their arguments.
import { FIRST_DAY, isoOf } from "../../formulas/reading/ranges";
import { dem } from "../../support/series";
import { useCommands } from "./in-process";

jest.mock("../../../src/formulas/functions", () => {
  const echo = (name, ...kinds) => ({
    name,
    description: "",
    arguments: kinds.map((holds) => ({ name: holds, holds, description: "", optional: true })),
    run: async (args) => [[JSON.stringify(args)]],
  });
  return {
    worksheetFunctions: [
      echo("GARCH.ONE", "series", "fit", "regressors"),
      echo("GARCH.MANY", "assets", "list", "fit"),
      echo("GARCH.QUOTES", "table"),
    ],
  };
});

const { json, file } = useCommands();
const received = async (...args) => JSON.parse((await json(...args))[0][0]);

const day = (t) => isoOf(FIRST_DAY + t);
const rows = [...dem].slice(0, 40).map((r, t) => [day(t), r, -r, t % 7 === 0 ? 1 : 0]);
const wide = file("wide.csv", ["Date,A,BRK.B,Event", ...rows]);

test("regressors are the columns that the flag, the options or the fit name", async () => {
  const names = async (...flags) => (await received("one", wide, "--column", "A", ...flags))[2]?.map(([name]) => name);
  expect(await names()).toBeUndefined();
  expect(await names("--regressors", "event,brk.b")).toEqual(["Event", "BRK.B"]);
  expect(await names("--options", "mean.regressors=Event; variance.regressors=Event")).toEqual(["Event"]);
  expect(await names("--fit", "omega=1; variance.BRK.B=2")).toEqual(["BRK.B"]);
  await expect(names("--regressors", "VIX")).rejects.toThrow(/no series "VIX"/);
});

test("the data is the series that is no regressor, cell for cell beside them", async () => {
  const [[, values], , [events]] = await received("one", wide, "--regressors", "Event,A");
  expect([values, events]).toEqual([
    ["BRK.B", ...rows.map((row) => row[2])],
    ["Event", ...rows.map((row) => row[3])],
  ]);
});

test("data that may be blank needs no file", async () => {
  expect(await received("one", "--fit", "omega=1")).toEqual([null, [["omega", "1"]], null]);
});

test("assets are columns under their names, matched by date", async () => {
  const [chosen] = await received("many", wide, "--columns", "brk.b,A");
  expect(chosen).toEqual([["Date", "BRK.B", "A"], ...rows.map(([date, a, b]) => [date, b, a])]);

  const blocks = rows.map(([date, a, b], t) => [date, a, "", day(t + 1), b]);
  const [matched] = await received("many", file("blocks.csv", ["Date,A,,Date,B", ...blocks]));
  expect(matched.slice(0, 3)).toEqual([
    ["date", "A", "B"],
    [day(0), dem[0], ""],
    [day(1), dem[1], -dem[0]],
  ]);
});

test.each([
  ["-0.5,1e6", [[-0.5], [1e6]]],
  ["0,5; 1,5", [[0.5], [1.5]]],
  ["BRK.B=0.5", [["BRK.B", "0.5"]]],
  [file("list.csv", ["A,0.25"]), [["A", 0.25]]],
  [file("quoted.csv", ['"A","0.25"']), [["A", 0.25]]],
  [file("trailing.csv", ["A,0.25,"]), [["A", 0.25]]],
])("a list may be written in several ways (%#)", async (text, expected) => {
  expect((await received("many", wide, "--list", text))[1]).toEqual(expected);
});

test("a table is all of its file, and a fit may be thousands of rows long", async () => {
  expect((await received("quotes", wide))[0]).toEqual([["Date", "A", "BRK.B", "Event"], ...rows]);
  const long = Array.from({ length: 5000 }, (_, k) => `"rho(A, ${k})",0.5`);
  const [, , fit] = await received("many", wide, "--fit", file("long.csv", ["parameter,estimate", ...long]));
  expect(fit[5000]).toEqual(["rho(A, 4999)", 0.5]);
});
