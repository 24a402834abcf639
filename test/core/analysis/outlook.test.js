import fc from "fast-check";
import { residualsOf } from "../../../src/core/analysis/filter";
import { outlookAfter } from "../../../src/core/analysis/outlook";
import { specify } from "../../../src/core/likelihood/specify";
import { expectNear } from "../../formulas/support/call";
import { dem } from "../../support/series";

const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);

test("the one-pass outlook is the filter's, before and after another return", () => {
  const parameters = fc.record({
    mu: between(-1, 1),
    omega: between(0.001, 1),
    alpha1: between(0, 1),
    beta1: between(0, 1),
  });
  const settings = fc.record({
    mean: fc.constantFrom("constant", "zero"),
    init: fc.constantFrom("sample", "sample", "backcast", 0.5),
    burn: fc.nat(1),
  });
  const agrees = ({ mu, ...rest }, partial, length) => {
    const model = { specification: specify(partial), parameters: partial.mean === "zero" ? rest : { mu, ...rest } };
    const returns = Float64Array.from(dem.slice(0, length));
    const [quick, plain] = [outlookAfter(returns, model), residualsOf(returns, model).next];
    for (const value of [-0.7, 0.2]) {
      expectNear([quick.mean, quick.variance], [plain.mean, plain.variance], 1e-12);
      quick.observe(value);
      plain.observe(value);
    }
  };
  fc.assert(fc.property(parameters, settings, fc.integer({ min: 2, max: 300 }), agrees), { seed: 1, numRuns: 200 });
});
