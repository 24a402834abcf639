// Runs the manual's examples. One is a fenced `excel` block: a formula, perhaps after "A1: " so that later ones can
// refer to its spill as A1#, then a blank line and rows of the result, to the digits shown. "…" stands for what is left out.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { dow } from "../../support/panels";
import { column, daxPrices, dem } from "../../support/series";
import { call } from "./call";

export const page = (name) => readFileSync(join(__dirname, "../../../docs", name), "utf8");

/** Beside `dem`: the size of each return, and of the one before. */
const sizes = dem.map((value, t) => [Math.abs(value), t > 0 ? Math.abs(dem[t - 1]) : ""]);

const NAMED_RANGES = { dem: column(dem), dax: column(daxPrices), dow, sizes };

export const examplesIn = (text) =>
  [...text.matchAll(/```excel\n(?:(\w+): )?=(.*)\n([^`]*)```/g)].map(([, address, formula, shown]) => ({
    address,
    formula,
    rows: shown
      .split("\n")
      .filter((line) => line.trim() !== "")
      .map((line) => line.trim().split(/ {2,}/)),
  }));

function valueOf(token, sheet) {
  if (token === "") return null;
  if (token.startsWith("{"))
    return token
      .slice(1, -1)
      .split(";")
      .map((row) => JSON.parse(`[${row}]`));
  return /^["\d]/.test(token) ? JSON.parse(token) : (sheet[token] ?? fail(`${token} is not defined.`));
}

function fail(message) {
  throw new Error(message);
}

/** Calculates each example in turn, on one sheet. */
export async function* calculate(examples) {
  const sheet = { ...NAMED_RANGES };
  for (const example of examples) {
    const [, name, list] = /^([\w.]+)\((.*)\)$/.exec(example.formula);
    const tokens = [...`${list},`.matchAll(/\s*("[^"]*"|\{[^}]*\}|[^,]*),/gy)].map(([, token]) => token);
    const result = await call(name, ...tokens.map((token) => valueOf(token, sheet))).catch((error) => [
      [error.code, error.message],
    ]);
    sheet[`${example.address}#`] = result;
    yield { ...example, result };
  }
}

/** Whether the manual may show a cell so. A number may be off by a little more than rounding, so that none is on an edge. */
function isShownAs(cell, shown = "") {
  if (typeof cell !== "number") return shown.endsWith("…") ? cell.startsWith(shown.slice(0, -1)) : cell === shown;
  const [number, decimals = "", exponent = 0] = /^-?\d+(?:\.(\d+))?(?:e(.*))?$/.exec(shown) ?? [];
  return Math.abs(cell - number) <= 0.7 * 10 ** (exponent - decimals.length);
}

/** A row of the result, with each cell replaced by what the manual shows for it, if that is right. */
function asShown(cells = [], row) {
  const kept = row.at(-1) === "…" ? [...cells.slice(0, row.length - 1), "…"] : cells;
  return kept.map((cell, index) => (isShownAs(cell, row[index]) ? row[index] : cell));
}

export function expectAsShown({ formula, rows, result }) {
  const filled = result.map((row) => row.filter((cell) => cell !== "")).filter((row) => row.length > 0);
  const rendered = (at, row) => asShown(filled[at], row);
  let at = 0;
  for (const [index, row] of rows.entries()) {
    if (row[0] === "…") continue;
    if (rows[index - 1]?.[0] === "…") while (at < filled.length && rendered(at, row)[0] !== row[0]) at++;
    expect({ formula, row: rendered(at++, row) }).toEqual({ formula, row });
  }
  if (rows.at(-1)[0] !== "…") expect({ formula, rows: at }).toEqual({ formula, rows: filled.length });
}
