import type { Fit, SearchProgress, StartOutcome } from "../../core/estimation/result";
import type { Table } from "../../formulas/cells";
import type { Engine } from "../../formulas/engine";
import { fitTable } from "../../formulas/fit-table";
import { showCount } from "../../formulas/values";
import type { Plot } from "../figures/plot";
import { searchPlot } from "../figures/search";
import { counted, decimals } from "../format";
import { type Basis, basisOf, modelOn } from "./basis";
import { changing, type Inputs } from "./form";
import { isSameSeries } from "./source";
import { explain, Newest, Store } from "./store";

export interface Progress {
  readonly done: number;
  readonly planned: number;
  readonly millisecondsLeft?: number;
  readonly plot?: Plot;
}

export interface Result extends Basis {
  readonly fit: Fit;
  readonly table: Table;
  readonly variances: Float64Array;
  /** Its place among the search's optima, from 0. */
  readonly rank: number;
  /** The search was cancelled, so no formula would give this fit again. */
  readonly unfinished: boolean;
  /** Says how it differs from the best result of a finished search. */
  readonly caveat?: string;
}

export interface EstimationState {
  readonly progress?: Progress;
  /** What the last search found, and how its starts fared. */
  readonly search?: { readonly best: Result; readonly plot: Plot };
  /** The result on show: the search's best, or another of its optima. */
  readonly result?: Result;
  readonly problem?: string;
}

/** Milliseconds between progress reports, however fast the starts end. */
const REPORT_INTERVAL = 150;

/** Log-likelihoods closer than this belong to one optimum. */
const SAME_OPTIMUM = 0.01;

/** Inputs whose one start is an optimum, so that a formula with them finds that optimum too. */
function inputsAt(inputs: Inputs, parameters: Fit["parameters"]): Inputs {
  // A cell keeps 15 significant digits.
  const starts = Object.entries(parameters).map(([name, value]) => [`start.${name}`, Number(value.toPrecision(15))]);
  const search = { optimizer: "fsqp-al", starts: 1, sampler: undefined, iterations: undefined, tolerance: undefined };
  return changing(inputs, { ...search, ...Object.fromEntries(starts) });
}

/** Runs a search, reports on it, and holds what it found. */
export class Estimation extends Store<EstimationState> {
  private readonly runs = new Newest();
  private searching = new AbortController();
  private units?: Pick<Basis, "cells" | "areFractions">;

  constructor(private readonly engine: Engine) {
    super({});
  }

  /** If it fails, the result from before stays. */
  async estimate(pending: Promise<Basis>): Promise<void> {
    const run = this.runs.begin();
    this.searching.abort();
    const { signal } = (this.searching = new AbortController());
    this.set({ progress: { done: 0, planned: 0 }, problem: undefined });
    try {
      const cancelled = new Promise<undefined>((resolve) => signal.addEventListener("abort", () => resolve(undefined)));
      const basis = await Promise.race([pending, cancelled]);
      const search = basis && (await this.search(basis, signal, run));
      if (run.aborted) return;
      if (search) this.set({ progress: undefined, search, result: search.best });
      else this.set({ progress: undefined, problem: "Cancelled before any start had ended, so there is no estimate." });
    } catch (error) {
      if (!run.aborted) this.set({ progress: undefined, problem: explain(error) });
    }
  }

  /** Stops the search. The best of the starts that have ended becomes the result. */
  cancel(): void {
    this.searching.abort();
  }

  /** Says what units the returns are in, where their size had misled the pane. */
  setUnits(areFractions: boolean): void {
    const { result } = this.get();
    if (!result) return;
    this.units = { cells: result.cells, areFractions };
    this.set({ result: { ...result, areFractions } });
  }

  /** Shows another of the search's optima, with standard errors of its own. */
  async choose(rank: number): Promise<void> {
    const best = this.get().search?.best;
    if (!best) return;
    const signal = this.runs.begin();
    if (rank === 0)
      return this.set({ result: { ...best, areFractions: this.get().result?.areFractions }, problem: undefined });
    try {
      const optimum = best.fit.optima[rank];
      const basis = basisOf(best.cells, inputsAt(best.inputs, optimum.parameters));
      const fit = await this.engine.fit(basis.prepared.series.returns, basis.prepared.request, { signal });
      const moved = Math.abs(fit.logLikelihood - optimum.logLikelihood) > SAME_OPTIMUM;
      const caveat = moved
        ? `This fit starts from optimum ${rank + 1}, where the search had stopped short. ` +
          `It climbs from a log-likelihood of ${decimals(optimum.logLikelihood, 2)} to ${decimals(fit.logLikelihood, 2)}.`
        : `This is optimum ${rank + 1}, not the best: ` +
          `its log-likelihood is ${decimals(best.fit.logLikelihood - fit.logLikelihood, 2)} lower.`;
      const result = await this.resultOf(basis, fit, { rank, caveat });
      if (!signal.aborted) this.set({ result, problem: undefined });
    } catch (error) {
      if (!signal.aborted) this.set({ problem: explain(error) });
    }
  }

  private async search(basis: Basis, signal: AbortSignal, run: AbortSignal): Promise<EstimationState["search"]> {
    const { series, request } = basis.prepared;
    const outcomes: StartOutcome[] = [];
    let planned = request.starts ?? 0;
    const onProgress = (progress: SearchProgress) => {
      outcomes.push(progress.outcome);
      planned = progress.planned;
    };
    const plot = () => searchPlot(outcomes.map(({ logLikelihood }) => logLikelihood));
    const began = performance.now();
    const timer = setInterval(() => {
      const done = outcomes.length;
      if (run.aborted || (done > 0 && done === this.get().progress?.done)) return;
      const millisecondsLeft = ((performance.now() - began) / done) * Math.max(0, planned - done);
      this.set({ progress: done > 0 ? { done, planned, millisecondsLeft, plot: plot() } : { done, planned } });
    }, REPORT_INTERVAL);

    try {
      const fit = await this.engine.fit(series.returns, request, { signal, onProgress });
      return { best: await this.resultOf(basis, fit), plot: plot() };
    } catch (error) {
      if (!signal.aborted) throw error;
      if (run.aborted || !outcomes.some(({ logLikelihood }) => Number.isFinite(logLikelihood))) return undefined;
      const fit = await this.engine.run("conclude", [series.returns, request, outcomes]);
      const caveat =
        `Unfinished: the search was cancelled after ${showCount(outcomes.length)} of ${counted(planned, "start")}. ` +
        "This is the best so far, and a better optimum may exist.";
      return { best: await this.resultOf(basis, fit, { unfinished: true, caveat }), plot: plot() };
    } finally {
      clearInterval(timer);
    }
  }

  private async resultOf(basis: Basis, fit: Fit, marks: Partial<Result> = {}): Promise<Result> {
    const { returns } = basis.prepared.series;
    const variances = await this.engine.run("filterSeries", [returns, modelOn(basis, fit), "variances"]);
    // The table may be copied away from any label beside it, so it carries the mark itself.
    const warnings = marks.unfinished && marks.caveat ? [marks.caveat, ...fit.warnings] : fit.warnings;
    const table = fitTable({ ...fit, warnings }, basis.prepared);
    const areFractions =
      this.units && isSameSeries(this.units.cells, basis.cells) ? this.units.areFractions : undefined;
    return { ...basis, areFractions, fit, table, variances, rank: 0, unfinished: false, ...marks };
  }
}
