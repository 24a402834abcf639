import { LIMITS } from "../../core/limits";
import type { Table } from "../cells";
import type { CallContext, WorksheetFunction } from "../definition";
import { type PreparedFit, prepareFit, prepareFrom, readWord, searchFor } from "../fit-call";
import { fitTable } from "../fit-table";
import { readOptimizer } from "../options/names";
import { boundsLike, DATA, FIT_ARGUMENTS, optional, optionsLike, readCount } from "./arguments";

const run = async (prepared: PreparedFit, context: CallContext): Promise<Table> =>
  fitTable(await searchFor(prepared, context), prepared);

export const garchFit: WorksheetFunction = {
  name: "GARCH.FIT",
  description: "Fits a volatility model by maximum likelihood, and spills its estimates and standard errors.",
  arguments: FIT_ARGUMENTS,
  gives: "fit",
  run: async ([data, model, distribution, options, bounds, regressors], context) =>
    run(prepareFit(data, model, distribution, options, bounds, context, regressors), context),
};

export const scgarchFit: WorksheetFunction = {
  name: "SCGARCH.FIT",
  description: "Fits the simplified component GARCH model, and spills its estimates and standard errors.",
  arguments: [
    DATA,
    optional("optimizer", "The algorithm, such as fsqp-al or fsqp-nl. Default auto."),
    optional("starts", "The number of CUFGS iterations. By default it is chosen from the problem."),
    optionsLike("input=prices; seed=7"),
    boundsLike("lambda=1..3; rf=0"),
  ],
  gives: "fit",
  async run([data, optimizer, starts, options, bounds], context) {
    const given = {
      model: "scgarch",
      optimizer: readWord(optimizer, "optimizer", readOptimizer),
      starts: readCount(starts, "starts", LIMITS.starts, context),
    };
    return run(prepareFrom({ data, options, bounds }, given, context), context);
  },
};
