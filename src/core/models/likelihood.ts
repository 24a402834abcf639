import { log } from "../numerics/elementary";
import { linearMean } from "./mean";
import type { Likelihood } from "./model";
import { presampleOf } from "./presample";
import type { Structure } from "../likelihood/structure";

/** The likelihood of any structure, by stepping through its recursion. It is the reference for every kernel. */
export function plainLikelihood(structure: Structure, returns: Float64Array): Likelihood {
  const { dynamics, offset, shapeOffset } = structure;
  const { premium } = dynamics;
  const { burn } = structure.specification;
  const n = returns.length;
  const terms = n - burn;
  let presampleAt: ReturnType<typeof presampleOf> | undefined;
  const start = (theta: Float64Array, withDerivatives: boolean) =>
    dynamics.start(theta, (presampleAt ??= presampleOf(structure, returns))(theta), withDerivatives);

  function value(theta: Float64Array): number {
    const innovation = structure.innovation(theta);
    const recursion = start(theta, false);
    const lambda = premium === undefined ? 0 : theta[premium];
    let sum = 0;
    for (let t = 0; t < n; t++) {
      const { variance } = recursion;
      if (!(variance > 0 && variance < Infinity)) return Infinity;
      const shock = returns[t] - linearMean(returns, t, theta, offset) - lambda * variance;
      if (t >= burn) sum += log(variance) / 2 - innovation.logDensity(shock / Math.sqrt(variance));
      recursion.advance(shock);
    }
    return Number.isFinite(sum) ? sum / terms : Infinity;
  }

  function differentiate(theta: Float64Array, out: Float64Array, matrix?: Float64Array): number {
    const size = theta.length;
    const innovation = structure.innovation(theta);
    const recursion = start(theta, true);
    const lambda = premium === undefined ? 0 : theta[premium];
    const [shockGradient, score] = [new Float64Array(size), new Float64Array(size)];
    const densitySlopes = new Float64Array(1 + size - shapeOffset);
    out.fill(0);
    matrix?.fill(0);
    let sum = 0;
    for (let t = 0; t < n; t++) {
      const { variance, gradient } = recursion;
      if (!(variance > 0 && variance < Infinity)) return Infinity;
      const shock = returns[t] - linearMean(returns, t, theta, offset, shockGradient) - lambda * variance;
      if (premium !== undefined) {
        for (let i = 0; i < size; i++) shockGradient[i] = (i < offset ? shockGradient[i] : 0) - lambda * gradient[i];
        shockGradient[premium] -= variance;
      }
      if (t >= burn) {
        // The term is ln(h)/2 − ln f(z), with z = e/√h.
        const precision = 1 / Math.sqrt(variance);
        const z = shock * precision;
        sum += log(variance) / 2 - innovation.score(z, densitySlopes);
        const byShock = -densitySlopes[0] * precision;
        const byVariance = ((1 + densitySlopes[0] * z) * precision * precision) / 2;
        for (let i = 0; i < size; i++) {
          const byShape = i < shapeOffset ? 0 : densitySlopes[1 + i - shapeOffset];
          out[i] += score[i] = byShock * shockGradient[i] + byVariance * gradient[i] - byShape;
        }
        if (matrix) addOuterProduct(matrix, score);
      }
      recursion.advance(shock, shockGradient);
    }
    return toMeans(sum, terms, out, matrix);
  }

  return { value, gradient: differentiate, outerProduct: differentiate };
}

function addOuterProduct(matrix: Float64Array, score: Float64Array): void {
  const size = score.length;
  for (let i = 0; i < size; i++) {
    const factor = score[i];
    for (let j = 0; j <= i; j++) matrix[i * size + j] += factor * score[j];
  }
}

/** Divides sums by the number of terms, and mirrors the matrix's lower triangle. Infinity if anything overflowed. */
export function toMeans(sum: number, terms: number, gradient: Float64Array, matrix?: Float64Array): number {
  const size = gradient.length;
  let total = sum;
  for (let i = 0; i < size; i++) {
    total += gradient[i] /= terms;
    for (let j = 0; matrix && j <= i; j++) total += matrix[j * size + i] = matrix[i * size + j] /= terms;
  }
  return Number.isFinite(total) ? sum / terms : Infinity;
}

export const likelihoodOf = (structure: Structure, returns: Float64Array): Likelihood =>
  structure.dynamics.kernel?.(returns) ?? plainLikelihood(structure, returns);
