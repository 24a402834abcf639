import type { SearchProgress } from "../core/estimation/result";
import { type AnyJob, jobNamed } from "../core/jobs";
import type { Task } from "../core/task";
import { type Command, type Order, type Reply, type Report, toFailure } from "./protocol";

/** How long a worker computes before it reports and listens for cancellations. */
const SLICE_MS = 15;

interface Running {
  readonly order: Order;
  readonly job: AnyJob;
  task?: Task<unknown, SearchProgress>;
}

/** A worker's view of its thread. */
export interface Thread {
  post(reply: Reply): void;
  /** Calls back once waiting messages have been delivered. */
  defer(callback: () => void): void;
}

function advance(running: Running, deadline: number): Report {
  const { id, args } = running.order;
  const progress: SearchProgress[] = [];
  try {
    running.task ??= running.job(...args);
    do {
      const step = running.task.next();
      if (step.done) return { id, progress, end: { result: step.value } };
      if (step.value) progress.push(step.value);
    } while (performance.now() < deadline);
    return { id, progress };
  } catch (error) {
    return { id, progress, end: { failure: toFailure(error) } };
  }
}

/**
 * The worker's side of the pool; returns the listener for its commands. Batches take turns, a slice each, and so do
 * the jobs within a batch, so that a long job does not hold up a short one.
 */
export function serveJobs(thread: Thread): (command: Command) => void {
  let batches: Running[][] = [];
  /** The ids of jobs whose code is on its way. */
  const waiting = new Set<number>();
  let scheduled = false;

  function schedule(): void {
    if (scheduled || batches.length === 0) return;
    scheduled = true;
    thread.defer(runSlice);
  }

  function runSlice(): void {
    scheduled = false;
    const batch = batches.shift() ?? [];
    const deadline = performance.now() + SLICE_MS;
    const reports: Report[] = [];
    for (let running = batch.shift(); running; running = performance.now() < deadline ? batch.shift() : undefined) {
      const report = advance(running, deadline);
      reports.push(report);
      if (!report.end) batch.push(running);
    }
    if (batch.length > 0) batches.push(batch);
    thread.post(reports);
    schedule();
  }

  /** The order, if it can run now. If not, it becomes a batch of its own when its code arrives. */
  function accept(order: Order): Running[] {
    const job = jobNamed(order.name);
    if (typeof job === "function") return [{ order, job }];
    const { id } = order;
    waiting.add(id);
    job.then(
      (job) => {
        if (waiting.delete(id)) batches.push([{ order, job }]);
        schedule();
      },
      (error: unknown) => waiting.delete(id) && thread.post([{ id, progress: [], end: { failure: toFailure(error) } }]),
    );
    return [];
  }

  function cancel(id: number): void {
    waiting.delete(id);
    batches = batches.map((batch) => batch.filter(({ order }) => order.id !== id));
  }

  thread.post([]);
  return (command) => {
    if ("start" in command) batches.push(command.start.flatMap(accept));
    else cancel(command.cancel);
    schedule();
  };
}
