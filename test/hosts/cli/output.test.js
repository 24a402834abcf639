import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { formatTable, fromCsvField } from "../../../src/hosts/cli/output";

test("no text in CSV output can run as a formula, whichever mark a spreadsheet splits at", () => {
  const text = fc.string({ unit: fc.constantFrom(..."=+-@;\t\r\n a1") });
  fc.assert(
    fc.property(text, (cell) => {
      const output = formatTable([["x", cell, -1.5]], "csv");
      const [[, field, number]] = parse(output);
      expect([fromCsvField(field), number]).toEqual([cell, "-1.5"]);
      for (const piece of field.split(/[;\t\r\n]/)) expect(piece).not.toMatch(/^\s*[=+\-@]/);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("a table aligns its numbers, lets a sentence run on, and drops control characters", () => {
  const table = [
    ["parameter", "estimate", "z"],
    ["omega", 1.2345678e-6, 12],
    ["log-likelihood", -11106.60788, ""],
    ["warnings", "Fewer than 250\u001b[31m observations.", ""],
  ];
  expect(formatTable(table, "table").split("\n")).toEqual([
    "parameter         estimate   z",
    "omega           1.23457e-6  12",
    "log-likelihood  -11106.608",
    "warnings        Fewer than 250 [31m observations.",
  ]);
});

test("a note stands below its table", () => {
  const table = [
    ["step", "variance", "note"],
    [9, 0.5, "The fit did not converge."],
    [10, 0.25, ""],
  ];
  expect(formatTable(table, "table").split("\n")).toEqual([
    "step  variance",
    "   9  0.500000",
    "  10  0.250000",
    "Note: The fit did not converge.",
  ]);
});
