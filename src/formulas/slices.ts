import type { SearchProgress } from "../core/estimation/result";
import type { Task } from "../core/task";
import type { Control } from "./engine";

const SLICE_MILLISECONDS = 12;

/** When the thread is next due a break. All tasks share it, so that five hundred block no longer than one does. */
let deadline: number | undefined;
let nextSlice = Promise.resolve();

/** Starts a slice unless one is running, and tells whether there is time left in it. */
function hasTime(): boolean {
  const now = performance.now();
  if (deadline !== undefined) return now < deadline;
  deadline = now + SLICE_MILLISECONDS;
  nextSlice = new Promise((resolve) => {
    // Unlike a timer, a message is not slowed down in a hidden page, which is where the functions run.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      deadline = undefined;
      resolve();
    };
    port2.postMessage(null);
  });
  return true;
}

/** Runs a task on this thread, with a break for the event loop after every slice. */
export async function runInSlices<Result>(task: Task<Result, SearchProgress>, control: Control = {}): Promise<Result> {
  const { signal, onProgress } = control;
  for (let hasRun = false; ;) {
    if (signal?.aborted) throw signal.reason;
    if (hasTime()) {
      const step = task.next();
      if (step.done) return step.value;
      if (step.value) onProgress?.(step.value);
      hasRun = true;
    } else {
      // A task that had this slice lets the others queue for the next one first.
      if (hasRun) await Promise.resolve();
      hasRun = false;
      await nextSlice;
    }
  }
}
