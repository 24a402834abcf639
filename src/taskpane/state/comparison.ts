import type { Fit } from "../../core/estimation/result";
import type { Table } from "../../formulas/cells";
import type { Engine } from "../../formulas/engine";
import { requestPerOptimizer } from "../../formulas/functions/optima";
import { ALL_MODELS, definedName, inGroups } from "../../formulas/options/definitions";
import { COMPARE, evaluate } from "../sheets/calls";
import type { Basis } from "./basis";
import { changing } from "./form";
import { explain, Newest, Store } from "./store";

export interface ComparisonState<Row> {
  readonly progress?: { readonly done: number; readonly planned: number };
  readonly basis?: Basis;
  readonly rows: readonly Row[];
  readonly problem?: string;
}

type Report<Row> = (changes: Partial<ComparisonState<Row>>) => void;
type Compare<Row> = (basis: Basis, engine: Engine, signal: AbortSignal, report: Report<Row>) => Promise<void>;

/** Many fits of one series, which can be cancelled. */
export class Comparison<Row> extends Store<ComparisonState<Row>> {
  private readonly runs = new Newest();

  constructor(
    private readonly engine: Engine,
    private readonly compare: Compare<Row>,
  ) {
    super({ rows: [] });
  }

  async run(basis: Promise<Basis>): Promise<void> {
    const signal = this.runs.begin();
    const report: Report<Row> = (changes) => void (signal.aborted || this.set(changes));
    report({ progress: { done: 0, planned: 0 }, rows: [], basis: undefined, problem: undefined });
    try {
      await this.compare(await basis, this.engine, signal, report);
    } catch (error) {
      report({ problem: explain(error) });
    }
    report({ progress: undefined });
  }

  cancel(): void {
    this.runs.abort();
    this.set({ progress: undefined });
  }
}

/** A row of GARCH.COMPARE. */
export type ModelRow = Table[number];

/** Bounds, starts and the optimiser were chosen for one model, so every model gets the automatic search instead. */
export const compareModels: Compare<ModelRow> = async (whole, engine, signal, report) => {
  const shared = [...inGroups("reading", "model"), "kurtosis", "targeting"];
  const options = whole.inputs.options.filter(([name]) => shared.includes(definedName(name)));
  const basis = { ...whole, inputs: changing({ ...whole.inputs, options }, { model: ALL_MODELS }) };
  let [done, planned] = [0, 0];
  const counting: Engine = {
    run: (...args) => engine.run(...args),
    fit(...args) {
      planned++;
      return engine.fit(...args).finally(() => report({ progress: { done: ++done, planned } }));
    },
  };
  const [, ...rows] = await evaluate(COMPARE, basis, { engine: counting, signal });
  report({ basis, rows });
};

export interface OptimizerRow {
  readonly optimizer: string;
  readonly fit: Fit;
  readonly milliseconds: number;
}

/** The fits of GARCH.OPTIMIZERS, one at a time and past the cache, so that their times can be compared. */
export const compareOptimizers: Compare<OptimizerRow> = async (whole, engine, signal, report) => {
  const { series, request } = whole.prepared;
  const requests = requestPerOptimizer(request);
  let rows: OptimizerRow[] = [];
  for (const each of requests) {
    report({ rows, progress: { done: rows.length, planned: requests.length } });
    const began = performance.now();
    const fit = await engine.run("estimate", [series.returns, each], { signal });
    rows = [...rows, { optimizer: each.optimizer, fit, milliseconds: performance.now() - began }];
  }
  report({ rows, basis: { ...whole, inputs: changing(whole.inputs, { optimizer: undefined }) } });
};
