import { isDateText } from "../reading/dates";
import { isNumeric } from "../reading/numbers";
import { splitLine, type TextLines } from "./lines";

/** In order of preference. */
const DELIMITERS = ["\t", ";", "|", ",", " "];
const SAMPLE_SIZE = 300;
/** Of a long line, this much is looked at. */
const LINE_START = 2000;

const isValueLine = (line: string) => isNumeric(line.trim());
const isValue = (text: string) => isNumeric(text) || isDateText(text);

/** Whether lines such as "6958,14" or "6,958.14" are each one number, and not two fields. */
function isOneColumn(head: readonly string[], sample: readonly string[]): boolean {
  if (sample.filter(isValueLine).length <= 0.8 * sample.length) return false;
  const headings = head.slice(0, Math.max(0, head.findIndex(isValueLine)));
  if (/^[^"]*,\S|",/.test(headings.findLast((line) => line.trim() !== "") ?? "")) return false;
  // Without a heading, only a first field that counts time tells "20030102,26" from a price.
  const wholes = sample.filter((line) => /^\d+[, ]/.test(line)).map((line) => parseInt(line));
  const steps = new Set(wholes.slice(1).map((whole, i) => Math.sign(whole - wholes[i])));
  return !(wholes.length >= 20 && steps.size === 1 && !steps.has(0));
}

/** A quoted field becomes a value or a word that holds no delimiter, and that makes no number with its neighbours. */
const masked = (line: string) => line.replace(/"[^"]*"/g, (quoted) => (/\d/.test(quoted) ? "1e0" : "x"));

/** The first delimiter that is on most lines, and leaves more numbers and dates than other fields with digits. */
export function detectDelimiter(lines: TextLines): string | undefined {
  const every = (stride: number) =>
    Array.from({ length: Math.min(SAMPLE_SIZE, Math.ceil(lines.length / stride)) }, (_, i) =>
      lines.at(i * stride).slice(0, LINE_START),
    );
  const head = every(1);
  // An odd stride cannot land on only the empty lines of a double-spaced file.
  const spread = every(Math.ceil(lines.length / SAMPLE_SIZE) | 1);
  const sample = spread.filter((line) => /\d/.test(line)).map(masked);
  if (isOneColumn(head, sample)) return undefined;

  const score = (delimiter: string) =>
    sample
      .flatMap((line) => splitLine(line, delimiter, 20))
      .reduce((sum, field) => sum + (!/\d/.test(field) ? 0 : isValue(field.trim()) ? 1 : -1), 0);
  const holds = (line: string, mark: string) => (mark === " " ? line.trim() : line).includes(mark);
  const used = DELIMITERS.filter((mark) => sample.filter((line) => holds(line, mark)).length > sample.length / 2);
  return (
    used.find((mark) => score(mark) > 0) ?? used.at(0) ?? (head.some((line) => line.includes(",")) ? "," : undefined)
  );
}
