// The other columns of the data's block, which can be picked by heading for the mean and the variance.
import { Refusal } from "../../core/refusal";
import { toCell } from "../../formulas/reading/cell";
import type { Series } from "../../formulas/reading/series";
import { columnsIn, isValue, isWording, MOST_COLUMNS } from "../../formulas/regressors/columns";
import { isBlank, show } from "../../formulas/values";
import { formatAddress } from "../address";
import { type Cells, partOf } from "./read-area";
import type { Source } from "./source";

interface Candidate {
  readonly name: string;
  /** Its offset across the block. */
  readonly line: number;
}

/** The block, as positions along the data and across it, whichever way it lies. */
function frameOf({ block, blockRows, area }: Source, { layout }: Series) {
  const isDown = layout.orientation === "column";
  const [start, dataLine] = isDown
    ? [area.row - block.row, area.column - block.column]
    : [area.column - block.column, area.row - block.row];
  return {
    dataLine,
    length: (isDown ? block.rows : block.columns) - start,
    breadth: isDown ? block.columns : block.rows,
    at: (offset: number, line: number) => (isDown ? blockRows[start + offset][line] : blockRows[line][start + offset]),
    /** From where the data begins, so that each cell lies beside its own return. */
    part(length: number, line: number, lines: number): Cells {
      const place = isDown
        ? { row: area.row, rows: length, column: block.column + line, columns: lines }
        : { column: area.column, columns: length, row: block.row + line, rows: lines };
      return partOf({ area: block, rows: blockRows }, { ...block, ...place });
    },
  };
}

const namesIn = ({ rows }: Cells, series: Series): string[] =>
  columnsIn(rows, series, series.layout.firstAt).map(({ name }) => name);

function someOf(from: number, to: number, isWanted: (index: number) => boolean): boolean {
  for (let index = from; index < to; index++) if (isWanted(index)) return true;
  return false;
}

/** The block's columns that have a heading and a number, other than the series and its dates. */
export function candidatesIn(source: Source): Candidate[] {
  const { series } = source;
  if (!series) return [];
  const { dataLine, length, breadth, at, part } = frameOf(source, series);
  if (breadth > Math.min(length, MOST_COLUMNS)) return [];
  const { firstAt, valueLine = 0, dateLine } = series.layout;
  const own = [valueLine, dateLine].map((line) => line !== undefined && dataLine + line);
  return namesIn(part(length, 0, breadth), series)
    .map((name, line) => ({ name, line }))
    .filter(
      ({ line }) =>
        !own.includes(line) &&
        someOf(0, firstAt, (offset) => isWording(toCell(at(offset, line)))) &&
        someOf(firstAt, length, (offset) => isValue(toCell(at(offset, line)))),
    );
}

export const isSameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** The fewest cells that hold some regressors under those names. They may run past the data, for the steps ahead. */
export function regressorCells(source: Source, series: Series, names: readonly string[]): Cells {
  const candidates = candidatesIn(source);
  const chosen = names.flatMap((name) => {
    const found = candidates.filter((candidate) => isSameName(candidate.name, name));
    if (found.length > 0) return found;
    throw new Refusal(
      `${formatAddress(source.block)} has no column ${show(name)} beside the series. ` +
        "Select it together with the data, or untick it under Regressors.",
    );
  });
  const frame = frameOf(source, series);
  const lines = chosen.map(({ line }) => line);
  let { length } = frame;
  while (length > series.layout.length && lines.every((line) => isBlank(frame.at(length - 1, line)))) length--;
  const first = Math.min(...lines);
  const narrow = frame.part(length, first, Math.max(...lines) - first + 1);
  // Under headings of several rows, a column's name depends on its neighbours.
  const narrowNames = namesIn(narrow, series);
  const keepsNames = chosen.every(({ name, line }) => narrowNames[line - first] === name);
  return keepsNames ? narrow : frame.part(length, 0, frame.breadth);
}
