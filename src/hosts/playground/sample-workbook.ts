import { BooleanNumber, CellValueType, HorizontalAlign, VerticalAlign } from "@univerjs/presets";
import type { ICellData, IStyleData, IWorkbookData, IWorksheetData } from "@univerjs/presets";
import daxFile from "../../../assets/data/dax.csv";
import demFile from "../../../assets/data/dem2gbp.csv";
import dowFile from "../../../assets/data/dow5.csv";
import { parameterNames, specify } from "../../core/likelihood/specify";
import { DAY_IN_MILLISECONDS, UNIX_EPOCH } from "../../formulas/reading/cell";
import { definedNames } from "./grid/names";

const GREEN = "#107C41";
const [LEFT, RIGHT] = [{ ht: HorizontalAlign.LEFT }, { ht: HorizontalAlign.RIGHT }];
const BAND = { bl: BooleanNumber.TRUE, bg: { rgb: "#E7F3EC" } };
const pattern = (text: string) => ({ n: { pattern: text } });

/** The number formats suit any size of number, since a table's rows move when its model is changed. */
const STYLES = {
  heading: { ...BAND, ...RIGHT },
  firstHeading: { ...BAND, ...LEFT },
  title: { bl: BooleanNumber.TRUE, cl: { rgb: GREEN } },
  note: { cl: { rgb: "#616161" } },
  date: pattern("yyyy-mm-dd"),
  price: pattern("#,##0.00"),
  return: pattern("0.00000"),
  variance: pattern("0.000000"),
  estimate: { ...pattern("[>=0.001]0.0000;[<=-0.001]-0.0000;0.00E+00"), ...RIGHT },
  z: { ...pattern("0.00"), ...RIGHT },
  p: { ...pattern("0.000"), ...RIGHT },
  fact: LEFT,
} satisfies Record<string, IStyleData>;

type Style = keyof typeof STYLES;
type Cells = Record<number, Record<number, ICellData>>;

const TABLE_WIDTHS = [112, 78, 68, 52, 58];
/** Before each table. The second leaves room for the first one's settings to run on. */
const GAP_WIDTHS = { garch: 14, scgarch: 44 };
const STATISTICS = 6;
const FACTS = 10;
const NOTES_ROW = 27;

interface Sample {
  readonly name: string;
  readonly columns: readonly { heading: string; style: Style; width: number; cells: (number | string)[] }[];
  /** Where the returns are, if a GARCH and an SCGARCH table are to stand beside them. */
  readonly returns?: string;
  readonly notes: readonly string[];
}

function sheetOf({ name, columns, returns, notes }: Sample): Partial<IWorksheetData> {
  const cellData: Cells = {};
  const put = (row: number, column: number, s: Style | undefined, cell: ICellData = {}) => {
    (cellData[row] ??= {})[column] = { ...cell, s };
  };
  const text = (v: string) => ({ v, t: CellValueType.STRING });
  const entry = (cell: number | string) =>
    typeof cell === "number" ? { v: cell, t: CellValueType.NUMBER } : { f: cell };

  const rows = columns[0].cells.length;
  columns.forEach(({ heading, style, cells }, column) => {
    put(0, column, "heading", text(heading));
    for (let row = 0; row < rows; row++)
      put(row + 1, column, style, (cells[row] ?? "") === "" ? {} : entry(cells[row]));
  });

  const widths = columns.map(({ width }) => width);
  for (const [model, gap] of returns ? Object.entries(GAP_WIDTHS) : []) {
    const left = widths.push(gap);
    widths.push(...TABLE_WIDTHS);
    const formula = `=${model.toUpperCase()}.FIT(${returns})`;
    const numbers = parameterNames(specify({ model })).length + STATISTICS;
    put(0, left, "title", text(formula));
    TABLE_WIDTHS.forEach((_, j) =>
      put(1, left + j, j === 0 ? "firstHeading" : "heading", j === 0 ? { f: formula } : {}),
    );
    for (let i = 0; i < numbers; i++) {
      (["estimate", "estimate", "z", "p"] as const).forEach((style, j) => put(2 + i, left + 1 + j, style));
    }
    for (let i = 0; i < FACTS; i++) put(2 + numbers + i, left + 1, "fact");
  }
  notes.forEach((note, i) => put((returns ? NOTES_ROW : 0) + i, columns.length + 1, "note", text(note)));

  const columnData = Object.fromEntries(widths.map((w, column) => [column, { w }]));
  const defaultStyle = { fs: 9, vt: VerticalAlign.MIDDLE };
  return {
    id: name,
    name,
    rowCount: rows + 500,
    columnCount: 40,
    defaultRowHeight: 22,
    defaultStyle,
    columnData,
    cellData,
  };
}

const numbersIn = (file: string) => file.trim().split("\n").slice(1).map(Number);

function dax(): Sample {
  const closes = numbersIn(daxFile);
  const last = closes.length + 1;
  const returns = `B3:B${last}`;
  const logReturns = closes.map((_, i) => (i === 0 ? "" : `=LN(A${i + 2}/A${i + 1})`));
  return {
    name: "DAX",
    returns,
    columns: [
      { heading: "DAX close", style: "price", width: 72, cells: closes },
      { heading: "Log return", style: "return", width: 74, cells: logReturns },
      { heading: "Variance", style: "variance", width: 72, cells: ["", `=GARCH.CONDVAR(${returns})`] },
    ],
    notes: [
      `Column C is =GARCH.CONDVAR(${returns}). Try =GARCH.FIT(${returns}, "gjr", "t") in E2.`,
      "Data: daily closes of the DAX, 1999-12-30 to 2004-09-17, from AVt's Maple worksheet on GARCH (2004).",
    ],
  };
}

function demGbp(): Sample {
  const cells = numbersIn(demFile);
  const returns = `A2:A${cells.length + 1}`;
  return {
    name: "DEM-GBP",
    returns,
    columns: [
      { heading: "DEM/GBP return, %", style: "return", width: 134, cells },
      { heading: "Variance", style: "variance", width: 84, cells: [`=GARCH.CONDVAR(${returns})`] },
    ],
    notes: [
      `Column B is =GARCH.CONDVAR(${returns}). The GARCH table is the benchmark of Fiorentini, Calzolari and Panattoni (1996).`,
      "Data: daily returns of the Deutschmark against sterling, from Bollerslev and Ghysels (1996).",
    ],
  };
}

function dow(): Sample {
  const [headings, ...rows] = dowFile
    .trim()
    .split("\n")
    .map((line) => line.trim().split(","));
  const serial = (date: string) => UNIX_EPOCH + Date.parse(date) / DAY_IN_MILLISECONDS;
  return {
    name: "Dow",
    columns: headings.map((heading, j) => ({
      heading,
      style: j === 0 ? "date" : "price",
      width: j === 0 ? 84 : 56,
      cells: rows.map((row) => (j === 0 ? serial : Number)(row[j])),
    })),
    notes: [
      "Data: daily closes of five Dow stocks, from Rmetrics' DowJones30, as distributed with R's fBasics.",
      'Open Portfolio in the pane, or try =GARCH.DCC(dow, , "t", "input=prices") in N5,',
      "and then =GARCH.PORTFOLIO(dow, {0.2, 0.2, 0.2, 0.2, 0.2}, 0.99, 1, N5#) in H5.",
    ],
  };
}

/** The DAX and DEM/GBP, each with the three main formulas beside it, five stocks, and the names that the manual uses. */
export function sampleWorkbook(): Partial<IWorkbookData> {
  const samples = [dax(), demGbp(), dow()];
  const [daxEnd, , dowEnd] = samples.map(({ columns }) => columns[0].cells.length + 1);
  return {
    name: "GARCH workbook",
    styles: { ...STYLES },
    resources: [
      definedNames([
        { name: "dax", formula: `=DAX!$A$2:$A$${daxEnd}` },
        { name: "dow", formula: `=Dow!$A$1:$F$${dowEnd}` },
      ]),
    ],
    sheetOrder: samples.map(({ name }) => name),
    sheets: Object.fromEntries(samples.map((sample) => [sample.name, sheetOf(sample)])),
  };
}
