import { Refusal } from "../../core/refusal";
import { checkLineFeeds } from "./lines";

/** A file does not say which Windows code page it is in. One is accepted if it makes a word for "date" appear. */
const CODE_PAGES: readonly (readonly [encoding: string, word: RegExp])[] = [
  ["windows-1251", /дата|цена|закрыт/i],
  ["shift_jis", /日付|終値|\d年\d/],
  ["gbk", /日期|收盘|\d年\d/],
  ["big5", /日期|收盤|\d年\d/],
  ["euc-kr", /날짜|일자|종가|\d년/],
];

const HEAD = 4096;

function decode(bytes: Uint8Array, encoding: string, fatal = false): string {
  const decoder = new TextDecoder(encoding, { fatal });
  // Unless it is streaming, Node 20 reads windows-1252 as Latin-1, which has no euro sign.
  return encoding === "windows-1252" ? decoder.decode(bytes, { stream: true }) : decoder.decode(bytes);
}

/** UTF-16 shows in its byte-order mark, or else in the zero half of each digit. */
function utf16Of(head: Uint8Array): string | undefined {
  const zerosAt = (parity: number) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if ((head[0] === 0xff && head[1] === 0xfe) || zerosAt(1) > head.length / 4) return "utf-16le";
  if ((head[0] === 0xfe && head[1] === 0xff) || zerosAt(0) > head.length / 4) return "utf-16be";
  return undefined;
}

export function decodeText(name: string, bytes: Uint8Array): string {
  const head = bytes.subarray(0, HEAD);
  const utf16 = utf16Of(head);
  if (utf16) return decode(bytes, utf16);
  checkLineFeeds(name, bytes);
  try {
    return decode(bytes, "utf-8", true);
  } catch {
    const [encoding] = CODE_PAGES.find(([page, word]) => word.test(decode(head, page))) ?? ["windows-1252"];
    return decode(bytes, encoding);
  }
}

/** The text of a file that should hold a table. */
export function textOf(name: string, bytes: Uint8Array): string {
  const text = decodeText(name, bytes);
  const head = text.slice(0, HEAD);
  if (/^%PDF/.test(head) || [...head].some((character) => character < "\t")) {
    throw new Refusal(`${name} is neither text nor an .xlsx workbook. Save the data as CSV or .xlsx.`);
  }
  const markup = /^\s*(?:(<(?:\?xml|!doctype|html|table))|[[{]\s*["[{]|\[[\s\d.,eE+-]*(?:\]|$))/i.exec(head);
  if (markup) {
    const kind = markup[1] ? "a web page or XML" : "JSON";
    throw new Refusal(`${name} holds ${kind}, not a table. Save the data as CSV or .xlsx.`);
  }
  return text;
}
