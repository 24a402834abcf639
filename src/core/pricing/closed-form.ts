import { SLOPES, widthOf } from "./affine";
import { blackScholes, type Valuation, withinBounds } from "./black-scholes";
import type { Spectrum } from "./spectrum";

/**
 * Lewis (2001): with m = strike/forward, call = 1 − √m/π·∫ Re[m^(−iu)·f(½ + iu)]/(u² + ¼) du over u > 0. The integral is
 * taken of f less Black–Scholes', which cancels the poles at u = ±i/2, and Black–Scholes' price is added back. The
 * Greeks are differentiated under the integral.
 *
 * If the spectrum holds slopes, pass `slopes`, which receives the price's.
 */
export function closedForm(spectrum: Spectrum, moneyness: number, slopes?: Float64Array): Valuation {
  const { variance, lowest, highest, spacing, values } = spectrum;
  const x = Math.log(moneyness);
  slopes?.fill(0);
  if (x < lowest || x > highest) return { timeValue: 0, delta: x < 0 ? 1 : 0, gamma: 0 };

  const width = widthOf(slopes !== undefined);
  const turnReal = Math.cos(spacing * x);
  const turnImaginary = -Math.sin(spacing * x);
  // The weight times m^(−iu), turned from each node to the next.
  let cos = (Math.sqrt(moneyness) * spacing) / Math.PI;
  let sin = 0;
  let [price, delta, gamma] = [0, 0, 0];
  for (let at = 0, u = 0; at < values.length; at += width, u += spacing) {
    const share = at === 0 ? 0.5 : 1;
    const kernel = share / (u * u + 0.25);
    const real = cos * values[at] - sin * values[at + 1];
    price += real * kernel;
    delta += (real / 2 - u * (cos * values[at + 1] + sin * values[at])) * kernel;
    gamma += real * share;
    for (let k = 0; slopes && k < SLOPES.length; k++) {
      slopes[k] -= (cos * values[at + 2 * k + 2] - sin * values[at + 2 * k + 3]) * kernel;
    }
    const turned = cos * turnImaginary + sin * turnReal;
    cos = cos * turnReal - sin * turnImaginary;
    sin = turned;
  }
  const normal = blackScholes(moneyness, Math.sqrt(variance));
  return withinBounds(moneyness, {
    timeValue: normal.timeValue - price,
    delta: normal.delta - delta,
    gamma: normal.gamma + gamma,
  });
}
