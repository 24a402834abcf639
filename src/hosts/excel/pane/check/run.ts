import { Refusal } from "../../../../core/refusal";
import { freeName } from "../../../../taskpane/state/insertion";
import type { Workbook } from "../../../../taskpane/workbook";
import { removeSheet } from "../workbook";
import { type Check, CHECKS, Failure, FIT_CELLS } from "./checks";
import { addScratchSheet, fillScratchSheet, type Scratch } from "./scratch";

export interface Finding {
  readonly title: string;
  readonly verdict: "passed" | "failed" | "not run";
  /** What was seen, and after a failure what to do. */
  readonly detail: string;
}

/** A check cannot run for a reason that is not its own. */
class Obstacle extends Error {}

/** Excel's own messages may quote the workbook, so of an error only the code or the kind is kept. */
function causeOf(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  const kind = error instanceof OfficeExtension.Error ? error.code : error instanceof Error ? error.name : "an error";
  return `It stopped with ${kind}.`;
}

async function judge({ title, advice, run }: Check, sheet: () => Promise<Scratch>): Promise<Finding> {
  async function fit(label: string) {
    const table = await (await sheet()).read(FIT_CELLS);
    if (!table.some(([first]) => first === label)) throw new Obstacle("It needs a table from GARCH.FIT.");
    return table;
  }
  try {
    return { title, verdict: "passed", detail: (await run({ sheet, fit })) ?? "" };
  } catch (error) {
    // Any other refusal is the workbook's: it is protected, or a cell is being edited.
    const isObstacle = error instanceof Obstacle || (error instanceof Refusal && !(error instanceof Failure));
    if (isObstacle) return { title, verdict: "not run", detail: error.message };
    return { title, verdict: "failed", detail: `${causeOf(error)} ${advice}` };
  }
}

/** Runs every check on a new sheet, which is removed whatever happens. */
export async function checkExcel(
  workbook: Workbook,
  signal: AbortSignal,
  report: (done: number, planned: number) => void,
): Promise<Finding[]> {
  let added: string | undefined;
  async function prepare(): Promise<Scratch> {
    try {
      const name = freeName("GARCH check", await workbook.sheetNames());
      await addScratchSheet(name);
      added = name;
      return await fillScratchSheet(name, workbook.functionPrefix ?? "", signal);
    } catch (error) {
      throw new Obstacle(`No scratch sheet could be made. ${causeOf(error)}`);
    }
  }

  const findings: Finding[] = [];
  let scratch: Promise<Scratch> | undefined;
  for (const check of CHECKS) {
    if (signal.aborted) break;
    report(findings.length, CHECKS.length);
    findings.push(await judge(check, () => (scratch ??= prepare())));
  }
  if (added) {
    await removeSheet(added).catch((error: unknown) => {
      const detail = `${causeOf(error)} Delete the sheet "${added}" yourself.`;
      findings.push({ title: "The scratch sheet is removed", verdict: "failed", detail });
    });
  }
  return findings;
}
