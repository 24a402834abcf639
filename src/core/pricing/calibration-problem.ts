// Calibration as a problem for the optimisers: least squares over the coordinates that the bounds leave free.
import type { Problem } from "../optimizers/problem";
import { SLOPES } from "./affine";
import type { CalibrationSpace } from "./calibration-space";
import type { Misfit } from "./quote-errors";

/** The objective is half the mean square of the errors in these units, which are points of volatility. */
const POINT = 0.01;

const halfMeanSquare = (misfit: Misfit | undefined): number =>
  misfit ? misfit.errors.reduce((sum, error) => sum + (error / POINT) ** 2, 0) / misfit.errors.length / 2 : Infinity;

export const rootMeanSquareAt = (value: number): number => POINT * Math.sqrt(2 * value);

export function leastSquares(
  misfitAt: (parameters: Float64Array, withSlopes: boolean) => Misfit | undefined,
  space: CalibrationSpace,
): Problem {
  /** The matrix is Gauss and Newton's: the Hessian, but for terms that vanish with the errors. */
  function outerProduct(x: Float64Array, out: Float64Array, matrix: Float64Array): number {
    const parameters = space.parametersAt(x);
    const misfit = misfitAt(parameters, true);
    out.fill(0);
    matrix.fill(0);
    if (!misfit?.slopes) return Infinity;
    const { errors, slopes } = misfit;
    const [n, weight, row] = [x.length, 1 / (errors.length * POINT * POINT), new Float64Array(x.length)];
    errors.forEach((error, quote) => {
      space.chain(parameters, slopes.subarray(quote * SLOPES.length), row);
      for (let i = 0; i < n; i++) {
        out[i] += weight * error * row[i];
        for (let j = 0; j < n; j++) matrix[i * n + j] += weight * row[i] * row[j];
      }
    });
    return halfMeanSquare(misfit);
  }

  return {
    lower: space.lower,
    upper: space.upper,
    constraints: space.constraints,
    // An optimum is accepted when less than 1e-8 is left to gain, which is 1.4e-6 in volatility for a perfect fit.
    terms: 100,
    value: (x) => halfMeanSquare(misfitAt(space.parametersAt(x), false)),
    gradient: (x, out) => outerProduct(x, out, new Float64Array(x.length ** 2)),
    outerProduct,
  };
}
