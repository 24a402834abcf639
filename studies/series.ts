import { readFileSync } from "node:fs";
import { join } from "node:path";
import { simulate } from "../src/core/analysis/simulate";
import type { ParameterisedModel } from "../src/core/specification";
import { finish } from "../src/core/task";

/** A column of one of the sample files. */
function load(name: string, column = 0): Float64Array {
  const text = readFileSync(join(__dirname, "../assets/data", `${name}.csv`), "utf8");
  return Float64Array.from(text.trim().split(/\r?\n/).slice(1), (line) => Number(line.split(",")[column]));
}

const logReturns = (prices: Float64Array): Float64Array =>
  prices.slice(1).map((price, t) => Math.log(price / prices[t]));

export const demGbp = (): Float64Array => load("dem2gbp");
export const sp500 = (): Float64Array => load("sp500dge");
export const dax = (): Float64Array => logReturns(load("dax"));
export const dowShares = (): Float64Array[] => [1, 2, 3, 4, 5].map((column) => logReturns(load("dow5", column)));

/** Returns from a model that starts at its long-run variance. */
export const simulated = (model: ParameterisedModel, length: number, seed: number): Float64Array =>
  finish(simulate(model, { length, paths: 1, output: "returns", seed }));
