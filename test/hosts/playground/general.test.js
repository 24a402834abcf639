import fc from "fast-check";
import { generalText } from "../../../src/hosts/playground/grid/general";

const within = (characters) => (text) => text.length <= characters;

test.each([
  [1229.22998, "1229.22998", "1229.23"],
  [-1 / 3, "-0.333333333", "-0.33333"],
  [0, "0", "0"],
  [100, "100", "100"],
  [0.1 + 0.2, "0.3", "0.3"],
  [877_000_000, "877000000", "8.77E+08"],
  [123_456_789_012, "1.23457E+11", "1.23E+11"],
  [0.000144123456, "0.000144123", "0.000144"],
  [0.00001, "0.00001", "0.00001"],
  [0.0000123456789, "1.23457E-05", "1.23E-05"],
  [1e-10, "1E-10", "1E-10"],
  [99_999_999.9999, "100000000", "1E+08"],
])("%p shows as %s, and in eight characters as %s", (value, wide, narrow) => {
  expect([generalText(value), generalText(value, within(8))]).toEqual([wide, narrow]);
});

test("however narrow the column, what is shown has the number's sign and size", () => {
  const isNear = (value, characters) => Math.abs(Number(generalText(value, within(characters))) / value - 1) <= 0.5;
  const values = fc.double({ min: -1e300, max: 1e300, noNaN: true }).filter((value) => Math.abs(value) > 1e-300);
  const ordinary = fc.integer({ min: -1600, max: 1600 }).map((power) => 10 ** (power / 100));
  fc.assert(fc.property(fc.oneof(values, ordinary), fc.nat(12), isNear), { seed: 1, numRuns: 2000 });
});
