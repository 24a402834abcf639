import { dccSample, unnamed } from "../../support/panels";
import { useCommandLine } from "./cli";

const { start, write } = useCommandLine();

test("a fit and a simulated risk of assets in several blocks have the same digits on any number of workers", async () => {
  write("book.csv", [unnamed(27), ...dccSample(1, 27, 300, { nu: 7 })].join("\n"));
  const runs = [];
  for (const count of [0, 1, 3]) {
    const run = (...args) => start([...args, "book.csv", "--format", "csv"], { GARCH_EXCEL_WORKERS: count }).ended;
    const fit = await run("dcc", "--distribution", "t");
    write("fit.csv", fit.stdout);
    const weights = ["--weights", "asset1=2; asset9=-1; asset27=4"];
    runs.push([fit, await run("portfolio", "--fit", "fit.csv", ...weights, "--horizon", "5", "--paths", "2000")]);
  }
  expect(runs[0].map(({ code }) => code)).toEqual([0, 0]);
  expect(runs).toEqual(Array(3).fill(runs[0]));
});
