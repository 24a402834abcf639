// Most starts of a search end at an optimum that is known already, or crawl along far below it. Neither is run to its end.
import { bestOf, distance, optimumAbove } from "./optima";
import type { StartOutcome } from "./result";

/** A run that is this near an optimum, and whose last step left only such a share of the way, is closing in on it. */
const NEAR = { points: 1, place: 0.1 };
const SHARE_LEFT = { points: 0.3, place: 0.5 };

/** A run is crawling if this many more stretches like its last would not bring it up to the best. */
const STEPS_PER_STRETCH = 8;
const STRETCHES = 20;

/** Watches one run, step by step. */
export class Lookout {
  /** The optimum at which the run would have ended. */
  joined: StartOutcome | undefined;
  private isCrawling = false;
  private readonly best: number;
  private last: { x: Float64Array; logLikelihood: number } | undefined;
  private steps = 0;
  private mark = -Infinity;

  constructor(private readonly known: readonly StartOutcome[]) {
    this.best = known.length > 0 ? bestOf(known).logLikelihood : -Infinity;
  }

  /** Whether the run should stop here. */
  stops(x: Float64Array, logLikelihood: number): boolean {
    if (this.known.length === 0) return false;
    this.joined = optimumAbove(this.known, x, logLikelihood) ?? this.closingOn(x, logLikelihood);
    this.last = { x: x.slice(), logLikelihood };
    if (++this.steps % STEPS_PER_STRETCH === 0) {
      this.isCrawling = STRETCHES * (logLikelihood - this.mark) < this.best - logLikelihood;
      this.mark = logLikelihood;
    }
    return this.isCrawling || this.joined !== undefined;
  }

  private closingOn(x: Float64Array, logLikelihood: number): StartOutcome | undefined {
    const { last } = this;
    return (
      last &&
      this.known.find(({ status, point, logLikelihood: top }) => {
        const points = Math.min(NEAR.points, SHARE_LEFT.points * (top - last.logLikelihood));
        if (status !== "converged" || !(top >= logLikelihood && top - logLikelihood < points)) return false;
        return distance(point, x) < Math.min(NEAR.place, SHARE_LEFT.place * distance(point, last.x));
      })
    );
  }
}
