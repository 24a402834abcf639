// Tables that have several series for each ticker, such as its open, close and volume.
import { Refusal } from "../../core/refusal";
import { columnsNamed, defaultSeries } from "../files/choice";
import type { ValueColumn } from "../files/table";
import { show } from "../values";

/** With two rows of headings, of which one says which columns are closes, the other holds the tickers. */
function withTickers(columns: readonly ValueColumn[]): readonly ValueColumn[] {
  const hasCloses = (row: number) => columns.some(({ headings }) => /^(?:adj.? ?)?close$/i.test(headings[row]));
  const row = [0, 1].find((it) => !hasCloses(it) && hasCloses(1 - it));
  if (row === undefined || columns.some(({ ticker, headings }) => ticker || headings.length !== 2)) return columns;
  return columns.map((it) => ({ ...it, ticker: it.headings[row] }));
}

export interface Tickers {
  /** Each is named by its ticker. Empty if the table has none. */
  readonly series: readonly ValueColumn[];
  /** Says which series was taken, if that was a guess. */
  readonly warnings: readonly string[];
}

/** One series for each ticker: the one headed `wanted`, or else its close. */
export function tickersIn(columns: readonly ValueColumn[], wanted: string | undefined): Tickers {
  const groups = new Map<string, ValueColumn[]>();
  for (const it of withTickers(columns)) {
    if (it.ticker !== undefined) groups.set(it.ticker, [...(groups.get(it.ticker) ?? []), it]);
  }
  const guesses = new Set<string>();
  const series = [...groups].map(([name, all]) => {
    const [chosen] = wanted === undefined ? [defaultSeries(all)] : columnsNamed(all, wanted);
    if (!chosen) throw new Refusal(`${name} has no series ${show(wanted)}. Give column= the heading of the values.`);
    if (wanted === undefined && all.length > 1) guesses.add(show(chosen.headings.find((it) => it !== name)));
    return { ...chosen, name };
  });
  const warning = `The values were taken from ${[...guesses].join(" and ")}; the option column chooses others.`;
  return { series, warnings: guesses.size > 0 ? [warning] : [] };
}
