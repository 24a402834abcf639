// Univer's styles and those of an xlsx file, in both directions.
import {
  BooleanNumber,
  ColorKit,
  type IColorStyle,
  type IStyleData,
  type Nullable,
  WrapStrategy,
} from "@univerjs/presets";
import { SIDES, type Style } from "../../xlsx/book";
import { compact } from "../../xlsx/xml";

// The file's names, in the order of Univer's enumerations.
const ALIGNS = [undefined, "left", "center", "right", "justify", "justify", "distributed"];
const VERTICAL_ALIGNS = [undefined, "top", "center", "bottom"];
const LINES = [
  ...[undefined, "thin", "hair", "dotted", "dashed", "dashDot", "dashDotDot", "double", "medium", "mediumDashed"],
  ...["mediumDashDot", "mediumDashDotDot", "slantDashDot", "thick"],
];
const SIDE_KEYS = { left: "l", right: "r", top: "t", bottom: "b" } as const;

function hexOf(color: Nullable<IColorStyle>): string | undefined {
  const parsed = color?.rgb ? new ColorKit(color.rgb) : undefined;
  return parsed?.isValid ? parsed.toHexString().slice(0, 7) : undefined;
}

export function toFileStyle(style: IStyleData): Style | undefined {
  const sides = SIDES.flatMap((side) => {
    const border = style.bd?.[SIDE_KEYS[side]];
    return border?.s ? [[side, { line: LINES[border.s], color: hexOf(border.cl) }]] : [];
  });
  const converted = compact<Style>({
    bold: Boolean(style.bl),
    italic: Boolean(style.it),
    underline: Boolean(style.ul?.s),
    strike: Boolean(style.st?.s),
    font: style.ff ?? undefined,
    size: style.fs ?? undefined,
    color: hexOf(style.cl),
    fill: hexOf(style.bg),
    align: ALIGNS[style.ht ?? 0],
    verticalAlign: VERTICAL_ALIGNS[style.vt ?? 0],
    wrap: style.tb === WrapStrategy.WRAP,
    numberFormat: style.n?.pattern,
    borders: sides.length > 0 ? Object.fromEntries(sides) : undefined,
  });
  return Object.keys(converted).length > 0 ? converted : undefined;
}

export function fromFileStyle(style: Style): IStyleData {
  const on = (flag?: boolean) => (flag ? BooleanNumber.TRUE : undefined);
  const among = (names: (string | undefined)[], name?: string) => Math.max(0, names.indexOf(name)) || undefined;
  const sides = SIDES.flatMap((side) => {
    const border = style.borders?.[side];
    return border ? [[SIDE_KEYS[side], { s: among(LINES, border.line), cl: { rgb: border.color ?? "#000000" } }]] : [];
  });
  return compact<IStyleData>({
    bl: on(style.bold),
    it: on(style.italic),
    ul: style.underline ? { s: BooleanNumber.TRUE } : undefined,
    st: style.strike ? { s: BooleanNumber.TRUE } : undefined,
    ff: style.font,
    fs: style.size,
    cl: style.color ? { rgb: style.color } : undefined,
    bg: style.fill ? { rgb: style.fill } : undefined,
    ht: among(ALIGNS, style.align),
    vt: among(VERTICAL_ALIGNS, style.verticalAlign),
    tb: style.wrap ? WrapStrategy.WRAP : undefined,
    n: style.numberFormat ? { pattern: style.numberFormat } : undefined,
    bd: sides.length > 0 ? Object.fromEntries(sides) : undefined,
  });
}
