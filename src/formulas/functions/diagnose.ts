import type { ParameterisedModel } from "../../core/specification";
import { numberOrBlank, type Table } from "../cells";
import type { CallContext, WorksheetFunction } from "../definition";
import { type ModelCall, prepareModel } from "../model-call";
import { withNote } from "../notes";
import { DEFAULT_LAGS } from "../options/definitions";
import { checkApplies, selectOptions } from "../options/parse";
import { readOutput } from "./arguments";

interface Output {
  /** Which of the function's own options it takes. */
  readonly options: readonly string[];
  /** Anything that it adds to `notes` goes in the `note` column. */
  table(call: ModelCall, model: ParameterisedModel, context: CallContext, notes: string[]): Promise<Table>;
}

const OUTPUTS: Record<"tests" | "qq" | "acf" | "news" | "kurtosis", Output> = {
  tests: {
    options: ["lags"],
    async table({ series, options: { lags = DEFAULT_LAGS } }, model, context) {
      const tests = await context.engine.run("residualTests", [series.returns, model, lags], context);
      return [
        ["test", "statistic", "df", "p-value"],
        ...tests.map(({ name, statistic, df, pValue }) => [name, numberOrBlank(statistic), df, numberOrBlank(pValue)]),
      ];
    },
  },
  qq: {
    options: [],
    async table({ series }, model, context) {
      const points = await context.engine.run("quantilePairs", [series.returns, model], context);
      return [["theoretical", "sample"], ...points.map(({ theoretical, sample }) => [theoretical, sample])];
    },
  },
  acf: {
    options: ["lags"],
    async table({ series, options: { lags = DEFAULT_LAGS } }, model, context) {
      const rows = await context.engine.run("correlogram", [series.returns, model, lags], context);
      return [
        ["lag", "residuals", "squared residuals", "squared returns", "95% band"],
        ...rows.map((row) =>
          [row.lag, row.residuals, row.squaredResiduals, row.squaredReturns, row.band].map(numberOrBlank),
        ),
      ];
    },
  },
  news: {
    options: [],
    async table({ series, periods }, model, context) {
      const points = await context.engine.run("newsImpact", [series.returns, model], context);
      return [
        ["shock", "variance", "volatility"],
        ...points.map(({ shock, variance }) => [shock, variance, Math.sqrt(periods * variance)].map(numberOrBlank)),
      ];
    },
  },
  kurtosis: {
    options: [],
    async table({ series }, model, context, notes) {
      const { returns, residuals, note } = await context.engine.run(
        "compareKurtosis",
        [series.returns, model],
        context,
      );
      const rows = Object.entries({ returns, "standardised residuals": residuals }).map(
        ([name, { sample, implied }]) => [name, numberOrBlank(sample), numberOrBlank(implied)],
      );
      if (note) notes.push(note);
      return [["kurtosis", "sample", "implied"], ...rows];
    },
  },
};

const OWN_OPTIONS = ["lags"];

export const diagnose: WorksheetFunction["run"] = async ([data, fit, options, regressors], context) => {
  const call = prepareModel("GARCH.DIAGNOSE", [...OWN_OPTIONS, "output"], { data, fit, options, regressors }, context);
  const name = readOutput(call.options, "GARCH.DIAGNOSE", ["tests", "qq", "acf", "news", "kurtosis"]);
  const own = selectOptions(call.options, (option) => OWN_OPTIONS.includes(option));
  checkApplies(own, OUTPUTS[name].options, `GARCH.DIAGNOSE with output=${name}`);
  const { model, note } = await call.resolve();
  const notes: string[] = [];
  const table = await OUTPUTS[name].table(call, model, context, notes);
  return withNote(table, ...notes, note);
};
