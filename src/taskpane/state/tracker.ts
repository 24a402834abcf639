import type { ReadingOptions } from "../../formulas/reading/series";
import { formatAddress, parseAddress, SHEET_COLUMNS, SHEET_ROWS } from "../address";
import { pause } from "../pause";
import type { Workbook } from "../workbook";
import type { Describe } from "./description";
import type { Form } from "./form";
import { onPossibleChange } from "./freshness";
import { isSameChoice, namedSource, selectedSource } from "./locate";
import { isEmpty } from "./read-area";
import type { Settings } from "./settings";
import { Finder, type Source } from "./source";
import { explain, Newest } from "./store";

export interface DataState extends Settings {
  readonly source?: Source;
  readonly loading: boolean;
  /** Why the address gives no cells. */
  readonly addressProblem?: string;
  readonly workbookIsEmpty: boolean;
}

/** Who keeps the state. */
interface Owner {
  get(): DataState;
  set(changes: Partial<DataState>): void;
  /** The user has named other data. */
  onNamed(): void;
}

/** Milliseconds of quiet after which typing or dragging is taken to have stopped. */
export const SETTLING = 120;

const readingOf = ({ options: { order, missing } }: Form): ReadingOptions => ({
  order: order === "oldest" || order === "newest" ? order : undefined,
  missing: missing === "refuse" ? missing : undefined,
});

/** Keeps the data in step with the workbook: with its selection, its edits, and the files that are opened in it. */
export class Tracker {
  private readonly loads = new Newest();
  private readonly follows = new Newest();
  private readonly refreshes = new Newest();
  private readonly stops: ((() => void) | undefined)[] = [];
  private loaded = Promise.resolve();
  private added = Promise.resolve();
  private isShown = true;
  private missedSelection = false;
  private missedChange = false;

  constructor(
    private readonly workbook: Workbook,
    private readonly describe: Describe,
    private readonly owner: Owner,
  ) {}

  /** Data selected on purpose comes before the address that was saved. */
  async start(): Promise<void> {
    const { workbook, owner } = this;
    this.stops.push(
      workbook.onSelectionChange(() => {
        if (!this.isShown) this.missedSelection = true;
        else if (owner.get().followSelection) this.followSoon();
      }),
      onPossibleChange(workbook, (sheet) => void this.refreshSoon(sheet)),
      workbook.onDataAdded?.((sheet) => {
        const whole = { sheet, row: 0, column: 0, rows: SHEET_ROWS, columns: SHEET_COLUMNS };
        this.added = this.setAddress(formatAddress(whole), true);
      }),
    );
    if (!owner.get().address) return this.follow();
    await this.reload();
    if (owner.get().followSelection) await this.follow({ onlyUsableRange: true });
  }

  stop(): void {
    for (const stop of this.stops.splice(0)) stop?.();
    for (const work of [this.loads, this.follows, this.refreshes]) work.abort();
  }

  /** While results are on show the user is browsing the workbook, and only a deliberate selection of data counts. */
  setShown(isShown: boolean): void {
    this.isShown = isShown;
    if (!isShown) return;
    const isFollowed = this.missedSelection && this.owner.get().followSelection;
    const signal = this.follows.begin();
    this.loaded = (this.missedChange ? this.reload() : this.loaded).then(() =>
      isFollowed && !signal.aborted ? this.follow({ onlyUsableRange: true }) : undefined,
    );
    this.missedSelection = this.missedChange = false;
  }

  async setAddress(address: string, followSelection: boolean): Promise<void> {
    this.follows.abort();
    this.owner.set({ address, followSelection, input: undefined, column: undefined, grows: false });
    await this.reload();
    this.owner.onNamed();
  }

  /** Waits for whatever is on its way into the workbook, and then reads the cells as they are. */
  async catchUp(): Promise<void> {
    await this.workbook.settled?.();
    await pause();
    await this.finished();
    this.follows.abort();
    this.refreshes.abort();
    if (this.owner.get().address) void this.reload();
    await this.finished();
  }

  /** Takes the data from the selection. */
  follow({ onlyUsableRange = false } = {}): Promise<void> {
    return this.load(async (finder, signal) => {
      const { source: present, form } = this.owner.get();
      const reading = readingOf(form);
      const selection = await this.workbook.selection();
      const source = await selectedSource(finder, selection, { present, reading, onlyUsableRange });
      if (!source) return present;
      if (!isSameChoice(present, source)) {
        if (!signal.aborted) this.owner.set({ input: undefined });
        return source;
      }
      // What the user said of these very cells still holds.
      const { input = source.reading.input } = this.owner.get();
      if (input === source.reading.input) return source;
      return finder.inArea(source.block, { ...reading, input, column: source.choice?.option });
    }, onlyUsableRange);
  }

  /** Takes the data from the address. */
  reload(): Promise<void> {
    return this.load(async (finder) => {
      const { address, input, column, grows, form } = this.owner.get();
      if (address.trim() === "") return undefined;
      const sheet = address.includes("!") ? "" : (await this.workbook.selection()).sheet;
      return namedSource(finder, { area: parseAddress(address, sheet), grows }, { ...readingOf(form), input, column });
    });
  }

  /** A load that is overtaken ends without a result, so this waits for the last. */
  private async finished(): Promise<void> {
    for (let awaited; awaited !== this.loaded;) await (awaited = this.loaded);
  }

  private followSoon(): void {
    const signal = this.follows.begin();
    this.loaded = Promise.all([pause(SETTLING), this.added]).then(() => (signal.aborted ? undefined : this.follow()));
  }

  /** Reads the data again once edits to its sheet have stopped, and nothing else is being read. */
  private async refreshSoon(sheet?: string): Promise<void> {
    const { source } = this.owner.get();
    if (source && sheet !== undefined && sheet !== source.area.sheet) return;
    const signal = this.refreshes.begin();
    await pause(3 * SETTLING);
    await this.finished();
    if (signal.aborted) return;
    const { address, followSelection } = this.owner.get();
    if (!this.isShown) this.missedChange = true;
    else if (address) await this.reload();
    else if (followSelection) await this.follow();
  }

  private load(
    find: (finder: Finder, signal: AbortSignal) => Promise<Source | undefined>,
    quietly = false,
  ): Promise<void> {
    const { workbook, owner } = this;
    const signal = this.loads.begin();
    owner.set({ loading: true });
    const outcome = async (): Promise<Partial<DataState>> => {
      await workbook.settled?.();
      const source = await find(new Finder(workbook, this.describe, signal), signal);
      if (!source) return { source, workbookIsEmpty: await isEmpty(workbook) };
      if (source === owner.get().source) return {};
      const { block, choice, reading, grows = false } = source;
      const data = { address: formatAddress(block), column: choice?.option ?? reading.column, grows };
      return { source, ...data, addressProblem: undefined, workbookIsEmpty: false };
    };
    return (this.loaded = outcome()
      .catch((error) => (quietly ? {} : { source: undefined, addressProblem: explain(error) }))
      .then((changes) => void (signal.aborted || owner.set({ ...changes, loading: false }))));
  }
}
