// Regressors, by name from the data's own file.
import { Refusal } from "../../../core/refusal";
import { columnsNamed } from "../../../formulas/files/choice";
import type { FileColumn, FileTable, ValueColumn } from "../../../formulas/files/table";
import { inAnyCase } from "../../../formulas/spelling";
import type { Rows } from "../../../formulas/values";
import { chooseColumn } from "../columns";
import { UsageError } from "../command";
import { haveSameRows, type Line, lineOf } from "./dates";
import { splitList } from "./ranges";

/**
 * Finds a series' regressors: those of --regressors (`flag`), or else those that the options or the fit have `named`.
 * In a long panel they are its own ticker's, and among blocks its own block's come first.
 */
export function regressorFinder(file: string, table: FileTable, named: readonly string[], flag?: string) {
  const names = flag === undefined ? named : splitList(flag);
  function find(series: ValueColumn): FileColumn[] {
    const all = series.neighbours().filter(({ number }) => !series.dateNumbers.includes(number));
    const own = all.filter(({ dateNumbers }) => String(dateNumbers) === String(series.dateNumbers));
    const take = (name: string) => {
      const columns = columnsNamed(own, name).length > 0 ? own : all;
      return chooseColumn(file, { ...table, columns }, name);
    };
    const found = [...new Set(names.map(take))];
    const idle = found.find(({ name, headings }) => headings.length > 0 && !inAnyCase(named, name));
    if (flag === undefined || named.length === 0 || !idle) return found;
    throw new UsageError(
      `--regressors has "${idle.name}", which neither equation would use. ` +
        "Name each in --mean-regressors or --variance-regressors; a fit names its own.",
    );
  }
  const known = new Map<string, readonly FileColumn[]>();
  return (series: ValueColumn): readonly FileColumn[] => {
    const key = `${series.dateNumbers} ${series.ticker}`;
    const found = known.get(key) ?? (names.length > 0 ? find(series) : []);
    known.set(key, found);
    return found;
  };
}

/** The regressors argument for a series: a row for each, as the series is a row. */
export function regressorRows(line: Line, regressors: readonly FileColumn[]): Rows | undefined {
  if (regressors.length === 0) return undefined;
  return regressors.map((regressor) => {
    const other = lineOf(regressor);
    if (haveSameRows(line, other)) return line.isHeaded ? other.values.with(0, other.name) : other.values;
    throw new Refusal(`"${other.name}" has other dates than "${line.name}". Put the two beside one column of dates.`);
  });
}
