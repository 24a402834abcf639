// Older builds of Excel pass a blank cell as 0. This asks the workbook which cells are blank, and as seldom as it can.
import { parseAddress } from "../../../taskpane/address";
import type { Area } from "../../../taskpane/workbook";
import { ask, pause } from "./ask";
import { merge } from "./merge";
import { type IsBlank, readBlanks } from "./read";

/** Excel hands over a recalculation's calls in several lots, close together. */
const GATHER_MS = 20;

/** Which cells of a range are blank, by their offsets in it. */
export interface Blanks {
  readonly rows: number;
  readonly columns: number;
  has(row: number, column: number): boolean;
}

let hasSeenNull = false;

/** An Excel that has passed one blank cell as null passes them all so, and need not be asked again. */
export const blanksArriveAsNull = (): boolean => hasSeenNull;
export const noteNullBlank = (): void => void (hasSeenNull = true);

interface Round {
  readonly areas: Area[];
  readonly signals: AbortSignal[];
  readonly answers: Promise<IsBlank[] | undefined>;
}

/** By sheet, the round that calls can still join, and the last that was begun. */
const gathering = new Map<string, Round>();
const latest = new Map<string, Promise<unknown>>();

/** A sheet has one question out at a time. Calls that come meanwhile share the next. */
function gather(sheet: string): Round {
  const [areas, signals]: [Area[], AbortSignal[]] = [[], []];
  const answers = Promise.all([pause(GATHER_MS), latest.get(sheet)]).then(async () => {
    gathering.delete(sheet);
    const { covers, coverOf } = merge(areas);
    const found = await ask(readBlanks(sheet, covers), () => !hasSeenNull && signals.some(({ aborted }) => !aborted));
    return found && coverOf.map((index) => found[index]);
  });
  const round = { areas, signals, answers };
  gathering.set(sheet, round);
  latest.set(
    sheet,
    answers.then(() => undefined),
  );
  return round;
}

/** Undefined if the workbook cannot or does not say, and at once if the call is cancelled. */
export async function findBlanks(address: string, signal: AbortSignal): Promise<Blanks | undefined> {
  let area: Area;
  try {
    area = parseAddress(address, "");
  } catch {
    return undefined;
  }
  const { areas, signals, answers } = gathering.get(area.sheet) ?? gather(area.sheet);
  const index = areas.push(area) - 1;
  signals.push(signal);
  const cancelled = new Promise<undefined>((resolve) => signal.addEventListener("abort", () => resolve(undefined)));
  const isBlank = (await Promise.race([answers, cancelled]))?.[index];
  const { row, column, rows, columns } = area;
  return isBlank && { rows, columns, has: (i, j) => isBlank(row + i, column + j) };
}
