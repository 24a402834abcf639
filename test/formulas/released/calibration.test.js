// calibration-1.1.json holds what release 1.1 stored of a calibration: its table, and the library's object as JSON.
// It is never edited.
import { optionPrices } from "../../../src/core";
import { call, expectNear } from "../support/call";
import saved from "./calibration-1.1.json";

test("a pasted table gives its price", async () =>
  expectNear((await call("GARCH.OPTION", "", 4000, 3900, 63, 0.03, saved.table))[1][2], saved.call, 1e-9));

test("the library's calibration gives the same", () => {
  const { prices } = optionPrices(undefined, saved.calibration, { spot: 4000, rate: 0.03, strike: 3900, steps: 63 });
  expectNear(prices[0].call, saved.call, 1e-9);
});
