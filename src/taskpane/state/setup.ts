import type { Outline } from "../../core/estimation/result";
import { Refusal } from "../../core/refusal";
import type { Engine } from "../../formulas/engine";
import type { ReadingOptions } from "../../formulas/reading/series";
import { formatAddress, intersect, parseAddress, SHEET_COLUMNS, SHEET_ROWS } from "../address";
import { pause } from "../pause";
import type { Area, Workbook } from "../workbook";
import { type Basis, basisOf } from "./basis";
import type { Describe } from "./description";
import { changing, type Form, inputsOf, optionsOf, requestFor, withoutBounds } from "./form";
import { onPossibleChange } from "./freshness";
import { findSheet, grown } from "./read-area";
import type { RiskForm } from "./risk-form";
import { readSettings, type Settings, writeSettings } from "./settings";
import { Finder, isUsable, looksLikeData, pointsElsewhere, seriesOf, type Source } from "./source";
import { explain, Newest, Store } from "./store";

export interface SetupState extends Settings {
  readonly source?: Source;
  readonly loading: boolean;
  /** Why the address gives no cells. */
  readonly addressProblem?: string;
  readonly workbookIsEmpty: boolean;
  /** The default bounds and the constraints, for this data and model. */
  readonly outline?: Outline;
  /** Why the form cannot be estimated. */
  readonly problem?: string;
  /** About the stored settings. */
  readonly notice?: string;
}

/** Milliseconds of quiet after which typing or dragging is taken to have stopped. */
const SETTLING = 120;

/** The data and the form: what would be estimated now, and whether it can be. */
export class Setup extends Store<SetupState> {
  private readonly loads = new Newest();
  private readonly follows = new Newest();
  private readonly checks = new Newest();
  private readonly saves = new Newest();
  private readonly maySave: boolean;
  private readonly refreshes = new Newest();
  private readonly stops: ((() => void) | undefined)[] = [];
  private loaded = Promise.resolve();
  private added = Promise.resolve();
  private isShown = true;
  private missedSelection = false;
  private missedChange = false;

  constructor(
    private readonly workbook: Workbook,
    private readonly engine: Engine,
    private readonly describe: Describe,
  ) {
    const { settings, notice } = readSettings(workbook.loadSettings());
    super({ ...settings, notice, loading: true, workbookIsEmpty: false });
    this.maySave = notice === undefined;
  }

  /** Begins to follow the workbook. Data selected on purpose comes before the address that was saved. */
  async start(): Promise<void> {
    const { workbook } = this;
    this.stops.push(
      workbook.onSelectionChange(() => {
        if (!this.isShown) this.missedSelection = true;
        else if (this.get().followSelection) this.followSoon();
      }),
      onPossibleChange(workbook, (sheet) => void this.refreshSoon(sheet)),
      workbook.onDataAdded?.((sheet) => {
        const whole = { sheet, row: 0, column: 0, rows: SHEET_ROWS, columns: SHEET_COLUMNS };
        this.added = this.setAddress(formatAddress(whole), true);
      }),
    );
    if (!this.get().address) return this.follow();
    await this.loadAddress();
    if (this.get().followSelection) await this.follow({ onlyUsableRange: true });
  }

  stop(): void {
    for (const stop of this.stops.splice(0)) stop?.();
    for (const work of [this.loads, this.follows, this.refreshes, this.checks, this.saves]) work.abort();
  }

  /** While results are on show the user is browsing the workbook, and only a deliberate selection of data counts. */
  setShown(isShown: boolean): void {
    this.isShown = isShown;
    if (!isShown) return;
    const isFollowed = this.missedSelection && this.get().followSelection;
    const signal = this.follows.begin();
    this.loaded = (this.missedChange ? this.loadAddress() : this.loaded).then(() =>
      isFollowed && !signal.aborted ? this.follow({ onlyUsableRange: true }) : undefined,
    );
    this.missedSelection = this.missedChange = false;
  }

  setAddress(address: string, followSelection = false): Promise<void> {
    this.follows.abort();
    this.set({ address, followSelection, input: undefined, column: undefined, grows: false });
    return this.loadAddress().then(() => void this.save());
  }

  /** Takes another of the block's series. */
  setColumn(column: string): Promise<void> {
    this.set({ column, input: undefined });
    void this.save();
    return this.loadAddress();
  }

  setRisk(risk: RiskForm): void {
    this.set({ risk });
    void this.save();
  }

  setFollowSelection(followSelection: boolean): void {
    this.set({ followSelection });
    if (followSelection) void this.follow();
    void this.save();
  }

  setInput(input: "returns" | "prices"): void {
    this.set({ input });
    void this.loadAddress();
    void this.save();
  }

  setForm(form: Form): void {
    const before = this.get().form.options;
    this.set({ form });
    if (before.order !== form.options.order || before.missing !== form.options.missing) void this.loadAddress();
    void this.check();
    void this.save();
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
    await this.workbook.settled?.();
    await pause();
    await this.finished();
    this.follows.abort();
    this.refreshes.abort();
    if (this.get().address) void this.loadAddress();
    await this.finished();
    const { source, addressProblem, form } = this.get();
    if (!source) throw new Refusal(addressProblem ?? "Select a column of prices or returns first.");
    void this.save();
    await pause();
    return basisOf(source, seriesOf(source), inputsOf(form, source.reading));
  }

  /** An earlier basis with its cells as they are now, whatever has been set up since. */
  async renewed({ cells, inputs }: Basis): Promise<Basis> {
    await this.workbook.settled?.();
    const { signal } = new AbortController();
    const { input, order, missing, column } = optionsOf(inputs);
    const area = await this.presentExtent(cells.area, cells.grows, signal);
    const source = await this.finder(signal).inArea(area, { input, order, missing, column });
    if (!source) throw new Refusal(`${formatAddress(area)} is empty.`);
    return basisOf(source, seriesOf(source), changing(inputs, { column: source.reading.column }));
  }

  /** A load that is overtaken ends without a result, so this waits for the last. */
  private async finished(): Promise<void> {
    for (let awaited; awaited !== this.loaded;) await (awaited = this.loaded);
  }

  private finder(signal: AbortSignal): Finder {
    return new Finder(this.workbook, this.describe, signal);
  }

  private async presentExtent(area: Area, grows: boolean | undefined, signal: AbortSignal): Promise<Area> {
    return grows ? grown(this.workbook, { ...area, sheet: await findSheet(this.workbook, area.sheet) }, signal) : area;
  }

  private reading(): ReadingOptions {
    const { order, missing } = this.get().form.options;
    return {
      order: order === "oldest" || order === "newest" ? order : undefined,
      missing: missing === "refuse" ? missing : undefined,
    };
  }

  private followSoon(): void {
    const signal = this.follows.begin();
    this.loaded = Promise.all([pause(SETTLING), this.added]).then(() => (signal.aborted ? undefined : this.follow()));
  }

  /** Reads the data again once edits to its sheet have stopped, and nothing else is being read. */
  private async refreshSoon(sheet?: string): Promise<void> {
    const { source } = this.get();
    if (source && sheet !== undefined && sheet !== source.area.sheet) return;
    const signal = this.refreshes.begin();
    await pause(3 * SETTLING);
    await this.finished();
    if (signal.aborted) return;
    const { address, followSelection } = this.get();
    if (!this.isShown) this.missedChange = true;
    else if (address) await this.loadAddress();
    else if (followSelection) await this.follow();
  }

  private follow({ onlyUsableRange = false } = {}): Promise<void> {
    return this.load(async (signal) => {
      const { source: present } = this.get();
      const selection = await this.workbook.selection();
      const isCell = selection.rows * selection.columns === 1;
      if (isCell && onlyUsableRange) return present;
      const finder = this.finder(signal);
      let source: Source | undefined;
      if (
        isCell &&
        present?.block.sheet === selection.sheet &&
        intersect(selection, present.block) &&
        isUsable(present)
      ) {
        if (!pointsElsewhere(selection, present)) return present;
        source = await finder.inArea(present.block, { ...this.reading(), within: selection });
      } else {
        source = await (isCell ? finder.atCell(selection, this.reading()) : finder.inArea(selection, this.reading()));
      }
      if (!source || (onlyUsableRange && !isUsable(source)) || (isCell && !looksLikeData(source))) return present;
      const isSame =
        present &&
        formatAddress(present.area) === formatAddress(source.area) &&
        present.choice?.option === source.choice?.option;
      // What the user said of these very cells still holds.
      const { input } = this.get();
      if (isSame && input && input !== source.reading.input) {
        return finder.inArea(source.block, { ...this.reading(), input, column: source.choice?.option });
      }
      if (!isSame && !signal.aborted) this.set({ input: undefined });
      return source;
    }, onlyUsableRange);
  }

  private loadAddress(): Promise<void> {
    return this.load(async (signal) => {
      const { address, input, column, grows } = this.get();
      if (address.trim() === "") return undefined;
      const sheet = address.includes("!") ? "" : (await this.workbook.selection()).sheet;
      const area = await this.presentExtent(parseAddress(address, sheet), grows, signal);
      const source = await this.finder(signal).inArea(area, { ...this.reading(), input, column });
      if (!source) throw new Refusal(`${formatAddress(area)} is empty.`);
      return source;
    });
  }

  private load(find: (signal: AbortSignal) => Promise<Source | undefined>, quietly = false): Promise<void> {
    const signal = this.loads.begin();
    this.set({ loading: true });
    const outcome = async (): Promise<Partial<SetupState>> => {
      await this.workbook.settled?.();
      const source = await find(signal);
      if (!source) return { source, workbookIsEmpty: await this.isEmpty() };
      if (source === this.get().source) return {};
      const { block, choice, reading, grows = false } = source;
      const data = { address: formatAddress(block), column: choice?.option ?? reading.column, grows };
      return { source, ...data, addressProblem: undefined, workbookIsEmpty: false };
    };
    return (this.loaded = outcome()
      .catch((error) => (quietly ? {} : { source: undefined, addressProblem: explain(error) }))
      .then((changes) => {
        if (signal.aborted) return;
        const before = this.get().source;
        this.set({ ...changes, loading: false });
        if (this.get().source !== before) void this.check();
      }));
  }

  private async isEmpty(): Promise<boolean> {
    for (const sheet of await this.workbook.sheetNames()) if (await this.workbook.usedCells(sheet)) return false;
    return true;
  }

  /** Finds the default bounds, and then whether the user's leave anything feasible. */
  private async check(): Promise<void> {
    const signal = this.checks.begin();
    await pause(SETTLING);
    if (signal.aborted) return;
    const { source, form } = this.get();
    const outlineOf = async (typed: Form) => {
      const request = requestFor(inputsOf(typed, source?.reading ?? {}));
      return source?.series && this.engine.run("outline", [source.series.returns, request], { signal });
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
