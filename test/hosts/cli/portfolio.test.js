import { call, cell } from "../../formulas/support/call";
import { dow } from "../../support/panels";
import { useCommands } from "./in-process";

const { run, json, file } = useCommands();

const names = ["GE", "KO", "BRK.B"];
/** The second asset has holidays of its own, and the third lists late. */
const isClosed = (t, j) => (j === 2 && t < 20) || (j === 1 && t % 50 === 30);
const days = dow.slice(1, 301).map(([date, ...closes], t) => ({
  date,
  closes: names.map((_, j) => (isClosed(t, j) ? "" : closes[j])),
}));
const block = [["Date", ...names], ...days.map(({ date, closes }) => [date, ...closes])];
const high = (close) => close && close + 1;
const records = days.flatMap(({ date, closes }) =>
  closes.flatMap((close, j) => (close ? [[date, names[j], high(close), close]] : [])),
);

const FILES = {
  "a wide file": file("wide.csv", block),
  "a long panel": file("long.csv", [
    "ticker,date,price",
    ...records.map(([date, name, , close]) => [name, date, close]),
  ]),
  "a long panel of highs and closes": file("bars.csv", ["date,symbol,high,close", ...records]),
  "two rows of headings": file("download.csv", [
    "Price,High,High,High,Close,Close,Close",
    ["Ticker", ...names, ...names],
    "Date,,,,,,",
    ...days.map(({ date, closes }) => [date, ...closes.map(high), ...closes]),
  ]),
};
const PRICES = ["--options", "input=prices"];

let fit;
beforeAll(async () => (fit = await call("GARCH.DCC", block, null, "t", "input=prices")));

test.each(Object.entries(FILES))("%s gives the four formulas' numbers, through a saved fit", async (_, path) => {
  const { stdout } = await run("dcc", path, ...PRICES, "--distribution", "t", "--format", "csv");
  expect(stdout).toContain(`\na,${cell(fit, "a")},`);
  expect(stdout).toContain("26 rows without a value for every asset were dropped; BRK.B lacks most (20).");
  const saved = [path, "--fit", file("fit.csv", stdout)];
  expect(await json("covariance", ...saved, "--horizon", "5")).toEqual(await call("GARCH.COVARIANCE", block, 5, fit));
  expect(await json("portfolio", ...saved, "--weights", "KO=-1; brk.b=3")).toEqual(
    await call("GARCH.PORTFOLIO", block, [[0, -1, 3]], null, null, fit),
  );
  const history = await call("GARCH.CORREL", block, "KO", "GE", fit);
  const dated = await json("correl", ...saved, "--first", "KO", "--second", "GE");
  expect(dated.filter(([, value]) => value !== "")).toEqual(
    history.flatMap(([value], t) => (value === "" ? [] : [[block[t][0], value]])),
  );
});

test.each(Object.values(FILES).slice(2))("--columns chooses tickers, and column their values: %#", async (path) => {
  const highs = [["KO", "GE"], ...days.map(({ closes }) => [high(closes[1]), high(closes[0])])];
  const expected = await call("GARCH.COVARIANCE", highs, 1, null, "input=prices");
  const pair = ["covariance", path, "--columns", "ko,GE"];
  expect(await json(...pair, ...PRICES, "--column", "high")).toEqual(expected);
  expect(await json(...pair, "--options", "column=High; input=prices")).toEqual(expected);
  expect((await run(...pair, ...PRICES)).stderr).toMatch(/taken from "close"/i);
});

test("dropped rows are counted beside a result that has no warnings", async () =>
  expect((await run("covariance", FILES["a wide file"], ...PRICES)).stderr).toMatch(/26 rows .* dropped/));

test("a wide file's assets are not chosen by --column", () =>
  expect(run("dcc", FILES["a wide file"], "--column", "GE")).rejects.toThrow(/--columns/));
