// A formula as it is typed, and as Excel stores it in a file.
import { worksheetFunctions } from "../../formulas/functions";
import { columnIndex, columnLetters } from "../../taskpane/address";

const TEXT = /"(?:[^"]|"")*"/.source;
const WORD = /[\p{L}\d_.\\]+/u.source;
const SHEET = `(?:'(?:[^']|'')+'|${WORD})!`;
const CELL = /\$?[A-Za-z]{1,3}\$?\d+/.source;
const RANGE = /\$?[A-Za-z]{1,3}:\$?[A-Za-z]{1,3}|\$?\d+:\$?\d+/.source;
const REFERENCE = `(?:${SHEET})?(?:${CELL}(?::${CELL})?|${RANGE})(?![\\p{L}\\d_.(!])`;
/** Text, a reference with its @ or #, a sheet's name, a word with its opening bracket if any, or one character. */
const TOKEN = new RegExp(`${TEXT}|@?${REFERENCE}#?|${SHEET}|${WORD}\\(?|[^]`, "gu");
const WHOLE_REFERENCE = new RegExp(`^(@?)(${REFERENCE})(#?)$`, "u");

const tokensOf = (formula: string): string[] => formula.replace(/^=/, "").match(TOKEN) ?? [];
const isCall = (token: string) => token.length > 1 && token.endsWith("(");
const nameOf = (token: string) => token.replace(/\($/, "").toUpperCase();

/** Excel stores a JavaScript function as _xldudf_ and its name with underscores. */
const storedName = (name: string) => `_xldudf_${name.replaceAll(".", "_")}`;
const ownNames = worksheetFunctions.map(({ name }) => name);
export const storedFunctionNames = ownNames.map(storedName);

/** The names that LET and LAMBDA bring in: those that fill an argument before the last, every other one for LET. */
function parametersOf(tokens: readonly string[]): Set<string> {
  const parameters = new Set<string>();
  const open: { name: string; argument: number }[] = [];
  tokens.forEach((token, i) => {
    const call = open.at(-1);
    if (isCall(token) || token === "(" || token === "{") open.push({ name: nameOf(token), argument: 0 });
    else if (token === ")" || token === "}") open.pop();
    else if (token === "," && call) {
      if (call.name === "LAMBDA" || (call.name === "LET" && call.argument % 2 === 0))
        parameters.add(nameOf(tokens[i - 1]));
      call.argument++;
    }
  });
  return parameters;
}

const withoutSpaces = (tokens: readonly string[]) => tokens.filter((token) => token.trim() !== "");

/** The functions that a typed formula calls, in capitals. */
export function functionsIn(formula: string): string[] {
  const tokens = withoutSpaces(tokensOf(formula));
  const parameters = parametersOf(tokens);
  return tokens.filter((token) => isCall(token) && !parameters.has(nameOf(token))).map(nameOf);
}

/** Whether it refers to another workbook or to a table, which both take square brackets. */
export const looksOutside = (formula: string): boolean =>
  tokensOf(formula).some((token) => !token.startsWith('"') && token.includes("["));

/**
 * Whether a formula may work on arrays. Excel reads one that is not marked as such by the rules from before spilling,
 * which take a single cell from each range.
 */
export function mayUseArrays(formula: string, newer: ReadonlySet<string>): boolean {
  return tokensOf(formula).some((token) => {
    const name = nameOf(token);
    if (isCall(token)) return ownNames.includes(name) || newer.has(name) || name === "OFFSET" || name === "INDIRECT";
    if (WHOLE_REFERENCE.test(token)) return /[:#][^!]*$/.test(token);
    return /^[\p{L}_{:]/u.test(token) && name !== "TRUE" && name !== "FALSE";
  });
}

/** `newer` names Excel's own functions since 2007, which a file gives a prefix. */
export function toStored(formula: string, newer: ReadonlySet<string>): string {
  const tokens = tokensOf(formula);
  const parameters = parametersOf(withoutSpaces(tokens));
  let inArray = false;
  const stored = (token: string): string => {
    if (token === "{" || token === "}") inArray = token === "{";
    if (inArray) return token.trim();
    const [, single, reference, spill] = WHOLE_REFERENCE.exec(token) ?? [];
    if (spill) return `_xlfn.ANCHORARRAY(${reference})`;
    if (single) return `_xlfn.SINGLE(${reference})`;
    const name = nameOf(token);
    if (parameters.has(name)) return `_xlpm.${token}`;
    if (!isCall(token)) return token;
    if (ownNames.includes(name)) return `${storedName(name)}(`;
    if (name === "FILTER" || name === "SORT") return `_xlfn._xlws.${name}(`;
    return newer.has(name) ? `_xlfn.${name}(` : `${name}(`;
  };
  return tokens.map(stored).join("");
}

export function fromStored(stored: string): string {
  const tokens = tokensOf(stored);
  let formula = "=";
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i].replace(/^(?:_xl(?:fn|ws|pm)\.)+/, "");
    if ((token === "ANCHORARRAY(" || token === "SINGLE(") && tokens[i + 2] === ")") {
      formula += token === "SINGLE(" ? `@${tokens[i + 1]}` : `${tokens[i + 1]}#`;
      i += 2;
    } else {
      // An add-in that was deployed with a namespace has that before each name.
      const own =
        token.startsWith("_xldudf_") && ownNames.find((name) => token.endsWith(`_${name.replaceAll(".", "_")}(`));
      formula += own ? `${own}(` : token;
    }
  }
  return formula;
}

/** A typed formula as it is after being copied down and to the right. */
export function copied(formula: string, down: number, right: number): string {
  const move = (part: string) => {
    if (part.startsWith("$")) return part;
    return /\d/.test(part) ? String(Number(part) + down) : columnLetters(columnIndex(part) + right);
  };
  const moved = (token: string) => token.replace(/[^!]+$/, (cells) => cells.replace(/\$?(?:[A-Za-z]+|\d+)/g, move));
  return `=${tokensOf(formula)
    .map((token) => (WHOLE_REFERENCE.test(token) ? moved(token) : token))
    .join("")}`;
}
