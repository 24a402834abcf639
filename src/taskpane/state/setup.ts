import type { Outline } from "../../core/estimation/result";
import { Refusal } from "../../core/refusal";
import type { Engine } from "../../formulas/engine";
import { pause } from "../pause";
import type { Workbook } from "../workbook";
import { type Basis, basisOf } from "./basis";
import type { Describe } from "./description";
import { changing, type Form, inputsOf, optionsOf, requestFor, withoutBounds } from "./form";
import { namedSource } from "./locate";
import type { RiskForm } from "./risk-form";
import { readSettings, type Settings, writeSettings } from "./settings";
import { Finder } from "./source";
import { explain, Newest, Store } from "./store";
import { type DataState, SETTLING, Tracker } from "./tracker";

export interface SetupState extends DataState {
  /** The default bounds and the constraints, for this data and model. */
  readonly outline?: Outline;
  /** Why the form cannot be estimated. */
  readonly problem?: string;
  /** About the stored settings. */
  readonly notice?: string;
}

/** The data and the form: what would be estimated now, and whether it can be. */
export class Setup extends Store<SetupState> {
  private readonly checks = new Newest();
  private readonly saves = new Newest();
  private readonly maySave: boolean;
  private readonly tracker: Tracker;

  constructor(
    private readonly workbook: Workbook,
    private readonly engine: Engine,
    private readonly describe: Describe,
  ) {
    const { settings, notice } = readSettings(workbook.loadSettings());
    super({ ...settings, notice, loading: true, workbookIsEmpty: false });
    this.maySave = notice === undefined;
    this.tracker = new Tracker(workbook, describe, {
      get: this.get,
      set: (changes) => {
        const before = this.get().source;
        this.set(changes);
        if (this.get().source !== before) void this.check();
      },
      onNamed: () => void this.save(),
    });
  }

  /** Begins to follow the workbook. */
  start(): Promise<void> {
    return this.tracker.start();
  }

  stop(): void {
    this.tracker.stop();
    this.checks.abort();
    this.saves.abort();
  }

  setShown(isShown: boolean): void {
    this.tracker.setShown(isShown);
  }

  setAddress(address: string, followSelection = false): Promise<void> {
    return this.tracker.setAddress(address, followSelection);
  }

  /** Takes another of the block's series. */
  setColumn(column: string): Promise<void> {
    this.change({ column, input: undefined });
    return this.tracker.reload();
  }

  setRisk(risk: RiskForm): void {
    this.change({ risk });
  }

  setFollowSelection(followSelection: boolean): void {
    this.change({ followSelection });
    if (followSelection) void this.tracker.follow();
  }

  setInput(input: "returns" | "prices"): void {
    this.change({ input });
    void this.tracker.reload();
  }

  setForm(form: Form): void {
    const before = this.get().form.options;
    this.change({ form });
    if (before.order !== form.options.order || before.missing !== form.options.missing) void this.tracker.reload();
    void this.check();
  }

  dismissNotice(): void {
    this.set({ notice: undefined });
  }

  /** Whether the form can be estimated as it stands now. `problem` lags behind the typing. */
  async isReady(): Promise<boolean> {
    await this.check();
    return this.get().address !== "" && this.get().problem === undefined;
  }

  /** What to estimate, from the cells as they are now. */
  async basis(): Promise<Basis> {
    await this.tracker.catchUp();
    const { source, addressProblem, form } = this.get();
    if (!source) throw new Refusal(addressProblem ?? "Select a column of prices or returns first.");
    void this.save();
    await pause();
    return basisOf(source, inputsOf(form, source.reading));
  }

  /** An earlier basis with its cells as they are now, whatever has been set up since. */
  async renewed({ cells, regressors, inputs }: Basis): Promise<Basis> {
    await this.workbook.settled?.();
    const { input, order, missing, column } = optionsOf(inputs);
    const finder = new Finder(this.workbook, this.describe, new AbortController().signal);
    const source = regressors
      ? await namedSource(
          finder,
          { ...cells, area: cells.block },
          { input, order, missing, column: cells.choice?.option },
        )
      : await namedSource(finder, cells, { input, order, missing, column });
    return basisOf(source, changing(inputs, { column: source.reading.column }));
  }

  private change(settings: Partial<Settings>): void {
    this.set(settings);
    void this.save();
  }

  /** Finds the default bounds, and then whether the user's leave anything feasible. */
  private async check(): Promise<void> {
    const signal = this.checks.begin();
    await pause(SETTLING);
    if (signal.aborted) return;
    const { source, form } = this.get();
    const outlineOf = async (typed: Form) => {
      const inputs = inputsOf(typed, source?.reading ?? {});
      if (!source?.series) return void requestFor(inputs);
      const { series, request } = basisOf(source, inputs).prepared;
      return this.engine.run("outline", [series.returns, request], { signal });
    };
    let outline: Outline | undefined;
    let problem: string | undefined;
    try {
      outline = await outlineOf(withoutBounds(form));
      await outlineOf(form);
    } catch (error) {
      problem = explain(error);
    }
    if (!signal.aborted) this.set({ outline, problem });
  }

  private async save(): Promise<void> {
    const signal = this.saves.begin();
    await pause(SETTLING);
    if (signal.aborted || !this.maySave) return;
    const { address, followSelection, input, column, grows, form, risk } = this.get();
    try {
      await this.workbook.saveSettings(writeSettings({ address, followSelection, input, column, grows, form, risk }));
    } catch {
      this.set({ notice: "The pane's settings could not be saved in this workbook. It may be read-only." });
    }
  }
}
