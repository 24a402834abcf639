// The sheet on which the checks enter their formulas.
import demText from "../../../../../assets/data/dem2gbp.csv";
import { parseAddress } from "../../../../taskpane/address";
import type { CellValue } from "../../../../taskpane/workbook";
import { pause } from "../../blanks/ask";
import { rangeOf, writeCells } from "../cells";
import { addEmptySheet, run } from "../workbook";

/** Longer than a formula waits for a silent workbook to say which cells are blank. */
const WAITING = { pauseMs: 500, tries: 90 };

const returns = demText.trim().split(/\r?\n/).slice(1).map(Number);

/** DEM/GBP's returns, and a copy in which one is a blank cell and another is 0. */
export const RETURNS = { count: returns.length, whole: `A1:A${returns.length}`, withGap: `B1:B${returns.length}` };

export interface Scratch {
  /** How this Excel spells two errors, in whatever language it has. */
  readonly errors: { readonly name: CellValue; readonly value: CellValue };
  /** Enters a call of one of the add-in's functions, waits for it, and reads from its cell to `last`. */
  enter(cell: string, call: string, last?: string): Promise<CellValue[][]>;
  read(address: string): Promise<CellValue[][]>;
  use<Result>(work: (sheet: Excel.Worksheet) => Promise<Result>): Promise<Result>;
}

/** The sheet is never shown, so the user's selection stays where it is. */
export const addScratchSheet = (name: string): Promise<unknown> => run((context) => addEmptySheet(context, name));

export async function fillScratchSheet(name: string, prefix: string, signal: AbortSignal): Promise<Scratch> {
  const use: Scratch["use"] = (work) => run((context) => work(context.workbook.worksheets.getItem(name)));
  const read = (address: string) =>
    use(async (sheet) => {
      const range = rangeOf(sheet, parseAddress(address, name)).load(["values", "valueTypes"]);
      await sheet.context.sync();
      return range;
    });

  const rows = returns.map((value, t) => [value, t === 99 ? "" : t === 199 ? 0 : value]);
  await use(async (sheet) => {
    await writeCells(sheet, 0, 0, rows);
    await writeCells(sheet, 0, 2, [["=#NAME?"], ["=#VALUE!"]]);
  });
  const [[unknownName], [invalidValue]] = (await read("C1:C2")).values;

  async function enter(cell: string, call: string, last = cell): Promise<CellValue[][]> {
    const { row, column } = parseAddress(cell, name);
    await use((sheet) => writeCells(sheet, row, column, [[`=${prefix}${call}`]]));
    for (let tries = 1; ; tries++) {
      await pause(WAITING.pauseMs);
      signal.throwIfAborted();
      const { values, valueTypes } = await read(`${cell}:${last}`);
      // #BUSY! is an error too, and its spelling cannot be learnt beforehand.
      const isFinal = [unknownName, invalidValue, "#REF!", "#SPILL!"].includes(values[0][0]);
      const isBusy = !isFinal && ["Error", "Empty"].includes(valueTypes[0][0]);
      if (!isBusy || tries === WAITING.tries) return values;
    }
  }

  return {
    errors: { name: unknownName, value: invalidValue },
    enter,
    read: async (address) => (await read(address)).values,
    use,
  };
}
