// Joins a mean, a variance model and a distribution into one step, which the likelihood, the filter, forecasts and
// simulations all take.
import {
  average,
  type Expr,
  lazy,
  lift,
  minus,
  type Named,
  negative,
  over,
  pivot,
  recur,
  sqrt,
  square,
} from "../algebra";
import { sum, type Term, times, ZERO } from "../algebra";
import type { Condition } from "../modelling/conditions";
import type { Dynamics, Presample, Setting, State } from "../modelling/model";
import { type Mean, meanOf } from "./mean";
import { symbolsOf } from "./sample";
import { perStructure, type Structure } from "./structure";

/** What a state says of the coming return. `centre` is its mean without the part that past returns carry. */
export interface Outlook {
  readonly variance: Expr;
  readonly centre: Expr;
  readonly mean: Expr;
}

export interface Equations {
  /** The model at omega itself. */
  readonly dynamics: Dynamics;
  /** Those that the specification imposes. */
  readonly conditions: readonly Condition[];
  /** s², the mean squared shock of the start-up. */
  readonly meanSquare: Expr;
  readonly first: State;
  /** `shift` is the regressors' part of the mean. */
  look(state: State, shift: Expr): Outlook;
  /** The state after a return, or after one that is not yet known. `omega` is that of the following row. */
  after(state: State, outlook: Outlook, value: Expr | undefined, omega: Expr): State;
  /** The whole recursion along the sample's columns. */
  alongSample(): { readonly state: State; readonly variance: Expr; readonly z: Expr };
}

const dot = (coefficients: readonly Expr[], values: readonly Expr[]): Expr =>
  sum(...values.map((value, k) => times(coefficients[k], value)));

/** A function whose results are kept, since a model may build a recursion or a quadrature anew each time. */
function remembered<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => made.get(key) ?? (made.set(key, make(key)).get(key) as Value);
}

/** The shocks from which the recursion starts: those of the mean at a constant variance. */
function startingShock(structure: Structure, mean: Mean, shift: Expr): Expr {
  const { returns, variance } = symbolsOf(structure);
  const u = minus(returns, mean.centre(variance, shift));
  const shockAt = (past: Named) => minus(u, mean.carried(past));
  return shockAt(recur(mean.first, (past) => mean.next(past, u, shockAt(past))));
}

function presampleOf(structure: Structure, shock: Expr, meanSquare: Expr): Presample {
  const { startLength, variance, given } = symbolsOf(structure);
  if (structure.specification.init === "sample") {
    return { variance: meanSquare, fixedVariance: variance, average: (of) => average(startLength, of(shock)) };
  }
  // A past shock of known size is as likely to have been a fall as a rise.
  const size = sqrt(given);
  return { variance: given, fixedVariance: given, average: (of) => over(sum(of(size), of(negative(size))), 2) };
}

function firstState(structure: Structure, { first, atRest, link, longRunVariance = NaN }: Dynamics): State {
  const { init } = structure.specification;
  const at = (variance: Expr): State => ({
    ...first,
    level: link?.level(variance) ?? variance,
    ...(first.longRun && { longRun: variance }),
  });
  if (init === "unconditional") return atRest ?? at(lift(longRunVariance));
  return typeof init === "number" ? at(symbolsOf(structure).given) : first;
}

export const equationsOf = perStructure((structure): Equations => {
  const { specification, model, distribution, names, offset, shapeOffset } = structure;
  const symbols = symbolsOf(structure);
  const { theta, returns, meanColumns, varianceColumns } = symbols;
  const named = Object.fromEntries(names.map((name, i) => [name, theta[i]]));
  const level = specification.mean === "zero" ? ZERO : theta[0];
  const shift = dot(theta.slice(offset - meanColumns.length), meanColumns);
  const omegaAt = (row: readonly Expr[]) => sum(named.omega ?? 0, dot(theta.slice(shapeOffset - row.length), row));

  const shock = startingShock(structure, meanOf(specification, named, level), shift);
  const meanSquare = average(symbols.startLength, square(shock));
  const shape = theta.slice(shapeOffset);
  const setting: Setting = {
    specification,
    distribution,
    shape,
    halfMoments: remembered((power: Term) =>
      power === 2 && distribution.symmetric ? [0.5, 0.5] : distribution.halfMoments(power, shape),
    ),
    past: presampleOf(structure, shock, meanSquare),
    truncation: symbols.truncation,
  };
  const dynamicsAt = remembered((omega: Expr) => model.dynamics({ ...structure.own(theta), omega }, setting));
  const dynamics = dynamicsAt(omegaAt([]));
  const mean = meanOf(specification, named, level, dynamics.premium);
  const first = { ...firstState(structure, dynamicsAt(omegaAt(symbols.firstRow))), ...mean.first };

  function look(state: State, shift: Expr): Outlook {
    const variance = dynamics.link?.variance(state.level) ?? state.level;
    const centre = mean.centre(variance, shift);
    return { variance, centre, mean: sum(centre, mean.carried(state)) };
  }

  function newsOf({ variance, mean }: Outlook, value: Expr) {
    const shock = pivot(minus(value, mean));
    return { shock, variance, z: over(shock, sqrt(variance)) };
  }

  function after(state: State, outlook: Outlook, value: Expr | undefined, omega: Expr): State {
    const news = value && newsOf(outlook, value);
    const u = minus(value ?? outlook.mean, outlook.centre);
    const own = news ? dynamicsAt(omega).next(state, news) : dynamicsAt(omega).expected(state);
    return { ...own, ...mean.next(state, u, news?.shock ?? ZERO) };
  }

  const isImposed = {
    required: true,
    stationarity: specification.stationary,
    kurtosis: specification.kurtosis === "finite",
  };
  return {
    dynamics,
    conditions: [...mean.conditions, ...(dynamics.conditions ?? [])].filter(({ kind }) => isImposed[kind]),
    meanSquare,
    first,
    look,
    after,
    alongSample: lazy(() => {
      const step = (now: State) => after(now, look(now, shift), returns, omegaAt(varianceColumns));
      const state = recur(first, (now) => step(now as State)) as State;
      return { state, ...newsOf(look(state, shift), returns) };
    }),
  };
});
