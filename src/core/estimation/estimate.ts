import { measuresOf } from "../likelihood/measures";
import { halfLifeOf, isOnLimit, processOf } from "../likelihood/process";
import { measure } from "../optimizers/curvature";
import type { Task } from "../task";
import { activeAt } from "./active";
import { adaptiveSearch } from "./adaptive";
import { rootsNearlyCancel } from "./arma";
import { constantVariancePValue } from "./clustering";
import { hasBlurredComponents } from "./components";
import type { Estimation } from "./estimation";
import { bestFinite, groupOutcomes, hasRival } from "./optima";
import { prepare } from "./prepare";
import type { FitRequest } from "./request";
import type { Fit, SearchProgress, StartOutcome } from "./result";
import { firstStart, hasStart, isAdaptive, movedStarts, runRange } from "./search";
import { standardErrors } from "./standard-errors";
import { warningsFor } from "./warnings";

const finiteOrNone = (value: number | undefined) => (Number.isFinite(value) ? value : undefined);

/** The returns net of the mean, whose own dynamics would pass for clustering. */
function shocksOf({ data, request }: Estimation, parameters: Fit["parameters"]): Float64Array {
  const { specification, regressors } = request;
  if (!specification.ar && !specification.ma && !specification.meanRegressors)
    return data.returns.subarray(specification.burn);
  const { standardized, variances } = processOf({ specification, parameters, regressors }, true).filter(data.raw);
  return standardized.map((z, t) => (z * Math.sqrt(variances[t])) / data.scale).subarray(specification.burn);
}

function* report(plain: Estimation, outcomes: readonly StartOutcome[]): Task<Fit> {
  const best = bestFinite(outcomes);
  const estimation = best.isGuarded ? plain.guarded : plain;
  const { request, structure, space, terms, data } = estimation;
  const { point, logLikelihood, status } = best;
  const optima = groupOutcomes(outcomes, best).map(({ leader, starts }) => ({
    logLikelihood: leader.logLikelihood,
    starts,
    parameters: estimation.valuesAt(leader.point),
  }));

  const scores = measure(estimation.problem, point, false);
  const active = activeAt(estimation, scores);
  const errors = yield* standardErrors(estimation, scores, active);
  const theta = space.toTheta(point);
  const persistence = measuresOf(structure).persistence.value(theta);
  const longRun = isOnLimit(persistence, request.specification.q)
    ? undefined
    : measuresOf(structure).longRunVariance.value(theta);
  const isHigherButErratic = (it: StartOutcome) => it.isSetAside && it.logLikelihood > logLikelihood;
  const estimated = space.free.length + (request.specification.targeting ? 1 : 0);
  const estimates = {
    specification: request.specification,
    parameters: optima[0].parameters,
    standardErrors: Object.fromEntries(
      structure.parameters.map(({ name }, i) => [name, finiteOrNone(errors.values[i])]),
    ),
    activeConstraints: active.names,
  };
  return {
    ...estimates,
    sampleLength: data.returns.length,
    logLikelihood,
    aic: 2 * estimated - 2 * logLikelihood,
    bic: estimated * Math.log(terms) - 2 * logLikelihood,
    persistence,
    longRunVariance: finiteOrNone(longRun === undefined ? undefined : longRun * data.scale ** 2),
    halfLife: halfLifeOf(persistence),
    observations: terms,
    status,
    optimizer: request.optimizer,
    starts: outcomes.length,
    startsAtBest: optima[0].starts,
    evaluations: outcomes.reduce((sum, { evaluations }) => sum + evaluations, 0),
    optima,
    warnings: warningsFor({
      observations: terms,
      status,
      activeConstraints: active.names,
      undetermined: errors.undetermined,
      constantVariance: constantVariancePValue(shocksOf(estimation, optima[0].parameters)),
      rootsCancel: rootsNearlyCancel(request.specification, optima[0].parameters),
      hasRival: hasRival(outcomes, best),
      hasBlurredComponents: hasBlurredComponents(estimates, errors.undetermined),
      erratic: best.isErratic ? "best" : outcomes.some(isHigherButErratic) ? "higher" : undefined,
      persistence,
      mayBeExplosive: !request.specification.stationary,
      movedStarts: hasStart(estimation) ? movedStarts(estimation, yield* firstStart(estimation)) : [],
    }),
  };
}

/** The maximum-likelihood fit. */
export function* estimate(returns: Float64Array, request: FitRequest): Task<Fit, SearchProgress> {
  const estimation = prepare(returns, request);
  const outcomes = isAdaptive(request)
    ? (yield* adaptiveSearch(estimation)).outcomes
    : yield* runRange(estimation, 0, Infinity);
  return yield* report(estimation, outcomes);
}

/** The fit that the given starts add up to: those of a search that was divided, or cut short. */
export function* conclude(returns: Float64Array, request: FitRequest, outcomes: readonly StartOutcome[]): Task<Fit> {
  return yield* report(prepare(returns, request), outcomes);
}
