// E h²/(E h)² in the stationary state of each model. The shocks' kurtosis is that ratio times E z⁴.
import type { Innovation } from "../distributions/distribution";
import { type Process, processOf } from "../likelihood/process";
import { integrateUnit } from "../numerics/calculus";
import { dot } from "../numerics/linear";
import type { ParameterisedModel } from "../specification";

/** Infinity if E h² does not exist, and undefined if no formula is known. Persistence is below 1, and E z⁴ finite. */
type Ratio = (model: ParameterisedModel, process: Pick<Process, "innovation" | "persistence">) => number | undefined;

/** At one lag: σ^delta takes in (beta + size·|z|^delta)·σ^delta, where the size is `fall` or `rise` as z < 0 or not. */
type Lag = Readonly<Record<"fall" | "rise" | "beta", number>>;

const moment = (innovation: Innovation, power: number): number => {
  const [negative, positive] = innovation.halfMoments(power);
  return power % 2 === 0 ? positive + negative : positive - negative;
};

/** Where h is a sum of past surprises, each in proportion to its own h, Var h = share·E h². */
const fromShare = (share: number): number => (share < 1 ? 1 / (1 - share) : Infinity);

/** Enough for any memory that a persistence short of the limit can have. */
const DOUBLINGS = 40;

/**
 * For delta = 2. The surprises enter a linear recursion x' = Φ·x + u, so the share is the first entry of
 * Σ Φ^k·Var u·Φ'^k, which is summed by doubling. At first order this is Bollerslev's (1986) formula.
 */
function quadratic(lags: readonly Lag[], innovation: Innovation): number {
  const [[down2, up2], [down4, up4]] = [2, 4].map((power) => innovation.halfMoments(power));
  const mean = ({ fall, rise }: Lag) => fall * down2 + rise * up2;
  const matrix = (entry: (i: number, j: number) => number) =>
    lags.map((_, i) => Float64Array.from(lags, (_, j) => entry(i, j)));
  const timesTransposed = (a: Float64Array[], b: Float64Array[]) => matrix((i, j) => dot(a[i], b[j]));

  let step = matrix((i, j) => (j === 0 ? mean(lags[i]) + lags[i].beta : Number(j === i + 1)));
  let sum = matrix((i, j) => {
    const [a, b] = [lags[i], lags[j]];
    return a.fall * b.fall * down4 + a.rise * b.rise * up4 - mean(a) * mean(b);
  });
  for (let k = 0; k < DOUBLINGS; k++) {
    const [later, transposed] = [timesTransposed(timesTransposed(step, sum), step), matrix((i, j) => step[j][i])];
    sum = matrix((i, j) => sum[i][j] + later[i][j]);
    step = timesTransposed(step, transposed);
  }
  return fromShare(sum[0][0]);
}

const choose = (n: number, k: number): number => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);

function binomialSum(n: number, last: number, term: (k: number) => number): number {
  let sum = 0;
  for (let k = 0; k <= last; k++) sum += choose(n, k) * term(k);
  return sum;
}

/** For delta = 1 at first order. σ' = omega + c·σ gives each moment of σ from those below (He and Teräsvirta, 1999). */
function linear({ fall, rise, beta }: Lag, innovation: Innovation): number {
  const news = [1, 2, 3, 4].map((k) => {
    const [negative, positive] = innovation.halfMoments(k);
    return fall ** k * negative + rise ** k * positive;
  });
  const c = [0, 1, 2, 3, 4].map((n) => binomialSum(n, n, (k) => beta ** (n - k) * (k === 0 ? 1 : news[k - 1])));
  if (c[4] >= 1) return Infinity;
  const sigma = [1];
  for (let n = 1; n <= 4; n++) sigma[n] = binomialSum(n, n - 1, (k) => c[k] * sigma[k]) / (1 - c[n]);
  return sigma[4] / sigma[2] ** 2;
}

/** Room for the error of the quadrature below. */
const MARGIN = 1e-3;

/** E σ⁴ needs E c^(4/delta) < 1 at the first lag, and further lags can only add to σ. */
function surelyExplodes({ fall, rise, beta }: Lag, delta: number, innovation: Innovation): boolean {
  const weighted = (z: number) =>
    (beta + (z < 0 ? fall : rise) * Math.abs(z) ** delta) ** (4 / delta) * Math.exp(innovation.logDensity(z));
  const bothSides = (z: number) => weighted(z) + weighted(-z);
  const near = integrateUnit((u) => bothSides(u) + bothSides(1 + u));
  return near + integrateUnit((u) => (bothSides(2 / u) * 2) / u ** 2) > 1 + MARGIN;
}

const powerModel =
  (sizes: (alpha: number, gamma: number, delta: number) => [fall: number, rise: number], power?: number): Ratio =>
  ({ specification: { p, q }, parameters }, { innovation }) => {
    const delta = power ?? parameters.delta;
    const lags = Array.from({ length: Math.max(p, q) }, (_, i): Lag => {
      const [alpha, gamma, beta] = ["alpha", "gamma", "beta"].map((stem) => parameters[`${stem}${i + 1}`] ?? 0);
      const [fall, rise] = sizes(alpha, gamma, delta);
      return { fall, rise, beta };
    });
    if (delta === 2) return quadratic(lags, innovation);
    if (delta === 1 && lags.length === 1) return linear(lags[0], innovation);
    return surelyExplodes(lags[0], delta, innovation) ? Infinity : undefined;
  };

const threshold = (alpha: number, gamma: number): [number, number] => [alpha + gamma, alpha];

/** h² is the variance of the EGARCH whose news coefficients are doubled. omega cancels from the ratio. */
const egarch: Ratio = ({ specification, parameters }, { innovation }) => {
  const [plain, squared] = [1, 2].map((factor) => {
    const scaled = Object.entries(parameters).map(([name, value]) => [
      name,
      name === "omega" ? 0 : /^(alpha|gamma)\d/.test(name) ? factor * value : value,
    ]);
    return processOf({ specification, parameters: Object.fromEntries(scaled) }).longRunVariance;
  });
  if (plain !== undefined && squared !== undefined) return squared / plain ** 2;
  return innovation.isHeavyTailed && parameters.alpha1 + Math.abs(parameters.gamma1) > 0 ? Infinity : undefined;
};

/** Σ (a·r^k + b·s^k)² over k ≥ 0: one surprise, felt through two components that fade at their own rates. */
const twoRates = (a: number, r: number, b: number, s: number): number =>
  (a * a) / (1 - r * r) + (b * b) / (1 - s * s) + (2 * a * b) / (1 - r * s);

export const varianceRatios: Readonly<Partial<Record<string, Ratio>>> = {
  garch: powerModel(threshold, 2),
  gjr: powerModel(threshold, 2),
  tgarch: powerModel(threshold, 1),
  aparch: powerModel((alpha, gamma, delta) => [alpha * (1 + gamma) ** delta, alpha * (1 - gamma) ** delta]),
  egarch,

  /** The surprise is alpha1·(z² − 1 − 2·gamma1·z)·h. */
  ngarch({ parameters: { alpha1, gamma1 } }, { innovation, persistence }) {
    const spread = moment(innovation, 4) - 1 - 4 * gamma1 * moment(innovation, 3) + 4 * gamma1 ** 2;
    return fromShare((alpha1 ** 2 * spread) / (1 - persistence ** 2));
  },

  /** The surprise is e² − h. It moves q by phi, and h − q by alpha1. */
  cgarch: ({ parameters: { alpha1, beta1, rho, phi } }, { innovation }) =>
    fromShare((moment(innovation, 4) - 1) * twoRates(phi, rho, alpha1, alpha1 + beta1)),

  /** The surprises, z² − 1 and √h·z, are uncorrelated and grow more slowly than h, so Var h always exists. */
  hngarch({ parameters: { omega, alpha1, gamma1 } }, { persistence }) {
    const level = (omega + alpha1) / (1 - persistence);
    return 1 + (alpha1 ** 2 * (2 + 4 * gamma1 ** 2 * level)) / (1 - persistence ** 2) / level ** 2;
  },

  /** The same, with two components. */
  scgarch({ parameters: { nx, iv, ix, pv, px, gv } }) {
    const level = nx / (1 - px);
    return 1 + (2 * twoRates(ix, px, iv, pv) + (4 * (iv * gv) ** 2 * level) / (1 - pv * pv)) / level ** 2;
  },
};
