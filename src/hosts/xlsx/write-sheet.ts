import { reference } from "../../taskpane/address";
import type { Rectangle } from "../../taskpane/workbook";
import { type Cell, PIXELS_PER, type Sheet } from "./book";
import { mayUseArrays, toStored } from "./formulas";
import type { Numbering, StyleTable } from "./styles";
import { escaped, listOf, MAIN, tag } from "./xml";

/** What the sheets of one file share. */
export interface Shared {
  readonly styles: StyleTable;
  readonly strings: Numbering;
  readonly newerFunctions: ReadonlySet<string>;
}

/** A cell can hold no other errors. Excel itself stores #SPILL! and #CALC! as #VALUE!. */
const ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];
const DEFAULT_COLUMN_PIXELS = 88;

/** Text that Excel would take for something else if it were typed. */
const LOOKS_TYPED = /^\s*(?:[-+=@#'$(.\d]|(?:true|false)\s*$)/i;

const address = (cells: Partial<Rectangle> & Pick<Rectangle, "row" | "column">) =>
  reference({ rows: 1, columns: 1, ...cells }).replaceAll("$", "");

/** A cell's type, and its value as stored. */
function contentOf({ value, formula }: Cell, strings: Numbering): [type?: string, stored?: string] {
  if (typeof value === "number") return Number.isFinite(value) ? [undefined, String(value)] : ["e", "#NUM!"];
  if (typeof value === "boolean") return ["b", value ? "1" : "0"];
  if (typeof value === "object") return ["e", ERRORS.includes(value.error) ? value.error : "#VALUE!"];
  if (value === undefined) return [];
  return formula || value === "" ? ["str", escaped(value)] : ["s", String(strings.numberOf(value))];
}

function cellTag(cell: Cell, { styles, strings, newerFunctions }: Shared): string {
  const { row, column, value, formula, spill, style } = cell;
  const [t, stored] = contentOf(cell, strings);
  const s = styles.numberOf(style, t === "s" && LOOKS_TYPED.test(String(value))) || undefined;
  const isArray = formula !== undefined && (spill !== undefined || mayUseArrays(formula, newerFunctions));
  const array = isArray ? { t: "array", ref: address({ row, column, ...spill }) } : {};
  // cm="1" points at the metadata that tells a formula that spills from an array formula of fixed size.
  return tag("c", { r: address({ row, column }), s, t, cm: isArray }, [
    formula ? tag("f", array, escaped(toStored(formula, newerFunctions))) : "",
    stored === undefined ? "" : `<v>${stored}</v>`,
  ]);
}

function rowTags({ cells, rows = {} }: Sheet, shared: Shared): string[] {
  const byRow: Record<number, Cell[]> = Object.fromEntries(Object.keys(rows).map((row) => [row, []]));
  for (const cell of cells) (byRow[cell.row] ??= []).push(cell);
  return Object.entries(byRow).map(([row, inRow]) => {
    const { pixels, hidden, style } = rows[Number(row)] ?? {};
    const look = style && { s: shared.styles.numberOf(style), customFormat: true };
    const height = pixels === undefined ? {} : { ht: pixels / PIXELS_PER.point, customHeight: true };
    const tags = inRow.sort((a, b) => a.column - b.column).map((cell) => cellTag(cell, shared));
    return tag("row", { r: Number(row) + 1, ...look, ...height, hidden }, tags);
  });
}

function viewTag({ frozen, hidesGridlines }: Sheet, tabSelected: boolean): string {
  const { rows = 0, columns = 0 } = frozen ?? {};
  const activePane = columns === 0 ? "bottomLeft" : rows === 0 ? "topRight" : "bottomRight";
  const split = {
    xSplit: columns || undefined,
    ySplit: rows || undefined,
    topLeftCell: address({ row: rows, column: columns }),
  };
  const pane = rows + columns > 0 ? tag("pane", { ...split, activePane, state: "frozen" }) : "";
  return tag("sheetView", { showGridLines: hidesGridlines ? 0 : undefined, tabSelected, workbookViewId: 0 }, pane);
}

export function sheetXml(sheet: Sheet, isActive: boolean, shared: Shared): string {
  const columns = Object.entries(sheet.columns ?? {}).map(
    ([column, { pixels = DEFAULT_COLUMN_PIXELS, hidden, style }]) => {
      const [min, width] = [Number(column) + 1, pixels / PIXELS_PER.digit];
      return tag("col", {
        min,
        max: min,
        width,
        style: style && shared.styles.numberOf(style),
        hidden,
        customWidth: true,
      });
    },
  );
  return tag("worksheet", { xmlns: MAIN }, [
    tag("sheetViews", {}, viewTag(sheet, isActive)),
    tag("sheetFormatPr", { defaultColWidth: DEFAULT_COLUMN_PIXELS / PIXELS_PER.digit, defaultRowHeight: 15 }),
    listOf("cols", columns),
    tag("sheetData", {}, rowTags(sheet, shared)),
    listOf(
      "mergeCells",
      (sheet.merges ?? []).map((cells) => tag("mergeCell", { ref: address(cells) })),
    ),
  ]);
}
