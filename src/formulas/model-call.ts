import { noteOnSteps } from "../core/analysis/steps-ahead";
import { unitsMismatch } from "../core/analysis/sizes";
import { isOnLimit, processOf } from "../core/likelihood/process";
import type { ParameterisedModel, Specification } from "../core/specification";
import { Refusal } from "../core/refusal";
import type { CallContext } from "./definition";
import { FIT_OPTIONS, type Host, periodsOf, readData, readSample } from "./fit-call";
import { joined, noteOnData, noteOnStatus } from "./notes";
import { inGroups, type Options } from "./options/definitions";
import { checkApplies, parseOptions } from "./options/parse";
import { hintOnOmega } from "./options/request";
import type { Series } from "./reading/series";
import { readBeside } from "./regressors/beside";
import { onSeries } from "./regressors/use";
import { modelToApply } from "./stored/apply";
import { readStoredFit, type StoredFit } from "./stored/rows";
import { explaining } from "./values";

const GIVEN_FIT_OPTIONS = inGroups("reading", "model");

/** The data and the model of a function that takes `fit`. Nothing is estimated until `resolve` is called. */
export interface ModelCall {
  readonly series: Series;
  /** The call's options, over the fit's settings. */
  readonly options: Options;
  readonly specification: Specification;
  /** Observations in a year. */
  readonly periods: number;
  /** Says that the given fit is in other units than the data; else "". It is part of `note`. */
  readonly mismatch: string;
  /** The fit that was given, or a new one, to look `steps` ahead. `note` is for a result that has no `warnings` row. */
  resolve(steps?: number): Promise<{ model: ParameterisedModel; note: string }>;
}

/** Reads the data under `options`, and says so if it is the fit, and not the call, that takes them for prices. */
export function readDataFor(data: unknown, options: Options, given: Options, host: Host): Series {
  const isInherited = options.input === "prices" && given.input === undefined;
  const hint = isInherited ? " The fit's settings say input=prices; if these are returns, add input=returns." : "";
  return explaining(hint, () => readData(data, options, host, given));
}

/** The model in a stored fit, checked. */
export function storedModel(stored: StoredFit, given: Options): { model: ParameterisedModel; options: Options } {
  const applied = modelToApply(stored, given);
  const omegaHint = hintOnOmega(stored.parameters.omega);
  const { persistence } = explaining(omegaHint && ` ${omegaHint}`, () => processOf(applied.model));
  if (given.stationary === "yes" && persistence > 1) {
    throw new Refusal(`The fit's persistence is ${persistence.toPrecision(4)}, which stationary=yes does not allow.`);
  }
  if (
    given.init === "unconditional" &&
    stored.settings.init !== given.init &&
    isOnLimit(persistence, applied.model.specification.q)
  ) {
    throw new Refusal(
      "The fit's persistence is on the stationarity limit or beyond it, so it has no long-run variance to start from. " +
        "Leave init=unconditional out, or give the first variance as a number.",
    );
  }
  return applied;
}

/** A week is 4.8 days, and a month 4.3 weeks. Calendar days and trading days differ by far less. */
const OTHER_STEP = 3;

/** Says that a fit of days is used on weeks, or the like. A fit with periods=1 does not say what its step was. */
function noteOnStep({ frequency }: Series, { periods = 1 }: Options, given: Options): string {
  if (!frequency || periods === 1 || given.periods !== undefined) return "";
  if (Math.max(periods / frequency.periods, frequency.periods / periods) < OTHER_STEP) return "";
  return (
    `The fit is for ${periods} returns a year, but the data's dates give ${frequency.periods}. ` +
    "A fit holds only at its own frequency, so fit this data afresh."
  );
}

function ready(fitted: ParameterisedModel, series: Series, note: string, steps = 0) {
  const model = onSeries(fitted, series, steps);
  return { model, note: joined(noteOnSteps(model, steps), note) };
}

/** `own` lists the function's options, besides those that describe the data and the model. */
export function prepareModel(
  name: string,
  own: readonly string[],
  args: { data: unknown; fit: unknown; options: unknown; regressors: unknown },
  context: CallContext,
): ModelCall {
  const { data, fit, regressors } = args;
  const given = parseOptions(args.options, context.zerosAreReal);
  const stored = readStoredFit(fit);
  checkApplies(given, [...FIT_OPTIONS, ...own], name);
  if (stored) {
    const where = `${name} when it is given a fit, since nothing is estimated`;
    checkApplies(given, [...GIVEN_FIT_OPTIONS, ...own], where, stored.settings);
    const { model, options } = storedModel(stored, given);
    const { series } = readBeside(readDataFor(data, options, given, context), regressors, options, true);
    const mismatch = unitsMismatch(stored, onSeries(model, series), series.returns);
    const otherStep = noteOnStep(series, options, given);
    context.onRemarks?.([...series.warnings, mismatch, otherStep]);
    const resolve = async (steps?: number) =>
      ready(model, series, joined(mismatch, otherStep, noteOnData(series)), steps);
    return {
      series,
      options,
      specification: model.specification,
      periods: periodsOf(series, options),
      mismatch,
      resolve,
    };
  }
  const { series, options, request } = readSample(data, regressors, given, context);
  const resolve = async (steps?: number) => {
    const { specification, parameters, status } = await context.engine.fit(series.returns, request, context);
    context.onRemarks?.([...series.warnings, noteOnStatus(status)]);
    return ready({ specification, parameters }, series, joined(noteOnData(series), noteOnStatus(status)), steps);
  };
  return {
    series,
    options,
    specification: request.specification,
    periods: periodsOf(series, given),
    mismatch: "",
    resolve,
  };
}
