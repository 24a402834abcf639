// From a selection or an address to a series: which cells are meant, and how they are to be read.
import { MINIMUM_OBSERVATIONS } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import type { Series } from "../../formulas/reading/series";
import { toNumber } from "../../formulas/values";
import { columnLetters, formatAddress, SHEET_ROWS } from "../address";
import { pause } from "../pause";
import type { Area, Workbook } from "../workbook";
import { surroundings } from "./block";
import type { Choice, Describe, Wanted } from "./description";
import { type Cells, endsData, findSheet, grown, isReadable, liesDown, partOf, readUsed } from "./read-area";

/** The cells that formulas will be given, as they were read. There is either a series or the sentence that says why not. */
export interface Source extends Cells {
  /** All that was looked at, which may hold other series too. */
  readonly block: Area;
  readonly blockRows: Cells["rows"];
  readonly choices: readonly Choice[];
  readonly choice?: Choice;
  readonly reading: { readonly input: "returns" | "prices"; readonly column?: string };
  readonly series?: Series;
  readonly refusal?: string;
  /** Says why dates that stand beside the values are not used. */
  readonly caution?: string;
}

export const isNewestFirst = ({ layout: { positions } }: Series): boolean => positions[0] > positions[1];

export const isUsable = ({ series }: Source): boolean => (series?.returns.length ?? 0) >= MINIMUM_OBSERVATIONS;

/** "Adj Close, Prices!A1:F900" */
export const nameOf = ({ choice, series, area }: Source): string =>
  [choice?.label ?? series?.heading, formatAddress(area)].filter(Boolean).join(", ");

export function seriesOf({ series, refusal }: Source): Series {
  if (!series) throw new Refusal(refusal ?? "The data cannot be read.");
  return series;
}

/** Whether a cell of the block stands in another of its series. The corner, where a new sheet's selection lies, does not. */
export const pointsElsewhere = (cell: Area, { block, choices, choice }: Source): boolean =>
  liesDown(block) &&
  (cell.row !== block.row || cell.column !== block.column) &&
  cell.column !== choice?.line &&
  choices.some(({ line }) => line === cell.column);

/** Whether it is meant as data, even if something in it is refused. */
export const looksLikeData = (source: Source): boolean =>
  isUsable(source) ||
  source.rows.filter((row) => row.some((cell) => toNumber(cell) !== undefined)).length >= MINIMUM_OBSERVATIONS;

/** Whether two readings are of one series, though it may have been edited or grown between them. */
export function isSameSeries(a: Source, b: Source): boolean {
  const identity = ({ area, reading, grows }: Source) =>
    [area.sheet, area.row, area.column, reading.column, reading.input, grows || area.rows * area.columns].join("\n");
  return identity(a) === identity(b);
}

/** Finds series in a workbook. */
export class Finder {
  constructor(
    private readonly workbook: Workbook,
    private readonly describe: Describe,
    private readonly signal: AbortSignal,
  ) {}

  /** An area with what has been added directly after it. */
  async grown(area: Area): Promise<Area> {
    return grown(this.workbook, { ...area, sheet: await findSheet(this.workbook, area.sheet) }, this.signal);
  }

  /** The series in an area and nowhere else; undefined if it is empty. */
  async exactly(wanted: Area, options: Wanted): Promise<Source | undefined> {
    const block = await readUsed(this.workbook, wanted, this.signal);
    if (!block) return undefined;
    const grows = await endsData(this.workbook, block.area);
    await pause();
    const found = await this.describe(block, { ...options, zerosAreReal: true }, this.signal);
    const { area, input, column, ...rest } = found;
    const reading = { input, ...(column !== undefined && { column }) };
    return { ...partOf(block, area), ...rest, grows, block: block.area, blockRows: block.rows, reading };
  }

  /** The series in an area, which is widened to take in dates that stand beside it. */
  async inArea(wanted: Area, options: Wanted): Promise<Source | undefined> {
    const source = await this.exactly(wanted, options);
    if (!source?.series || source.series.dates || !liesDown(source.block)) return source;
    const { block } = source;
    const { dates, block: around } = await surroundings(this.workbook, block, block.row);
    if (dates === undefined) return source;

    // To the block's edge, since a date may be spread over columns, or have a ticker before it.
    const column = Math.min(dates, dates < block.column ? around.column : block.column);
    const wider = { ...block, column, columns: Math.max(dates + 1, block.column + block.columns) - column };
    const leftOut = (why: string) => ({
      ...source,
      caution: `The dates in column ${columnLetters(dates)} are not used, so check the time order and the periods a year. ${why}`,
    });
    if (!isReadable(wider)) return leftOut("They are too far from the values.");
    const line = source.choice?.line ?? block.column + block.columns - 1;
    const dated = await this.exactly(wider, { ...options, column: undefined, within: { column: line, columns: 1 } });
    if (!dated || (dated.choice && dated.choice.line !== line)) return source;
    if (dated.refusal !== undefined) return leftOut(dated.refusal);
    return dated.series?.dates ? dated : source;
  }

  /** The series that one cell stands in. For a date, or the corner where a new sheet's selection lies, the likeliest. */
  async atCell(cell: Area, options: Wanted): Promise<Source | undefined> {
    const column = await readUsed(this.workbook, { ...cell, row: 0, rows: SHEET_ROWS }, this.signal);
    if (!column) return undefined;
    const { block } = await surroundings(this.workbook, column.area, cell.row);
    if (!isReadable({ ...block, rows: column.area.rows })) return this.inArea(column.area, options);
    const isCorner = cell.column === block.column && cell.row <= column.area.row;
    return this.inArea(block, { ...options, within: isCorner ? undefined : cell });
  }
}
