import { type Valuation, withinBounds } from "./black-scholes";
import { CERTAIN, quickCdf, quickDensity } from "./normal-table";

/** A path one step before expiry. */
export interface Ending {
  /** The log of the price over its forward. */
  readonly logLevel: number;
  /** Of the last step. */
  readonly variance: number;
}

/**
 * The control is dropped when its mean misses 1 by this many standard errors. That happens where the variance explodes:
 * the forward then rests on paths too rare to be drawn, and the regression would extrapolate.
 */
const IMPLAUSIBLE = 4;

/** What each strike records of a pair: its payoff min(S, K), and the first two derivatives of that by the forward. */
const FIGURES = 3;

/**
 * The sums from which one maturity's prices are estimated. A pair of paths is one observation, its last step is valued
 * by Black–Scholes, and the final price, whose mean is 1, is the control variate. The payoff is min(S, K), which is
 * bounded however wild the paths are; the call is the forward less that.
 */
export class Tally {
  private count = 0;
  private control = 0;
  private controlSquares = 0;
  private readonly logStrikes: Float64Array;
  private readonly pair: Float64Array;
  private readonly sums: Float64Array;
  private readonly products: Float64Array;
  private readonly squares: Float64Array;
  /** The first pair's control and figures. The rest are measured from them, so that little is lost to rounding. */
  private origin = 0;
  private readonly origins: Float64Array;

  constructor(readonly moneyness: readonly number[]) {
    this.logStrikes = Float64Array.from(moneyness, Math.log);
    const figures = () => new Float64Array(FIGURES * moneyness.length);
    [this.pair, this.sums, this.products, this.squares] = [figures(), figures(), figures(), figures()];
    this.origins = figures();
  }

  add(one: Ending, other: Ending): void {
    const { pair, sums, products, squares, origins } = this;
    pair.fill(0);
    const level = this.addHalf(one) + this.addHalf(other);
    if (this.count++ === 0) {
      this.origin = level;
      origins.set(pair);
    }
    const control = level - this.origin;
    this.control += control;
    this.controlSquares += control * control;
    for (let k = 0; k < pair.length; k++) {
      const figure = pair[k] - origins[k];
      sums[k] += figure;
      products[k] += figure * control;
      squares[k] += figure * figure;
    }
  }

  /** Adds half of a path's figures to the pair's, and returns half of its level. */
  private addHalf({ logLevel, variance }: Ending): number {
    const { moneyness, logStrikes, pair } = this;
    const half = Math.exp(logLevel) / 2;
    const spread = Math.sqrt(variance);
    for (let k = 0, at = 0; k < logStrikes.length; k++, at += FIGURES) {
      const distance = logLevel - logStrikes[k];
      if (Math.abs(distance) < CERTAIN * spread + variance / 2) {
        const d = distance / spread + spread / 2;
        const held = half * quickCdf(-d);
        pair[at] += held + (moneyness[k] / 2) * quickCdf(d - spread);
        pair[at + 1] += held;
        pair[at + 2] -= (half * quickDensity(d)) / spread;
      } else if (distance < 0) {
        pair[at] += half;
        pair[at + 1] += half;
      } else pair[at] += moneyness[k] / 2;
    }
    return half;
  }

  valuations(): Valuation[] {
    const { count, control, sums, products, squares, origins } = this;
    const miss = this.origin + control / count - 1;
    const scatter = this.controlSquares - (control * control) / count;
    const isControlled = miss * miss * count * (count - 1) < IMPLAUSIBLE ** 2 * scatter;
    const covariation = (k: number) => products[k] - (sums[k] * control) / count;
    const slope = (k: number) => (isControlled ? covariation(k) / scatter : 0);
    const mean = (k: number) => origins[k] + sums[k] / count - slope(k) * miss;
    return this.moneyness.map((moneyness, index) => {
      const at = FIGURES * index;
      const residual = squares[at] - (sums[at] * sums[at]) / count - slope(at) * covariation(at);
      // The variance of a regression line's height at the control's true mean.
      const leverage = 1 / count + (isControlled ? (miss * miss) / scatter : 0);
      return withinBounds(moneyness, {
        timeValue: Math.min(1, moneyness) - mean(at),
        delta: 1 - mean(at + 1),
        gamma: -mean(at + 2),
        error: Math.sqrt((Math.max(residual, 0) / (count - 2)) * leverage),
      });
    });
  }
}
