import { pause } from "../pause";
import { type Describe, describeCells, type Description } from "../state/description";
import { CELLS_PER_REQUEST } from "../workbook";
import type { Message } from "./worker";

/** Up to here the page itself reads even dates stored as text within a few frames. */
const MOST_CELLS_IN_PAGE = 6000;

const describeInWorker: Describe = async ({ area, rows }, options, signal) => {
  const worker = new Worker(/* webpackChunkName: "reader" */ new URL("./worker.ts", import.meta.url));
  const post = (message: Message) => worker.postMessage(message);
  const answer = new Promise<Description>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Description>) => resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(event.message));
    };
    signal.addEventListener("abort", () => reject(signal.reason));
  });
  async function send(): Promise<void> {
    const step = Math.ceil(CELLS_PER_REQUEST / area.columns);
    for (let done = 0; done < rows.length && !signal.aborted; done += step) {
      post({ rows: rows.slice(done, done + step) });
      await pause();
    }
    post({ area, options });
  }
  try {
    return (await Promise.all([answer, send()]))[0];
  } finally {
    worker.terminate();
  }
};

/** Reads a long range in a worker of its own. Where none can start, the page does the work after all. */
export const describeAside: Describe = async (cells, options, signal) => {
  if (Math.max(2, cells.area.columns) * cells.area.rows <= MOST_CELLS_IN_PAGE) return describeCells(cells, options);
  if (signal.aborted) throw signal.reason;
  return describeInWorker(cells, options, signal).catch(() => {
    if (signal.aborted) throw signal.reason;
    return describeCells(cells, options);
  });
};
