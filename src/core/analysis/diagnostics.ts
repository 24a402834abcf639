import type { ParameterisedModel } from "../specification";
import { dot } from "../numerics/linear";
import { Refusal } from "../refusal";
import type { Task } from "../task";
import { chiSquaredTail } from "./chi-squared";
import { autocorrelations, autoregressionRSquared, rSquared, squares, standardize, sum } from "./correlation";
import { residualsOf } from "./filter";

/** A statistic that is χ² with `df` degrees of freedom if the model is right. Undefined if it does not exist. */
export interface ResidualTest {
  readonly name: string;
  readonly statistic: number | undefined;
  readonly df: number;
  readonly pValue: number | undefined;
}

/** The ARCH-LM regression needs more rows than coefficients. */
export function checkLags(lags: number, count: number): void {
  const most = Math.floor(count / 2) - 1;
  if (lags <= most) return;
  const remedy = most > 0 ? `Add lags=${most} or fewer, or use more data.` : "Use more data.";
  throw new Refusal(`${count} residuals are too few for ${lags} lags. ${remedy}`);
}

const times = (factor: number, value: number | undefined) => (value === undefined ? undefined : factor * value);

/** Ljung and Box (1978): n(n + 2)·Σ ρ²_k / (n − k). */
function* ljungBox(values: Float64Array, lags: number): Task<number | undefined> {
  const n = values.length;
  const correlations = yield* autocorrelations(values, lags);
  return correlations?.reduce((total, rho, index) => total + (n * (n + 2) * rho * rho) / (n - index - 1), 0);
}

/** n/6·(skewness² + (kurtosis − 3)²/4). */
function jarqueBera(values: Float64Array): number | undefined {
  const z = standardize(values);
  if (!z) return undefined;
  const n = z.length;
  const squared = squares(z);
  return (n / 6) * ((dot(squared, z) / n) ** 2 + (dot(squared, squared) / n - 3) ** 2 / 4);
}

/** Engle and Ng's (1993) joint test: (n − 1)·R² of z² on the sign of the last z, and on its size on either side. */
function signBias(z: Float64Array): number | undefined {
  const last = z.subarray(0, -1);
  const response = standardize(squares(z.subarray(1)));
  if (!response) return undefined;
  const columns = [
    response,
    last.map((value) => (value < 0 ? 1 : 0)),
    last.map((value) => Math.min(value, 0)),
    last.map((value) => Math.max(value, 0)),
  ];
  const fit = rSquared((i, j) => dot(columns[i], columns[j]), columns.map(sum), last.length);
  return times(last.length, fit);
}

/** Tests of the standardised residuals for what the model should have removed. */
export function* residualTests(returns: Float64Array, model: ParameterisedModel, lags: number): Task<ResidualTest[]> {
  const { residuals } = residualsOf(returns, model);
  checkLags(lags, residuals.length);
  const squared = squares(residuals);
  const tests: ResidualTest[] = [];
  const add = (name: string, df: number, statistic: number | undefined) =>
    tests.push({ name, statistic, df, pValue: statistic === undefined ? undefined : chiSquaredTail(statistic, df) });

  add("ljung-box", lags, yield* ljungBox(residuals, lags));
  add("ljung-box squared", lags, yield* ljungBox(squared, lags));
  add("arch-lm", lags, times(residuals.length - lags, yield* autoregressionRSquared(squared, lags)));
  add("jarque-bera", 2, jarqueBera(residuals));
  yield;
  add("sign bias", 3, signBias(residuals));
  return tests;
}
