import { likelihoodOf } from "../models/likelihood";
import type { Structure } from "../likelihood/structure";
import { guessedTheta } from "./samplers";

const RETURNS = Float64Array.from({ length: 16 }, (_, t) => Math.sin(t * t));
const ROUNDS = 3;
const primed = new WeakSet<Structure>();

/**
 * Runs a likelihood on a few returns, once for each structure. V8 otherwise compiles a long loop in the middle of its
 * first run, before it has seen the code that follows, and can stay with a version that is three times slower.
 */
export function prime(structure: Structure): void {
  if (primed.has(structure)) return;
  primed.add(structure);
  const likelihood = likelihoodOf(structure, RETURNS);
  const theta = guessedTheta(structure, structure.dynamics.guesses.usual[0]);
  const [gradient, matrix] = [theta.slice(), new Float64Array(theta.length ** 2)];
  for (let round = 0; round < ROUNDS; round++) {
    theta[structure.offset] *= 1.01;
    likelihood.value(theta);
    likelihood.outerProduct(theta, gradient, matrix);
    likelihood.hessian?.(theta, gradient, matrix);
  }
}
