import { fit } from "../../../src/core";
import { estimateParameters } from "../../../src/core/estimation/tracking";
import { processOf } from "../../../src/core/likelihood/process";
import { finish } from "../../../src/core/task";
import { dem, sp500 } from "../../support/series";
import { requestFor } from "../support";

/** Holds each window to a whole search of it. Returns the share of the windows in which optima were only followed. */
function expectWholeSearches(series, window) {
  let [previous, followed] = [undefined, 0];
  for (let from = 0; from + window <= series.length; from++) {
    const returns = Float64Array.from(series.slice(from, from + window));
    const next = finish(estimateParameters(returns, requestFor({}), previous));
    if (next.life === previous?.life - 1) followed++;
    expect(processOf(next).filter(returns).logLikelihood).toBeCloseTo(fit(returns).logLikelihood, 4);
    previous = next;
  }
  return followed / (series.length - window);
}

test("short windows, where optima come and go, get what a whole search finds", () => {
  expectWholeSearches(dem.slice(600, 950), 250);
});

test("following the optima along windows that the crash of 1987 enters finds what a whole search does", () =>
  expect(expectWholeSearches(sp500.slice(15_500, 16_110), 520)).toBeGreaterThan(0.5));
