import { readCells, writeCells } from "../../../src/hosts/excel/pane/cells";

class OfficeError extends Error {}
beforeAll(() => void (globalThis.OfficeExtension = { Error: OfficeError }));

/** A sheet that refuses a request or an answer of over 5 MB, as Excel does. */
function limitedSheet() {
  const cells = [];
  let queued;
  const within = (rows, code) => {
    if (Buffer.byteLength(JSON.stringify(rows)) > 5e6) throw Object.assign(new OfficeError(), { code });
    return rows;
  };
  const getRangeByIndexes = (row, column, rows, columns) => ({
    set formulas(entries) {
      queued = () =>
        within(entries, "RequestPayloadSizeLimitExceeded").forEach((line, i) =>
          line.forEach((entry, j) => ((cells[row + i] ??= [])[column + j] = entry)),
        );
    },
    load() {
      const part = cells.slice(row, row + rows).map((line) => line.slice(column, column + columns));
      queued = () => (this.values = within(part, "ResponsePayloadSizeLimitExceeded"));
      return this;
    },
  });
  return { getRangeByIndexes, context: { sync: async () => queued() } };
}

test.each([
  [51, 3],
  [1, 151],
])("%i rows and %i columns of long text are written and read back whole", async (rows, columns) => {
  const text = (i, j) => `${i} ${j} ${"株".repeat(30_000)}`;
  const entries = Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => text(i, j)));
  const sheet = limitedSheet();
  await writeCells(sheet, 2, 1, entries);
  expect(await readCells(sheet, { row: 2, column: 1, rows, columns })).toEqual(entries);
});
