import { specify } from "../../src/core/likelihood/specify";
import { inlineEngine as engine } from "../../src/formulas/inline-engine";
import { findingsOf, kurtosisFinding } from "../../src/taskpane/state/advice";
import { diagnosticsOf } from "../../src/taskpane/state/diagnostics";
import { column, dem } from "../support/series";
import { tableAt } from "./support/data";
import { calculate, estimate, openPane } from "./support/memory";

test.each([
  ["ljung-box", { ar: 1 }, true, /ar\(2\)/],
  ["ljung-box", { model: "scgarch" }, true, /a model that allows ar\(1\)/],
  ["ljung-box", { ar: 10 }, true, /a trend or a season/],
  ["ljung-box squared", { p: 10 }, true, /\. Try another model/],
  ["ljung-box squared", {}, true, /2,1/],
  ["arch-lm", { model: "ewma" }, true, /GARCH or GJR/],
  ["jarque-bera", {}, true, /Student-t/],
  ["jarque-bera", { model: "scgarch" }, true, /a model that allows/],
  ["jarque-bera", { distribution: "t" }, false, /QQ plot/],
  ["sign bias", {}, true, /Try GJR/],
  ["sign bias", { model: "gjr" }, true, /other shapes/],
])("a rejection by %s of %j says what to try", (name, changes, isFault, words) => {
  const table = [[], [name, 30, 10, 0.002], [name, 3, 10, 0.4]];
  expect(findingsOf(table, specify(changes))).toMatchObject([
    { isFault, sentence: expect.stringMatching(words) },
    { isFault: false, figure: "p = 0.400" },
  ]);
});

test.each([
  [9, 4, true, /thinner tails.*Student-t/],
  [5, 4, false, /about as fat/],
  [5, 20, false, /fatter tails/],
])("a sample kurtosis of %d is set beside an implied %d", (sample, implied, isFault, words) => {
  const table = [
    ["kurtosis", "sample", "implied"],
    ["returns", sample, implied],
  ];
  expect(kurtosisFinding(table, specify({}))).toMatchObject({ isFault, sentence: expect.stringMatching(words) });
});

test("the implied kurtosis of GARCH(1,1) is Bollerslev's, in the pane and on its sheet", async () => {
  const sheets = { Data: column(dem) };
  const result = await estimate(await openPane(sheets, "A1"));
  const { alpha1, beta1 } = result.fit.parameters;
  const room = 1 - (alpha1 + beta1) ** 2;
  const implied = (3 * room) / (room - 2 * alpha1 ** 2);
  const { findings, sheet } = await diagnosticsOf(result, { engine });
  expect(findings).toHaveLength(6);
  expect(findings.at(-1).figure).toBe(`implied ${implied.toPrecision(3)}, sample 6.63`);
  const [, returns] = tableAt(await calculate(sheet(), sheets), "kurtosis", 3);
  expect(returns).toEqual(["returns", expect.closeTo(6.63, 2), expect.closeTo(implied, 8)]);
});

test("the pane says so where the fourth moment does not exist", async () => {
  const result = await estimate(await openPane({ Data: column(dem) }, "A1"), (form) => ({ ...form, model: "igarch" }));
  expect((await diagnosticsOf(result, { engine })).findings.at(-1)).toMatchObject({
    figure: expect.stringMatching(/^implied –, sample 6\.6/),
    sentence: expect.stringMatching(/^The fourth moment does not exist/),
  });
});
