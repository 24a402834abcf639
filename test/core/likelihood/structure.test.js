import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { fit } from "../../../src/core";
import { specify } from "../../../src/core/likelihood/specify";
import { structureOf } from "../../../src/core/likelihood/structure";
import { dax, dem } from "../../support/series";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

const kernels = [];
const { Instance } = WebAssembly;
WebAssembly.Instance = function (...given) {
  const instance = new Instance(...given);
  kernels.push(new WeakRef(instance.exports.run));
  return instance;
};

async function countLiving(references) {
  // A weak reference holds until the task that made or read it ends.
  await setTimeout();
  collectGarbage();
  return references.filter((it) => it.deref()).length;
}

test("programs are compiled once, whatever the data and the numbers in the options", () => {
  fit(dem, { init: 0.3, burn: 1 });
  const { length } = kernels;
  expect(length).toBeGreaterThan(0);
  fit(dem.slice(200), { init: 0.5, burn: 7 });
  expect(kernels).toHaveLength(length);
});

test.each([
  ["many small models", 1000, {}],
  ["fewer large ones", 60, { p: 10, q: 10, ar: 10 }],
])("programs and their kernels are freed after %s", async (_, count, options) => {
  kernels.length = 0;
  const used = { model: "gjr", distribution: "t", ar: 1 };
  fit(dax.slice(count / 10), used);
  const held = [new WeakRef(structureOf(specify(used))), ...kernels];
  expect(await countLiving(held)).toBe(held.length);
  expect(held.length).toBeGreaterThan(3);
  for (let k = 0; k < count; k++) structureOf(specify({ ...options, meanRegressors: [`x${k}`] }));
  expect(await countLiving(held)).toBe(0);
});
