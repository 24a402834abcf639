// The models whose log price has an exponential-affine generating function: SCGARCH, and Heston–Nandi within it.
import type { ParameterisedModel } from "../specification";

/** SCGARCH's parameters and its coming v and x, for decimal returns. */
export type Affine = Readonly<Record<"lambda" | "nx" | "iv" | "ix" | "pv" | "px" | "gv" | "v" | "x", number>>;

export const hasClosedForm = (model: string): boolean => model === "hngarch" || model === "scgarch";

/** Heston and Nandi's model is SCGARCH with one component. */
export function hestonNandi(parameters: ParameterisedModel["parameters"], variance: number): Affine {
  const { lambda, omega, alpha1, gamma1, beta1 } = parameters;
  const pv = beta1 + alpha1 * gamma1 * gamma1;
  return { lambda, nx: omega + alpha1, iv: alpha1, ix: 0, pv, px: pv, gv: gamma1, v: variance, x: variance };
}

/** `scale` is the size of a return of 100% in the model's units. */
export function affineOf(
  { specification, parameters }: ParameterisedModel,
  v: number,
  x: number,
  scale: number,
): Affine {
  const own = specification.model === "hngarch" ? hestonNandi(parameters, v) : ({ ...parameters, v, x } as Affine);
  const square = scale * scale;
  return {
    lambda: own.lambda * scale,
    nx: own.nx / square,
    iv: own.iv / square,
    ix: own.ix / square,
    pv: own.pv,
    px: own.px,
    gv: own.gv * scale,
    v: own.v / square,
    x: own.x / square,
  };
}

/** What `logMoments` can differentiate by, in its order. These are Heston–Nandi's; SCGARCH has no slopes. */
export const SLOPES = ["omega", "alpha1", "gamma1", "beta1", "variance"] as const;

/** The numbers that `logMoments` writes for each maturity: the two parts of the value, then those of each slope. */
export const widthOf = (withSlopes: boolean): number => (withSlopes ? 2 + 2 * SLOPES.length : 2);

/**
 * ln E (S/F)^φ = A + B·(v − x) + C·x under Duan's measure, for φ = re + i·im, after each of the ascending `maturities`.
 * Returns how many of them it reached: for a real φ outside 0..1 the moment may become infinite. From A = B = C = 0,
 * with θ = lambda + ½ and G = gv + θ, a step is
 *
 *     a = C·ix,  b = B·iv,  d = 1 − 2a − 2b,  q = (φ − 2a·θ − 2b·G)/d
 *     R = −φ/2 + a·θ² + b·(G² − gv²) + q²·d/2
 *     A ← A + C·(nx − ix) − b − ½·ln d,  B ← pv·B + R,  C ← px·C + R
 *
 * A logarithm would cost more than the rest of the step, so the d's are multiplied up. Each has a positive real part and
 * turns the product by less than a right angle, so counting its turns about 0 gives the branch of the sum of their logs.
 *
 * For Heston–Nandi, with s = G − q, the step's differential is
 *
 *     dA ← dA + (omega + alpha1/d)·dB + B·d omega + (B/d)·d alpha1
 *     dB ← (beta1 + alpha1·s²)·dB + B·(s²·d alpha1 + 2·alpha1·s·d gamma1 + d beta1)
 */
export function logMoments(
  { lambda, nx, iv, ix, pv, px, gv, v, x }: Affine,
  re: number,
  im: number,
  maturities: readonly number[],
  out: Float64Array,
  withSlopes = false,
): number {
  const theta = lambda + 0.5;
  const G = gv + theta;
  // prettier-ignore
  const twoIx = 2 * ix, twoIv = 2 * iv, nByC = twoIx * theta, nByB = twoIv * G, aByC = nx - ix,
    rByC = ix * theta * theta, rByB = iv * theta * (G + gv), omega = nx - iv, beta = pv - iv * gv * gv;
  // A complex number is a pair of variables, ending in r and i. P is the product of the d's, over exp(logSize).
  // prettier-ignore
  let Ar = 0, Ai = 0, Br = 0, Bi = 0, Cr = 0, Ci = 0, Pr = 1, Pi = 0, logSize = 0, turns = 0;
  // The slopes of A and of B by omega, alpha1, gamma1 and beta1.
  // prettier-ignore
  let Aor = 0, Aoi = 0, Aar = 0, Aai = 0, Agr = 0, Agi = 0, Abr = 0, Abi = 0;
  // prettier-ignore
  let Bar = 0, Bai = 0, Bgr = 0, Bgi = 0, Bbr = 0, Bbi = 0;

  for (let reached = 0, step = 0, at = 0; reached < maturities.length; reached++) {
    // prettier-ignore
    for (const last = maturities[reached]; step < last; step++) {
      const dr = 1 - twoIx * Cr - twoIv * Br, di = -twoIx * Ci - twoIv * Bi;
      if (!(dr > 0)) return reached;
      // n = q·d and w = q·|d|². The division is slow, so all that can do without it comes first.
      const nr = re - nByC * Cr - nByB * Br, ni = im - nByC * Ci - nByB * Bi;
      const wr = nr * dr + ni * di, wi = ni * dr - nr * di;
      const inverse = 1 / (dr * dr + di * di);

      if (withSlopes) {
        const sr = G - wr * inverse, si = -wi * inverse, ssr = sr * sr - si * si, ssi = 2 * sr * si;
        const er = dr * inverse, ei = -di * inverse;
        const kr = omega + iv * er, ki = iv * ei, mr = beta + iv * ssr, mi = iv * ssi;
        Aor += Br; Aoi += Bi;
        Aar += kr * Bar - ki * Bai + Br * er - Bi * ei; Aai += kr * Bai + ki * Bar + Br * ei + Bi * er;
        Agr += kr * Bgr - ki * Bgi; Agi += kr * Bgi + ki * Bgr;
        Abr += kr * Bbr - ki * Bbi; Abi += kr * Bbi + ki * Bbr;
        const nextAlpha = mr * Bar - mi * Bai + Br * ssr - Bi * ssi;
        const nextGamma = mr * Bgr - mi * Bgi + twoIv * (Br * sr - Bi * si);
        const nextBeta = mr * Bbr - mi * Bbi + Br;
        Bai = mr * Bai + mi * Bar + Br * ssi + Bi * ssr; Bar = nextAlpha;
        Bgi = mr * Bgi + mi * Bgr + twoIv * (Br * si + Bi * sr); Bgr = nextGamma;
        Bbi = mr * Bbi + mi * Bbr + Bi; Bbr = nextBeta;
      }

      const Rr = rByC * Cr + rByB * Br - re / 2 + ((wr * nr - wi * ni) / 2) * inverse;
      const Ri = rByC * Ci + rByB * Bi - im / 2 + ((wr * ni + wi * nr) / 2) * inverse;
      Ar += aByC * Cr - iv * Br; Ai += aByC * Ci - iv * Bi;
      Br = pv * Br + Rr; Bi = pv * Bi + Ri;
      Cr = px * Cr + Rr; Ci = px * Ci + Ri;

      const turned = Pr * di + Pi * dr;
      Pr = Pr * dr - Pi * di;
      if (Pr < 0 && turned < 0 !== Pi < 0) turns += turned < 0 ? 1 : -1;
      Pi = turned;
      const size = Math.abs(Pr) + Math.abs(Pi);
      if (size > 1e100 || size < 1e-100) { logSize += Math.log(size); Pr /= size; Pi /= size; }
    }

    out[at++] = Ar + Br * (v - x) + Cr * x - (logSize + Math.log(Pr * Pr + Pi * Pi) / 2) / 2;
    out[at++] = Ai + Bi * (v - x) + Ci * x - (Math.atan2(Pi, Pr) + 2 * Math.PI * turns) / 2;
    if (!withSlopes) continue;
    const slopes = [
      Aor,
      Aoi,
      Aar + Bar * v,
      Aai + Bai * v,
      Agr + Bgr * v,
      Agi + Bgi * v,
      Abr + Bbr * v,
      Abi + Bbi * v,
      Br,
      Bi,
    ];
    for (const slope of slopes) out[at++] = slope;
  }
  return maturities.length;
}
