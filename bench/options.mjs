// Option prices and calibration, in gretl's GARCH fits of the same 2,500 returns.
import { createRequire } from "node:module";
import { join } from "node:path";
import { dist } from "../scripts/build/output.js";
import { SERIES } from "./data.mjs";
import { gretl } from "./peers.mjs";
import { inTurns, ours, timeOf } from "./turns.mjs";

const LENGTH = 2500;
const [SPOT, RATE] = [100, 0.03];
const row = (length, at) => [Array.from({ length }, (_, index) => at(index))];

/** Twenty strikes by ten maturities from each model's fit, and a calibration to quotes that no model fits exactly. */
async function ordersFor(returns) {
  const { evaluate } = createRequire(import.meta.url)(join(dist, "node/formulas.js"));
  const data = returns.map((value) => [value]);
  const terms = [SPOT, row(20, (k) => 80 + 2 * k), row(10, (k) => 25 * (k + 1)), RATE];
  const surface = async (model, bounds) => {
    const fit = await evaluate("GARCH.FIT", data, model, null, null, bounds);
    return { name: "GARCH.OPTION", returns, args: [...terms, fit] };
  };
  const quotes = [5, 10, 21, 42, 63, 84, 126, 168, 210, 250].flatMap((steps) =>
    row(10, (k) => {
      const score = (k - 5.5) / 3;
      const strike = SPOT * Math.exp(0.2 * score * Math.sqrt(steps / 252));
      return [strike, steps, 0.2 + 0.03 * Math.exp(-steps / 60) - 0.025 * score + 0.004 * score * score];
    }).flat(),
  );
  const table = [["strike", "steps", "implied volatility"], ...quotes];
  const carry = `rf=${RATE / 252}`;
  return {
    "Closed-form surface, Heston–Nandi": await surface("hngarch", carry),
    "Closed-form surface, SCGARCH": await surface("scgarch", carry),
    "Simulated surface, GJR, 100,000 paths": { ...(await surface("gjr")), batches: 1 },
    "Calibration to 100 quotes": { name: "GARCH.CALIBRATE", table, args: [SPOT, RATE], batches: 1 },
  };
}

/** A row for each piece of work. `fits` is NaN where gretl is not installed. */
export async function optionTimes() {
  const orders = await ordersFor(SERIES.sp500.slice(-LENGTH));
  const results = await inTurns([
    ...Object.values(orders).map((order) => () => ours(order)),
    () => gretl(SERIES.sp500Percent.slice(-LENGTH)),
  ]);
  const times = results.map(timeOf);
  return [...Object.keys(orders), "gretl's GARCH fit"].map((work, k) => ({
    work,
    milliseconds: times[k],
    fits: times[k] / times.at(-1),
  }));
}
