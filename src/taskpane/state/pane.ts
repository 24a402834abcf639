import type { Engine } from "../../formulas/engine";
import type { Workbook } from "../workbook";
import { compareModels, compareOptimizers, Comparison } from "./comparison";
import type { Describe } from "./description";
import { Estimation } from "./estimation";
import { Insertion } from "./insertion";
import { RiskAnalysis } from "./risk";
import { Setup } from "./setup";

/** All of the pane's state. It knows nothing of React or of any one host. */
export function createPane(workbook: Workbook, engine: Engine, describe: Describe) {
  const states = new Map<unknown, unknown>();
  return {
    workbook,
    engine,
    /** A view's own state, which outlasts a change of tab. `create` is called once, and is also its key. */
    kept<State>(create: (engine: Engine, workbook: Workbook) => State): State {
      if (!states.has(create)) states.set(create, create(engine, workbook));
      return states.get(create) as State;
    },
    setup: new Setup(workbook, engine, describe),
    estimation: new Estimation(engine),
    modelComparison: new Comparison(engine, compareModels),
    optimizerComparison: new Comparison(engine, compareOptimizers),
    risk: new RiskAnalysis(engine),
    insertion: new Insertion(workbook),
  };
}

export type Pane = ReturnType<typeof createPane>;
