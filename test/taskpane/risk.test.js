import fc from "fast-check";
import { callFunction } from "../../src/formulas/call";
import { inlineEngine as engine } from "../../src/formulas/inline-engine";
import { money } from "../../src/taskpane/format";
import { riskSheet } from "../../src/taskpane/sheets/risk-sheet";
import { backtestOf, levelSetting } from "../../src/taskpane/state/backtest";
import { lossesOf } from "../../src/taskpane/state/risk";
import { readLevel, readPosition } from "../../src/taskpane/state/risk-form";
import { verdictOf } from "../../src/taskpane/state/verdict";
import { column, daxPrices, dem } from "../support/series";
import { datedPrices, quotes, tableAt } from "./support/data";
import { calculate, estimate, openPane } from "./support/memory";

const GARCH = { model: "garch", p: 1, q: 1, ar: 0, distribution: "normal" };

async function analysed(rows, level = 0.99) {
  const sheets = { Data: rows };
  const result = await estimate(await openPane(sheets, "A1"));
  const losses = await lossesOf(result, levelSetting(level), 3, { engine });
  const backtest = await backtestOf(result, level, { engine });
  const plan = riskSheet(result, { losses, backtest, position: 250_000 }, true);
  return { result, losses, backtest, rows: await calculate(plan, sheets) };
}

test("the sheet calculates to the pane's losses, backtest and zone, and its money refers to them", async () => {
  const { result, losses, backtest, rows } = await analysed(quotes(daxPrices.slice(0, 700)));
  const [tomorrow, later] = losses.measures.map(({ table }) => table);
  const log = await callFunction("GARCH.RISK", [result.cells.rows, 0.99, 1, result.table], { engine });
  expect(tomorrow[1][1]).toBeCloseTo(1 - Math.exp(-log[1][1]), 12);
  expect(later[1][1]).toBeGreaterThan(1.5 * tomorrow[1][1]);

  expect(tableAt(rows, "Next day, as a share of the position", 3).slice(1)).toEqual(tomorrow);
  expect(tableAt(rows, "Over the horizon, as a share of the position", 3).slice(1)).toEqual(later);
  expect(tableAt(rows, "Backtest", 2).slice(1)).toEqual(backtest.summary);
  expect(Object.fromEntries(tableAt(rows, "Basel traffic light, at 99% only", 2))).toMatchObject(backtest.basel);

  const at = (_, letter, row) => rows[row - 1][letter.charCodeAt(0) - 65];
  const amounts = tableAt(rows, "Loss in money", 3).slice(1);
  expect(amounts.map((cells) => cells.slice(1).map(({ formula }) => formula.replace(/\$(\w)\$(\d+)/g, at)))).toEqual(
    [tomorrow, later].map(([, [, ...shares]]) => shares.map((share) => `=250000*${share}`)),
  );
});

test("returns in percent give the same share of the position as in decimals", async () => {
  const shareOf = async (scale, areFractions) => {
    const pane = await openPane({ Data: column(dem.slice(0, 300).map((r) => r * scale)) }, "A1");
    await estimate(pane);
    if (areFractions !== undefined) pane.estimation.setUnits(areFractions);
    const losses = await lossesOf(pane.estimation.get().result, levelSetting(0.99), 1, { engine });
    return losses.measures[0].table[1][1] / losses.scale;
  };
  const share = await shareOf(0.01);
  expect((await shareOf(1)) / share).toBeCloseTo(1, 5);
  // Percentages so small that they pass for decimals, until the user says what they are.
  expect((await shareOf(0.1, false)) / share).toBeCloseTo(0.1, 2);
});

test.each([
  ["another level", datedPrices("Close", 600), 0.95],
  ["too few forecasts", datedPrices("Close", 400), 0.99],
  ["weekly data", datedPrices("Close", 600).map(([date, price], t) => [t ? 30_000 + 7 * t : date, price]), 0.99],
])("there is no Basel zone for %s", async (_, data, level) => {
  const { backtest, rows } = await analysed(data, level);
  expect([backtest.basel, rows.flat().includes("zone")]).toEqual([undefined, false]);
});

test.each([
  [[12, 10, 0.5, 0.6, 0.7], undefined, "passes", /12 violations in 1,000 days against 10.0 expected is within chance/],
  [
    [25, 10, 1e-5, 0.6, 1e-4],
    "yellow",
    "fails",
    /too many \(Kupiec p < 0.001\).* 7 in the last 250 .* yellow.*too low.*Student/,
  ],
  [[2, 10, 0.002, 0.9, 0.01], "green", "fails", /too few.*too high/],
  [[11, 10, 0.7, 0.004, 0.01], undefined, "fails", /they cluster \(Christoffersen p = 0.004\)/],
  [[16, 10, 0.07, 0.07, 0.04], undefined, "fails", /together reject/],
  [[12, 10, 0.5, 0.6, 0.7], "red", "fails", /red zone/],
  [[0, 0.4, 0.4, 1, 0.7], undefined, "unproven", /too short/],
])("the verdict on %j with the zone %s", ([violations, expected, kupiec, independence, both], zone, outcome, words) => {
  const summary = Object.entries({
    forecasts: 1000,
    violations,
    expected,
    "kupiec p-value": kupiec,
    "independence p-value": independence,
    "conditional coverage p-value": both,
  });
  const verdict = verdictOf({ summary, basel: zone && { zone, violations: 7 } }, "day", GARCH);
  expect([verdict.outcome, `${verdict.sentence} ${verdict.advice}`]).toEqual([outcome, expect.stringMatching(words)]);
});

test("a level is a percentage or a share, and a position is read as people write it", () => {
  expect(["99", "97,5 %", "0.995", "99.9"].map(readLevel)).toEqual([0.99, 0.975, 0.995, 0.999]);
  for (const text of ["", "100", "1", "5", "200%", "high"]) expect(() => readLevel(text)).toThrow(/level/);
  const written = ["1.250.000,50", "$1,250,000.50", "1 250 000,5 €", "1'250'000.5", "1250000.5"];
  expect(new Set(written.map(readPosition))).toEqual(new Set([1_250_000.5]));
  for (const text of ["", "0", "-5", "1,00,0", "5%", "1m"]) expect(() => readPosition(text)).toThrow(/position/);
  const isReadBack = (amount) => readPosition(money(amount)) === amount;
  fc.assert(fc.property(fc.integer({ min: 1, max: 2e9 }), isReadBack), { seed: 1 });
});
