// Samples f(½ + iu), the generating function of the log price, on a grid that is fine and long enough for any strike.
import type { Task } from "../task";
import { type Affine, logMoments, widthOf } from "./affine";

/** The error allowed in a price, over √(forward·strike), from the grid's spacing and again from its end. */
const TOLERANCE = 1e-12;

/**
 * With omega and beta1 near 0, f falls only like 1/u two steps from expiry. So beyond this many nodes the tolerance for
 * the grid's end loosens with their square, as far as `LOOSEST`.
 */
const PATIENCE = 2048;
const LOOSEST = 3e-10;

const MOST_NODES = 2 ** 19;
const STEPS_PER_PAUSE = 50_000;

/** One maturity's samples, at u = 0, spacing, 2·spacing… They do not depend on which other maturities were asked for. */
export interface Spectrum {
  readonly steps: number;
  /** The total variance of the Black–Scholes model that has the same f(½). */
  readonly variance: number;
  /** Outside these values of ln(strike/forward), the time value is below the tolerance. */
  readonly lowest: number;
  readonly highest: number;
  readonly spacing: number;
  /** For each node, the two parts of f less Black–Scholes', and then of f's slopes if those were asked for. */
  readonly values: number[];
}

/**
 * How far the log strike must go to one `side` before the time value is negligible, at each maturity. By Chernoff's
 * bound, price/√(F·K) ≤ c·f(½ ± p)·exp(−p·|ln K/F|) for any p ≥ ½, with c = (p − ½)^(p − ½)/(p + ½)^(p + ½).
 */
function reaches(model: Affine, maturities: readonly number[], side: 1 | -1): number[] {
  const depth = -Math.log(TOLERANCE);
  const best = maturities.map(() => 2 * depth);
  const out = new Float64Array(2 * maturities.length);
  // The bound falls with p and then rises, so a maturity is settled as soon as it fails to improve.
  let open = maturities.map((_, index) => index);
  for (let p = Math.SQRT1_2; open.length > 0 && p < 1e12; p *= Math.SQRT2) {
    const logC = -(p - 0.5) * Math.log1p(1 / (p - 0.5)) - Math.log(p + 0.5);
    const steps = open.map((index) => maturities[index]);
    const reached = logMoments(model, 0.5 + side * p, 0, steps, out);
    open = open.slice(0, reached).filter((index, k) => {
      const reach = (out[2 * k] + logC + depth) / p;
      if (!(reach < best[index])) return false;
      best[index] = reach;
      return true;
    });
  }
  return best;
}

/**
 * The trapezoid rule's only error is that it adds the prices at log strikes 2π/spacing apart, so that distance must
 * span both tails. Spacings are powers of 2, which lets the maturities share their nodes.
 */
function emptySpectra(model: Affine, maturities: readonly number[]): Spectrum[] {
  const [below, above] = [reaches(model, maturities, -1), reaches(model, maturities, 1)];
  const out = new Float64Array(2 * maturities.length);
  logMoments(model, 0.5, 0, maturities, out);
  return maturities.map((steps, index) => {
    const variance = Math.max(-8 * out[2 * index], model.v);
    const normalReach = Math.min(Math.sqrt(-2 * Math.log(TOLERANCE) * variance), -2 * Math.log(TOLERANCE));
    const [lowest, highest] = [-Math.max(below[index], normalReach), Math.max(above[index], normalReach)];
    const spacing = 2 ** Math.floor(Math.log2((2 * Math.PI) / (highest - lowest)));
    return { steps, variance, lowest, highest, spacing, values: [] };
  });
}

/** Adds the node at u from the logarithms at `logs[at]`, and tells whether the integrand has yet to die. */
function extend({ values, variance }: Spectrum, u: number, logs: Float64Array, at: number, width: number): boolean {
  const size = Math.exp(logs[at]);
  const normal = Math.exp((-variance * (u * u + 0.25)) / 2);
  const real = size * Math.cos(logs[at + 1]);
  const imaginary = size * Math.sin(logs[at + 1]);
  values.push(real - normal, imaginary);
  for (let k = at + 2; k < at + width; k += 2) {
    values.push(real * logs[k] - imaginary * logs[k + 1], real * logs[k + 1] + imaginary * logs[k]);
  }
  // What is left of the integral is at most |f|/u.
  const tolerance = Math.min(TOLERANCE * Math.max(1, (values.length / width / PATIENCE) ** 2), LOOSEST);
  return !(Math.max(size, normal) < tolerance * Math.max(u, 0.5));
}

/**
 * A spectrum for each of the ascending `maturities`. One recursion at each u serves all that have a node there.
 * Undefined if they would take more than `budget` steps, or the parameters overflow.
 */
export function* spectraOf(
  model: Affine,
  maturities: readonly number[],
  budget: number,
  withSlopes = false,
): Task<Spectrum[] | undefined> {
  const spectra = emptySpectra(model, maturities);
  const width = widthOf(withSlopes);
  const logs = new Float64Array(width * maturities.length);
  const nextNode = ({ values, spacing }: Spectrum) => (values.length / width) * spacing;
  let live = spectra;
  for (let u = 0, work = 0, pause = STEPS_PER_PAUSE; live.length > 0;) {
    const due = live.filter((spectrum) => nextNode(spectrum) === u);
    const steps = due.map((spectrum) => spectrum.steps);
    if (due.length === 0 || logMoments(model, 0.5, u, steps, logs, withSlopes) < due.length) return undefined;
    for (let k = 0; k < due.length; k++) {
      if (!extend(due[k], u, logs, k * width, width)) live = live.filter((spectrum) => spectrum !== due[k]);
      if (due[k].values.length > MOST_NODES * width) return undefined;
    }
    u = live.reduce((least, spectrum) => Math.min(least, nextNode(spectrum)), Infinity);
    work += steps[steps.length - 1] + live.length;
    if (work > budget) return undefined;
    if (work < pause) continue;
    pause = work + STEPS_PER_PAUSE;
    yield;
  }
  return spectra;
}
