import { Refusal } from "../../../core/refusal";
import { CELL_BEING_EDITED, SETTINGS_KEY, WORKBOOK_PROTECTED } from "../../../taskpane/workbook";
import type { Area, SheetPlan, Workbook } from "../../../taskpane/workbook";
import type { Grid } from "../grid";
import { type GridBook, type GridSheet, MARGIN, type SheetCells } from "../grid/cells";
import { onEdit } from "../grid/edits";
import type { Queue } from "../queue";
import { sheetData } from "./sheet-data";

/** Whether a calculation could change what the area shows. */
function isCalculated(cells: SheetCells, { row, column, rows, columns }: Area): boolean {
  const [bottom, right] = [row + rows, column + columns];
  for (let r = row; r < bottom; r++) for (let c = column; c < right; c++) if (cells.hasFormula(r, c)) return true;
  return cells.spills.some(
    (s) => s.startRow < bottom && s.endRow >= row && s.startColumn < right && s.endColumn >= column,
  );
}

/** One of the playground's workbooks, as the pane sees it. */
export class UniverWorkbook implements Workbook {
  readonly drawsCharts = false;
  private readonly addedListeners = new Set<(sheet: string) => void>();

  constructor(
    private readonly grid: Grid,
    private readonly book: GridBook,
    private readonly arrivals: Queue,
    private readonly onSettingsChange: () => void,
  ) {}

  async selection(): Promise<Area> {
    const sheet = this.book.getActiveSheet();
    const range = sheet.getActiveRange() ?? sheet.getRange(0, 0);
    const [rows, columns] = [range.getHeight(), range.getWidth()];
    return { sheet: sheet.getSheetName(), row: range.getRow(), column: range.getColumn(), rows, columns };
  }

  onSelectionChange(listener: () => void): () => void {
    const { api } = this.grid;
    const events = [api.Event.SelectionChanged, api.Event.ActiveSheetChanged];
    const subscriptions = events.map((event) => api.addEvent(event, () => this.isOpen() && listener()));
    return () => subscriptions.forEach((subscription) => subscription.dispose());
  }

  onDataChange(listener: (sheet?: string) => void): () => void {
    const notify = () => void (this.isOpen() && listener());
    const stops = [onEdit(this.grid.api, notify), this.grid.calculation.onEnd(notify)];
    return () => stops.forEach((stop) => stop());
  }

  onDataAdded(listener: (sheet: string) => void): () => void {
    this.addedListeners.add(listener);
    return () => void this.addedListeners.delete(listener);
  }

  settled(): Promise<void> {
    return this.arrivals.idle();
  }

  /** Turns the pane to a sheet that the user has just filled with data. */
  turnTo(sheet: string): void {
    this.addedListeners.forEach((listener) => listener(sheet));
  }

  async sheetNames(): Promise<string[]> {
    return this.book.getSheets().map((sheet) => sheet.getSheetName());
  }

  async usedCells(name: string) {
    const sheet = this.sheetNamed(name);
    const { rows, columns } = this.grid.cellsOf(sheet).extent();
    if (rows === 0) return undefined;
    // A formula that is still calculating may spill to any depth, so every row is given, and the pane trims them.
    return { row: 0, column: 0, rows: sheet.getMaxRows(), columns };
  }

  async read(area: Area) {
    const cellsNow = () => this.grid.cellsOf(this.sheetNamed(area.sheet));
    if (isCalculated(cellsNow(), area)) await this.grid.calculation.finished();
    const cells = cellsNow();
    return Array.from({ length: area.rows }, (_row, i) =>
      Array.from({ length: area.columns }, (_cell, j) => {
        const value = cells.value(area.row + i, area.column + j);
        return value === "" ? null : value;
      }),
    );
  }

  /** The sheet is made aside and added in one step, so that nothing can read it half filled. */
  async addSheet(plan: SheetPlan): Promise<void> {
    const { book } = this;
    const sheet = await sheetData(plan, book.getWorkbook().getStyles());
    if (!this.isOpen()) throw new Refusal(`Another workbook was opened before "${plan.name}" could be added.`);
    if (book.isCellEditing()) throw new Refusal(CELL_BEING_EDITED);
    if (!book.getWorkbookPermission().canEdit()) throw new Refusal(WORKBOOK_PROTECTED);
    const added = book.create(plan.name, plan.rows + MARGIN.rows, plan.widths.length + MARGIN.columns, { sheet });
    // When Univer declines to add a sheet it hands back the active one, which is the user's.
    if (added.getSheetName() !== plan.name) throw new Refusal(WORKBOOK_PROTECTED);
  }

  loadSettings(): unknown {
    return this.book.getCustomMetadata()?.[SETTINGS_KEY];
  }

  async saveSettings(text: string): Promise<void> {
    if (!this.isOpen() || text === this.loadSettings()) return;
    this.book.setCustomMetadata({ ...this.book.getCustomMetadata(), [SETTINGS_KEY]: text });
    this.onSettingsChange();
  }

  private isOpen(): boolean {
    return this.grid.api.getActiveWorkbook()?.getId() === this.book.getId();
  }

  private sheetNamed(name: string): GridSheet {
    const sheet = this.book.getSheetByName(name);
    if (!sheet) throw new Refusal(`There is no sheet named "${name}".`);
    return sheet;
  }
}
