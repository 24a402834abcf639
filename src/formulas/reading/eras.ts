/** Years as the exchanges of Taiwan, Japan and Thailand count them. */

/** The year before each era's first. */
export const MINGUO = 1911;
const JAPANESE: readonly (readonly [RegExp, number])[] = [
  [/^(?:令和?|r)/, 2018],
  [/^(?:平成?|h)/, 1988],
  [/^(?:昭和?|s)/, 1925],
];
const BUDDHIST = -543;

const REST = "(?=[-/.年] ?\\d\\d?[-/.月] ?\\d\\d?(?!\\d))";
const NAMED_ERA = new RegExp(`^(?:[令平昭][和成]?|[rhs]|(?:中華)?民[國国])[ .]?(\\d{1,3}|元)${REST}`);
/** Taiwan's years have had three digits since 2011, and so need no name. */
const THREE_DIGITS = new RegExp(`^(?:1[0-4]\\d|0[5-9]\\d)${REST}`);

export const hasMinguoYear = (text: string): boolean => THREE_DIGITS.test(text);

/** Lower-case text that begins with an era's year, such as "110/01/04" or "r3.1.4", with that year in four digits. */
export const inCommonEra = (text: string): string =>
  text
    .replace(THREE_DIGITS, (year) => String(MINGUO + Number(year)))
    .replace(NAMED_ERA, (all, year: string) => {
      const start = JAPANESE.find(([name]) => name.test(all))?.[1] ?? MINGUO;
      return String(start + (year === "元" ? 1 : Number(year)));
    });

/** A year of four digits, which in Thailand is of the Buddhist era. */
export const commonEraYear = (year: number): number => (year >= 2480 && year <= 2620 ? year + BUDDHIST : year);
