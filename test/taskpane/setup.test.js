import { findings } from "../../src/taskpane/state/findings";
import { withBound, withOption } from "../../src/taskpane/state/form";
import { column, dem } from "../support/series";
import { datedPrices } from "./support/data";
import { estimate, openPane } from "./support/memory";

const stateOf = async (sheets, selected) => (await openPane(sheets, selected)).setup.get();

test.each(["A7", "B7", "A:B", "B:B"])("selecting %s finds the dates and the prices", async (selected) => {
  const { address, source } = await stateOf({ Data: datedPrices("Close", 300) }, selected);
  expect(address).toBe("Data!A1:B301");
  expect(findings(source.series, 252)).toEqual({
    headline: "300 prices, giving 299 log returns",
    details: ["Returns from 4 Jan 2000 to 23 Feb 2001", "Oldest first · no gaps", "252 days a year, from the dates"],
  });
});

test("a whole column becomes the cells in use, and its gaps are counted", async () => {
  const rows = [[null], [null], ...column(dem.slice(0, 100)), [null], ["#N/A"], [0.1], [null]];
  const { address, source } = await stateOf({ Data: rows }, "A:A");
  expect([address, source.reading]).toEqual(["Data!A3:A105", { input: "returns" }]);
  expect(findings(source.series, 252).details).toEqual([
    "No dates",
    "Oldest first · 2 gaps skipped",
    "252 days a year, assumed; change it under Advanced",
  ]);
});

test("values are read newest first when the unselected dates beside them run that way", async () => {
  const [headings, ...rows] = datedPrices("Close", 300);
  const forward = await stateOf({ Data: [headings, ...rows] }, "B:B");
  const backward = await stateOf({ Data: [headings, ...rows.toReversed()] }, "B:B");
  expect(backward.source.series.returns).toEqual(forward.source.series.returns);
});

test("a bad cell is named by its row in the sheet", async () => {
  const rows = column([...Array(9).fill(null), ...dem.slice(0, 50), "closed", ...dem.slice(50, 100)]);
  expect((await stateOf({ Data: rows }, "A10:A110")).source.refusal).toMatch(/"closed" in row 60/);
});

test.each([
  ["Missing!A:A", /no sheet named "Missing"/],
  ["Data!F:F", /is empty/],
  ["returns", /is not an address/],
])("the address %s is refused, and so is an estimate", async (address, message) => {
  const pane = await openPane({ Data: column(dem) }, "A1");
  await pane.setup.setAddress(address);
  expect(pane.setup.get().addressProblem).toMatch(message);
  await expect(estimate(pane)).rejects.toThrow(message);
});

test("an estimate reads the cells as they are then", async () => {
  const rows = column(dem.slice(0, 300));
  const pane = await openPane({ Data: rows }, "A1");
  rows[10] = [1.5];
  expect((await estimate(pane)).prepared.series.returns[10]).toBe(1.5);
});

test("a bound belongs to the model for which it was typed", async () => {
  const pane = await openPane({ Data: column(dem.slice(0, 500)) }, "A1");
  const fixed = await estimate(pane, (form) => withBound(form, "omega", { fixed: true, value: "0,02" }));
  expect(fixed.fit.parameters.omega).toBeCloseTo(0.02, 14);
  const other = await estimate(pane, (form) => ({ ...form, model: "egarch" }));
  expect(other.fit.parameters.omega).toBeLessThan(0);
});

test("a cancelled search gives its best so far, and the table itself says so", async () => {
  const pane = await openPane({ Data: column(dem) }, "A1");
  pane.estimation.subscribe(() => pane.estimation.get().progress?.done > 0 && pane.estimation.cancel());
  const { unfinished, fit, table } = await estimate(pane, (form) => withOption(form, "starts", "100000"));
  expect(unfinished).toBe(true);
  expect(fit.starts).toBeLessThan(100_000);
  expect(fit.logLikelihood).toBeCloseTo(-1106.608, 2);
  expect(table.at(-1)[1]).toMatch(/^Unfinished: the search was cancelled after [\d,]+ of 100,000 starts/);
});

test("a refused estimate leaves the earlier result in place", async () => {
  const pane = await openPane({ Data: column(dem.slice(0, 300)) }, "A1");
  const earlier = await estimate(pane);
  await expect(estimate(pane, (form) => withOption(form, "starts", "many"))).rejects.toThrow(/starts/);
  expect(pane.estimation.get().result).toBe(earlier);
});
