import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { readWork, writeWork } from "../../../src/hosts/playground/saved/format";

const text = readFileSync(join(__dirname, "fixtures/work-version-1.json"), "utf8");
const stored = JSON.parse(text);
const changed = (changes) => JSON.stringify({ ...stored, ...changes });

test("version 1 opens whole, less the results of its formulas", () => {
  const work = readWork(text);
  const withoutResults = JSON.parse(text, (_, value) => (value?.f ? { ...value, v: undefined } : value));
  expect({ version: 1, ...work }).toEqual(withoutResults);
  expect(withoutResults).not.toEqual(stored);
  expect(readWork(writeWork(work))).toEqual(work);
});

test("a later version is told from damage", () => {
  expect(readWork(changed({ version: 2 }))).toBe("newer");
  const [id] = stored.workbook.sheetOrder;
  const withSheet = (changes) => ({
    workbook: { ...stored.workbook, sheets: { [id]: { ...stored.workbook.sheets[id], ...changes } } },
  });
  const damages = [{ version: 0 }, { workbook: {} }, { workbook: { ...stored.workbook, sheets: {} } }];
  damages.push(...[{ cellData: { 0: 5 } }, { cellData: { 0: { 0: { f: 1 } } } }, { rowCount: 1e12 }].map(withSheet));
  expect(damages.map((damage) => readWork(changed(damage)))).toEqual(damages.map(() => "unreadable"));
});

test("text that is cut short, or any other value, is unreadable", () => {
  const cut = fc.nat(text.trim().length - 1).map((length) => text.slice(0, length));
  const others = fc.oneof(cut, fc.json(), fc.anything());
  fc.assert(
    fc.property(others, (value) => readWork(value) === "unreadable"),
    { seed: 1 },
  );
});
