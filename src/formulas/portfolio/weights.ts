import { Refusal } from "../../core/refusal";
import { isBlank, isBlankOrZero, readNumber, type Rows, show, showCount, toNumber, toRows } from "../values";
import { finderOf, unknownAsset } from "./assets";

const EXPECTED = "Give a number for each asset, in the data's order, or two columns of names and numbers.";
/** More cells than any list of weights has, unless they are blank. */
const MOST_CELLS = 2000;

const isText = (cell: unknown): boolean => typeof cell === "string" && !isBlank(cell) && toNumber(cell) === undefined;

/** A heading is text, and no error or missing value. */
const isHeading = (cell: unknown): boolean => isText(cell) && /^\p{L}[^#]{2,}/u.test(String(cell).trim());

function readWeight(cell: unknown, name: string): number {
  if (typeof cell === "string" && /^\s*[+−-]?[1-9]\d{0,2},\d{3}\s*$/.test(cell)) {
    throw new Refusal(
      `The weight of ${name} is ${show(cell)}, whose comma could mark thousands or decimals. Write it without one.`,
    );
  }
  return readNumber(cell, `The weight of ${name}`);
}

function readNamed(pairs: Rows, names: readonly string[]): number[] {
  const find = finderOf(names);
  const weights = new Map<number, number>();
  const filled = pairs.filter((pair) => !pair.every(isBlankOrZero));
  for (const [index, [name, cell]] of filled.entries()) {
    const asset = find(name);
    if (asset === undefined && index === 0 && isHeading(cell)) continue;
    if (isBlankOrZero(name)) throw new Refusal(`The weights hold ${show(cell)} with no name beside it. ${EXPECTED}`);
    if (asset === undefined) throw unknownAsset("The weights name", name, names);
    if (weights.has(asset)) throw new Refusal(`The weights name ${names[asset]} twice. Keep one row for each asset.`);
    weights.set(asset, isBlank(cell) ? 0 : readWeight(cell, names[asset]));
  }
  return names.map((_, i) => weights.get(i) ?? 0);
}

function readListed(line: readonly unknown[], names: readonly string[], zerosAreReal?: boolean): number[] {
  const cells = line.slice(isHeading(line[0]) ? 1 : 0);
  const isSpare = zerosAreReal ? isBlank : isBlankOrZero;
  let count = cells.length;
  while (count > names.length && isSpare(cells[count - 1])) count--;
  if (count === names.length) return names.map((name, i) => readWeight(cells[i], name));
  const given = count === 1 ? "is 1 weight" : `are ${showCount(count)} weights`;
  throw new Refusal(`There ${given} for ${names.length} assets. ${EXPECTED}`);
}

function readCells(rows: Rows, names: readonly string[], zerosAreReal?: boolean): number[] {
  const find = finderOf(names);
  const isName = (cell: unknown) => find(cell) !== undefined;
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const [first = [], second] = rows;
  if (width <= 1) return readListed(rows.flatMap((row) => [row[0]]), names, zerosAreReal); // prettier-ignore
  if (rows.length === 1) {
    const isPair = width === 2 && (isText(first[0]) || (isName(first[0]) && names.length > 2));
    return isPair ? readNamed(rows, names) : readListed(first, names, zerosAreReal);
  }
  if (rows.length === 2 && (width > 2 || first.every(isName))) {
    return readNamed(first.map((name, i) => [name, second[i]]), names); // prettier-ignore
  }
  if (width === 2) return readNamed(rows, names);
  throw new Refusal(`The weights have ${showCount(rows.length)} rows and ${showCount(width)} columns. ${EXPECTED}`);
}

/** A weight for each asset: from a row or column of numbers, or from names with their numbers beside or below them. */
export function readWeights(argument: unknown, names: readonly string[], zerosAreReal?: boolean): number[] {
  const rows = toRows(argument);
  if (rows.slice(MOST_CELLS).some((row) => !row.every(isBlankOrZero))) {
    throw new Refusal(`The weights have over ${showCount(MOST_CELLS)} rows. Check the order of the arguments.`);
  }
  return readCells(rows.slice(0, MOST_CELLS), names, zerosAreReal);
}
