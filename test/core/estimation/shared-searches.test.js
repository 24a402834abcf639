import { fit } from "../../../src/core";
import { estimate } from "../../../src/core/estimation/estimate";
import { finish } from "../../../src/core/task";
import { dem } from "../../support/series";
import { requestFor } from "../support";

const returns = Float64Array.from(dem.slice(300, 600));
const SPECIFICATIONS = [{ model: "gjr", distribution: "t" }, { model: "gjr" }, { distribution: "t" }, {}];
const search = (specification) => estimate(returns, requestFor(specification));

/** Fits other series until nothing is remembered of this one. */
const forget = () => [1, 2, 3, 4, 5].forEach((from) => fit(dem.slice(from)));

const alone = SPECIFICATIONS.map((specification) => (forget(), finish(search(specification))));

test("a fit is the same whichever fits of the series came before it", () => {
  forget();
  expect(SPECIFICATIONS.map((it) => finish(search(it)))).toEqual(alone);
  forget();
  expect(SPECIFICATIONS.toReversed().map((it) => finish(search(it)))).toEqual(alone.toReversed());
});

test("a search that is abandoned halfway spoils no other", () => {
  forget();
  const abandoned = search(SPECIFICATIONS[0]);
  for (let step = 0; step < 20; step++) expect(abandoned.next().done).toBe(false);
  abandoned.return();
  expect(SPECIFICATIONS.map((it) => finish(search(it)))).toEqual(alone);
});

test("a second fit reports every start, and takes fewer steps", () => {
  forget();
  const [first, second] = [[...search({})], [...search({})]];
  expect(second.filter(Boolean)).toEqual(first.filter(Boolean));
  expect(second.length).toBeLessThan(first.length);
});

test.each([{ burn: 20 }, { init: 0.5 }, { bounds: { beta1: { upper: 0.3 } } }])("%j is another search", (options) => {
  const base = { burn: 10, init: 0.1 };
  forget();
  const expected = fit(returns, { ...base, ...options });
  forget();
  fit(returns, base);
  expect(fit(returns, { ...base, ...options })).toEqual(expected);
});
