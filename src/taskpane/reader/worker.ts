// Takes a long range in pieces, and answers with what it holds.
import { describeCells, type Wanted } from "../state/description";
import type { Cells } from "../state/read-area";
import type { Area } from "../workbook";

export type Message = Pick<Cells, "rows"> | { readonly area: Area; readonly options: Wanted };

const rows: Cells["rows"][number][] = [];

self.onmessage = ({ data }: MessageEvent<Message>) => {
  if ("rows" in data) return void rows.push(...data.rows);
  const description = describeCells({ area: data.area, rows }, data.options);
  const { returns, prices, dates, layout } = description.series ?? {};
  const buffers = [returns, prices, dates, layout?.positions].flatMap((line) => (line ? [line.buffer] : []));
  self.postMessage(description, { transfer: [...new Set(buffers)] });
};
