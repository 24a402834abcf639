// What only a real Excel can show. Each check resolves with what it saw, or throws a Failure.
import { Refusal } from "../../../../core/refusal";
import { parseAddress } from "../../../../taskpane/address";
import type { CellValue } from "../../../../taskpane/workbook";
import { spawn } from "../../../browser/engine";
import { blanksArriveAsNull } from "../../blanks";
import { addChart } from "../chart";
import { RETURNS, type Scratch } from "./scratch";

export interface Setting {
  /** Rejects if there is no sheet. */
  sheet(): Promise<Scratch>;
  /** The top of GARCH.FIT's table for the benchmark. It rejects unless the cell with this label is there. */
  fit(label: string): Promise<CellValue[][]>;
}

export interface Check {
  readonly title: string;
  /** What to do if it fails. */
  readonly advice: string;
  run(setting: Setting): Promise<string> | Promise<void>;
}

/** What went wrong, in words that hold nothing of the user's. */
export class Failure extends Refusal {}

function expect(condition: boolean, otherwise: string): void {
  if (!condition) throw new Failure(otherwise);
}

const supports = (set: string, version: string) => Office.context.requirements.isSetSupported(set, version);
const valueOf = (table: CellValue[][], label: string) => table.find(([first]) => first === label)?.[1];
const shown = (cell: CellValue | undefined) => (cell === undefined || cell === "" ? "nothing" : String(cell));

const UPDATE = "Update Excel, or use Excel on the web.";
const REPORT = "send the report below to whoever gave you the add-in.";
const REGISTER =
  "Close Excel, run npx office-addin-cache clear, and add the add-in again. If the names are still unknown, " +
  "this Excel needs a prefix: deploy the add-in with --namespace VOL.";

/** Fiorentini, Calzolari and Panattoni (1996). */
const PUBLISHED = { mu: -0.00619041, omega: 0.0107613, alpha1: 0.153134, beta1: 0.805974, "log-likelihood": -1106.608 };

const WORKER_PATIENCE_MS = 20_000;

/** The labels and estimates of the table that the first check enters. */
export const FIT_CELLS = "E1:F21";

export const CHECKS: readonly Check[] = [
  {
    title: "GARCH and SCGARCH functions are registered",
    advice: REGISTER,
    async run({ sheet }) {
      const scratch = await sheet();
      const tables = {
        "GARCH.FIT": await scratch.enter("E1", `GARCH.FIT(${RETURNS.whole})`),
        "SCGARCH.FIT": await scratch.enter("K1", 'SCGARCH.FIT(A1:A300,"",1)'),
      };
      for (const [name, [[first]]] of Object.entries(tables)) {
        expect(first === "parameter", `${name} shows ${shown(first)}.`);
      }
    },
  },
  {
    title: "A table spills, and feeds another formula",
    advice: `The functions need dynamic arrays, which Microsoft 365 and Excel 2021 have. ${UPDATE}`,
    async run({ sheet, fit }) {
      const own = valueOf(await fit("parameter"), "log-likelihood");
      expect(typeof own === "number", "Only the first cell of the table appeared.");
      const [[fed]] = await (await sheet()).enter("Q1", `GARCH.LOGLIK(${RETURNS.whole},E1#)`);
      expect(Math.abs(Number(fed) - Number(own)) < 1e-6, `A formula that refers to the table shows ${shown(fed)}.`);
    },
  },
  {
    title: "The DEM/GBP benchmark comes out",
    advice: `Do not rely on results from this Excel. Turn off "Set precision as displayed" if it is on; otherwise ${REPORT}`,
    async run({ fit }) {
      const table = await fit("log-likelihood");
      for (const [name, published] of Object.entries(PUBLISHED)) {
        const found = valueOf(table, name);
        expect(Math.abs(Number(found) / published - 1) < 1e-4, `${name} is ${shown(found)}, and not ${published}.`);
      }
    },
  },
  {
    title: "Blank cells are told from zeros",
    advice: `Write #N/A in the gaps of your data, select no blank rows, and give bounds as text. ${UPDATE}`,
    async run({ sheet, fit }) {
      await fit("observations");
      const table = await (await sheet()).enter("S1", `GARCH.FIT(${RETURNS.withGap})`, "T21");
      const [found, wanted] = [valueOf(table, "observations"), RETURNS.count - 1];
      expect(found === wanted, `With one blank cell and one 0, the count is ${shown(found)}, and not ${wanted}.`);
      return blanksArriveAsNull()
        ? "Excel passes a blank as a blank."
        : "Excel passes a blank as 0, and says so if asked.";
    },
  },
  {
    title: "A refusal shows its message",
    advice: `To read why a formula fails, give the pane the same data and settings. ${UPDATE}`,
    async run({ sheet, fit }) {
      await fit("parameter");
      const scratch = await sheet();
      const [[cell]] = await scratch.enter("Y1", "GARCH.FIT(A1:A5)");
      expect(cell === scratch.errors.value, `A fit to five returns shows ${shown(cell)}, and not #VALUE!.`);
      expect(supports("CustomFunctionsRuntime", "1.2"), "This Excel keeps no message with an error.");
      return "An add-in cannot read the message back. To see one, enter a fit to five cells and point at its error mark.";
    },
  },
  {
    title: "A chart can be drawn",
    advice: `Insert sheets as usual, and chart their columns with Insert > Charts. ${UPDATE}`,
    async run({ sheet }) {
      const scratch = await sheet();
      expect(supports("ExcelApi", "1.8"), "This Excel lacks the commands for the pane's charts.");
      const [values, place] = [RETURNS.whole, "E25:K40"].map((address) => parseAddress(address, ""));
      await scratch.use((worksheet) => {
        addChart(worksheet, { title: "DEM/GBP", kind: "line", place, series: [{ name: "return", values }] });
        return worksheet.context.sync();
      });
    },
  },
  {
    title: "Workers start",
    advice:
      "Results are the same without them, but slower. Ask whoever hosts the add-in to allow workers " +
      "(worker-src 'self') and to serve all of its files.",
    async run() {
      const started = await new Promise<boolean>((resolve) => {
        const end = (hasReplied: boolean) => {
          port.terminate();
          resolve(hasReplied);
        };
        const port = spawn({ onReply: () => end(true), onDeath: () => end(false) });
        setTimeout(end, WORKER_PATIENCE_MS, false);
      });
      expect(started, "A worker did not load.");
    },
  },
  {
    title: "WebAssembly starts",
    advice:
      "Fits work without it, but are slower. Ask whoever hosts the add-in to allow it (script-src 'wasm-unsafe-eval'), " +
      "and turn off the browser's enhanced security or Lockdown Mode for this site.",
    async run() {
      // The smallest module: "\0asm" and a version.
      await WebAssembly.instantiate(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
    },
  },
];
