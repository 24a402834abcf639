import { distributions } from "../distributions";
import { LIMITS } from "../limits";
import { Refusal } from "../refusal";
import { models } from "../models";
import { INIT_RULES, type Specification } from "../specification";
import { named, structureOf } from "./structure";

function checkWhole(what: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new Refusal(`${what} must be a whole number from ${least} to ${most}, but is ${value}.`);
  }
}

/** Fills in the defaults, and refuses whatever does not apply to the model. */
export function specify(partial: Partial<Specification> = {}): Specification {
  const model = named(models, partial.model ?? "garch", "model");
  const ar = partial.ar ?? 0;
  const specification: Specification = {
    model: model.name,
    p: partial.p ?? 1,
    q: partial.q ?? 1,
    distribution: named(distributions, partial.distribution ?? "normal", "distribution").name,
    mean: partial.mean ?? (ar ? "constant" : model.defaultMean),
    ar,
    init: partial.init ?? "sample",
    burn: partial.burn ?? 0,
    stationary: partial.stationary ?? true,
    kurtosis: partial.kurtosis ?? "any",
  };
  const { p, q, distribution, mean, init, burn, stationary, kurtosis } = specification;

  if (!model.hasOrders && (p !== 1 || q !== 1)) {
    throw new Refusal(`${model.label} takes no lag orders. Write ${model.name} alone.`);
  }
  checkWhole("The number of ARCH lags", p, 1, LIMITS.lags);
  checkWhole("The number of GARCH lags", q, 0, LIMITS.lags);
  checkWhole("The number of autoregressive lags", ar, 0, LIMITS.lags);
  checkWhole("burn", burn, 0, LIMITS.observations);
  if (mean !== "constant" && mean !== "zero") throw new Refusal("mean must be constant or zero.");
  if (kurtosis !== "any" && kurtosis !== "finite") throw new Refusal("kurtosis must be any or finite.");
  if (ar && mean === "zero") throw new Refusal("An autoregressive mean has a constant. Fix it with the bound mu=0.");
  if (model.gaussianOnly && distribution !== "normal") {
    throw new Refusal(`${model.label} is defined for normal (Gaussian) errors only. Use normal, or another model.`);
  }
  if (model.intercept && (ar || mean === "zero")) {
    throw new Refusal(
      `${model.label} has a mean of its own, so the mean option does not apply. ` +
        `To drop a term, fix it with a bound such as ${model.intercept}=0.`,
    );
  }
  if (typeof init === "number" ? !(init > 0 && init < Infinity) : !INIT_RULES.includes(init)) {
    throw new Refusal(`init must be ${INIT_RULES.join(", ")} or a first variance above 0, but is ${init}.`);
  }
  if (init === "unconditional" && !stationary) {
    throw new Refusal("init=unconditional needs a long-run variance, which stationary=no gives up. Drop one of them.");
  }
  structureOf(specification);
  return specification;
}

/** The parameters' names, in row order. */
export const parameterNames = (specification: Specification): string[] =>
  structureOf(specification).parameters.map(({ name }) => name);
