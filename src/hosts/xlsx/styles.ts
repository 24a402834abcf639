// xl/styles.xml, in both directions.
import { SIDES, type Style } from "./book";
import { all, attribute, compact, first, isSet, MAIN, tag } from "./xml";

const DEFAULT_FONT = { name: "Calibri", size: 11 };
const FIRST_CUSTOM_FORMAT = 164;

/** The formats that a file names by number alone. 14 and 22 follow the reader's region, so these are the ISO forms. */
const BUILT_IN_FORMATS: Readonly<Record<string, string>> = {
  ...{ 1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?", 13: "# ??/??" },
  ...{ 14: "yyyy-mm-dd", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy", 18: "h:mm AM/PM", 19: "h:mm:ss AM/PM" },
  ...{ 20: "h:mm", 21: "h:mm:ss", 22: "yyyy-mm-dd h:mm", 37: "#,##0 ;(#,##0)", 38: "#,##0 ;[Red](#,##0)" },
  ...{ 39: "#,##0.00;(#,##0.00)", 40: "#,##0.00;[Red](#,##0.00)", 45: "mm:ss", 46: "[h]:mm:ss", 49: "@" },
};

/** Gives each different item a number. */
export class Numbering {
  private readonly numbers = new Map<string, number>();

  constructor(...items: string[]) {
    items.forEach((item) => this.numberOf(item));
  }

  numberOf(item: string): number {
    const number = this.numbers.get(item) ?? this.numbers.size;
    this.numbers.set(item, number);
    return number;
  }

  get items(): string[] {
    return [...this.numbers.keys()];
  }
}

const colorTag = (name: string, color?: string) =>
  color ? tag(name, { rgb: `FF${color.slice(1).toUpperCase()}` }) : "";
const fillTag = (patternType: string, color?: string) =>
  tag("fill", {}, tag("patternFill", { patternType }, colorTag("fgColor", color)));
const counted = (name: string, items: string[]) => (items.length > 0 ? tag(name, { count: items.length }, items) : "");

function fontTag({ bold, italic, strike, underline, size, color, font }: Style): string {
  const marks = Object.keys(compact({ b: bold, i: italic, strike, u: underline })).map((name) => tag(name));
  const face = [
    tag("sz", { val: size ?? DEFAULT_FONT.size }),
    colorTag("color", color),
    tag("name", { val: font ?? DEFAULT_FONT.name }),
  ];
  return tag("font", {}, [...marks, ...face]);
}

const borderTag = ({ borders = {} }: Style) =>
  tag(
    "border",
    {},
    SIDES.map((side) => tag(side, { style: borders[side]?.line }, colorTag("color", borders[side]?.color))),
  );

/** Collects the styles of a workbook that is being written. */
export class StyleTable {
  private readonly formats = new Numbering();
  private readonly fonts = new Numbering();
  /** Excel reserves the first two. */
  private readonly fills = new Numbering(fillTag("none"), fillTag("gray125"));
  private readonly borders = new Numbering();
  private readonly styles = new Numbering();
  private readonly known = [new Map<Style | undefined, number>(), new Map<Style | undefined, number>()];

  constructor() {
    this.numberOf(undefined);
  }

  /** `quoted` marks text as if typed after an apostrophe, so that it is still text after it has been edited. */
  numberOf(style: Style | undefined, quoted = false): number {
    const known = this.known[Number(quoted)];
    const number = known.get(style) ?? this.styles.numberOf(this.styleTag(style ?? {}, quoted));
    known.set(style, number);
    return number;
  }

  xml(): string {
    const formats = this.formats.items.map((formatCode, i) =>
      tag("numFmt", { numFmtId: FIRST_CUSTOM_FORMAT + i, formatCode }),
    );
    return tag("styleSheet", { xmlns: MAIN }, [
      counted("numFmts", formats),
      counted("fonts", this.fonts.items),
      counted("fills", this.fills.items),
      counted("borders", this.borders.items),
      counted("cellStyleXfs", [tag("xf", { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 })]),
      counted("cellXfs", this.styles.items),
      counted("cellStyles", [tag("cellStyle", { name: "Normal", xfId: 0, builtinId: 0 })]),
    ]);
  }

  private styleTag(style: Style, quotePrefix: boolean): string {
    const { numberFormat = "General", fill, align, verticalAlign, wrap } = style;
    const numFmtId = numberFormat === "General" ? 0 : FIRST_CUSTOM_FORMAT + this.formats.numberOf(numberFormat);
    const fontId = this.fonts.numberOf(fontTag(style));
    const fillId = fill ? this.fills.numberOf(fillTag("solid", fill)) : 0;
    const borderId = this.borders.numberOf(borderTag(style));
    const applyAlignment = Boolean(align || verticalAlign || wrap);
    const applied = {
      applyNumberFormat: numFmtId > 0,
      applyFont: fontId > 0,
      applyFill: fillId > 0,
      applyBorder: borderId > 0,
    };
    return tag(
      "xf",
      { numFmtId, fontId, fillId, borderId, xfId: 0, quotePrefix, ...applied, applyAlignment },
      applyAlignment ? tag("alignment", { horizontal: align, vertical: verticalAlign, wrapText: wrap }) : "",
    );
  }
}

/** A colour of the workbook's theme is not looked up, and so is the default. */
function colorOf(parent: Element | undefined, name = "color"): string | undefined {
  const rgb = attribute(first(parent, name), "rgb");
  return rgb && `#${rgb.slice(-6)}`;
}

/** The styles that cells refer to by number; undefined for a plain one. */
export function readStyles(document: Document | undefined): (Style | undefined)[] {
  const listed = (list: string, item: string) => all(first(document, list), item);
  const [fonts, fills, borders] = ["font", "fill", "border"].map((item) => listed(`${item}s`, item));
  const custom = listed("numFmts", "numFmt").map((each) => [
    attribute(each, "numFmtId"),
    attribute(each, "formatCode"),
  ]);
  const formats: Record<string, string | undefined> = { ...BUILT_IN_FORMATS, ...Object.fromEntries(custom) };

  return listed("cellXfs", "xf").map((xf) => {
    const pick = (list: Element[], name: string) => list[Number(attribute(xf, name) ?? 0)];
    const [font, border, alignment] = [pick(fonts, "fontId"), pick(borders, "borderId"), first(xf, "alignment")];
    const valueIn = (parent: Element, name: string) => attribute(first(parent, name), "val");
    const has = (mark: string) => first(font, mark) && !["0", "false", "none"].includes(valueIn(font, mark) ?? "");
    const unlessDefault = (name: string) =>
      valueIn(font, name) === valueIn(fonts[0], name) ? undefined : valueIn(font, name);
    const sides = SIDES.flatMap((side) => {
      const line = attribute(first(border, side), "style");
      return line ? [[side, compact({ line, color: colorOf(first(border, side)) })]] : [];
    });
    const style = compact<Style>({
      bold: has("b"),
      italic: has("i"),
      underline: has("u"),
      strike: has("strike"),
      font: unlessDefault("name"),
      size: Number(unlessDefault("sz")) || undefined,
      color: colorOf(font),
      fill: colorOf(pick(fills, "fillId"), "fgColor"),
      align: attribute(alignment, "horizontal"),
      verticalAlign: attribute(alignment, "vertical"),
      wrap: isSet(alignment, "wrapText"),
      numberFormat: formats[attribute(xf, "numFmtId") ?? 0],
      borders: sides.length > 0 ? Object.fromEntries(sides) : undefined,
    });
    return Object.keys(style).length > 0 ? style : undefined;
  });
}
