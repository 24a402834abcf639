// One call for each series of a file, and their results in one table.
import { availableParallelism } from "node:os";
import { Refusal } from "../../../core/refusal";
import type { Table } from "../../../formulas/cells";
import type { ResultKind } from "../../../formulas/definition";
import type { ValueColumn } from "../../../formulas/files/table";
import { SUMMARY_LABELS } from "../../../formulas/fit-table";
import { showList } from "../../../formulas/values";
import { type Format, printable, wrap } from "../output";
import { datedTable, resultAlong } from "./aligned";
import type { Answer } from "./call";
import { lastDays, lineOf } from "./dates";
import { withProgress } from "./progress";

/** A series' result, or the reason why it has none. */
export interface Outcome {
  readonly column: ValueColumn;
  readonly result: Table | Refusal;
  readonly remarks: readonly string[];
}

/** A row of the combined table, by heading. */
type Figures = ReadonlyMap<string, number | string>;

/** What of a fit suits a screen, beside the parameters. */
const BRIEF = ["log-likelihood", "persistence", "observations", "status"];
/** Sentences, which a table for reading leaves to standard error. */
const REMARKS = ["warnings", "note", "error"];

/** Keeps each core supplied, without holding every column's range at once. */
export async function runOnEach(
  columns: readonly ValueColumn[],
  run: (column: ValueColumn) => Promise<Answer>,
): Promise<Outcome[]> {
  const outcomes = new Array<Outcome>(columns.length);
  const queue = columns.entries();
  let done = 0;
  await withProgress("series", ({ onStep }) => {
    const work = async () => {
      for (const [index, column] of queue) {
        const { table: result, remarks } = await run(column).catch((error: unknown) => {
          if (error instanceof Refusal) return { table: error, remarks: [] };
          throw error;
        });
        outcomes[index] = { column, result, remarks };
        onStep(++done, columns.length);
      }
    };
    return Promise.all(Array.from({ length: 2 * availableParallelism() }, work));
  });
  // The same refusal for every column, such as a misspelt option, is said once.
  const [first, ...rest] = outcomes.map(({ result }) => result);
  if (first instanceof Refusal && rest.every((it) => it instanceof Refusal && it.message === first.message))
    throw first;
  return outcomes;
}

function fitFigures(fit: Table): Figures {
  const figures = new Map<string, number | string>();
  for (const [label, estimate, error] of fit.slice(1)) {
    figures.set(String(label), estimate);
    if (!SUMMARY_LABELS.includes(String(label))) figures.set(`${label} std error`, error);
  }
  return figures;
}

function rowsOf(result: Table | Refusal, kind: ResultKind, command: string): Figures[] {
  if (result instanceof Refusal) return [new Map([["error", result.message]])];
  if (kind === "aligned") return [];
  if (kind === "fit") return [fitFigures(result)];
  if (kind === "value") return [new Map([[command, result[0][0]]])];
  if (kind === "labelled") return [new Map(result.map(([label, value]) => [String(label), value]))];
  return result.slice(1).map((row) => new Map(row.map((cell, i) => [String(result[0][i]), cell])));
}

function headingsOf(rows: readonly Figures[], kind: ResultKind, format: Format): string[] {
  const found = [...new Set(rows.flatMap((row) => [...row.keys()]))].filter((label) => label !== "error");
  const labels = kind === "fit" && found.length === 0 ? SUMMARY_LABELS : found;
  if (format !== "table") return [...labels, "error"];
  if (kind === "fit") return [...labels.filter((label) => labels.includes(`${label} std error`)), ...BRIEF];
  return labels.filter((label) => !REMARKS.includes(label));
}

/** A refused series keeps its column, so that the others keep their places. */
function alignedTable(outcomes: readonly Outcome[]): Table {
  const lines = outcomes.map(({ column, result }) => {
    const line = lineOf(column);
    const cells = result instanceof Refusal ? [] : resultAlong(line, result).values;
    return { ...line, values: line.values.map((_, i) => cells[i] ?? "") };
  });
  const names = lines.map(({ name }) => name);
  return datedTable(lines, names);
}

type Remark = readonly [series: string, text: string];

/** A delisted share's VaR is not tomorrow's, and nothing in its row shows that. */
function endedEarly(outcomes: readonly Outcome[]): Remark[] {
  const lines = outcomes.flatMap(({ column, result }) => (result instanceof Refusal ? [] : [lineOf(column)]));
  const days = lastDays(lines);
  const newest = days.toSorted().at(-1) ?? "";
  return days.flatMap((day, k): Remark[] =>
    day && day < newest ? [[lines[k].name, `The values end on ${day}, while others run to ${newest}.`]] : [],
  );
}

/** Each sentence once, behind the series of which it is true. */
function gathered(remarks: readonly Remark[]): string[] {
  const names = new Map<string, string[]>();
  for (const [name, text] of remarks) names.set(text, [...(names.get(text) ?? []), name]);
  return Array.from(names, ([text, all]) => wrap("", printable(`${showList(all, "and")}: ${text}`)));
}

/** Each series' rows under its name, or for an aligned result its column; and what to say of each on standard error. */
export function combined(outcomes: readonly Outcome[], kind: ResultKind, command: string, format: Format) {
  const rows = outcomes.flatMap(({ column: { name }, result }) =>
    rowsOf(result, kind, command).map((figures) => ({ name, figures })),
  );
  const remarks = rows.flatMap(({ name, figures }) =>
    (format === "table" ? REMARKS : ["error"])
      .filter((label) => figures.get(label))
      .map((label): Remark => [name, String(figures.get(label))]),
  );
  remarks.push(...outcomes.flatMap((it) => it.remarks.map((text): Remark => [it.column.name, text])));
  if (kind === "aligned") return { table: alignedTable(outcomes), remarks: gathered(remarks) };
  const all = rows.map(({ figures }) => figures);
  const labels = headingsOf(all, kind, format);
  const body = rows.map(({ name, figures }) => [
    name,
    ...labels.map((label) => figures.get(label) ?? (label === "status" ? "refused" : "")),
  ]);
  return { table: [["column", ...labels], ...body], remarks: gathered([...remarks, ...endedEarly(outcomes)]) };
}
