import { parse } from "csv-parse/sync";
import manifest from "../../../package.json";
import { models } from "../../../src/core/models";
import { callFunction } from "../../../src/formulas/call";
import { inlineEngine } from "../../../src/formulas/inline-engine";
import { workbook } from "../../formulas/files/files";
import { FIRST_DAY, isoOf } from "../../formulas/reading/ranges";
import { column, daxPrices, dem, FCP } from "../../support/series";
import { useCommandLine } from "./cli";

const cli = useCommandLine();
const csv = (heading, values, fieldsOf) =>
  [heading, ...values.map((value, t) => [isoOf(FIRST_DAY + t), ...fieldsOf(value, t)].join())].join("\r\n");
const demFile = csv("Date,DEM", dem, (r) => [r]);
const quotes = csv("Date,Open,Adj Close,Volume", daxPrices, (price, t) => [
  price + 1,
  price,
  1e6 + ((t * 7919) % 1000),
]);
const formula = (...args) => callFunction("GARCH.FIT", args, { engine: inlineEngine });

describe("fit", () => {
  test("prints the published estimates as a table", async () => {
    cli.write("dem.csv", demFile);
    const { code, stdout, stderr } = await cli.run("fit", "dem.csv");
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    expect(Number(/^beta1 +(\S+)/m.exec(stdout)[1])).toBeCloseTo(FCP.beta1, 5);
    expect(stdout).toMatch(/^log-likelihood +-1106\.608$/m);
  });

  test("gives exactly the formula's table as JSON and as CSV", async () => {
    cli.write("dax.csv", quotes);
    const flags = ["--column", "adj close", "--model", "gjr", "--distribution=t", "--options", "input=prices"];
    const run = (format) => cli.run("fit", "dax.csv", ...flags, "--bounds", "mu=0", "--format", format);
    const dated = daxPrices.map((price, t) => [FIRST_DAY + t, price]);
    const expected = await formula(dated, "gjr", "t", "input=prices", "mu=0");
    expect(JSON.parse((await run("json")).stdout)).toEqual(expected);
    expect(parse((await run("csv")).stdout)).toEqual(expected.map((row) => row.map(String)));
  });

  test("reads standard input", async () => {
    const { child, ended } = cli.start(["fit", "-"]);
    child.stdin.end(dem.join("\n"));
    expect((await ended).stdout).toMatch(/^observations +1974$/m);
  });

  test("finds the sheet that holds the series, and says so if there was a choice", async () => {
    const sheet = (name, count) => column([name, ...dem.slice(0, count)]);
    cli.write(
      "book.xlsx",
      await workbook({
        Notes: column(["Version", 1, 2.5, ...Array(40).fill(".")]),
        A: sheet("x", 300),
        B: sheet("y", 400),
      }),
    );
    const first = await cli.run("fit", "book.xlsx");
    expect(first.stdout).toMatch(/^observations +300$/m);
    expect(first.stderr).toMatch(/sheet "A".*--sheet.*"B"/);
    expect((await cli.run("fit", "book.xlsx", "--sheet", "b")).stdout).toMatch(/^observations +400$/m);
    expect((await cli.run("fit", "book.xlsx", "--column", "y")).stdout).toMatch(/^observations +400$/m);
  });

  test("takes the only column that varies", async () => {
    cli.write(
      "crsp.csv",
      csv("Date,PERMNO,RET", dem, (r) => [10107, r]),
    );
    expect((await cli.run("fit", "crsp.csv")).stdout).toMatch(/^log-likelihood +-1106\.608$/m);
  });

  test("ends quietly when its reader closes the pipe", async () => {
    cli.write("dem.csv", demFile);
    const { child, ended } = cli.start(["fit", "dem.csv"]);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: "" });
  });
});

describe("fit --all-columns", () => {
  const wide = csv("Date,=1+1,Bad,Doubled,Ticker", dem, (r, t) => [r, t === 99 ? "closed" : r, 2 * r, "DEM"]);

  test("gives a row for each series, past a bad one, with formulas neutralised", async () => {
    cli.write("wide.csv", wide);
    const { code, stdout, stderr } = await cli.run("fit", "wide.csv", "--all-columns", "--format", "csv");
    const [first, bad, doubled, ...more] = parse(stdout, { columns: true });
    expect([first.column, bad.column, doubled.column, more]).toEqual(["'=1+1", "Bad", "Doubled", []]);
    expect(Number(first.mu)).toBeCloseTo(FCP.mu, 6);
    expect(doubled.omega / first.omega).toBeCloseTo(4, 4);
    expect(bad).toMatchObject({ mu: "", status: "refused", error: expect.stringContaining('"closed" in line 101') });
    expect(stderr).toMatch(/Passed over.*"Ticker"/);
    expect(code).toBe(1);
  });

  test("says once what is wrong for every column", async () => {
    cli.write("wide.csv", wide);
    const { code, stdout, stderr } = await cli.run("fit", "wide.csv", "--all-columns", "--model", "grach");
    expect([code, stdout, stderr.match(/grach/g).length]).toEqual([1, "", 1]);
  });
});

test.each([
  [["fit", "dax.csv"], 1, /3 series.*--column "Adj Close" --options input=prices.*--all-columns/],
  [["fit", "dax.csv", "--column", "Open"], 1, /looks like prices.*--options input=prices/],
  [["fit", "dax.csv", "--column", "Opne"], 1, /Did you mean Open\?/],
  [["fit", "dax.csv", "--sheet", "A"], 1, /not a workbook/],
  [["fit", "absent.csv"], 1, /Cannot read absent.csv: there is no such file/],
  [["fit", "."], 1, /it is a folder/],
  [["fit"], 2, /needs its FILE/],
  [["fit", "dax.csv", "--column", "Adj", "Close"], 2, /"Close" is one argument too many/],
  [["fit", "dax.csv", "--colum", "Open"], 2, /Did you mean --column\?/],
  [["fit", "dax.csv", "--column", "--model", "gjr"], 2, /--column needs a value/],
  [["fit", "dax.csv", "--options", "se=opg", "--options", "mean=zero"], 2, /given twice/],
  [["fit", "dax.csv", "--format", "xml"], 2, /table, csv or json/],
  [["fit", "dax.csv", "--column", "Open", "--all-columns"], 2, /not both/],
  [["fti"], 2, /no command "fti"/],
])("%j is refused with code %d and no stack trace", async (args, code, message) => {
  cli.write("dax.csv", quotes);
  const result = await cli.run(...args);
  expect(result).toEqual({ code, stdout: "", stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test("the help lists every model, and the version is the package's", async () => {
  const { code, stdout } = await cli.run("fit", "--help");
  expect(code).toBe(0);
  for (const { name } of models) expect(stdout).toContain(`\n  ${name} `);
  expect((await cli.run("--version")).stdout).toBe(`${manifest.version}\n`);
});

test("Ctrl+C ends long work at once", async () => {
  const { child, ended } = cli.start(["fit", "-", "--options", "optimizer=annealing; starts=100000"]);
  // More than a pipe holds, so the write ends only once the program is running.
  await new Promise((resolve) => child.stdin.end(Array(50).fill(dem.join("\n")).join("\n"), resolve));
  await new Promise((resolve) => setTimeout(resolve, 1000));
  child.kill("SIGINT");
  expect((await ended).stdout).toBe("");
  expect(child.signalCode).toBe("SIGINT");
});
