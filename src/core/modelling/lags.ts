import {
  exp,
  type Expr,
  ifBelow,
  lift,
  log,
  minus,
  over,
  power,
  sqrt,
  square,
  sum,
  type Term,
  times,
} from "../algebra";
import type { Dynamics, Link, News, Presample, State } from "./model";

/** A link under which the level of rescaled returns is factor·level + shift. */
interface LagLink extends Link {
  inUnits?(scale: Expr): { factor: Term; shift: Term };
}

/** The level is σ. */
export const VOLATILITY: LagLink = { variance: square, level: sqrt };

/** The level is ln h. */
export const LOGARITHM: LagLink = {
  variance: exp,
  level: log,
  inUnits: (scale) => ({ factor: 1, shift: times(2, log(scale)) }),
};

/** The level is σ^delta. */
export const powerLink = (delta: Expr): LagLink => ({
  variance: (level) => power(level, over(2, delta)),
  level: (variance) => power(variance, over(delta, 2)),
  inUnits: (scale) => ({ factor: power(scale, delta), shift: 0 }),
});

/** What the news of one lag adds to the level. Its expectation is drift + weight·level. */
export interface Impact {
  of(news: News): Expr;
  readonly weight?: Term;
  readonly drift?: Term;
}

/** level_t = omega + Σ impact_i(news_{t−i}) + Σ beta_j·level_{t−j} */
export interface LagEquation {
  readonly omega: Term;
  readonly impacts: readonly Impact[];
  readonly beta: readonly Expr[];
  readonly link?: LagLink;
  /** Before the sample, each impact is its mean over the shocks. If this is set, it is weight·level instead. */
  readonly startsByWeight?: boolean;
  /** The long-run variance's level less the long-run mean of the level; NaN if there is no long-run variance. */
  readonly convexity?: Expr;
}

/** The dynamics of such an equation. Its state looks forward: `due1` is owed to the level after the next, and so on. */
export function lagDynamics(equation: LagEquation, past: Presample): Dynamics {
  const { omega, impacts, beta, link, convexity = 0 } = equation;
  const all = Array.from({ length: Math.max(impacts.length, beta.length) }, (_, lag) => lag);
  const effects = (level: Expr, impact: (it: Impact) => Term): Expr[] =>
    all.map((lag) => sum(impacts[lag] ? impact(impacts[lag]) : 0, times(beta[lag] ?? 0, level)));
  const expectations = (level: Expr) => effects(level, ({ weight = 0, drift = 0 }) => sum(drift, times(weight, level)));
  const stateOf = (owed: readonly Expr[]): State => ({
    level: sum(omega, owed[0]),
    ...Object.fromEntries(all.slice(1).map((lag) => [`due${lag}`, owed[lag]])),
  });
  const moved = (state: State, added: readonly Expr[]) =>
    stateOf(added.map((effect, lag) => sum(effect, state[`due${lag + 1}`] ?? 0)));
  const afterAll = (added: readonly Expr[]) => stateOf(all.map((lag) => sum(...added.slice(lag))));

  const { variance } = past;
  const before = link?.level(variance) ?? variance;
  const pastImpact = ({ of, weight = 0 }: Impact): Expr =>
    equation.startsByWeight
      ? times(weight, before)
      : past.average((shock) => of({ shock, variance, z: over(shock, sqrt(variance)) }));
  const persistence = sum(...impacts.map(({ weight = 0 }) => weight), ...beta);
  const resting = over(sum(omega, ...impacts.map(({ drift = 0 }) => drift)), minus(1, persistence));
  const inUnits = link?.inUnits;

  return {
    first: afterAll(effects(before, pastImpact)),
    atRest: { ...afterAll(expectations(resting)), level: sum(resting, ifBelow(convexity, Infinity, convexity, 0)) },
    next: (state, news) =>
      moved(
        state,
        effects(state.level, ({ of }) => of(news)),
      ),
    expected: (state) => moved(state, expectations(state.level)),
    link,
    persistence,
    longRunVariance: link?.variance(sum(resting, convexity)) ?? lift(resting),
    omegaInUnits:
      inUnits &&
      ((scale) => ({ factor: inUnits(scale).factor, offset: times(inUnits(scale).shift, minus(1, persistence)) })),
  };
}
