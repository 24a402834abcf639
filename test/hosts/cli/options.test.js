import { call } from "../../formulas/support/call";
import { column, daxPrices } from "../../support/series";
import { useCommands } from "./in-process";

const { run, json, file } = useCommands();
const MARKET = ["--spot", "3988", "--rate", "3.5%"];
const LISTS = ["--strike", "3700,4000,4200", "--steps", "21,63"];

test("closes go to prices, those to a calibration, and that to the same prices without data", async () => {
  const fromCloses = ["option", file("dax.csv", ["close", ...daxPrices]), ...MARKET, ...LISTS];
  const prices = await json(...fromCloses, "--options", "input=prices");
  const lists = [[[3700, 4000, 4200]], [[21, 63]]];
  expect(prices).toEqual(await call("GARCH.OPTION", column(daxPrices), 3988, ...lists, 0.035, null, "input=prices"));

  const quotes = file("quotes.csv", prices);
  const fit = file("fit.csv", (await run("calibrate", quotes, ...MARKET, "--format", "csv")).stdout);
  const again = await json("option", "--fit", fit, ...MARKET, ...LISTS);
  expect(again).toHaveLength(7);
  again.slice(1).forEach((row, k) => expect(row[2]).toBeCloseTo(prices[k + 1][2], 2));
});
