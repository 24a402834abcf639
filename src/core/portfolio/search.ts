// Step two. Its likelihood often has several optima, at any b from 0 to nearly 1, and is flat in b along a = 0.
import { bestOf, groupOutcomes, optimumAbove } from "../estimation/optima";
import type { StartOutcome } from "../estimation/result";
import type { Status } from "../optimizers/problem";
import { Refusal } from "../refusal";
import type { Dynamics } from "./correlation";
import type { Plan } from "./plan";
import { type Precision, precisionAt } from "./precision";
import { type CorrelationRequest, Region } from "./region";
import { type Likelihood, Surface } from "./surface";

export interface CorrelationFit extends Precision {
  readonly dynamics: Dynamics;
  readonly status: Status;
  /** How many of a, b and nu were not fixed. */
  readonly estimated: number;
}

/** Pairs of a and b, from the commonest memory to the longest and the shortest. */
const STARTS = [
  [0.03, 0.93],
  [0.01, 0.98],
  [0.003, 0.995],
  [0.04, 0.8],
  [0.04, 0.5],
  [0.04, 0.05],
] as const;
/** Values of b at which to ask whether the likelihood rises from a = 0. */
const EDGE = [0, 0.3, 0.6, 0.8, 0.9, 0.95, 0.98, 0.99, 0.997];
const USUAL_NU = 7;

/** The climbs on one surface. A climb is cut short once it nears an optimum that an earlier one found. */
class Climbs {
  readonly outcomes: StartOutcome[] = [];

  constructor(
    readonly surface: Surface,
    private readonly start: CorrelationRequest["start"],
  ) {}

  get best(): StartOutcome {
    return bestOf(this.outcomes);
  }

  isOnEdge({ point }: StartOutcome): boolean {
    return this.surface.region.dynamicsAt(point).a === 0;
  }

  *from(starts: readonly Float64Array[]): Plan<void> {
    const { outcomes, surface } = this;
    const height = (value: number) => -value * surface.likelihood.days;
    const isKnown = (x: Float64Array, value: number) => optimumAbove(outcomes, x, height(value)) !== undefined;
    for (const start of new Map(starts.map((x) => [x.join(), x])).values()) {
      const { x, value, status, evaluations } = yield* surface.climb(start, isKnown);
      outcomes.push({ index: outcomes.length, logLikelihood: height(value), status, evaluations, point: x });
    }
  }

  /** Each start takes the best nu so far, which hardly depends on a and b. */
  *fromEverywhere(): Plan<void> {
    const { region } = this.surface;
    const seen = new Set<string>();
    for (const [index, [a, b]] of STARTS.entries()) {
      const given = index === 0 ? this.start : {};
      const plain = region.pointAt({ a, b, nu: USUAL_NU, ...given });
      if (seen.has(plain.join())) continue;
      seen.add(plain.join());
      yield* this.from([index === 0 ? plain : region.pointAt({ a, b, nu: this.bestNu })]);
    }
    yield* this.leaveEdge();
  }

  /** Every point with a = 0 is as high as the rest, but the likelihood may rise from only a few of them. */
  *leaveEdge(): Plan<void> {
    const { region } = this.surface;
    if (!this.isOnEdge(this.best) || region.free[0] !== 0) return;
    const points = EDGE.map((b) => region.pointAt({ a: 0, b, nu: this.bestNu }));
    const rising: Float64Array[] = [];
    for (const x of points) if ((yield* this.surface.read(x)).gradient[0] < 0) rising.push(x);
    yield* this.from(rising);
  }

  private get bestNu(): number {
    return this.surface.region.dynamicsAt(this.best.point).nu ?? USUAL_NU;
  }
}

/**
 * Maximises the likelihood. `sample` is a cheap likelihood of the same shape: if it is given, the many starts are run
 * on that, and only their distinct optima are climbed from on the whole.
 */
export function* fitCorrelation(
  request: CorrelationRequest,
  likelihood: Likelihood,
  sample?: Likelihood,
): Plan<CorrelationFit> {
  const region = new Region(request);
  const estimated = region.free.length;
  if (estimated === 0) {
    const dynamics = region.dynamicsAt(new Float64Array(0));
    return { dynamics, status: "converged", estimated, standardErrors: {}, activeConstraints: [], undetermined: [] };
  }
  const climbs = new Climbs(new Surface(likelihood, region), request.start);
  if (sample) {
    const scouts = new Climbs(new Surface(sample, region), request.start);
    yield* scouts.fromEverywhere();
    yield* climbs.from(groupOutcomes(scouts.outcomes, scouts.best).map(({ leader }) => leader.point));
    yield* climbs.leaveEdge();
  } else yield* climbs.fromEverywhere();

  const { point, status, logLikelihood } = climbs.best;
  if (logLikelihood === -Infinity) {
    throw new Refusal("The correlations are singular at every start. Widen the bounds on a and b, or remove them.");
  }
  const found = region.dynamicsAt(point);
  const dynamics = found.a === 0 ? { ...found, b: region.ranges[1][0] } : found;
  return { dynamics, status, estimated, ...(yield* precisionAt(climbs.surface, point)) };
}
