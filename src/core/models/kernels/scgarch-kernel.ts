import { meanAndVariance } from "../../numerics/moments";
import { LOG_2PI } from "../../numerics/special";
import { toMeans } from "../likelihood";
import type { Likelihood } from "../model";
import { isFirstOrder, type Specification } from "../../specification";

// The logarithm is taken of a running product of variances, when that leaves this range, and not of each one.
const SMALLEST_PRODUCT = 1e-100;
const LARGEST_PRODUCT = 1e100;

/** Returns the negative log-likelihood, and leaves v and x of each return in `states`. */
// prettier-ignore
function forward(returns: Float64Array, theta: Float64Array, first: number, states: Float64Array): number {
  const rf = theta[0], lambda = theta[1], nx = theta[2], iv = theta[3], ix = theta[4];
  const pv = theta[5], px = theta[6], tilt = 2 * iv * theta[7];
  let v = +first, x = +first, sum = 0, product = 1;
  for (let t = 0; t < returns.length; t++) {
    if (!(v > 0)) return Infinity;
    states[2 * t] = v; states[2 * t + 1] = x;
    const e = returns[t] - rf - lambda * v, u = e * e * (1 / v);
    sum += u;
    product *= v;
    if (!(product > SMALLEST_PRODUCT && product < LARGEST_PRODUCT)) {
      sum += Math.log(product);
      product = 1;
    }
    // The division is the slow step, so all else is summed first.
    const slow = nx - ix + px * x;
    v = slow - iv + pv * (v - x) - tilt * e + (iv + ix) * u;
    x = slow + ix * u;
  }
  return (sum + Math.log(product) + returns.length * LOG_2PI) / 2;
}

/** The gradient, from the last return to the first. byV and byX are the later terms' derivatives by the next v and x. */
// prettier-ignore
function backward(returns: Float64Array, theta: Float64Array, states: Float64Array, out: Float64Array): void {
  const rf = theta[0], lambda = theta[1], iv = theta[3], ix = theta[4];
  const pv = theta[5], px = theta[6], gv = theta[7], tilt = 2 * iv * gv;
  let byV = 0, byX = 0, dRf = 0, dLambda = 0, dNx = 0, dIv = 0, dIx = 0, dPv = 0, dPx = 0, dTilt = 0;
  for (let t = returns.length - 1; t >= 0; t--) {
    const v = states[2 * t], x = states[2 * t + 1], precision = 1 / v;
    const e = returns[t] - rf - lambda * v, ratio = e * precision, surprise = e * ratio - 1;
    const byBoth = byV + byX, byU = 0.5 + ix * byX + (iv + ix) * byV, byE = 2 * ratio * byU - tilt * byV;
    dRf -= byE; dLambda -= byE * v;
    dNx += byBoth; dIx += byBoth * surprise; dPx += byBoth * x;
    dIv += byV * surprise; dPv += byV * (v - x); dTilt -= byV * e;
    byX = px * byBoth - pv * byV;
    byV = 0.5 * precision + (pv + lambda * tilt) * byV - ratio * (ratio + 2 * lambda) * byU;
  }
  out.set([dRf, dLambda, dNx, dIv + 2 * gv * dTilt, dIx, dPv, dPx, 2 * iv * dTilt]);
}

const SIZE = 8;
/** The derivatives of v and of x by θ, a term's scores, and the sums of their products. */
const [dv, dx, score] = [new Float64Array(SIZE), new Float64Array(SIZE), new Float64Array(SIZE)];
const products = new Float64Array(SIZE * SIZE);

/** The scores need derivatives carried forwards. Each step maps those of every parameter by the same coefficients. */
// prettier-ignore
function sumProducts(returns: Float64Array, theta: Float64Array, states: Float64Array): void {
  const rf = theta[0], lambda = theta[1], iv = theta[3], ix = theta[4];
  const pv = theta[5], px = theta[6], gv = theta[7], tilt = 2 * iv * gv, P = products;
  for (const sums of [dv, dx, products]) sums.fill(0);
  for (let t = 0; t < returns.length; t++) {
    const v = states[2 * t], x = states[2 * t + 1], precision = 1 / v;
    const e = returns[t] - rf - lambda * v, ratio = e * precision, surprise = e * ratio - 1;
    const uByV = -ratio * (ratio + 2 * lambda), slope = 0.5 * (precision + uByV);
    const vByV = pv + lambda * tilt + (iv + ix) * uByV, vByX = px - pv, xByV = ix * uByV;
    for (let i = 0; i < SIZE; i++) {
      const byV = dv[i], byX = dx[i];
      score[i] = slope * byV; dv[i] = vByV * byV + vByX * byX; dx[i] = xByV * byV + px * byX;
    }
    const vByRf = tilt - 2 * (iv + ix) * ratio, xByRf = -2 * ix * ratio;
    dv[0] += vByRf; dv[1] += vByRf * v; dv[2] += 1; dv[3] += surprise - 2 * gv * e;
    dv[4] += surprise; dv[5] += v - x; dv[6] += x; dv[7] -= 2 * iv * e;
    dx[0] += xByRf; dx[1] += xByRf * v; dx[2] += 1; dx[4] += surprise; dx[6] += x;
    const a = score[0] - ratio, b = score[1] - e, c = score[2], d = score[3];
    const f = score[4], g = score[5], h = score[6], k = score[7];
    P[0] += a * a;
    P[8] += b * a; P[9] += b * b;
    P[16] += c * a; P[17] += c * b; P[18] += c * c;
    P[24] += d * a; P[25] += d * b; P[26] += d * c; P[27] += d * d;
    P[32] += f * a; P[33] += f * b; P[34] += f * c; P[35] += f * d; P[36] += f * f;
    P[40] += g * a; P[41] += g * b; P[42] += g * c; P[43] += g * d; P[44] += g * f; P[45] += g * g;
    P[48] += h * a; P[49] += h * b; P[50] += h * c; P[51] += h * d; P[52] += h * f; P[53] += h * g; P[54] += h * h;
    P[56] += k * a; P[57] += k * b; P[58] += k * c; P[59] += k * d; P[60] += k * f; P[61] += k * g; P[62] += k * h;
    P[63] += k * k;
  }
}

/** SCGARCH without a square root, and with an adjoint gradient, whose cost does not grow with the parameters. */
export function scgarchKernel(returns: Float64Array, specification: Specification): Likelihood | undefined {
  if (!isFirstOrder(specification)) return undefined;
  const { variance } = meanAndVariance(returns);
  const states = new Float64Array(2 * returns.length);
  function differentiate(theta: Float64Array, out: Float64Array, matrix?: Float64Array): number {
    const sum = forward(returns, theta, variance, states);
    if (!Number.isFinite(sum)) return Infinity;
    backward(returns, theta, states, out);
    if (matrix) {
      sumProducts(returns, theta, states);
      matrix.set(products);
    }
    return toMeans(sum, returns.length, out, matrix);
  }
  return {
    value(theta) {
      const sum = forward(returns, theta, variance, states);
      return Number.isFinite(sum) ? sum / returns.length : Infinity;
    },
    gradient: differentiate,
    outerProduct: differentiate,
  };
}
