// Reads a table of option quotes by its headings.
import { type Quote, quoteFrom } from "../../core/pricing/quotes";
import type { Market } from "../../core/pricing/market";
import { about, Refusal } from "../../core/refusal";
import type { Host } from "../fit-call";
import { isMissing, toCell } from "../reading/cell";
import { fold } from "../spelling";
import { blankHint, explaining, isBlank, isBlankOrZero, type Rows, showCount, toRows } from "../values";
import { readAmount, readSteps, readStrike } from "./amounts";

const HEADINGS = ["strike", "steps", "implied volatility", "call", "put", "rate"] as const;
type Heading = (typeof HEADINGS)[number];
type Row = Partial<Record<Heading, unknown>>;

const MOST_QUOTES = 10_000;

const headingIn = (cell: unknown): Heading | undefined =>
  typeof cell === "string" ? HEADINGS.find((heading) => fold(heading) === fold(cell)) : undefined;

/** The row of headings, below any titles, and the column of each. */
function findHeadings(rows: Rows): { at: number; columns: [Heading, number][] } {
  const at = rows.findIndex((row) => row.some((cell) => headingIn(cell) === "strike"));
  const names = (rows[at] ?? []).map(headingIn);
  const has = (heading: Heading) => names.includes(heading);
  if (!has("strike") || !has("steps") || !(has("implied volatility") || has("call") || has("put"))) {
    throw new Refusal(
      "The quotes need a row of headings: strike, steps, and one or more of implied volatility, call and put. " +
        "Include it in the range.",
    );
  }
  const repeated = names.find((name, column) => name && names.indexOf(name) < column);
  if (repeated) throw new Refusal(`The quotes have two columns headed ${repeated}. Rename one of them.`);
  return { at, columns: names.flatMap((name, column) => (name ? [[name, column] as [Heading, number]] : [])) };
}

function readQuote(row: Row, market: Market, host: Host): Quote {
  const amount = (name: Heading) => (row[name] === undefined ? undefined : readAmount(row[name], `The ${name}`));
  const terms = { strike: readStrike(row.strike, host), steps: readSteps(row.steps, host), rate: amount("rate") };
  const volatility = amount("implied volatility");
  const quoted = volatility === undefined ? { call: amount("call"), put: amount("put") } : { volatility };
  const hint = blankHint(
    Object.values(quoted).find((value) => value === 0),
    host.zerosAreReal,
  );
  return explaining(hint, () => quoteFrom({ ...terms, ...quoted }, market));
}

export function readQuotes(argument: unknown, market: Market, host: Host): { quotes: Quote[]; warnings: string[] } {
  const rows = toRows(argument);
  const { at, columns } = findHeadings(rows);
  const quotes: Quote[] = [];
  let skipped = 0;
  for (let index = at + 1; index < rows.length; index++) {
    const cells = rows[index];
    if (columns.every(([, column]) => isBlankOrZero(cells[column]))) continue;
    const row: Row = {};
    for (const [name, column] of columns) {
      const cell = toCell(cells[column]);
      // A rate that failed to arrive is no reason to use another.
      if (name === "rate" ? cell !== "" : !isMissing(cell)) row[name] = cell;
    }
    if ((row["implied volatility"] ?? row.call ?? row.put) === undefined) skipped++;
    else quotes.push(about(`Row ${index + 1} of the quotes`, () => readQuote(row, market, host)));
    if (quotes.length > MOST_QUOTES) throw new Refusal(`A calibration takes at most ${showCount(MOST_QUOTES)} quotes.`);
  }
  const mayBeBlank =
    !host.zerosAreReal &&
    market.rate !== 0 &&
    quotes.some(({ rate }) => rate === 0) &&
    !rows.some((row) => row.some(isBlank));
  const warnings = [
    skipped > 0 &&
      `${skipped === 1 ? "1 row has" : `${skipped} rows have`} no volatility or price, and ${skipped === 1 ? "was" : "were"} skipped.`,
    mayBeBlank &&
      "A rate of 0 was used for some quotes. A blank cell can arrive as 0: if that is what happened, fill it in.",
  ];
  return { quotes, warnings: warnings.filter((warning) => warning !== false) };
}
