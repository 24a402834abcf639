import { distributions } from "../distributions";
import { LIMITS } from "../limits";
import type { Model } from "../modelling/model";
import { models } from "../models";
import { Refusal } from "../refusal";
import { DEFAULT_TRUNCATION, IN_MEAN_FORMS, INIT_RULES, type Specification } from "../specification";
import { named, structureOf } from "./structure";

/** A sentence for each thing that is wrong, or something false. */
type Faults = (string | false | undefined | 0)[];

const notWhole = (what: string, value: number, least: number, most: number) =>
  !(Number.isInteger(value) && value >= least && value <= most) &&
  `${what} must be a whole number from ${least} to ${most}, but is ${value}.`;

function faultsOfValues(model: Model, specification: Specification): Faults {
  const { p, q, ar, ma = 0, burn, truncation = 1, mean, kurtosis, init, inMean } = specification;
  return [
    !model.hasOrders && (p !== 1 || q !== 1) && `${model.label} takes no lag orders. Write ${model.name} alone.`,
    notWhole("The number of ARCH lags", p, 1, LIMITS.lags),
    notWhole("The number of GARCH lags", q, 0, LIMITS.lags),
    notWhole("The number of autoregressive lags", ar, 0, LIMITS.lags),
    notWhole("The number of moving-average lags", ma, 0, LIMITS.lags),
    notWhole("burn", burn, 0, LIMITS.observations),
    notWhole("truncation", truncation, 1, LIMITS.truncation),
    mean !== "constant" && mean !== "zero" && "mean must be constant or zero.",
    kurtosis !== "any" && kurtosis !== "finite" && "kurtosis must be any or finite.",
    inMean && !IN_MEAN_FORMS.includes(inMean) && `in-mean must be one of ${IN_MEAN_FORMS.join(", ")}.`,
    (typeof init === "number" ? !(init > 0 && init < Infinity) : !INIT_RULES.includes(init)) &&
      `init must be ${INIT_RULES.join(", ")} or a first variance above 0, but is ${init}.`,
  ];
}

function faultsOfMean({ label, intercept }: Model, { mean, ar, ma, inMean, meanRegressors }: Specification): Faults {
  const hasOwn = (what: string) => `${label} has a mean of its own, so ${what}`;
  return [
    (ar || ma) &&
      mean === "zero" &&
      `${ar ? "An autoregressive" : "A moving-average"} mean has a constant. Fix it with the bound mu=0.`,
    intercept &&
      (ar || ma || mean === "zero") &&
      hasOwn(`the mean option does not apply. To drop a term, fix it with a bound such as ${intercept}=0.`),
    intercept && inMean && hasOwn("in-mean does not apply: its lambda is that term. Remove the option."),
    intercept && meanRegressors && hasOwn("it takes no regressors. Remove them, or use another model."),
    inMean === "log-variance" &&
      mean === "zero" &&
      "in-mean=log-variance needs a constant in the mean, or the fit would depend on the units. Use mean=constant.",
  ];
}

function faultsOfRegressors(names: readonly string[] = []): Faults {
  const repeated = names.find((name, k) => names.indexOf(name) < k);
  return [
    repeated !== undefined && `The regressor ${repeated} is named twice for one equation. Name it once.`,
    names.length > LIMITS.regressors &&
      `An equation takes at most ${LIMITS.regressors} regressors, and one has ${names.length}. Choose fewer.`,
  ];
}

const modelsThatTake = (option: Model["takes"][number]): string =>
  models.flatMap(({ name, takes }) => (takes.includes(option) ? [name] : [])).join(", ");

function faultsOfOptions(model: Model, specification: Specification, truncation: number | undefined): Faults {
  const { label, isIntegrated, takes } = model;
  const { p, q, distribution, init, stationary, kurtosis, targeting, varianceRegressors } = specification;
  const notTaken = (option: Model["takes"][number]) =>
    !takes.includes(option) && `${label} takes no ${option}. Remove that, or use ${modelsThatTake(option)}.`;
  return [
    model.gaussianOnly &&
      distribution !== "normal" &&
      `${label} is defined for normal (Gaussian) errors only. Use normal, or another model.`,
    init === "unconditional" &&
      !stationary &&
      "init=unconditional needs a long-run variance, which stationary=no gives up. Drop one of them.",
    model.fault?.(specification),
    kurtosis === "finite" &&
      !(takes.includes("kurtosis") && p === 1 && q <= 1) &&
      `kurtosis=finite ${
        isIntegrated
          ? `cannot hold for ${label}, whose variance is infinite`
          : "is available for garch(1,1) and gjr(1,1) only"
      }. Remove that option.`,
    isIntegrated &&
      init === "unconditional" &&
      `${label} has no long-run variance to start from. Use init=sample, backcast or a number.`,
    isIntegrated && !stationary && `stationary=no does not apply to ${label}, whose persistence is 1. Remove it.`,
    varianceRegressors && notTaken("variance regressors"),
    truncation !== undefined && notTaken("truncation"),
    targeting && notTaken("targeting"),
    targeting && !stationary && "targeting needs a long-run variance, which stationary=no gives up. Drop one of them.",
  ];
}

/** Fills in the defaults, and refuses whatever does not apply to the model. */
export function specify(partial: Partial<Specification> = {}): Specification {
  const model = named(models, partial.model ?? "garch", "model");
  const { ar = 0, ma = 0, inMean, targeting, truncation, meanRegressors, varianceRegressors } = partial;
  const specification: Specification = {
    model: model.name,
    p: partial.p ?? 1,
    q: partial.q ?? 1,
    distribution: named(distributions, partial.distribution ?? "normal", "distribution").name,
    mean: partial.mean ?? (ar || ma ? "constant" : model.defaultMean),
    ar,
    init: partial.init ?? "sample",
    burn: partial.burn ?? 0,
    stationary: partial.stationary ?? true,
    kurtosis: partial.kurtosis ?? "any",
    ...(ma !== 0 && { ma }),
    ...(inMean && { inMean }),
    ...(targeting && { targeting }),
    ...(truncation !== undefined && truncation !== DEFAULT_TRUNCATION && { truncation }),
    ...(meanRegressors?.length && { meanRegressors }),
    ...(varianceRegressors?.length && { varianceRegressors }),
  };
  const fault = [
    faultsOfValues(model, specification),
    faultsOfMean(model, specification),
    faultsOfOptions(model, specification, truncation),
    faultsOfRegressors(meanRegressors),
    faultsOfRegressors(varianceRegressors),
  ]
    .flat()
    .find(Boolean);
  if (fault) throw new Refusal(fault);
  return specification;
}

/** The parameters' names, in row order. */
export const parameterNames = (specification: Specification): string[] => [...structureOf(specification).names];
