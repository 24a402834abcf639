import { parseAddress } from "../../taskpane/address";
import { type Cell, type Line, PIXELS_PER, type Sheet, type Style, type Value } from "./book";
import { copied, fromStored } from "./formulas";
import { all, attribute, compact, first, isSet, unescaped } from "./xml";

/** What the sheets of one file share. */
interface Shared {
  readonly styles: readonly (Style | undefined)[];
  readonly strings: readonly string[];
}

/** Excel may describe all 16,384 columns at once. */
const MOST_ALIKE = 256;

/** The text of a string, which may come in runs. A phonetic reading is no part of it. */
export const textIn = (item: Element | undefined): string =>
  all(item, "t")
    .filter((run) => run.parentNode?.nodeName !== "rPh")
    .map((run) => unescaped(run.textContent ?? ""))
    .join("");

function rectangleOf(address: string | undefined) {
  const { row, column, rows, columns } = parseAddress(address ?? "", "");
  return { row, column, rows, columns };
}

function valueOf(cell: Element, strings: Shared["strings"]): Value | undefined {
  const type = attribute(cell, "t");
  if (type === "inlineStr") return textIn(cell);
  const stored = first(cell, "v")?.textContent ?? undefined;
  if (stored === undefined) return undefined;
  if (type === "str" || type === "d") return unescaped(stored);
  if (stored === "") return undefined;
  if (type === "s") return strings[Number(stored)];
  if (type === "e") return { error: stored };
  return type === "b" ? stored === "1" : Number(stored);
}

function cellsIn(document: Document, { styles, strings }: Shared): Cell[] {
  /** A formula that was filled along is stored in its first cell only. */
  const filled = new Map<string | undefined, { formula: string; row: number; column: number }>();
  function formulaIn(element: Element, row: number, column: number): string | undefined {
    const formula = element.textContent ? fromStored(unescaped(element.textContent)) : undefined;
    if (attribute(element, "t") !== "shared") return formula;
    if (formula) filled.set(attribute(element, "si"), { formula, row, column });
    const origin = filled.get(attribute(element, "si"));
    return origin && copied(origin.formula, row - origin.row, column - origin.column);
  }

  return all(document, "c").map((cell) => {
    const { row, column } = rectangleOf(attribute(cell, "r"));
    const stored = first(cell, "f");
    const { rows = 1, columns = 1 } = attribute(stored, "t") === "array" ? rectangleOf(attribute(stored, "ref")) : {};
    return {
      row,
      column,
      value: valueOf(cell, strings),
      formula: stored && formulaIn(stored, row, column),
      spill: rows * columns > 1 ? { rows, columns } : undefined,
      style: styles[Number(attribute(cell, "s") ?? 0)],
    };
  });
}

export function readSheet(name: string, document: Document, shared: Shared): Sheet {
  const rows: Record<number, Line> = {};
  const columns: Record<number, Line> = {};
  const numberIn = (element: Element | undefined, key: string) => Number(attribute(element, key) ?? 0);
  for (const row of all(document, "row")) {
    const line = compact({
      pixels: isSet(row, "customHeight") ? Math.round(numberIn(row, "ht") * PIXELS_PER.point) : undefined,
      hidden: isSet(row, "hidden"),
      style: shared.styles[numberIn(row, "s")],
    });
    if (Object.keys(line).length > 0) rows[numberIn(row, "r") - 1] = line;
  }
  for (const group of all(document, "col")) {
    const pixels = Math.round(numberIn(group, "width") * PIXELS_PER.digit) || undefined;
    const line = compact({ pixels, hidden: isSet(group, "hidden"), style: shared.styles[numberIn(group, "style")] });
    const [min, max] = [numberIn(group, "min"), numberIn(group, "max")];
    for (let column = min; column <= Math.min(max, min + MOST_ALIKE); column++) columns[column - 1] = line;
  }
  const pane = first(document, "pane");
  const isFrozen = attribute(pane, "state")?.startsWith("frozen");
  return compact({
    name,
    cells: cellsIn(document, shared),
    rows,
    columns,
    merges: all(document, "mergeCell").map((merge) => rectangleOf(attribute(merge, "ref"))),
    frozen: isFrozen ? { rows: numberIn(pane, "ySplit"), columns: numberIn(pane, "xSplit") } : undefined,
    hidesGridlines: attribute(first(document, "sheetView"), "showGridLines") === "0",
  });
}
