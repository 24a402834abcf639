import { readFileSync } from "node:fs";
import { join } from "node:path";
import { simulate } from "../src/core/analysis/simulate";
import type { ParameterisedModel } from "../src/core/specification";
import { finish } from "../src/core/task";

function load(name: string): Float64Array {
  const text = readFileSync(join(__dirname, "../assets/data", `${name}.csv`), "utf8");
  return Float64Array.from(text.trim().split(/\r?\n/).slice(1), Number);
}

export const demGbp = (): Float64Array => load("dem2gbp");
export const sp500 = (): Float64Array => load("sp500dge");

export function dax(): Float64Array {
  const prices = load("dax");
  return prices.slice(1).map((price, t) => Math.log(price / prices[t]));
}

/** Returns from a model that starts at its long-run variance. */
export const simulated = (model: ParameterisedModel, length: number, seed: number): Float64Array =>
  finish(simulate(model, { length, paths: 1, output: "returns", seed }));
