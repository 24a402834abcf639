import { dataSheet } from "../../../src/hosts/playground/files/data-sheet";

/** What becomes of a first column beside one of prices. */
function laidOut(...cells) {
  const plan = dataSheet("Data", [
    ["Date", ...cells],
    ["Close", ...cells.map(() => 1.5)],
  ]);
  const [, ...entries] = [...plan.blocks()].flatMap((block) => block.entries.map(([cell]) => cell));
  return { entries, format: plan.looks[0]?.look.numberFormat, width: plan.widths[0] };
}

test.each([
  ["2000-01-02", "2000-01-13"],
  ["1/2/2000", "1/13/2000"],
  ["02.01.2000", "13.01.2000"],
  ["Jan 2, 2000", "13 January 2000"],
])("%s and %s become dates", (...cells) => {
  expect(laidOut(...cells)).toMatchObject({ entries: [36527, 36538], format: "yyyy-mm-dd" });
});

test("times are kept and shown, in a column wide enough", () => {
  const { entries, format, width } = laidOut("2000-01-02 06:00", "2000-01-02 12:00");
  expect([entries, format]).toEqual([[36527.25, 36527.5], "yyyy-mm-dd hh:mm"]);
  expect(width).toBeGreaterThan(7.5 * format.length);
});

test.each([
  ["the order of day and month is open", "01/02/2000", "01/03/2000"],
  ["the century is open", "1/2/99", "1/13/99"],
  ["there is a time zone", "2000-01-02 00:00:00-05:00", "2000-01-03 00:00:00-05:00"],
  ["a date comes twice", "2000-01-02", "2000-01-02"],
  ["a day does not exist", "2000-02-28", "2000-02-30"],
  ["Excel has no such date", "1871-01-01", "1900-01-31"],
  ["they are months", "Jan 2000", "Feb 2000"],
])("dates stay text where %s", (_, ...cells) => {
  expect(laidOut(...cells)).toMatchObject({ entries: cells, format: undefined });
});
