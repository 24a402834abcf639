import { trafficLight } from "../../../src/core/analysis/traffic-light";
import { column, dem } from "../../support/series";
import { call } from "../support/call";

test.each([
  [4, "green"],
  [5, "yellow"],
  [9, "yellow"],
  [10, "red"],
])("%d violations in the last 250 are %s, whatever went before", (violations, zone) => {
  expect(trafficLight(new Uint8Array(300).fill(1, 0, 50 + violations))).toEqual({ violations, zone });
});

const returns = dem.slice(0, 700);
const backtest = (window, level, output) =>
  call("GARCH.BACKTEST", column(returns), window, level, null, `refit=200; output=${output}`);

test("output=basel counts the last 250 returns that fell below the series of VaRs", async () => {
  const limits = (await backtest(300, 0.99, "series")).flat();
  const violations = returns.filter((r, t) => t >= 450 && -r > limits[t]).length;
  expect(violations).toBeGreaterThan(0);
  expect(await backtest(300, 0.99, "basel")).toEqual([
    ["forecasts", 250],
    ["violations", violations],
    ["zone", violations < 5 ? "green" : violations < 10 ? "yellow" : "red"],
  ]);
});

test("it is refused where the zones do not apply", async () => {
  await expect(backtest(300, 0.95, "basel")).rejects.toThrow("for a level of 0.99, not 0.95");
  await expect(backtest(451, 0.99, "basel")).rejects.toThrow("need 250 forecasts, and this window leaves 249");
});
