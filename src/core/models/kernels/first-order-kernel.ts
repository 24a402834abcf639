import { Student } from "../../distributions/student";
import { meanAndVariance } from "../../numerics/moments";
import { type Summation, summationOf } from "../../numerics/simd/summation";
import { LOG_2PI } from "../../numerics/special";
import { toMeans } from "../likelihood";
import type { Likelihood } from "../model";
import { isFirstOrder, type Specification } from "../../specification";
import {
  CONSTANTS,
  DERIVATIVES,
  lettersOf,
  likelihoodProgram,
  newsProgram,
  type Variant,
  type Wanted,
} from "./first-order-programs";
import type { Form } from "./first-order-terms";

/** A pass over the series, compiled. */
interface Pass {
  readonly sums: Summation;
  /** GARCH needs none, since the mean of its news has a closed form. */
  readonly news?: Summation;
  /** Where Σ ln h and the sum of the density's kernels are among the totals. */
  readonly variances: number;
  readonly kernels: number;
}

type Passes = Partial<Record<Wanted, Pass>>;

function compilePass(variant: Variant, wanted: Wanted): Pass {
  const program = likelihoodProgram(variant, wanted);
  const totals = [...program.sums, ...program.products];
  return {
    sums: summationOf(program),
    news: variant.form === "garch" ? undefined : summationOf(newsProgram(variant, wanted)),
    variances: totals.indexOf("variances"),
    kernels: totals.indexOf("kernels"),
  };
}

const compiled = new Map<string, Passes | undefined>();

/** Undefined where WebAssembly SIMD cannot run. The largest pass is tried now, and the others wait until they are used. */
function passesFor(variant: Variant): Passes | undefined {
  const key = `${variant.form} ${variant.density} ${variant.hasMean}`;
  if (compiled.has(key)) return compiled.get(key);
  try {
    compiled.set(key, { hessian: compilePass(variant, "hessian") });
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    compiled.set(key, undefined);
  }
  return compiled.get(key);
}

/** The steps after which an error of order 1 in the state is below 10⁻¹⁸ of the least state, which is omega. */
const memoryOf = (omega: number, beta: number): number =>
  beta < 1 ? 3 + Math.ceil(Math.log(1e-18 * Math.min(omega, 1)) / Math.log(beta)) : Infinity;

const start = new Float64Array(CONSTANTS.length + DERIVATIVES.length);
const [S, SM, SD, SMM, SDM, SDD, SA, SAM, SW, SB, SBM, SDB] = ",m,d,mm,dm,dd,a,am,w,b,bm,db"
  .split(",")
  .map((by) => CONSTANTS.length + DERIVATIVES.indexOf(by));

/** To the mean news, which is in `start`, adds the rest of a step from the state before the sample, (mean e²)^(delta/2). */
// prettier-ignore
function addPresample(omega: number, beta: number, delta: number, square: number, slope: number): void {
  const log = Math.log(square) / 2, logSlope = slope / square / 2;
  const s = delta === 2 ? square : Math.exp(delta * log);
  start[SW] = 1; start[SB] = s; start[SBM] = s * delta * logSlope; start[SDB] = s * log;
  start[S] += omega + beta * s; start[SM] += beta * start[SBM]; start[SD] += beta * start[SDB];
  start[SMM] += beta * s * delta * ((delta - 2) * logSlope * logSlope + 1 / square);
  start[SDM] += beta * s * logSlope * (1 + delta * log); start[SDD] += beta * s * log * log;
}

/** The likelihood of GARCH, GJR or APARCH of the first order, with normal or Student errors, in WebAssembly SIMD. */
export function firstOrderKernel(
  returns: Float64Array,
  specification: Specification,
  form: Form,
): Likelihood | undefined {
  const density = specification.distribution;
  if (!isFirstOrder(specification) || (density !== "normal" && density !== "t")) return undefined;
  const variant: Variant = { form, density, hasMean: specification.mean !== "zero" };
  const passes = passesFor(variant);
  if (!passes) return undefined;
  const letters = lettersOf(variant);
  const [m, w, a, g, b, d, n] = [..."mwagbdn"].map((letter) => letters.indexOf(letter));
  const { mean, variance } = meanAndVariance(returns);
  const { length } = returns;

  // prettier-ignore
  function run({ sums, news }: Pass, theta: Float64Array, student?: Student): Float64Array {
    const mu = m < 0 ? 0 : theta[m], omega = theta[w], alpha = theta[a], gamma = g < 0 ? 0 : theta[g];
    const beta = theta[b], delta = d < 0 ? 2 : theta[d], k = n < 0 ? 1 : theta[n] - 2;
    const constants = [mu, omega, alpha, gamma, beta, delta, 1 / delta, k, 1 / k, 2 * (student?.logConstantSlope ?? 0)];
    for (let i = 0; i < start.length; i++) start[i] = i < constants.length ? constants[i] : 0;
    const square = variance + (mu - mean) * (mu - mean), slope = 2 * (mu - mean);
    if (news) news(returns, start, 0).forEach((total, i) => (start[S + i] = total / length));
    else {
      start[S] = alpha * square; start[SM] = alpha * slope; start[SMM] = 2 * alpha; start[SA] = square; start[SAM] = slope;
    }
    addPresample(omega, beta, delta, square, slope);
    return sums(returns, start, memoryOf(omega, beta));
  }

  const evaluate = (wanted: Wanted) => (theta: Float64Array, out?: Float64Array, matrix?: Float64Array) => {
    const pass = (passes[wanted] ??= compilePass(variant, wanted));
    const student = n < 0 ? undefined : new Student(theta[n]);
    const totals = run(pass, theta, student);
    const kernels = totals[pass.kernels];
    const constant = student?.logConstant ?? -LOG_2PI / 2;
    const sum = (totals[pass.variances] + (student ? student.nu + 1 : 1) * kernels) / 2 - length * constant;
    if (!out) return Number.isFinite(sum) ? sum / length : Infinity;

    const size = out.length;
    const scale = wanted === "outerProduct" ? 1 / 4 : 1 / 2;
    for (let i = 0, at = size; i < size; i++) {
      out[i] = totals[i] / 2;
      for (let j = 0; matrix && j <= i; j++) matrix[i * size + j] = scale * totals[at++];
    }
    if (student && wanted !== "outerProduct") {
      out[n] += kernels / 2 - length * student.logConstantSlope;
      if (matrix) matrix[n * size + n] -= length * student.logConstantBend();
    }
    return toMeans(sum, length, out, matrix);
  };
  return {
    value: evaluate("value"),
    gradient: evaluate("gradient"),
    outerProduct: evaluate("outerProduct"),
    hessian: evaluate("hessian"),
  };
}
