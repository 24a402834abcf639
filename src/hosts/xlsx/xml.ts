export const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
export const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

type Attributes = Record<string, string | number | boolean | undefined>;

const withEntities = (text: string) => text.replace(/[&<>"\t\n]/g, (character) => `&#${character.charCodeAt(0)};`);

/** What XML cannot hold or would change, and an underscore that would be taken for the start of such a code. */
const UNSAFE = /[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|[\u0085\u2028\u2029]|_(?=x[\da-fA-F]{4})/gu;

/** Text as an xlsx file stores it, with _xHHHH_ for a character that XML forbids. */
export const escaped = (text: string): string =>
  withEntities(text.replace(UNSAFE, (unit) => `_x${unit.charCodeAt(0).toString(16).padStart(4, "0").toUpperCase()}_`));

export const unescaped = (text: string): string =>
  text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** An element. Attributes that are undefined or false are left out. `content` is XML already. */
export function tag(name: string, attributes: Attributes = {}, content: string | readonly string[] = ""): string {
  let opening = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    opening += ` ${key}="${typeof value === "string" ? escaped(value) : Number(value)}"`;
  }
  const inner = typeof content === "string" ? content : content.join("");
  return inner === "" ? `<${opening}/>` : `<${opening}>${inner}</${name}>`;
}

/** A list that the file may not have empty. */
export const listOf = (name: string, items: readonly string[]): string =>
  items.length > 0 ? tag(name, {}, items) : "";

export const all = (parent: Document | Element | undefined, name: string): Element[] =>
  parent ? Array.from(parent.getElementsByTagNameNS("*", name)) : [];

export const first = (parent: Document | Element | undefined, name: string): Element | undefined =>
  parent?.getElementsByTagNameNS("*", name)[0];

export function attribute(element: Element | undefined, name: string): string | undefined {
  const value = element?.getAttribute(name);
  return value ? unescaped(value) : undefined;
}

export const isSet = (element: Element | undefined, name: string): boolean =>
  ["1", "true"].includes(attribute(element, name) ?? "");

/** The object without its undefined and false members. */
export const compact = <Members extends object>(members: Members): Members =>
  Object.fromEntries(Object.entries(members).filter(([, value]) => value !== undefined && value !== false)) as Members;
