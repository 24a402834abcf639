/** Which of a table's series is meant. */
import { fold } from "../spelling";
import { showList } from "../values";

interface Named {
  readonly name: string;
}

interface Choice extends Named {
  readonly number: number;
  readonly headings: readonly string[];
  readonly ticker?: string;
  readonly aliases?: readonly string[];
}

const MOST_LISTED = 12;

export function listed(names: readonly string[]): string {
  const more = names.length > MOST_LISTED ? [`${names.length - MOST_LISTED} more`] : [];
  return showList([...names.slice(0, MOST_LISTED).map((name) => `"${name}"`), ...more], "and");
}

/** A heading without the characters that separate options. */
export const asOptionValue = (heading: string): string => heading.replace(/[;=\s]+/g, " ").trim();

/** Headings in order of preference, as quote sites write them in several languages. */
const LIKELY = [
  /adj.*(?:close|price|last)|(?:close|price).*adj|(?:ajust|bereinigt|rettificat)/i,
  /^(?!.*(?:prev|prior|vortag|\bpre_?close|time|date)).*(?:clos(?:e|ing)|schluss|cl[oô]ture|cierre|chiusura|fechamento|zamkni|终值|終値|收[盘盤]|종가)/i,
  /(?:^|[^a-z])(?:last|settle(?:ment)?|px_last|dernier|[uú]ltimo|zuletzt)(?:$|[^a-z])/i,
  /^(?:price|prc|nav|ret|returns?)$/i,
  /^(?!.*(?:open|high|low|bid|ask)).*(?:price|return)/i,
  /^(?!.*(?:volume|^vol\b|permno|\bid\b))/i,
];

/** The series to take when none was asked for: the adjusted close, else the close, else the first that varies. */
export function defaultSeries<Series extends Named & { readonly varies?: boolean }>(list: readonly Series[]): Series {
  const varying = list.filter(({ varies = true }) => varies);
  const isLikely = (heading: RegExp) => varying.find(({ name }) => heading.test(name.replace(/unadj\w*/i, "")));
  return LIKELY.map(isLikely).find(Boolean) ?? varying.at(0) ?? list[0];
}

/**
 * The series that a name stands for: by heading, as written or in any letter case, or else by number. In a long panel,
 * a ticker alone means its default series.
 */
export function columnsNamed<Series extends Choice>(list: readonly Series[], wanted: string): Series[] {
  const asWritten = list.filter(({ name }) => name === wanted);
  if (asWritten.length > 0) return asWritten;
  const plain = (text: string) => fold(asOptionValue(text));
  const bare = (text: string) => plain(text).replace(/[<>*.]/g, "");
  const folded = plain(wanted);
  // A code such as 000001 loses its zeros when it is read.
  const isMeant = (label: string) => plain(label) === folded || label === wanted.replace(/^0+/, "");
  const ofTicker = list.filter(
    ({ ticker, aliases = [] }) => ticker !== undefined && [ticker, ...aliases].some(isMeant),
  );
  const tests: ((series: Series) => boolean)[] = [
    ({ name }) => plain(name) === folded,
    (series) => ofTicker.includes(series) && series === defaultSeries(ofTicker),
    ({ headings }) => headings.some((heading) => plain(heading) === folded),
    ({ number }) => /^\d+$/.test(wanted) && number === Number(wanted),
    ({ name }) => bare(name) === bare(wanted),
  ];
  for (const test of tests) {
    const found = list.filter(test);
    if (found.length > 0) return found;
  }
  return [];
}

/** What to put after `column=` to get a series: its heading if no other has it, or else its number. */
export function optionFor<Series extends Choice>(list: readonly Series[], series: Series): string {
  const picksIt = (option: string) => {
    const found = option ? columnsNamed(list, option) : [];
    return found.length === 1 && found[0] === series;
  };
  const heading = series.headings.length > 0 ? asOptionValue(series.name) : "";
  // A leading zero tells a column's number from a heading that is a number.
  return [heading, String(series.number)].find(picksIt) ?? `0${series.number}`;
}
