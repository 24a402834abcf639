// Several assets' returns over the same days. Only the rows that all of them have are kept, and nothing is filled.
import { checkReturns, checkVaries, shortOfReturns } from "../../core/portfolio/limits";
import { checkIndependent } from "../../core/portfolio/portfolio";
import { Refusal } from "../../core/refusal";
import type { Task } from "../../core/task";
import type { CallContext } from "../definition";
import { joined, noteOnData } from "../notes";
import { seriesOf } from "../reading/read-series";
import type { Series } from "../reading/series";
import type { Values } from "../reading/values";
import { runInSlices } from "../slices";
import { showCount } from "../values";
import { aboutAsset, byAsset, someOf } from "./assets";
import { type Column, type PanelOptions, readColumns } from "./columns";
import { follow } from "./follow";

export interface Panel {
  readonly names: readonly string[];
  /** One for each asset, all of the same length. */
  readonly series: readonly Series[];
  readonly warnings: readonly string[];
  /** Those that a result without a `warnings` row must show all the same. */
  readonly note: string;
}

export const returnsOf = ({ series }: Panel): Float64Array[] => series.map(({ returns }) => returns);

const rowsText = (count: number) => (count === 1 ? "1 row" : `${showCount(count)} rows`);

/** The rows that every asset has, among those from the first value of any to the last. */
function overlapOf(columns: readonly Column[]) {
  const first = Math.min(...columns.map(({ rows }) => rows[0]));
  const last = Math.max(...columns.map(({ rows }) => rows[rows.length - 1]));
  const counts = new Uint8Array(last + 1);
  for (const { rows } of columns) for (let t = 0; t < rows.length; t++) counts[rows[t]]++;
  return { first, last, common: columns[0].rows.filter((row) => counts[row] === columns.length) };
}

/** The values in the common rows alone. Gaps are now the panel's to report. */
function within({ rows, ...values }: Column, common: Int32Array, length: number): Values {
  const { numbers, layout, timeline, warnings } = values;
  const pick = <Line extends Float64Array | Int32Array>(line: Line): Line => {
    const kept = line.slice(0, common.length) as Line;
    for (let i = 0, at = 0; i < kept.length; at++) if (rows[at] === common[i]) kept[i++] = line[at];
    return kept;
  };
  return {
    ...values,
    numbers: pick(numbers),
    layout: { ...layout, length, positions: pick(layout.positions) },
    timeline: timeline && { ...timeline, serials: timeline.serials && pick(timeline.serials) },
    warnings: warnings.filter((warning) => !/^[\d,]+ missing values? w/.test(warning)),
  };
}

function* join(data: unknown, options: PanelOptions): Task<Panel> {
  const { names, columns, warnings } = yield* readColumns(data, options);
  const { first, last, common } = overlapOf(columns);
  const span = last - first + 1;
  const dropped = span - common.length;
  const counts = columns.map(({ rows }) => rows.length);
  const worst = counts.indexOf(Math.min(...counts));
  const lacksMost = `${names[worst]} lacks most (${showCount(span - counts[worst])})`;
  if (dropped > 0 && options.missing === "refuse") {
    throw new Refusal(
      `Values are missing in ${rowsText(dropped)}, where ${lacksMost}, and missing=refuse is set. ` +
        "Select the rows that all assets have, or use missing=skip.",
    );
  }
  const count = Math.max(0, common.length - (options.input === "prices" ? 1 : 0));
  checkReturns(count, names.length, dropped > 0 ? ` Only rows with a value for each count, and ${lacksMost}.` : "");

  const length = Math.max(...columns.map(({ layout }) => layout.length));
  const series: Series[] = [];
  for (const [i, name] of names.entries()) {
    series.push(aboutAsset(name, () => seriesOf(within(columns[i], common, length), options)));
    aboutAsset(name, () => checkVaries(series[i].returns));
    yield;
  }
  const isNewestFirst =
    series[0].layout.positions.at(-1) === columns[0].layout.positions[columns[0].rows.indexOf(common[0])];
  const [latest, behind] = isNewestFirst ? [first, common[0] - first] : [last, last - common[common.length - 1]];
  const lacking = names.filter((_, i) => behind > 0 && !columns[i].rows.includes(latest));
  const stale =
    behind > 0 &&
    `The latest row has no value for ${someOf(lacking, 5)}, so forecasts are stale: they start ${rowsText(behind)} earlier.`;
  const own = [
    dropped > 0 &&
      `${rowsText(dropped)} without a value for every asset ${dropped === 1 ? "was" : "were"} dropped; ${lacksMost}.`,
    stale,
    ...shortOfReturns(count, names.length),
  ].filter((sentence) => sentence !== false);
  const ofAssets = (say: (it: Series) => readonly string[]) => byAsset(names, series.map(say));
  return {
    names,
    series,
    warnings: [...own, ...warnings, ...ofAssets((it) => it.warnings)],
    note: joined(stale || "", ...ofAssets((it) => [noteOnData(it)])),
  };
}

/** Reads a block in slices, so that the page stays responsive, and refuses returns that others explain. */
export async function readPanel(data: unknown, options: PanelOptions, context: CallContext): Promise<Panel> {
  const { signal, zerosAreReal } = context;
  const { input, order, missing, column, columnIsSaved } = options;
  const panel = await runInSlices(join(data, { input, order, missing, column, columnIsSaved, zerosAreReal }), {
    signal,
  });
  await follow(checkIndependent(panel.names, returnsOf(panel)), context);
  return panel;
}
