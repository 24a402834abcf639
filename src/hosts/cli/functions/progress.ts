import { Presets, SingleBar } from "cli-progress";
import type { CallContext } from "../../../formulas/definition";

export type Reporter = Required<Pick<CallContext, "onStep" | "onProgress">>;

/** Work that ends sooner than this shows nothing. */
const QUIET_MILLISECONDS = 500;

/**
 * Shows a bar on standard error while `work` runs, if that is a terminal. Nothing here or elsewhere listens for Ctrl+C,
 * so it ends the process at once, workers and all.
 */
export async function withProgress<Result>(unit: string, work: (reporter: Reporter) => Promise<Result>) {
  const format = "{bar} {count}{duration_formatted}";
  const bar = new SingleBar({ format, clearOnComplete: true, linewrap: true }, Presets.shades_classic);
  let [share, count, starts, hasSteps] = [0, "", 0, false];
  const show = (done: number, total: number, what: string) => {
    [share, count] = [done / total, `${done} of ${total} ${what}, `];
    bar.update(share, { count });
  };
  const timer = setTimeout(() => bar.start(1, share, { count }), QUIET_MILLISECONDS);
  try {
    return await work({
      onStep(done, total) {
        hasSteps = true;
        show(done, total, unit);
      },
      // A call that makes one search has only its starts to count. More than were planned come from several.
      onProgress: ({ planned }) => void (!hasSteps && ++starts <= planned && show(starts, planned, "starts")),
    });
  } finally {
    clearTimeout(timer);
    bar.stop();
  }
}
