// The columns of a file that are a portfolio's assets.
import { Refusal } from "../../../core/refusal";
import type { FileTable, ValueColumn } from "../../../formulas/files/table";
import { tickersIn } from "../../../formulas/portfolio/tickers";
import { chooseColumn } from "../columns";
import { printable } from "../output";

/** `names` chooses among the assets, and `column` among each ticker's series. */
export function chooseAssets(file: string, table: FileTable, names: readonly string[], column?: string) {
  const { series, warnings } = tickersIn(table.columns, column);
  if (series.length === 0 && column !== undefined) {
    throw new Refusal(`${file} has one column for each asset, so column does not apply. Choose assets with --columns.`);
  }
  for (const warning of warnings) console.error(printable(warning));
  const columns: readonly ValueColumn[] = series.length > 0 ? series : table.columns;
  return names.length === 0 ? columns : names.map((name) => chooseColumn(file, { ...table, columns }, name));
}
