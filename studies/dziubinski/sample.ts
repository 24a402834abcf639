import { specify } from "../../src/core/likelihood/specify";
import { simulated } from "../series";
import { TRUE_VALUES } from "./published";

/** Returns simulated at Table 1's values. */
export const sampleOf = (length: number, seed: number): Float64Array =>
  simulated({ specification: specify({ model: "scgarch" }), parameters: TRUE_VALUES }, length, seed);
