import { specify } from "../../src/core/likelihood/specify";
import { simulated } from "../series";
import { FORERUN, TRUE_VALUES } from "./published";

/** Returns simulated as Winker and Maringer's were. */
export const sampleOf = (length: number, seed: number): Float64Array =>
  simulated({ specification: specify(), parameters: TRUE_VALUES }, FORERUN + length, seed).slice(FORERUN);
