// The Portfolio view's state. Every figure comes from a worksheet function, so the inserted formulas give the same.
import { MINIMUM_OBSERVATIONS } from "../../../core/limits";
import { Refusal } from "../../../core/refusal";
import { callFunction } from "../../../formulas/call";
import type { Table } from "../../../formulas/cells";
import type { CallContext } from "../../../formulas/definition";
import type { Engine } from "../../../formulas/engine";
import type { Panel } from "../../../formulas/portfolio/panel";
import { formatAddress, intersect, parseAddress } from "../../address";
import { pause } from "../../pause";
import { type Cells, readUsed } from "../../state/read-area";
import { readHorizon, readLevel } from "../../state/risk-form";
import { explain, Newest, Store } from "../../state/store";
import { Work } from "../../state/work";
import type { Area, Workbook } from "../../workbook";
import { amountsOf, type Assets, type Input, rangeOf, readAssets, type Weights } from "./holdings";

export interface ModelForm {
  readonly model: string;
  readonly distribution: string;
  readonly correlation: string;
}

export interface PortfolioForm extends ModelForm {
  /** Set once the user has said which it is. */
  readonly input?: Input;
  readonly weights: Weights;
  readonly weightsProblem?: string;
  readonly level: string;
  readonly horizon: string;
  readonly pair: readonly [number, number];
}

/** A fit with the cells and choices behind it, which stay whatever is done to the form afterwards. */
export interface Fitted extends ModelForm {
  readonly cells: Cells;
  readonly input: Input;
  readonly panel: Panel;
  readonly table: Table;
  /** Tomorrow's, as GARCH.COVARIANCE gives them. */
  readonly correlations: Table;
}

export interface Risk {
  readonly fitted: Fitted;
  readonly weights: Weights;
  readonly level: number;
  readonly horizon: number;
  readonly table: Table;
}

export interface History {
  readonly fitted: Fitted;
  readonly pair: readonly [number, number];
  readonly values: Float64Array;
}

/** Milliseconds of quiet after which dragging is taken to have stopped. */
const SETTLING = 150;

const call = (name: string, args: unknown[], context: CallContext) =>
  callFunction(name, args, { ...context, zerosAreReal: true });

export class Portfolio extends Store<PortfolioForm> {
  readonly assets: Work<Assets>;
  readonly fit: Work<Fitted>;
  readonly risk: Work<Risk>;
  readonly history: Work<History>;
  private readonly follows = new Newest();
  /** The area as it was asked for, so that whole columns take in rows that were added since. */
  private asked?: Area;
  /** The selection that was tried last. Trying it again would undo an address that was typed since. */
  private followed?: string;

  constructor(
    private readonly engine: Engine,
    private readonly workbook: Workbook,
  ) {
    const model = { model: "garch", distribution: "normal", correlation: "dcc" };
    super({ ...model, weights: { kind: "equal" }, level: "99%", horizon: "1", pair: [0, 1] });
    this.assets = new Work(engine);
    this.fit = new Work(engine);
    this.risk = new Work(engine);
    this.history = new Work(engine);
  }

  /** Follows the workbook while the view is shown. Returns a function that stops that. */
  watch(): () => void {
    const stop = this.workbook.onSelectionChange(() => void this.follow(SETTLING, false));
    void this.follow(0, true);
    return () => {
      this.follows.abort();
      stop();
    };
  }

  /**
   * Takes the assets from the selection. Once there are some, only another usable block replaces them, so the user is
   * free to select weights. Beside results, a click on one cell is browsing, unless it came before the view was opened.
   */
  private async follow(delay: number, isOpening: boolean): Promise<void> {
    const { engine, workbook } = this;
    const signal = this.follows.begin();
    await pause(delay);
    await workbook.settled?.();
    const area = await workbook.selection().catch(() => undefined);
    const [{ value: present }, { value: fitted, progress }] = [this.assets.get(), this.fit.get()];
    if (!area || progress || signal.aborted || formatAddress(area) === this.followed) return;
    const isRead = present?.cells.area.sheet === area.sheet && intersect(area, present.cells.area);
    const isMeant =
      area.rows * area.columns === 1 ? !isRead && (isOpening || !fitted) : area.rows >= MINIMUM_OBSERVATIONS;
    if (!isMeant) return;
    this.followed = formatAddress(area);
    if (!present?.panel) return this.setData("");
    const found = await readAssets(workbook, area, undefined, { engine, signal }).catch(() => undefined);
    if (!found?.panel || signal.aborted || formatAddress(found.cells.area) === formatAddress(present.cells.area))
      return;
    this.set({ input: undefined });
    this.asked = area;
    await this.assets.run(async () => found);
  }

  /** Reads the assets at an address, or those selected if it is blank. */
  setData(address: string): Promise<void> {
    this.follows.abort();
    this.set({ input: undefined });
    return this.read(() => this.areaAt(address));
  }

  async setInput(input: Input): Promise<void> {
    this.set({ input });
    await this.readAgain();
  }

  setModel(changes: Partial<ModelForm>): void {
    this.set(changes);
  }

  /** Changes what the risk is of, and works it out again if there is a fit. */
  setRisk(changes: Partial<Pick<PortfolioForm, "weights" | "level" | "horizon">>): Promise<void> {
    this.set({ ...changes, ...(changes.weights && { weightsProblem: undefined }) });
    return this.measure();
  }

  /** Takes the weights from an address, or from the selection if it is blank. */
  async setWeightsRange(address: string): Promise<void> {
    try {
      await this.setRisk({ weights: await this.weightsIn(await this.areaAt(address)) });
    } catch (error) {
      this.set({ weightsProblem: explain(error) });
    }
  }

  setPair(pair: readonly [number, number]): Promise<void> {
    this.set({ pair });
    return this.trace();
  }

  /** Reads the cells afresh, fits them, and then works out all that follows from the fit. */
  async estimate(): Promise<void> {
    const { model, distribution, correlation, weights } = this.get();
    this.follows.abort();
    const before = this.fit.get().value;
    await this.fit.run(async (context, report) => {
      await this.readAgain();
      const { value, problem } = this.assets.get();
      if (!value?.panel) throw new Refusal(value?.refusal ?? problem ?? "Select a column for each asset first.");
      const range = rangeOf(weights);
      if (range) this.set({ weights: await this.weightsIn(range) });
      const { cells, input, panel } = value;
      const options = `input=${input}; correlation=${correlation}`;
      const table = await call("GARCH.DCC", [cells.rows, model, distribution, options], { ...context, onStep: report });
      const correlations = await call("GARCH.COVARIANCE", [cells.rows, 1, table, "output=correlation"], context);
      return { model, distribution, correlation, cells, input, panel, table, correlations };
    });
    const fitted = this.fit.get().value;
    if (!fitted || fitted === before) return;
    if (this.get().pair.some((asset) => asset >= fitted.panel.names.length)) this.set({ pair: [0, 1] });
    await Promise.all([this.measure(), this.trace()]);
  }

  private async areaAt(address: string): Promise<Area> {
    const selected = await this.workbook.selection();
    return address.trim() === "" ? selected : parseAddress(address, selected.sheet);
  }

  private async weightsIn(area: Area): Promise<Weights> {
    const cells = await readUsed(this.workbook, area);
    if (!cells) throw new Refusal(`${formatAddress(area)} is empty. Select the weights, with or without their names.`);
    return { kind: "range", cells };
  }

  private read(areaOf: () => Promise<Area>): Promise<void> {
    return this.assets.run(async (context) => {
      this.asked = await areaOf();
      return readAssets(this.workbook, this.asked, this.get().input, context);
    });
  }

  private async readAgain(): Promise<void> {
    const { asked } = this;
    if (asked) await this.read(async () => asked);
  }

  private async measure(): Promise<void> {
    const fitted = this.fit.get().value;
    if (!fitted) return;
    const { weights, ...typed } = this.get();
    await this.risk.run(async (context, report) => {
      const [level, horizon] = [readLevel(typed.level), readHorizon(typed.horizon)];
      const args = [fitted.cells.rows, amountsOf(weights, fitted.panel.names), level, horizon, fitted.table];
      const table = await call("GARCH.PORTFOLIO", args, { ...context, onStep: report });
      return { fitted, weights, level, horizon, table };
    });
  }

  private async trace(): Promise<void> {
    const fitted = this.fit.get().value;
    if (!fitted) return;
    const { pair } = this.get();
    const { names, series } = fitted.panel;
    await this.history.run(async (context) => {
      const line = await call("GARCH.CORREL", [fitted.cells.rows, ...pair.map((i) => names[i]), fitted.table], context);
      return {
        fitted,
        pair,
        values: Float64Array.from(series[pair[0]].layout.positions, (row) => Number(line[row][0])),
      };
    });
  }
}

export const createPortfolio = (engine: Engine, workbook: Workbook): Portfolio => new Portfolio(engine, workbook);
