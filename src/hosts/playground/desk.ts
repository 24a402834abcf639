import type { Engine } from "../../formulas/engine";
import { mountPane } from "../../taskpane/mount";
import { element } from "./elements";
import type { Grid } from "./grid";
import type { GridBook } from "./grid/cells";
import { onEdit } from "./grid/edits";
import { UniverWorkbook } from "./pane/workbook";
import { Queue } from "./queue";
import { sampleWorkbook } from "./sample-workbook";
import { followBookmark } from "./saved/bookmark";
import { readWork, type Unusable, type Work } from "./saved/format";
import { Keeper } from "./saved/keeper";
import { whenOpenElsewhere } from "./saved/other-tabs";
import { Shelf } from "./saved/shelf";
import { showNotice } from "./status";

const LEFT_ALONE = "It is left as it is, under Saved work, and this is a fresh workbook.";
const UNUSABLE = {
  unreadable: `The work kept in this browser cannot be read. ${LEFT_ALONE}`,
  newer: `The work kept in this browser was saved by a newer version of the playground. ${LEFT_ALONE}`,
};
const ELSEWHERE =
  "The playground is open in another tab too. If you change a workbook in both, both versions are kept, under Saved work.";
const NOT_KEPT = "The latest changes to this workbook could not be kept in the browser. Leave it all the same?";

const samples = (): Work => ({ workbook: sampleWorkbook() });

/** The workbook that is open, with its pane and its keeping. Opening another leaves it on the shelf. */
export class Desk {
  /** Files on their way in, and changes of workbook. The pane waits for them. */
  readonly arrivals = new Queue();
  shelf?: Shelf;
  book!: GridBook;
  workbook!: UniverWorkbook;
  keeper!: Keeper;
  private unmountPane?: () => void;

  private constructor(
    readonly grid: Grid,
    private readonly engine: Engine,
  ) {}

  /** Opens the workbook that was last in use, or else the samples. */
  static async start(grid: Grid, engine: Engine): Promise<Desk> {
    const desk = new Desk(grid, engine);
    desk.shelf = await Shelf.open().catch(() => undefined);
    const unusable = await desk.restore().catch((error: unknown): Unusable => (console.error(error), "unreadable"));
    if (unusable) {
      desk.show(samples());
      showNotice(UNUSABLE[unusable], true);
    } else whenOpenElsewhere(() => showNotice(ELSEWHERE));

    onEdit(grid.api, () => desk.keeper.changed());
    document.addEventListener("visibilitychange", () => void desk.keeper.flush());
    window.addEventListener("beforeunload", (event) => {
      void desk.keeper.flush();
      if (!desk.keeper.isKept || desk.book.isCellEditing()) event.preventDefault();
    });
    return desk;
  }

  startAfresh(): Promise<void> {
    return this.arrivals.run(async () => {
      if (await this.change(samples())) this.sayOpened("This is a fresh workbook.");
    });
  }

  reopen(key: string, work: Work): Promise<void> {
    return this.arrivals.run(async () => void (await this.change(work, key)));
  }

  /** Opens a workbook from a file, as one of the `arrivals`. */
  async adopt(work: Work, message: string): Promise<void> {
    if (!(await this.change(work))) return;
    this.sayOpened(message);
    this.keeper.changed();
  }

  private sayOpened(message: string): void {
    showNotice(this.shelf ? `${message} Your earlier work is under Saved work.` : message);
  }

  private async restore(): Promise<Unusable | undefined> {
    for (;;) {
      const key = followBookmark((await this.shelf?.keys()) ?? []);
      const stored = key && (await this.shelf?.read(key));
      // Another tab has moved it to a new key in the meantime.
      if (key && stored === undefined && !(await this.shelf?.keys())?.includes(key)) continue;
      const work = key ? readWork(stored) : samples();
      if (typeof work === "string") return work;
      this.show(work, key);
      return undefined;
    }
  }

  /** Resolves to false if the user would rather stay. */
  private async change(work: Work, key?: string): Promise<boolean> {
    await this.grid.endEditing();
    await this.grid.calculation.stop();
    await this.keeper.flush();
    if (!this.keeper.isKept && !confirm(NOT_KEPT)) {
      this.grid.api.getFormula().executeCalculation();
      return false;
    }
    this.keeper.close();
    this.show(work, key);
    this.keeper.bookmark();
    return true;
  }

  private show({ workbook, activeSheet }: Work, key?: string): void {
    this.unmountPane?.();
    const book = (this.book = this.grid.open(workbook));
    const sheet = activeSheet && book.getSheetBySheetId(activeSheet);
    if (sheet) book.setActiveSheet(sheet);
    const work = () => ({ workbook: this.grid.dataOf(book), activeSheet: book.getActiveSheet().getSheetId() });
    const keeper = (this.keeper = new Keeper(this.shelf, work, key));
    this.workbook = new UniverWorkbook(this.grid, book, this.arrivals, () => keeper.changed());
    this.unmountPane = mountPane(element("#pane", HTMLElement), { workbook: this.workbook, engine: this.engine });
  }
}
