import { readArguments } from "../../../src/hosts/excel/arguments";
import { findBlanks } from "../../../src/hosts/excel/blanks";
import { withDoubts, zerosAreReal } from "../../../src/hosts/excel/blanks/doubt";
import { column } from "../../support/series";

jest.mock("../../../src/hosts/excel/blanks", () => ({ blanksArriveAsNull: () => false, findBlanks: jest.fn() }));

/** Passes these cells as an Excel does that turns a blank into 0. A computed array has the address "". */
function read(holds, cells, { answers = true, address = "Data!C1" } = {}) {
  const blanks = { rows: cells.length, columns: cells[0].length, has: (i, j) => cells[i][j] === null };
  findBlanks.mockResolvedValue(answers ? blanks : undefined);
  const passed = cells.map((row) => row.map((cell) => cell ?? 0));
  return readArguments({ arguments: [{ name: holds, holds }] }, [passed], [address], new AbortController().signal);
}

const DUMMY = column(["Monday", null, 1, 0, 0, null, null]);
const ALIGNED = column([0.1, 0.2]);
const HEADED = [
  ["strike", 21, 63],
  [100, 0.2, 0.3],
];

test.each(["series", "assets", "regressors", "fit", "table", "list"])(
  "in a range of %s, each blank is told from each 0, to the last row of every column",
  async (holds) => {
    const cells = DUMMY.map(([cell], i) => [cell, i < 2 ? 0 : DUMMY[i - 1][0]]);
    expect(await read(holds, cells)).toEqual({ args: [cells], doubts: [] });
  },
);

describe("where Excel does not say", () => {
  test("all the zeros of regressors are counted, and the data's are still real", async () => {
    const { args, doubts } = await read("regressors", DUMMY, { answers: false });
    expect(args).toEqual([column(["Monday", 0, 1, 0, 0, 0, 0])]);
    expect(zerosAreReal(doubts)).toBe(true);
    const note = expect.stringMatching(/^5 zeros in regressors may be blank cells: Excel did not say/);
    expect(withDoubts(HEADED, doubts).map((row) => row.at(-1))).toEqual(["note", note]);
  });

  test.each(["regressors", "assets"])("a result with no room is refused for doubtful %s", async (holds) => {
    const { doubts } = await read(holds, DUMMY, { answers: false });
    expect(() => withDoubts(ALIGNED, doubts)).toThrow(/5 zeros in .*IF\(range="","",range\)/);
    const advised = await read(holds, column(["Monday", "", 1, 0, 0, "", ""]), { address: "" });
    expect(withDoubts(ALIGNED, advised.doubts)).toEqual(ALIGNED);
  });

  test("but not for a doubtful series, as in release 1", async () => {
    const { doubts } = await read("series", DUMMY, { answers: false });
    expect(zerosAreReal(doubts)).toBe(false);
    expect(withDoubts(ALIGNED, doubts)).toEqual(ALIGNED);
  });
});

test("of computed arrays, only regressors earn a note", async () => {
  const headingsWith = async (holds) => withDoubts(HEADED, (await read(holds, DUMMY, { address: "" })).doubts)[0];
  expect(await headingsWith("regressors")).toContain("note");
  expect(await headingsWith("assets")).not.toContain("note");
});
