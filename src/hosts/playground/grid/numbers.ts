import { FontCache, SpreadsheetSkeleton } from "@univerjs/preset-sheets-core";
import type { IFontCacheItem } from "@univerjs/preset-sheets-core";
import { BooleanNumber, CellValueType, isDefaultFormat, type IStyleData } from "@univerjs/presets";
import { generalText } from "./general";

type Step = (this: Painter, row: number, column: number, text: IFontCacheItem, style: IStyleData) => void;

/** Two private steps by which Univer decides how a cell's text is drawn. */
interface Painter extends Pick<SpreadsheetSkeleton, "getCellWithCoordByIndex"> {
  _applyNumberDisplay: Step;
  _applyShrinkToFit: Step;
}

/** Pixels that a cell keeps free at its sides. */
const PADDING = 4;

/**
 * Where a number is too long for its column, Univer draws 1229.23 as 1.229E+03, and a formatted one as ######.
 * This rounds the first as Excel does, and draws whatever still does not fit in smaller type. No value changes.
 */
export function keepNumbersReadable(): void {
  (SpreadsheetSkeleton.prototype as unknown as Painter)._applyNumberDisplay = function (row, column, text, style) {
    const { v: value, t: type } = text.cellData ?? {};
    if (text.documentSkeleton || !(type ? type === CellValueType.NUMBER : typeof value === "number")) return;
    const cell = this.getCellWithCoordByIndex(row, column, false);
    const { startX, endX } = cell.isMergedMainCell ? cell.mergeInfo : cell;
    const fits = (shown: string) => FontCache.getMeasureText(shown, text.fontString).width <= endX - startX - PADDING;
    if (isDefaultFormat(style.n?.pattern) && Number.isFinite(Number(value))) {
      text.displayText = generalText(Number(value), fits);
    }
    if (style.stf || fits(text.displayText ?? "")) return;
    this._applyShrinkToFit(row, column, text, { ...style, stf: BooleanNumber.TRUE });
  };
}
