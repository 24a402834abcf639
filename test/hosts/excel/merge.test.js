import fc from "fast-check";
import { merge } from "../../../src/hosts/excel/blanks/merge";

const cellsIn = (areas) => areas.reduce((sum, { rows, columns }) => sum + rows * columns, 0);

test("rolling windows in a column become one read, and a row across it stays another", () => {
  const windows = Array.from({ length: 500 }, (_, i) => ({ row: (i * 7) % 500, column: 3, rows: 250, columns: 1 }));
  const across = { row: 9, column: 0, rows: 1, columns: 900 };
  expect(merge([...windows, across]).covers).toEqual([across, { row: 0, column: 3, rows: 749, columns: 1 }]);
});

test("each range lies in its cover, and the covers have no more cells than the ranges", () => {
  const [start, size] = [fc.nat(30), fc.integer({ min: 1, max: 30 })];
  const property = fc.property(
    fc.array(fc.record({ row: start, column: start, rows: size, columns: size })),
    (areas) => {
      const { covers, coverOf } = merge(areas);
      expect(cellsIn(covers)).toBeLessThanOrEqual(cellsIn(areas));
      areas.forEach((area, index) => {
        const cover = covers[coverOf[index]];
        const [top, left] = [area.row - cover.row, area.column - cover.column];
        const margins = [top, left, cover.rows - area.rows - top, cover.columns - area.columns - left];
        expect(Math.min(...margins)).toBeGreaterThanOrEqual(0);
      });
    },
  );
  fc.assert(property, { seed: 1 });
});
