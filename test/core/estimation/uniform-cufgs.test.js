import { fit } from "../../../src/core";
import { uniformCufgsDraw } from "../../../src/core/estimation/samplers";
import { models } from "../../../src/core/models";
import { randomStream } from "../../../src/core/numerics/random";
import { isFeasible } from "../../../src/core/optimizers/feasibility";
import { dax, dem } from "../../support/series";
import { estimationOf } from "../support";

const COUNT = 1000;

function draws(specification, bounds, count = COUNT) {
  const estimation = estimationOf(dax, specification, { bounds });
  const random = randomStream(1, "uniform");
  const points = Array.from({ length: count }, () => uniformCufgsDraw(estimation, random));
  expect(points.every((x) => isFeasible(estimation.space, x))).toBe(true);
  return points.map((x) => estimation.valuesAt(x));
}

/** Kolmogorov's test, at 0.1%. */
function expectUniform(shares) {
  const distances = shares.toSorted((a, b) => a - b).map((share, i) => Math.abs(share - (i + 0.5) / shares.length));
  expect(Math.max(...distances)).toBeLessThan(1.95 / Math.sqrt(shares.length));
}

test.each(models.map(({ name }) => name))("every draw for %s is feasible", (model) => {
  expect(draws({ model }, {}, 50)).toHaveLength(50);
});

test("SCGARCH's draws fill the bounds, above both the user's lower end and the constraint's", () => {
  const all = draws(
    { model: "scgarch" },
    {
      lambda: { lower: -10, upper: 10 },
      gv: { lower: -1000, upper: 1000 },
      nx: { lower: 1e-3, upper: 1 },
      pv: { lower: 0.2 },
      px: { upper: 0.8 },
    },
  );
  const share = (value, from, to) => (value - from) / (to - from);
  expectUniform(all.map(({ lambda }) => share(lambda, -10, 10)));
  expectUniform(all.map(({ nx, iv, ix }) => share(nx, Math.max(1e-3, iv + ix), 1)));
  expectUniform(all.map(({ pv, iv, gv }) => share(pv, Math.max(0.2, iv * gv ** 2), 0.8)));
  expectUniform(all.map(({ px, pv }) => share(px, pv, 0.8)));
});

test.each(["garch", "aparch", "egarch"])("%s draws omega over the user's bounds", (model) => {
  expectUniform(draws({ model }, { omega: { lower: 0.1, upper: 0.5 } }).map(({ omega }) => (omega - 0.1) / 0.4));
});

test("a search from these draws reaches the published optimum", () => {
  expect(fit(dem, { sampler: "cufgs-uniform", starts: 5 }).logLikelihood).toBeCloseTo(-1106.607881, 5);
});
